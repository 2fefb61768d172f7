package io.cutnet.viz.internal.layout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.cutnet.engine.Rules;
import io.cutnet.engine.internal.Handles;
import io.cutnet.viz.internal.layout.Layout.Progress;
import io.cutnet.viz.internal.scene.Scene;
import io.cutnet.viz.internal.scene.View;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Scripts stand in for a {@code dot} that fails or hangs. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(300)
class PlacementTests {
  private static final Scene SCENE =
      Scene.of(
          Handles.unwrap(Rules.parse("f(r) >< Z => r ~ Z;").start("f(r) ~ Z;").net()),
          View.PICTURE);
  private static final Duration LONG = Duration.ofMinutes(5);

  /** Notes the number of a child that never ends, and waits for it. */
  private static final String HANG = "sleep 600 & echo $! >>\"$0.children\"; wait";

  @TempDir Path folder;

  private DotEngine dot(String script, Duration patience) throws IOException {
    Path program = Files.writeString(folder.resolve("my dot"), "#!/bin/sh\n" + script + "\n");
    assertTrue(program.toFile().setExecutable(true));
    return new DotEngine(program, patience);
  }

  private static List<Layout> layOut(int frames, DotEngine dot) {
    return new Placement(Collections.nCopies(frames, SCENE), dot, Progress.SILENT).by(Backend.DOT);
  }

  private List<String> children() throws IOException {
    Path file = folder.resolve("my dot.children");
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }

  /** A process that has ended has no command, even while it waits to be reaped. */
  private void awaitEndOfChildren() throws IOException, InterruptedException {
    for (String child : children()) {
      while (ProcessHandle.of(Long.parseLong(child)).flatMap(p -> p.info().command()).isPresent()) {
        Thread.sleep(10);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"exit 1", "cat >/dev/null; echo '{}'"})
  void theBuiltInGraphvizTakesOver(String script) throws IOException {
    assertEquals(SCENE.nodes().size(), layOut(1, dot(script, LONG)).get(0).spots().size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          echo Warning: odd >&2; echo Error: bad >&2; exit 3  | failed (exit code 3: Error: bad)
          kill -SEGV $$                                       | failed (exit code 139)
          cat >/dev/null                                      | failed (it placed 0 of 1 graphs)
          cat >/dev/null; echo nonsense                       | failed (its answer is not a layout)
          """)
  void whatIsTooLargeToFallBackGivesTheReason(String script, String reason) throws IOException {
    DotEngine dot = dot(script, LONG);
    String message = assertThrows(PictureException.class, () -> layOut(4_000, dot)).getMessage();
    assertTrue(message.startsWith(dot.program() + " " + reason), message);
    assertTrue(message.endsWith("10,000 nodes at most, not 12,000"), message);
  }

  @Test
  void aBatchLargerThanThePipesIsPlaced() {
    assumeTrue(Backend.isDotInstalled(), "dot is not installed");
    assertEquals(1_001, layOut(1_001, DotEngine.installed()).size());
  }

  @Test
  void aDotThatHangsIsKilledAndNotStartedAgain() throws IOException, InterruptedException {
    DotEngine dot = dot(HANG, Duration.ofSeconds(1));
    String message = assertThrows(PictureException.class, () -> layOut(8, dot)).getMessage();
    assertTrue(message.endsWith("was stopped after 1 s without an answer"), message);
    awaitEndOfChildren();
    assertFalse(children().size() > 1);
  }

  @Test
  void anInterruptKillsDotAndStartsNoOther() throws Exception {
    DotEngine dot = dot(HANG, LONG);
    FutureTask<String> outcome =
        new FutureTask<>(
            () ->
                assertThrows(PictureException.class, () -> layOut(8, dot)).getMessage()
                    + (Thread.interrupted() ? "" : ", but the flag is lost"));
    Thread thread = new Thread(outcome);
    thread.start();
    while (children().isEmpty()) {
      Thread.sleep(10);
    }
    thread.interrupt();
    assertEquals("interrupted while Graphviz was laying the net out", outcome.get());
    awaitEndOfChildren();
    assertEquals(1, children().size());
  }

  @Test
  void aDotThatIsTerminatedIsNotStartedAgain() throws IOException {
    DotEngine dot = dot("echo $$ >>\"$0.children\"; kill -TERM $$", LONG);
    assertThrows(PictureException.class, () -> layOut(8, dot));
    assertEquals(1, children().size());
  }
}
