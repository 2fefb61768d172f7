package io.cutnet.viz;

import static io.cutnet.viz.Samples.HOSTILE;
import static io.cutnet.viz.Samples.texts;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.cutnet.engine.InteractionNet;
import io.cutnet.engine.Rules;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.viz.internal.Illustrator;
import io.cutnet.viz.internal.layout.Backend;
import io.cutnet.viz.internal.layout.Layout;
import io.cutnet.viz.internal.layout.Layout.Progress;
import io.cutnet.viz.internal.layout.Layout.Spot;
import io.cutnet.viz.internal.scene.Scene;
import io.cutnet.viz.internal.scene.View;
import io.cutnet.viz.internal.svg.Point;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PictureTests {
  private static void assumeAvailable(Backend backend) {
    assumeTrue(backend != Backend.DOT || Backend.isDotInstalled(), "dot is not installed");
  }

  /** An agent, a wire and a loose end that all have the hostile name. */
  private static Net hostileNet() {
    Net net = new Net();
    int node = net.add(Agent.constructor(HOSTILE, 1));
    net.link(net.port(node, 0), net.port(net.addFree(HOSTILE), 0));
    net.link(net.port(node, 1), net.port(net.add(Agent.INTEGER), 0));
    net.setLabel(net.port(node, 1), HOSTILE);
    return net;
  }

  @ParameterizedTest
  @EnumSource
  void namesStayTextInSvg(Backend backend) throws Exception {
    assumeAvailable(backend);
    String svg = new Illustrator(backend, Progress.SILENT).svg(hostileNet(), HOSTILE, View.PICTURE);
    assertEquals(4, Collections.frequency(texts(svg), HOSTILE));
  }

  @Test
  void namesStayTextInDot(@TempDir Path folder) throws Exception {
    assumeAvailable(Backend.DOT);
    Path file = folder.resolve("net.dot");
    Files.writeString(file, Illustrator.dot(hostileNet(), HOSTILE, View.TEXT));
    Process dot = new ProcessBuilder("dot", "-Tsvg", file.toString()).start();
    String svg = new String(dot.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, dot.waitFor());
    // From the root element on, since a parser would fetch the DTD.
    List<String> shown = texts(svg.substring(svg.indexOf("<svg")));
    assertEquals(4, shown.stream().filter(text -> text.strip().equals(HOSTILE)).count(), svg);
  }

  @Test
  void charactersThatXmlForbidsAreReplaced() throws Exception {
    String svg = new Illustrator().svg(new Net(), "a\0b\ud800c", View.PICTURE);
    assertTrue(texts(svg).contains("a\ufffdb\ufffdc"));
  }

  @ParameterizedTest
  @EnumSource
  void wiresReachTheirNodesAndNodesKeepApart(Backend backend) {
    assumeAvailable(backend);
    List<Scene> scenes = new ArrayList<>();
    for (int seed = 0; seed < (backend == Backend.DOT ? 60 : 1); seed++) {
      scenes.add(Scene.of(Samples.tangle(seed, 8 + seed % 12), View.atMost(14)));
    }
    for (Layout layout : Layout.of(scenes, backend, Progress.SILENT)) {
      for (Layout.Route route : layout.routes()) {
        List<Point> points = route.curve().points();
        assertTrue(touches(layout.spots().get(route.course().source().node()), points.get(0)));
        Point last = points.get(points.size() - 1);
        assertTrue(touches(layout.spots().get(route.course().target().node()), last));
      }
      for (Spot spot : layout.spots()) {
        assertEquals(1, layout.spots().stream().filter(other -> overlap(spot, other)).count());
      }
    }
  }

  private static boolean touches(Spot spot, Point point) {
    return Math.abs(point.x() - spot.centre().x()) <= spot.outline().width() / 2.0 + 1
        && Math.abs(point.y() - spot.centre().y()) <= spot.outline().height() / 2.0 + 1;
  }

  private static boolean overlap(Spot one, Spot other) {
    return 2 * Math.abs(one.centre().x() - other.centre().x())
            < one.outline().width() + other.outline().width()
        && 2 * Math.abs(one.centre().y() - other.centre().y())
            < one.outline().height() + other.outline().height();
  }

  @Test
  void valuesFlowDownAndPortsKeepTheirOrder() {
    Scene scene = Scene.of(Samples.net("first(result) ~ Triple(3, 1, 2);"), View.PICTURE);
    Layout layout = Layout.of(List.of(scene), Backend.detect(), Progress.SILENT).get(0);
    Comparator<Integer> reading =
        Comparator.<Integer>comparingDouble(node -> layout.spots().get(node).centre().y())
            .thenComparingDouble(node -> layout.spots().get(node).centre().x());
    assertEquals(
        List.of("3", "1", "2", "Triple", "first", "result"),
        List.of(0, 1, 2, 3, 4, 5).stream()
            .sorted(reading)
            .map(n -> scene.nodes().get(n).symbol())
            .toList());
  }

  @Test
  void pngIsThePictureAtTwiceItsSize() throws Exception {
    Net net = Samples.net(Samples.ADDITION);
    Illustrator illustrator = new Illustrator();
    BufferedImage image =
        ImageIO.read(new ByteArrayInputStream(illustrator.png(net, "", View.PICTURE)));
    String width =
        Samples.elements(illustrator.svg(net, "", View.PICTURE), "svg")
            .get(0)
            .getAttribute("width");
    assertEquals(2 * Integer.parseInt(width), image.getWidth());
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    assertTrue(Arrays.stream(pixels).anyMatch(pixel -> pixel == 0xffffe58a), "an active pair");
  }

  @Test
  void tooMuchForTheBackEndIsRefusedBeforeItStarts() {
    List<Scene> scenes = Collections.nCopies(2_000, Scene.of(Samples.tangle(1, 20), View.FRAME));
    LimitReached refusal =
        assertThrows(
            LimitReached.class, () -> Layout.of(scenes, Backend.JAVASCRIPT, Progress.SILENT));
    assertTrue(refusal.getMessage().contains("--every"), refusal.getMessage());
  }

  @Test
  void thePublicApiDrawsAHandle() throws Exception {
    InteractionNet net =
        Rules.parse("twice(r) >< (int n) => r ~ 2 * n;").start("twice(r) ~ 21;").net();
    List<String> shown = texts(Pictures.svg(net));
    assertTrue(shown.containsAll(List.of("21", "twice", "r", "active pair")), shown.toString());
    assertFalse(shown.contains("tangent"));
    assertTrue(Pictures.dot(net).contains("arrowtail=dot, arrowhead=dot"));
  }
}
