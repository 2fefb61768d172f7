package io.cutnet.cli.internal.input;

import io.cutnet.calculus.internal.linear.LinearParser;
import io.cutnet.calculus.internal.paper.Delta;
import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.syntax.Parser;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.calculus.internal.trs.SpecificationReader;
import io.cutnet.calculus.internal.trs.SpecificationWarning;
import io.cutnet.calculus.internal.untyped.Untyped;
import io.cutnet.calculus.internal.untyped.UntypedParser;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Failure;
import io.cutnet.engine.RuleException;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.pipeline.Formula;
import io.cutnet.rules.internal.strategy.Primal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A text in a known language, and what commands can make of it. Each method parses it anew.
 *
 * @param constants what a rule file takes in place of its own constants
 */
public record Input(
    Source source, Language language, Map<String, Long> constants, Console console) {
  public Input(Source source, Language language, Console console) {
    this(source, language, Map.of(), console);
  }

  /** Reads a file. If neither the caller nor its name tells the language, its content does. */
  public static Input read(
      Console console, String name, @Nullable Language given, Map<String, Long> constants) {
    Source source = Texts.read(console, name);
    Language language = given != null ? given : Language.ofFile(name);
    if (language != null) {
      return new Input(source, language, constants, console);
    }
    List<Language> candidates = new ArrayList<>(List.of(Language.values()));
    // A text such as (floor, ceil) is a formula in two inputs, not a pair of primitives.
    if (Primitives.hasLaterName(source.text()) && !Language.LLL.hasSignIn(source.text())) {
      candidates.remove(Language.LLL);
    }
    return recognise(source, candidates, constants, console);
  }

  /**
   * A text from the command line. It is a formula unless it is none and has a sign of another
   * language, since most mistakes in formulas, such as {@code 2x}, are good untyped terms.
   */
  public static Input typed(Source source, Map<String, Long> constants, Console console) {
    List<Language> candidates = new ArrayList<>(List.of(Language.LINA));
    for (Language language : Language.values()) {
      if (language.hasSignIn(source.text())) {
        candidates.add(language);
      }
    }
    return candidates.size() == 1
        ? new Input(source, Language.LINA, constants, console)
        : recognise(source, candidates, constants, console);
  }

  private static Input recognise(
      Source source, List<Language> candidates, Map<String, Long> constants, Console console) {
    Input nearest = new Input(source, candidates.get(0), console);
    long furthest = -1;
    for (Language language : candidates) {
      Input input = new Input(source, language, constants, console);
      try {
        input.check();
        return input;
      } catch (SourceException | RuleException e) {
        long reach = reach(Failure.of(e));
        nearest = reach > furthest ? input : nearest;
        furthest = Math.max(furthest, reach);
      }
    }
    console.warn(
        ("cutnet: reading " + source.name() + " as " + nearest.language.noun())
            + "; if it is not one, give --language");
    return nearest;
  }

  /** How far a language got with a text. One that parsed it all got furthest. */
  private static long reach(Failure failure) {
    Source.Location place = failure.place();
    long parsed = failure.kind() == SourceException.Kind.SYNTAX ? 0 : 1L << 62;
    return parsed + (place == null ? 0 : (long) place.line() << 31 | place.column());
  }

  private void check() {
    switch (language) {
      case LLL, LINA -> stage();
      case IN -> RuleFiles.read(console, source, constants);
      case LAM -> terms();
      case REC -> checkedSpecification();
    }
  }

  public String name() {
    return source.name();
  }

  /** A checked program of λLL or Linear A. */
  public Stage stage() {
    return switch (language) {
      case LLL -> Stage.of(Parser.parse(source));
      case LINA -> Stage.of(LinearParser.parse(source));
      case IN, LAM, REC -> throw unfit("a λLL term or a formula");
    };
  }

  /** A checked program, translated into λLL if need be. */
  public Program program() {
    return translate(stage());
  }

  public static Program translate(Stage stage) {
    if (stage instanceof Stage.Linear linear) {
      return linear.core().purelyPrimal()
          ? Delta.linearB(linear.core())
          : Delta.linearA(linear.core());
    }
    return ((Stage.Lambda) stage).program();
  }

  /** A program to differentiate. A λLL term is normalised to one, under the run. */
  public Formula formula(Run run) {
    return language == Language.LINA
        ? Formula.read(source)
        : new Formula(Primal.of(program(), run), null);
  }

  public List<Untyped> terms() {
    return UntypedParser.parse(source);
  }

  /** One untyped term of the file, counted from 1. */
  public Untyped term(long number) {
    List<Untyped> terms = terms();
    if (number > terms.size()) {
      throw Failure.input("there is no term " + number + " in " + name());
    }
    return terms.get((int) number - 1);
  }

  /** A checked rule file. Its warnings go to standard error. */
  public io.cutnet.engine.internal.notation.Program rules() {
    var program = RuleFiles.read(console, source, constants);
    RuleFiles.warn(console, program.warnings());
    return program;
  }

  /** A rewriting system with all that it includes. Its warnings go to standard error. */
  public Specification specification() {
    SpecificationReader.Checked checked = checkedSpecification();
    warn(checked.warnings());
    return checked.specification();
  }

  /** The same, with its warnings left to the caller. */
  public SpecificationReader.Checked checkedSpecification() {
    if (language != Language.REC) {
      throw unfit("a rewriting system");
    }
    return SpecificationReader.read(source, new Includes(console, source));
  }

  /** Prints the first warnings, and says how many more there are. */
  public void warn(List<SpecificationWarning> warnings) {
    for (int i = 0; i < Math.min(warnings.size(), RuleFiles.MOST_WARNINGS); i++) {
      console.warn(warnings.get(i).describe());
    }
    RuleFiles.countUnshown(console, warnings.size());
  }

  /** The error for a command that needs another language. */
  public SourceException unfit(String wanted) {
    return Failure.input(name() + " is " + language.noun() + ", and this needs " + wanted);
  }
}
