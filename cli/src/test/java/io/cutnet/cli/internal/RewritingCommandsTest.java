package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rewriting systems in each command. */
class RewritingCommandsTest extends InFolder {
  private static final String PEANO = Shell.example("peano.rec");
  private static final String SIX = "s(s(s(s(s(s(zero))))))";

  /** Each step doubles the result. Its names need an escape in JSON, and two chars in Java. */
  static final String DOUBLING =
      """
      REC-SPEC Doubling SORTS T CONS 𝑥 : -> T  p" : T T -> T  OPNS d_ : T -> T  loop : T -> T
      VARS X : T RULES d_(X) -> p"(X, X)  loop(X) -> loop(X) END-SPEC
      """;

  private static String doubled(int times) {
    return "d_(".repeat(times) + "𝑥" + ")".repeat(times);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          peano.rec | ["s(s(s(s(s(s(zero))))))"] | 11
          search-tree.rec | ["cons(zero,cons(s(zero),cons(s(s(zero)),nil)))"] | 22
          derivative.rec | ["add(exp(x),mul(x,exp(x)))","add(1,1)"] | 14
          stuck.rec | ["s(half(s(zero)))"] | 1
          """)
  void examplesGiveKnownAnswersInEveryOrder(String file, String output, long steps) {
    for (String option : List.of("--threads=2", "--strategy=rounds", "--strategy=random")) {
      JsonNode result = shell.run("run", Shell.example(file), option, "--json").json();
      assertEquals(output, result.get("output").toString());
      assertEquals(steps, result.get("steps").asLong());
    }
  }

  @Test
  void countsNameTheUsersRules() {
    JsonNode result = shell.run("run", PEANO, "--json").json();
    assertEquals(
        "{\"plus#1\":2,\"plus#2\":6,\"times#1\":1,\"times#2\":2}",
        result.get("stepsByRule").toString());
    assertEquals(6, result.at("/rewrites/plus#2").asLong());
    String out = shell.run("run", PEANO, "--counts").ok();
    assertTrue(out.startsWith(SIX + "\n# 11 steps, "), out);
    assertTrue(out.contains(" 6  plus#2   plus(s(N),M) -> s(plus(N,M))\n"), out);
    assertTrue(out.contains("  copy\n"), out);
  }

  @Test
  void evalReplacesTheTermsAndIsChecked() {
    String out = shell.run("run", PEANO, "--eval", "less(zero, s(zero))", "--eval", "zero").ok();
    assertTrue(out.startsWith("true\nzero\n# 1 step, "), out);
    shell
        .run("run", PEANO, "--eval", "plus(zero, true)")
        .fails(1, "--eval:1:12: type error: argument 2 of 'plus' must have sort Nat, not Bool");
    shell.run("run", "-e", "1 + 2", "--eval", "zero").fails(1, "a rewriting system for --eval");
    shell.run("run", "-e", DOUBLING).fails(0, "has no EVAL terms; give one with --eval");
  }

  @Test
  void isRecognisedWithoutAFileNameAndIncludesFromTheWorkingFolder() {
    shell.save("bits.rec", "REC-SPEC Bits SORTS B CONS on : -> B END-SPEC");
    String text = "REC-SPEC Main : Bits OPNS f : -> B RULES f -> on EVAL f END-SPEC";
    assertTrue(shell.run("run", "-e", text).ok().startsWith("on\n# 1 step"));
    assertTrue(
        shell.feed(text.getBytes(StandardCharsets.UTF_16), "run", "-").ok().startsWith("on\n"));
    shell.run("run", "-e", text.replace("-> on", "-> off")).fails(1, "'off' is not declared");
  }

  @Test
  void includesComeFromTheFolderOfTheFile() {
    shell.save("b.rec", "REC-SPEC B END-SPEC");
    shell.save("sub/a.rec", "REC-SPEC A : B END-SPEC");
    shell.run("check", "sub/a.rec").fails(1, "a.rec:1:14: input error: cannot include B");
    shell.save("sub/b.rec", "REC-SPEC B : A END-SPEC");
    shell
        .run("check", "./sub/../sub/a.rec")
        .fails(1, "b.rec:1:14: input error: circular include: A includes B, which includes A");
  }

  @Test
  void checkWarnsOfCoverageAndRunOnlyOfScripts() {
    String stuck = Shell.example("stuck.rec");
    Shell.Result checked = shell.run("check", stuck);
    checked.fails(
        0,
        "stuck.rec:4:3: warning: no rule covers half(s(zero))",
        "stuck.rec:12:3: warning: the rule positive#3 can never apply");
    assertTrue(checked.out().endsWith(": 2 sorts, 9 symbols, 12 rules, 1 term\n"), checked.out());
    assertEquals(12, shell.run("check", stuck, "--json").json().at("/warnings/1/line").asInt());
    assertEquals("", shell.run("run", stuck).err());
    String script = "REC-SPEC A SORTS S CONS a : -> S EVAL a\nMETA\nprint $1\nEND-META END-SPEC";
    shell.run("run", shell.save("a.rec", script)).fails(0, "a.rec:2:1: warning: this META block");
  }

  @Test
  void longResultsComeOutWhole() {
    String expected = "𝑥";
    for (int i = 0; i < 16; i++) {
      expected = "p\"(" + expected + "," + expected + ")";
    }
    String file = shell.save("d.rec", DOUBLING);
    String out = shell.run("run", file, "--eval", doubled(16), "--eval", "𝑥").ok();
    assertTrue(out.startsWith(expected + "\n𝑥\n# 16 steps"));
    JsonNode output =
        shell
            .run("run", file, "--eval", doubled(16), "--eval", "𝑥", "--json")
            .json()
            .get("output");
    assertTrue(output.get(0).asText().equals(expected));
    assertEquals("𝑥", output.get(1).asText());
  }

  @Test
  void aLimitKeepsTheResultsAndCountsSoFar() {
    String file = shell.save("d.rec", DOUBLING);
    String[] command = {
      "run", file, "--eval=𝑥", "--eval=loop(𝑥)", "--max-rewrites=100", "--json"
    };
    Shell.Result stopped = shell.run(command);
    assertEquals(3, stopped.code());
    JsonNode result = stopped.lines().get(0);
    assertEquals("[\"𝑥\"]", result.get("output").toString());
    assertEquals("limit", result.at("/error/kind").asText());
    assertTrue(result.get("steps").asLong() > 10, result.toString());
    command[5] = "--counts";
    shell.run(command).fails(3, "--max-rewrites sets it");
  }

  @Test
  void compareGivesTheStepsOfEachOrder() {
    JsonNode result = shell.run("compare", PEANO, "--json", "-o", "both.html").json();
    assertEquals(List.of("safe", "rounds", "random"), result.findValuesAsText("name"));
    assertEquals(List.of("11", "11", "11"), result.findValuesAsText("steps"));
    assertTrue(result.get("agree").asBoolean());
    assertTrue(shell.read("both.html").contains(SIX));
    assertFalse(shell.run("compare", PEANO).ok().contains("need"));
  }

  @Test
  void picturesShowTerms() {
    String term = "plus(s(zero),zero)";
    shell.run("draw", PEANO, "--eval", "zero", "--eval", term, "--term", "2", "-o", "a.dot").ok();
    assertTrue(shell.read("a.dot").contains("Peano: " + term));
    JsonNode trace = shell.run("trace", PEANO, "--eval", term, "-o", "a.html", "--json").json();
    assertEquals(2, trace.get("steps").asInt());
    assertTrue(shell.read("a.html").contains("s(plus(zero,zero))"));
    shell.run("draw", PEANO, "--term", "2", "-o", "a.dot").fails(1, "there is no term 2");
  }

  @Test
  void transformPrintsARuleFileThatRuns() {
    String rules = shell.save("peano.in", shell.run("transform", PEANO, "--apply", "rules").ok());
    String result = shell.run("run", rules, "--json").json().at("/output/0").asText();
    assertEquals(SIX, result.replace("()", ""));
    assertEquals(
        shell.read(rules).strip(),
        shell
            .run("transform", PEANO, "--apply=rules", "--json")
            .json()
            .get("rules")
            .asText()
            .strip());
    shell.run("transform", "-e", "x", "--apply", "rules").fails(1, "needs a rewriting system");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          grad FILE | is a rewriting system, and this needs
          verify FILE | is a rewriting system, and this needs
          equiv FILE FILE | is a rewriting system, and this needs
          transform FILE --apply forward | is a rewriting system, and this needs
          trace FILE --via tf -o a.html | is a rewriting system, and this needs
          run FILE --at x=1 | for --at
          run FILE --sigma in | for --sigma
          run FILE --strategy need | has no strategy need; give safe, rounds or random
          draw FILE --strategy full -o a.dot | has no strategy full
          """)
  void whatDoesNotFitIsRefused(String command, String message) {
    String[] words = command.split(" ", -1);
    for (int i = 0; i < words.length; i++) {
      words[i] = words[i].equals("FILE") ? PEANO : words[i];
    }
    shell.run(words).fails(1, message);
  }
}
