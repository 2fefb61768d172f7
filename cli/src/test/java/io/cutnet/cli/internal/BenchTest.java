package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Benchmarks of the user's files. Shell scripts stand in for the peers. */
@DisabledOnOs(OS.WINDOWS)
class BenchTest extends InFolder {
  private static final String DOUBLE = "const N = 1; r ~ 2 * N; r;";

  /** A peer that logs its arguments and, as Inpla does, talks and ends with 255. */
  private String peer(String name, String help, String script) {
    shell.save(
        name,
        """
        #!/bin/sh
        [ "$1" = -h ] && { echo '%s'; exit 255; }
        echo "$*" | sed 's|/.*/||' >>"$0.log"
        echo 'Inpla 0.13.4 : a stand-in'
        echo '(1 interactions, 0.00 sec)'
        %s
        exit 255
        """
            .formatted(help, script));
    assertTrue(shell.file(name).toFile().setExecutable(true));
    return shell.file(name).toString();
  }

  private Shell.Result bench(String... arguments) {
    List<String> words = new ArrayList<>(List.of("bench", "--brief", "--threads", "1"));
    words.addAll(List.of(arguments));
    return shell.run(words.toArray(String[]::new));
  }

  private Shell.Result against(String program, String script) {
    String inpla = "inpla=" + peer("inpla", "", script);
    return bench(shell.save("a.in", program), "--json", "--peer", inpla);
  }

  @Test
  void folderStandsForItsProgramsInAnyLanguage() {
    shell.save("mine/a.in", DOUBLE);
    shell.save("mine/a-reuse.in", DOUBLE);
    shell.save("mine/b.lam", "(\\x.x) y\n(\\x.x x) z\n");
    shell.save("mine/c.lina", "x * x");
    shell.save("mine/notes.txt", "no program");
    JsonNode rows = bench("mine", "mine/a.in", "--at", "x=3", "--json").json().get("rows");
    assertEquals(List.of("a.in", "b.lam", "c.lina"), rows.findValuesAsText("workload"));
    assertTrue(rows.get(1).get("rewrites").asLong() >= 2, rows.toString());
    assertTrue(shell.read("bench.svg").contains("b.lam"));
  }

  @Test
  void peerRunsInEveryModeAndOnEveryThreadCount() {
    shell.save("a-reuse.in", DOUBLE);
    String plain = "inpla=" + peer("one", "", "echo 42");
    String threaded = "inpla-threads=" + peer("many", " -t <num>", "echo 42");
    String file = shell.save("a.in", DOUBLE);
    String out =
        bench(file, "-d", "N=21", "--threads", "2", "--peer", plain, "--peer", threaded).ok();
    List<String> modes =
        List.of(
            "-foptimise-tail-calls -d N=21 -f a-reuse.in",
            "-foptimise-tail-calls -d N=21 -f a.in",
            "-d N=21 -f a-reuse.in",
            "-d N=21 -f a.in");
    assertEquals(modes, shell.read("one.log").lines().toList());
    assertEquals(
        modes.stream().map("-t 2 "::concat).toList(), shell.read("many.log").lines().toList());
    assertTrue(out.contains("geometric mean") && out.contains("worst"), out);
    JsonNode report = new Shell.Result(0, shell.read("bench.json"), "").json();
    assertEquals(
        List.of("inpla", "inpla, 2 threads", "cutnet"),
        report.get("comparisons").findValuesAsText("against"));
  }

  @Test
  void rewritingSystemIsTranslatedForMaudeAndItsAnswerChecked() {
    String file = shell.save("d.rec", RewritingCommandsTest.DOUBLING.replace("𝑥", "x"));
    String script = "grep -q 'reduce f2(f0) .' \"$3\" && echo 'result S0: f1(f0, f0)'; exit 0";
    String maude = "maude=" + peer("maude", "", script);
    JsonNode report = bench(file, "--eval", "d_(x)", "--json", "--peer", maude).json();
    assertEquals(List.of("cutnet", "maude"), report.get("rows").findValuesAsText("contender"));
    assertEquals(1, report.at("/rows/0/steps").asInt());
    String wrong = "maude=" + peer("wrong", "", "echo 'result S0: f0'; exit 0");
    bench(file, "--eval", "d_(x)", "--peer", wrong).fails(1, "maude is not counted: it gives");
    bench(file, "--peer", "maude=" + shell.file("none")).fails(1, "could not be started");
  }

  @Test
  void modeThatDisagreesIsReportedAndNotCounted() {
    Shell.Result result = against(DOUBLE, "case $* in *tail*) echo 3;; *) echo 2;; esac");
    assertEquals(List.of("plain"), result.json().findValuesAsText("mode"));
    result.fails(0, "a.in: inpla (plain, tail calls) is not counted: it gives \"3\", not \"2\"");
    assertEquals(1, result.json().get("remarks").size());
  }

  @Test
  void modeThatCannotWinIsStopped() {
    String inpla = "inpla=" + peer("inpla", "", "case $* in *tail*) echo 2;; *) sleep 500;; esac");
    String file = shell.save("a.in", DOUBLE);
    Shell.Result result =
        shell.run("bench", file, "--threads=1", "--seconds=0", "--json", "--peer", inpla);
    assertEquals(List.of("plain, tail calls"), result.json().findValuesAsText("mode"));
    assertEquals("", result.err());
  }

  @Test
  void peerWithNoGoodModeFailsTheCommandButNotTheReport() {
    Shell.Result result =
        against(DOUBLE, "case $* in *tail*) echo 2; exit 139;; *) echo 'Runtime Error: no';; esac");
    result.fails(1, "exit code 139", "Runtime Error: no");
    assertEquals(
        List.of("cutnet"), result.lines().get(0).get("rows").findValuesAsText("contender"));
    bench("a.in", "--peer", "inpla=" + shell.file("missing")).fails(1, "missing");
  }

  @Test
  void listsThatInplaCutsAreComparedAsFarAsTheyGo() {
    String program = "r ~ ([[1], [2], [3]], 4); r;";
    assertEquals("", against(program, "echo '([[1],...],4)'").err());
    against(program, "echo '([[1],...],5)'").fails(1, "not counted");
  }

  @Test
  void answersAreComparedUnlessTheyDependOnRandomNumbers() {
    against("r ~ rand(1000000); r;", "echo -1").fails(0, "unchecked", "rand");
    against("r ~ rand(1000000) >= 0; r;", "echo 0").fails(1, "not counted");
  }

  @Test
  void mistakesAreTold() {
    bench("missing.in").fails(2, "no benchmark or file 'missing.in'");
    shell.save("empty/notes.txt", "");
    bench("empty").fails(2, "holds no programs");
    bench("fibonacci", "--seconds", "-1").fails(2, "--seconds");
    bench(shell.save("bad.in", "r ~\n ~;")).fails(1, "expected a term", "bad.in:2:2");
    bench(shell.save("odd.svg", DOUBLE), "-o", "odd").fails(1, "it is an input");
    assertFalse(Files.exists(shell.file("bench.json")));
  }

  @Test
  void standardProgramTakesItsSizeFromTheCommandLine() {
    JsonNode row = bench("sieve", "-d", "SIZE=30", "--json").json().get("rows").get(0);
    assertEquals("sieve 30", row.get("workload").asText());
  }
}
