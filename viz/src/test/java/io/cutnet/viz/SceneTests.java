package io.cutnet.viz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Wiring;
import io.cutnet.viz.internal.scene.Scene;
import io.cutnet.viz.internal.scene.Scene.Heat;
import io.cutnet.viz.internal.scene.Scene.Role;
import io.cutnet.viz.internal.scene.View;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SceneTests {
  private static final Agent PAIR = Agent.constructor("pair", 2);
  private static final Agent NEXT = Agent.function("next", 1, 1);

  /** Each wire as its two ends in alphabetical order, such as {@code next.1 pair.2}. */
  private static List<String> wires(Scene scene) {
    return scene.wires().stream()
        .map(
            wire ->
                Stream.of(wire.one(), wire.other())
                    .map(end -> scene.node(end).symbol() + "." + end.slot())
                    .sorted()
                    .reduce((one, other) -> one + " " + other)
                    .orElseThrow())
        .sorted()
        .toList();
  }

  /** λx. (x, y) with y = 7 captured. */
  private static Net closure() {
    Net body = new Net();
    int[] ends = new int[3];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = body.port(body.add(Agent.FREE), 0);
      body.setPayload(body.node(ends[i]), i);
    }
    body.link(new Wiring(body).make(PAIR, ends[0], ends[2]), ends[1]);
    Net net = new Net();
    Wiring wiring = new Wiring(net);
    int closure = wiring.make(Agent.constructor("λ", 1).sealing(body), wiring.integer(7));
    net.link(closure, net.port(net.addFree("f"), 0));
    return net;
  }

  private static Net chain(int length) {
    Net net = new Net();
    int end = net.port(net.addFree("in"), 0);
    for (int i = 0; i < length; i++) {
      int node = net.add(NEXT);
      net.link(end, net.port(node, 0));
      end = net.port(node, 1);
    }
    net.link(end, net.port(net.addFree("out"), 0));
    return net;
  }

  @Test
  void capturedWiresRunIntoTheBodyOfASealedBox() {
    Scene scene = Scene.of(closure(), View.PICTURE);
    assertEquals(List.of("7.0 pair.2", "f.0 λ.0", "pair.0 λ.3", "pair.1 λ.2"), wires(scene));
    assertEquals(1, scene.boxes().size());
    assertEquals("", scene.omission());
  }

  @Test
  void aSealedBoxThatDoesNotFitIsFolded() {
    Scene scene = Scene.of(closure(), View.atMost(3));
    assertEquals(List.of("7.0 λ.1", "f.0 λ.0"), wires(scene));
    assertEquals("1 box is folded.", scene.omission());
  }

  @Test
  void referencesAreWiresToTheirSharedNode() {
    Net net = new Net();
    int shared = net.add(Agent.shared("share"));
    net.link(net.port(shared, 1), new Wiring(net).real(0.1 + 0.2));
    for (Agent user : List.of(NEXT, Agent.FREE)) {
      int reference = net.add(Agent.REFERENCE);
      net.setPayload(reference, shared);
      net.link(net.port(reference, 0), net.port(net.add(user), 0));
    }
    Scene scene = Scene.of(net, View.PICTURE);
    assertEquals(List.of(".0 share.0", "0.3.0 share.1", "next.0 share.0"), wires(scene));
    assertEquals(1, scene.wires().stream().filter(wire -> wire.heat() == Heat.ACTIVE).count());
  }

  @Test
  void aLargeNetIsRefusedOrShownAroundItsRedex() {
    Net net = chain(100_000);
    LimitReached refusal = assertThrows(LimitReached.class, () -> Scene.of(net, View.PICTURE));
    assertTrue(refusal.getMessage().contains("--show-nodes"), refusal.getMessage());
    Scene scene = Scene.of(net, View.atMost(9), 50_000, Net.NONE);
    assertEquals("Showing 9 of 100,002 nodes, around the redex.", scene.omission());
    assertEquals(2, scene.nodes().stream().filter(node -> node.role() == Role.OMITTED).count());
    assertTrue(scene.nodes().get(4).firing());
  }

  @Test
  void deepNestingFoldsWithoutRecursion() {
    Net net = new Net();
    int innermost = 0;
    for (int box = 0, depth = 0; depth < 20_000; depth++) {
      innermost = net.add(Samples.LAMBDA, box);
      box = net.boxes().create(innermost);
    }
    assertEquals("1 box is folded.", Scene.of(net, View.PICTURE).omission());
    assertTrue(Scene.of(net, View.FRAME, innermost, Net.NONE).nodes().get(0).firing());
  }

  @Property(tries = 200, seed = "1")
  void everyWireIsShownOnce(@ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int size) {
    Net net = Samples.tangle(seed, size);
    Scene scene = Scene.of(net, View.PICTURE);
    assertEquals(net.size(), scene.nodes().size());
    assertEquals(net.portLimit() / 2, scene.wires().size());
    long ends =
        scene.wires().stream().flatMap(w -> Stream.of(w.one(), w.other())).distinct().count();
    assertEquals(net.portLimit(), ends);
  }

  @Property(tries = 300, seed = "2")
  void aSmallViewKeepsTheRedexAndOwnsUp(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 29) int most) {
    Net net = Samples.tangle(seed, 30);
    int redex = Math.floorMod(seed, 30);
    Scene scene = Scene.of(net, View.atMost(most), redex, Net.NONE);
    assertTrue(scene.nodes().stream().filter(node -> node.role() != Role.OMITTED).count() <= most);
    assertTrue(scene.nodes().stream().anyMatch(n -> n.firing() && n.agent() == net.agent(redex)));
    assertTrue(scene.omission().endsWith("."));
  }
}
