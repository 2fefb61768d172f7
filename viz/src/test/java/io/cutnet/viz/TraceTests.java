package io.cutnet.viz;

import static io.cutnet.viz.Samples.ADDITION;
import static io.cutnet.viz.Samples.COUNTER;
import static io.cutnet.viz.Samples.HOSTILE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.viz.internal.Illustrator;
import io.cutnet.viz.internal.layout.Backend;
import io.cutnet.viz.internal.scene.View;
import io.cutnet.viz.internal.trace.Recorder;
import io.cutnet.viz.internal.trace.Selection;
import io.cutnet.viz.internal.trace.Trace;
import io.cutnet.viz.internal.trace.Trace.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class TraceTests {
  private static List<Long> steps(Trace trace) {
    return trace.frames().stream().map(Frame::step).toList();
  }

  private static List<Long> steps(Selection selection) {
    return steps(Samples.trace("", ADDITION, new Run(), selection));
  }

  @Test
  void aTraceHasAFrameForEachRewriteAndOneForTheEnd() {
    Run run = new Run();
    Trace trace = Samples.trace("t", ADDITION, run, Selection.ALL);
    assertEquals(List.of(0L, 1L, 2L, 3L, 4L, 5L, 6L), steps(trace));
    assertEquals("line 3", trace.frames().get(3).stage());
    assertEquals("line 4", trace.frames().get(4).stage());
    Frame last = trace.frames().get(6);
    assertEquals(run.counts(), last.counts());
    assertEquals(2, last.flops());
    assertEquals("t9", last.term());
  }

  @Test
  void optionsChooseFrames() {
    assertEquals(List.of(1L, 2L), steps(new Selection(1, 2, 1, false)));
    assertEquals(List.of(3L, 5L, 6L), steps(new Selection(0, 100, 1, true)));
    assertEquals(List.of(0L, 4L, 5L, 6L), steps(new Selection(0, 100, 5, false)));
    assertEquals(List.of(6L), steps(new Selection(50, 60, 1, false)));
    assertEquals(List.of(1L), steps(new Selection(0, 1, 1, true)));
    assertThrows(IllegalArgumentException.class, () -> new Selection(2, 1, 1, false));
  }

  @Test
  void onlyTheChosenStepsOfAnEndlessRunAreLookedAt() {
    Run run = new Run();
    List<Long> readBack = new ArrayList<>();
    Selection window = new Selection(1_000_000, 1_000_020, 1, false);
    Trace trace =
        new Recorder(
                "", run, window, View.FRAME, rule -> true, net -> "" + readBack.add(run.rewrites()))
            .record(() -> Samples.reduce(COUNTER, run));
    List<Long> wanted = LongStream.rangeClosed(1_000_000, 1_000_020).boxed().toList();
    assertEquals(wanted, steps(trace));
    assertEquals(wanted, readBack);
    assertEquals(1_000_020, run.rewrites());
    assertTrue(
        trace.frames().get(7).scene().nodes().stream().anyMatch(n -> n.symbol().equals("1000007")));
    assertTrue(trace.samples().size() <= 1_000);
    assertTrue(trace.samples().stream().allMatch(sample -> sample.flops() == sample.step()));
  }

  @Test
  void tooManyFramesAreRefusedAsSoonAsTheyAreSeen() {
    Run run = new Run();
    LimitReached refusal =
        assertThrows(LimitReached.class, () -> Samples.trace("", COUNTER, run, Selection.ALL));
    assertTrue(refusal.getMessage().contains("--every"), refusal.getMessage());
    assertEquals(Recorder.MOST_FRAMES, run.rewrites());
  }

  @Test
  void aFailedRunLeavesItsFrames() {
    Run run = new Run(Limits.NONE.withRewrites(3));
    Recorder recorder = Samples.recorder("", run, Selection.ALL);
    assertThrows(LimitReached.class, () -> recorder.record(() -> Samples.reduce(COUNTER, run)));
    assertEquals(List.of(0L, 1L, 2L), steps(recorder.interrupted("Stopped.").orElseThrow()));
  }

  @Test
  void stillsAreCaptionedAndProgressIsReported() throws Exception {
    List<Integer> reports = new ArrayList<>();
    Illustrator illustrator = new Illustrator(Backend.detect(), (done, total) -> reports.add(done));
    SortedMap<String, String> stills =
        illustrator.steps(Samples.trace(HOSTILE, ADDITION, new Run(), Selection.ALL));
    assertEquals("0006-step-6.svg", stills.lastKey());
    List<String> shown = Samples.texts(stills.get("0005-step-5.svg"));
    assertTrue(shown.contains("line 4 · step 5 · 1 flop · next: add >< Z"), shown.toString());
    assertTrue(shown.contains(HOSTILE));
    assertEquals(7, reports.get(reports.size() - 1));
  }

  @Test
  void anAnimationIsValidSmilWithNoScript() throws Exception {
    String svg =
        new Illustrator().animation(Samples.trace(HOSTILE, ADDITION, new Run(), Selection.ALL));
    assertEquals(List.of(), Samples.elements(svg, "script"));
    List<Element> animations = new ArrayList<>(Samples.elements(svg, "animateTransform"));
    assertTrue(animations.size() > 3, "nodes glide");
    animations.addAll(Samples.elements(svg, "animate"));
    for (Element animation : animations) {
      double[] times =
          Arrays.stream(animation.getAttribute("keyTimes").split(";", -1))
              .mapToDouble(Double::parseDouble)
              .toArray();
      assertEquals(animation.getAttribute("values").split(";", -1).length, times.length);
      assertEquals(0, times[0]);
      assertTrue(animation.hasAttribute("calcMode") || times[times.length - 1] == 1);
      for (int i = 1; i < times.length; i++) {
        assertTrue(times[i - 1] < times[i]);
      }
    }
  }
}
