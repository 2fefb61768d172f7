package io.cutnet.cli.internal;

import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.reference.TreeRewriter;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.trs.Coverage;
import io.cutnet.calculus.internal.trs.FirstOrderTerm;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.calculus.internal.trs.SpecificationPrinter;
import io.cutnet.calculus.internal.trs.SpecificationReader;
import io.cutnet.calculus.internal.trs.SpecificationWarning;
import io.cutnet.calculus.internal.untyped.Untyped;
import io.cutnet.cli.internal.input.Decoder;
import io.cutnet.cli.internal.input.Input;
import io.cutnet.cli.internal.input.Language;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Failure;
import io.cutnet.cli.internal.points.Rows;
import io.cutnet.engine.RuleException;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.notation.Program;
import io.cutnet.engine.internal.notation.Session;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.strategy.Commutation;
import io.cutnet.rules.internal.strategy.Reduction;
import io.cutnet.rules.internal.strategy.Strategy;
import io.cutnet.rules.internal.trs.RewritingSystem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * The target of {@code .ci/fuzz}. Any bytes must either be refused with a message, or parse, print
 * as text that parses again, and reduce.
 */
public final class Fuzz {
  private static final Limits BRIEF = Limits.NONE.withRewrites(300);
  private static final int LONGEST_FORM = 10_000;
  private static final OutputStream NOWHERE = OutputStream.nullOutputStream();
  private static final Console CONSOLE =
      new Console(Path.of(""), InputStream.nullInputStream(), NOWHERE, NOWHERE, false);

  private Fuzz() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    accepts(System.getProperty("format"), data);
  }

  static boolean accepts(String format, byte[] data) throws IOException {
    try (Reader reader = new Decoder(new ByteArrayInputStream(data))) {
      if (format.equals("csv")) {
        for (Rows rows = new Rows(reader, "fuzz", List.of("x", "y"), List.of(), null);
            rows.next(); ) {
          rows.numbers();
        }
      } else {
        StringWriter text = new StringWriter();
        reader.transferTo(text);
        use(Language.valueOf(format.toUpperCase(Locale.ROOT)), text.toString());
      }
      return true;
    } catch (SourceException | RuleException | LimitReached refusal) {
      if (Failure.of(refusal).message().isBlank()) {
        throw new AssertionError("refused without a message", refusal);
      }
      return false;
    }
  }

  private static Input input(Language language, String text) {
    return new Input(new Source("fuzz", text), language, CONSOLE);
  }

  private static void use(Language language, String text) {
    switch (language) {
      case LLL, LINA -> {
        Stage stage = input(language, text).stage();
        again(() -> input(language, stage.print(Notation.ASCII)).stage());
        Reduction reduction = Reduction.of(Input.translate(stage), Strategy.SAFE, Commutation.NONE);
        String result = reduction.run(new Run(BRIEF)).normalForm();
        again(() -> input(Language.LLL, result).stage());
      }
      case LAM -> {
        for (Untyped term : input(language, text).terms()) {
          String result = Reduction.of(term, Strategy.FULL).run(new Run(BRIEF)).normalForm();
          again(() -> input(language, term + "\n" + result).terms());
        }
      }
      case IN -> {
        // The fuzzer must not choose files to open.
        Program program =
            Program.read(
                new io.cutnet.engine.internal.notation.Source("fuzz", text),
                (name, user) -> {
                  throw new IOException("no files here");
                });
        new Session(program, new Run(BRIEF), Session.Strategy.ALL, line -> {}).run();
      }
      case REC -> rewrite(new Source("fuzz", text));
    }
  }

  /** Reads a rewriting system with no files to include, and holds its net against the reference. */
  private static void rewrite(Source source) {
    SpecificationReader.Checked checked = SpecificationReader.read(source, name -> null);
    Coverage.warnings(checked).forEach(SpecificationWarning::describe);
    Specification specification = checked.specification();
    String printed = SpecificationPrinter.specification(specification);
    again(() -> SpecificationReader.read(new Source("fuzz", printed)));
    RewritingSystem system = new RewritingSystem(specification);
    for (FirstOrderTerm term : specification.terms()) {
      TreeRewriter.Rewritten expected =
          TreeRewriter.normalise(specification, term, BRIEF.rewrites());
      String form = SpecificationPrinter.term(expected.term(), LONGEST_FORM);
      if (form.length() <= LONGEST_FORM) {
        Run run = new Run(Limits.NONE.withRewrites(1_000_000));
        StringBuilder result = new StringBuilder();
        system.normalise(term, run, result);
        if (!form.contentEquals(result) || system.steps(run) != expected.steps()) {
          throw new AssertionError(
              "the net gives " + result + " in " + system.steps(run) + " steps, not " + expected);
        }
      }
    }
  }

  private static void again(Runnable parse) {
    try {
      parse.run();
    } catch (SourceException e) {
      if (e.kind() != SourceException.Kind.LIMIT) {
        throw new AssertionError("printed text does not parse: " + e.describe(), e);
      }
    }
  }
}
