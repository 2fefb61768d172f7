package io.cutnet.cli.internal;

import static io.cutnet.cli.internal.Shell.example;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.cutnet.viz.Browser;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class PageTest extends InFolder {
  @Test
  void aTraceStepsBothWaysAndEndsOnTheCountsOfRun() throws Exception {
    try (Browser browser = Browser.start(shell.file("profile"))) {
      for (String name : List.of("twice-twice.lll", "sort.in")) {
        Map<String, Long> counts = new TreeMap<>();
        shell
            .run("run", example(name), "--json")
            .json()
            .get("rewrites")
            .properties()
            .forEach(rule -> counts.put(rule.getKey(), rule.getValue().asLong()));
        shell.run("trace", example(name), "-o", name + ".html").ok();

        browser.open(shell.file(name + ".html"));
        browser.press("ArrowRight");
        assertEquals("step 1", browser.text(".step"));
        browser.press("ArrowLeft");
        assertEquals("step 0", browser.text(".step"));
        browser.press("End");
        assertEquals(counts, browser.counts(0), name);
        assertEquals(List.of(), browser.errors());
        assertEquals(List.of(), browser.requests());
      }
    }
  }
}
