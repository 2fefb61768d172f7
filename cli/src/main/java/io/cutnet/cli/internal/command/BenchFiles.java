package io.cutnet.cli.internal.command;

import io.cutnet.benchmarks.internal.Measurement;
import io.cutnet.benchmarks.internal.Settings;
import io.cutnet.benchmarks.internal.programs.Workload;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.cli.internal.input.Input;
import io.cutnet.cli.internal.input.Language;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the files and folders that {@code bench} is given into workloads. */
final class BenchFiles {
  private BenchFiles() {}

  static List<Workload> workloads(
      Console console, List<String> names, Settings settings, Point point, EvalTerms terms) {
    Map<Path, Path> given = new LinkedHashMap<>();
    for (String name : names) {
      Path path = console.path(name).toAbsolutePath();
      if (Files.isDirectory(path)) {
        for (Path file : programsIn(path, name)) {
          given.putIfAbsent(file.normalize(), Path.of(name).resolve(file.getFileName()));
        }
      } else {
        given.putIfAbsent(path.normalize(), Path.of(name));
      }
    }
    boolean namesDiffer =
        given.keySet().stream().map(Path::getFileName).distinct().count() == given.size();
    List<Workload> workloads = new ArrayList<>();
    given.forEach(
        (file, shown) -> {
          String name = (namesDiffer ? file.getFileName() : shown).toString();
          boolean translated =
              settings.peers().containsKey(Measurement.MAUDE)
                  && Language.ofFile(file.toString()) == Language.REC;
          workloads.add(
              new Workload(
                  name,
                  file,
                  options(file, settings.constants(), point, terms),
                  translated ? system(console, file, terms) : null));
        });
    return workloads;
  }

  /** A faulty file gives null, and its fault is told when Cutnet is raced on it. */
  private static @Nullable Specification system(Console console, Path file, EvalTerms terms) {
    try {
      Input input = Input.read(console, file.toString(), Language.REC, Map.of());
      return terms.in(input.checkedSpecification().specification());
    } catch (SourceException toldLater) {
      return null;
    }
  }

  private static List<Path> programsIn(Path folder, String name) {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> programs =
          entries
              .filter(file -> Language.ofFile(file.toString()) != null)
              .filter(file -> Files.isRegularFile(file) && !Workload.isReuseVariant(file))
              .sorted()
              .toList();
      Job.require(!programs.isEmpty(), "the folder " + name + " holds no programs");
      return programs;
    } catch (IOException e) {
      throw Failure.input("cannot read " + name + ": " + Failure.reason(e));
    }
  }

  /** Each file gets only the options of its language, so that one command can take a mixture. */
  private static List<String> options(
      Path file, Map<String, Long> constants, Point point, EvalTerms terms) {
    Language language = Language.ofFile(file.toString());
    List<String> options = new ArrayList<>();
    if (language == null || language == Language.IN) {
      constants.forEach((name, value) -> options.addAll(List.of("-d", name + "=" + value)));
    }
    if (language == Language.REC) {
      terms.texts.forEach(term -> options.addAll(List.of(EvalTerms.OPTION, term)));
    }
    if (language == null || language.isTyped()) {
      point.assignments.forEach(assignment -> options.addAll(List.of("--at", assignment)));
    }
    return options;
  }
}
