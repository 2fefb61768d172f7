package io.cutnet.viz;

import static io.cutnet.viz.Samples.ADDITION;
import static io.cutnet.viz.Samples.HOSTILE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.viz.internal.Illustrator;
import io.cutnet.viz.internal.trace.Selection;
import io.cutnet.viz.internal.trace.Trace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTests {
  private static final String CAMERA =
      "document.querySelector('.camera').getAttribute('transform')";

  @TempDir private static Path folder;
  private static Browser browser;

  @BeforeAll
  static void startBrowser() throws Exception {
    browser = Browser.start(folder.resolve("profile"));
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  private static void open(String name, String content) throws Exception {
    browser.open(Files.writeString(folder.resolve(name), content));
  }

  private static void assertQuiet() throws Exception {
    assertEquals(List.of(), browser.errors());
    assertEquals(List.of(), browser.requests());
  }

  private static String stepAfter(String key) throws Exception {
    browser.press(key);
    return browser.text(".step");
  }

  @Test
  void thePageStepsBothWaysAndEndsOnTheCountsOfTheRun() throws Exception {
    Run run = new Run();
    open(
        "steps.html", new Illustrator().page(Samples.trace("size ", ADDITION, run, Selection.ALL)));
    assertEquals("step 1", stepAfter("ArrowRight"));
    assertEquals(Map.of("add >< S", 1L), browser.counts(0));
    assertEquals("step 0", stepAfter("ArrowLeft"));
    assertEquals(Map.of(), browser.counts(0));
    assertEquals("step 3", stepAfter("f"));
    assertEquals("next: add >< Z", browser.text(".next"));
    assertEquals("step 4", stepAfter("s"));
    assertEquals("step 6", stepAfter("End"));
    assertEquals(run.counts(), browser.counts(0));
    assertEquals("size 9", browser.text(".term"));
    List<String> saved = Samples.texts(browser.evaluate("panels[0].stage.snapshot()"));
    assertEquals(
        List.of("S", "S", "S", "S", "S", "Z", "Z"),
        saved.stream().filter(t -> t.matches("[SZ]|add")).sorted().toList());
    String camera = browser.evaluate(CAMERA);
    browser.press("+");
    assertNotEquals(camera, browser.evaluate(CAMERA));
    assertEquals("step 0", stepAfter(" "));
    assertEquals("Pause", browser.text("#play"));
    assertQuiet();
  }

  @Test
  void twoTracesStepTogether() throws Exception {
    Run run = new Run();
    Trace left = Samples.trace("left", ADDITION, run, Selection.ALL);
    Trace right = Samples.trace("right", Samples.COUNTER, new Run(), new Selection(0, 2, 1, false));
    open("pair.html", new Illustrator().comparison("both", left, right));
    browser.press("End");
    assertEquals(run.counts(), browser.counts(0));
    assertEquals(Map.of("tick >< int", 2L), browser.counts(1));
    assertEquals("4", browser.evaluate("document.querySelectorAll('.plot circle[cx]').length"));
    assertQuiet();
  }

  @Test
  void namesStayText() throws Exception {
    Run run = new Run();
    Net net = new Net();
    int node = net.add(Agent.constructor(HOSTILE, 0));
    net.link(net.port(node, 0), net.port(net.addFree("out"), 0));
    Trace trace =
        Samples.recorder(HOSTILE, run, Selection.ALL)
            .record(
                () -> {
                  run.stage(net, HOSTILE);
                  run.rewriting(run.counter(HOSTILE), net, node, Net.NONE);
                });
    open("names.html", new Illustrator().comparison(HOSTILE, trace, trace));
    for (String place : List.of("title", "h1", ".name", ".stage", ".counts span", ".canvas text")) {
      assertEquals(HOSTILE, browser.text(place), place);
    }
    assertEquals(HOSTILE + 2, browser.text(".term"));
    assertQuiet();
  }

  @Test
  void anAnimationShowsEachFrameInItsTurn() throws Exception {
    Trace trace = Samples.trace("", Samples.COUNTER, new Run(), new Selection(40, 42, 1, false));
    open("film.svg", new Illustrator().animation(trace));
    String visibleNumbers =
        "[...document.querySelectorAll('text')].filter(t => /^\\d+$/.test(t.textContent)"
            + " && t.parentNode.querySelector(':scope > title')"
            + " && getComputedStyle(t.parentNode).opacity > 0).map(t => t.textContent).join()";
    for (int frame = 0; frame < 3; frame++) {
      browser.evaluate("document.rootElement.pauseAnimations()");
      browser.evaluate("document.rootElement.setCurrentTime(" + (1.2 * frame + 0.3) + ")");
      assertEquals(Integer.toString(40 + frame), browser.evaluate(visibleNumbers));
    }
    assertQuiet();
  }

  @Test
  void theDriverNoticesErrorsAndRequests() throws Exception {
    open("faulty.html", "<img src='absent.png'><script>throw new Error('noticed')</script>");
    assertTrue(browser.errors().toString().contains("noticed"));
    assertEquals(List.of(folder.resolve("absent.png").toUri().toString()), browser.requests());
  }
}
