package io.cutnet.calculus.internal.trs;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.trs.SpecificationFile.Mention;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a {@code .rec} file with those that it includes. */
public final class SpecificationReader {
  /** A specification, where each of its symbols is declared, and what was skipped in reading it. */
  public record Checked(
      Specification specification,
      Map<String, SourcePlace> declarations,
      List<SpecificationWarning> warnings) {}

  private SpecificationReader() {}

  /** Reads a specification that includes nothing. */
  public static Specification read(Source source) {
    return read(source, name -> null).specification();
  }

  /**
   * Reads and checks a specification.
   *
   * @param loader gives the file of a name such as {@code nat.rec}, or null if there is none. Two
   *     sources of one name are one file.
   */
  public static Checked read(Source source, Function<String, @Nullable Source> loader) {
    List<SpecificationFile> files = files(source, loader);
    List<SpecificationWarning> warnings = new ArrayList<>();
    for (SpecificationFile file : files) {
      for (int offset : file.scripts) {
        warnings.add(
            new SpecificationWarning(
                new SourcePlace(file.source, offset),
                "this META block is skipped: its script is never run"));
      }
    }
    return SortChecker.check(files, warnings);
  }

  /** Reads one more term to reduce. */
  public static FirstOrderTerm term(Specification specification, Source source) {
    return SortChecker.groundTerm(specification, source, SpecificationParser.loneTerm(source));
  }

  /** Each file once, after all that it includes. */
  private static List<SpecificationFile> files(
      Source root, Function<String, @Nullable Source> loader) {
    List<SpecificationFile> finished = new ArrayList<>();
    Map<String, SpecificationFile> bySourceName = new HashMap<>();
    Map<String, Source> byInclude = new HashMap<>();
    List<SpecificationFile> path = new ArrayList<>(List.of(SpecificationParser.file(root)));
    Set<SpecificationFile> onPath = new HashSet<>(path);
    bySourceName.put(root.name(), path.get(0));
    while (!path.isEmpty()) {
      SpecificationFile file = path.get(path.size() - 1);
      if (file.included.size() == file.includes.size()) {
        finished.add(path.remove(path.size() - 1));
        onPath.remove(file);
        continue;
      }
      Mention include = file.includes.get(file.included.size());
      Source source = byInclude.get(include.name());
      if (source == null) {
        source = load(file, include, loader);
        byInclude.put(include.name(), source);
      }
      SpecificationFile next = bySourceName.get(source.name());
      if (next == null) {
        next = SpecificationParser.file(source);
        bySourceName.put(source.name(), next);
        path.add(next);
        onPath.add(next);
      } else if (onPath.contains(next)) {
        throw circle(path.subList(path.indexOf(next), path.size()), include);
      }
      file.included.add(next);
    }
    return finished;
  }

  private static Source load(
      SpecificationFile file, Mention include, Function<String, @Nullable Source> loader) {
    String lower = include.name().toLowerCase(Locale.ROOT) + ".rec";
    Source source = loader.apply(lower);
    if (source == null) {
      source = loader.apply(include.name() + ".rec");
    }
    if (source == null) {
      throw file.source.error(
          SourceException.Kind.INPUT,
          include.offset(),
          "cannot include " + include.name() + ": there is no " + lower + " in the same folder");
    }
    return source;
  }

  private static SourceException circle(List<SpecificationFile> files, Mention include) {
    StringBuilder message = new StringBuilder("circular include: ").append(files.get(0).name);
    for (SpecificationFile file : files.subList(1, files.size())) {
      message.append(" includes ").append(file.name).append(", which");
    }
    message.append(" includes ").append(files.size() == 1 ? "itself" : files.get(0).name);
    Source last = files.get(files.size() - 1).source;
    return last.error(SourceException.Kind.INPUT, include.offset(), message.toString());
  }
}
