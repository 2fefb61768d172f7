package io.cutnet.viz.internal.draw;

import io.cutnet.engine.internal.net.Shape;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.viz.internal.layout.Outline;
import io.cutnet.viz.internal.scene.Scene;
import io.cutnet.viz.internal.scene.Scene.Heat;
import io.cutnet.viz.internal.scene.Scene.Node;
import io.cutnet.viz.internal.scene.Scene.Role;
import io.cutnet.viz.internal.svg.Key;
import io.cutnet.viz.internal.svg.Key.Entry;
import io.cutnet.viz.internal.svg.Markup;
import io.cutnet.viz.internal.svg.Point;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Explains what some scenes show, and nothing that they do not. */
public final class Legend {
  private static final int MOST_AGENTS = 16;
  private static final int SAMPLE_WIDTH = 24;
  private static final String STROKE = "M-10 0h20";
  private static final double AGENT_SCALE = 0.66;

  private final Set<Tone> tones = EnumSet.noneOf(Tone.class);
  private final Set<Heat> heats = EnumSet.noneOf(Heat.class);
  private final Set<Role> roles = EnumSet.noneOf(Role.class);
  private final Map<String, Node> agents = new TreeMap<>();
  private boolean hasBoxes;

  private Legend() {}

  public static Key of(List<Scene> scenes) {
    Legend legend = new Legend();
    scenes.forEach(legend::note);
    List<Entry> entries = legend.conventions();
    legend.agents.values().stream().limit(MOST_AGENTS).map(Legend::agent).forEach(entries::add);
    return new Key(entries);
  }

  private void note(Scene scene) {
    hasBoxes |= !scene.boxes().isEmpty();
    scene.wires().forEach(wire -> heats.add(wire.heat()));
    for (Node node : scene.nodes()) {
      tones.add(node.tone());
      roles.add(node.role());
      if (node.firing()) {
        heats.add(Heat.FIRING);
      }
      // A word explains itself.
      boolean isSign = node.symbol().codePoints().filter(Character::isLetter).count() < 2;
      if (node.role() == Role.AGENT && isSign && !node.symbol().equals(node.agent().name())) {
        agents.putIfAbsent(node.agent().name(), node);
      }
    }
  }

  private List<Entry> conventions() {
    List<Entry> entries = new ArrayList<>();
    String port = Glyphs.port(new Point(0, 0), Ink.PRIMAL);
    entries.add(new Entry(port, 8, "principal port"));
    for (Heat heat : heats) {
      if (heat != Heat.IDLE) {
        Markup cut = new Markup().path(STROKE, Ink.glow(heat)).path(STROKE, Ink.PRIMAL.wire());
        String meaning = heat == Heat.FIRING ? "next rewrite" : "active pair";
        entries.add(new Entry(cut.toString(), SAMPLE_WIDTH + 6, meaning));
      }
    }
    if (!Set.of(Tone.PRIMAL).containsAll(tones)) {
      for (Tone tone : tones) {
        Ink ink = Ink.of(tone);
        String sample = new Markup().path(STROKE, ink.wire()).toString();
        entries.add(new Entry(sample, SAMPLE_WIDTH, ink.meaning));
      }
    }
    Outline box = new Outline(Shape.RECTANGLE, 20, 12, false);
    if (hasBoxes) {
      entries.add(new Entry(box.markup(Ink.PRIMAL.frame(0)), SAMPLE_WIDTH, "box"));
    }
    if (roles.contains(Role.FOLDED)) {
      String sheet = box.markup(Ink.PRIMAL.border(Markup.PAPER));
      entries.add(new Entry(new Markup().at(3, -3, sheet) + sheet, SAMPLE_WIDTH, "folded box"));
    }
    if (roles.contains(Role.OMITTED)) {
      entries.add(new Entry("", 0, "… left out"));
    }
    return entries;
  }

  private static Entry agent(Node node) {
    Outline outline = Outline.of(node, 1);
    Markup sample = new Markup().open("g", "transform", "scale(" + AGENT_SCALE + ")");
    sample.raw(Glyphs.of(node, outline, null)).close("g");
    return new Entry(sample.toString(), (int) (outline.width() * AGENT_SCALE), node.agent().name());
  }
}
