package io.cutnet.rules.internal.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.linear.Formulas;
import io.cutnet.calculus.internal.random.RandomTerms;
import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.syntax.Parser;
import io.cutnet.calculus.internal.syntax.Printer;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.typing.TypeChecker;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.readback.ReadBack;
import io.cutnet.rules.internal.readback.Values;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;

/** Cases with known answers, and the checks that the tests of nets share. */
public final class Cases {
  private Cases() {}

  /** The lines of a resource that hold this text. */
  public static List<String> lines(String resource, String holding) {
    try (InputStream in = Cases.class.getResourceAsStream("/" + resource)) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return text.lines().filter(line -> line.contains(holding)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The first group of a regular expression in a line. */
  public static String field(String line, String regex) {
    Matcher matcher = java.util.regex.Pattern.compile(regex).matcher(line);
    assertTrue(matcher.find(), regex);
    return matcher.group(1);
  }

  public static String source(String line) {
    return field(line, "\"source\": \"([^\"]*)").replace("\\n", "\n").replace("\\\\", "\\");
  }

  public static Program term(String text) {
    Program program = Parser.parse(text);
    TypeChecker.check(program);
    return program;
  }

  public static Program formula(String text) {
    return Formulas.translate(new Source("test", text));
  }

  public static RandomTerms terms(long seed) {
    return new RandomTerms(new Random(seed), RandomTerms.Feature.values());
  }

  /** The value of a closed term, by substitution. */
  public static Value reference(Program program) {
    return outcome(program).value().orElseThrow();
  }

  /** The flops of a closed term under safe reduction, by substitution. */
  public static long referenceFlops(Program program) {
    return outcome(program).flops();
  }

  private static io.cutnet.calculus.internal.reference.Reducer.Outcome outcome(Program program) {
    return io.cutnet.calculus.internal.reference.Reducer.reduce(
        program.term(), io.cutnet.calculus.internal.reference.Reducer.Strategy.SAFE);
  }

  /** The value of a closed flat net, which is reduced in place. */
  public static Value reduce(ProofNet proof, Run run) {
    Reducer.reduce(proof.net(), ProofRules.all(), run);
    return Values.value(proof).orElseThrow();
  }

  /** Reads a net back, and checks that its printed form has the type of a program. */
  public static Program readBackLike(Program original, ProofNet proof) {
    Program read = ReadBack.program(proof);
    assertEquals(
        TypeChecker.check(original).type(),
        TypeChecker.check(Parser.parse(Printer.print(read))).type());
    return read;
  }

  public static void assertClose(Value expected, Value actual) {
    assertTrue(expected.isCloseTo(actual, 1e-9), () -> expected + " is not " + actual);
  }

  /** Fails unless every wire has two live ends and every node can be placed in a box. */
  public static void assertWhole(Net net) {
    for (int port = 0; port < net.portLimit(); port++) {
      if (net.isLive(net.node(port))) {
        int peer = net.peer(port);
        assertTrue(peer != Net.NONE && net.isLive(net.node(peer)) && net.peer(peer) == port);
        int box = net.boxes().of(net.node(port));
        assertTrue(box == Boxes.ROOT || net.isLive(net.boxes().owner(box)));
      }
    }
  }
}
