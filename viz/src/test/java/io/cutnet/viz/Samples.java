package io.cutnet.viz;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Shape;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.engine.internal.notation.Program;
import io.cutnet.engine.internal.notation.Session;
import io.cutnet.engine.internal.notation.Source;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.viz.internal.scene.View;
import io.cutnet.viz.internal.trace.Recorder;
import io.cutnet.viz.internal.trace.Selection;
import io.cutnet.viz.internal.trace.Trace;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Nets and runs to draw, and ways to read pictures. */
final class Samples {
  /** Short enough not to be clipped anywhere. */
  static final String HOSTILE = "</script><b>&lt;\"'\\N{{x}}\\";

  /** Two nets, so two stages: 3 + 1 takes four rewrites, and 1 + 0 two. */
  static final String ADDITION =
      """
      add(sum, y) >< Z => sum ~ y;
      add(sum, y) >< S(x) => sum ~ S(rest), add(rest, y) ~ x;
      add(first, S(Z)) ~ S(S(S(Z)));
      add(second, Z) ~ S(Z);
      """;

  /** Never ends; after n rewrites the number is n. */
  static final String COUNTER = "tick(r) >< (int n) => tick(r) ~ n + 1;\ntick(out) ~ 0;";

  /** The rule that these samples count as a flop. */
  static final String FLOP = "add >< Z";

  static final Agent LAMBDA =
      Agent.constructor("lambda", 2, 1).drawnAs("λ", Shape.HOUSE).owning(1, true);

  private Samples() {}

  static Program program(String text) {
    return Program.read(
        new Source("sample", text),
        (name, user) -> {
          throw new IOException("no files");
        });
  }

  static Net net(String text) {
    return Session.draft(program(text), 0, Integer.MAX_VALUE);
  }

  static Recorder recorder(String title, Run run, Selection selection) {
    return new Recorder(title, run, selection, View.FRAME, FLOP::equals, net -> title + net.size());
  }

  static Trace trace(String title, String text, Run run, Selection selection) {
    return recorder(title, run, selection).record(() -> reduce(text, run));
  }

  static Net reduce(String text, Run run) {
    Session session = new Session(program(text), run, Session.Strategy.ALL, line -> {});
    session.run();
    return session.net();
  }

  /** Nodes of any shape, tone and kind, in nested boxes, wired at random: loops and all. */
  static Net tangle(long seed, int size) {
    Random random = new Random(seed);
    Net net = new Net();
    IntArrayList boxes = IntArrayList.newListWith(Boxes.ROOT);
    IntArrayList ports = new IntArrayList();
    for (int i = 0; i < size; i++) {
      int arity = random.nextInt(4);
      int[] outputs = arity > 0 && random.nextBoolean() ? new int[] {arity} : new int[0];
      Agent agent =
          (random.nextBoolean()
                  ? Agent.constructor("c" + i, arity, outputs)
                  : Agent.function("f" + i, arity, outputs))
              .drawnAs("n" + i, any(Shape.values(), random))
              .owning(random.nextInt(4) == 0 ? 1 + random.nextInt(2) : 0, random.nextBoolean());
      int node = net.add(agent, boxes.get(random.nextInt(boxes.size())));
      net.setTone(node, any(Tone.values(), random));
      int first = agent.boxes() == 0 ? 0 : net.boxes().create(node);
      for (int k = 0; k < agent.boxes(); k++) {
        boxes.add(first + k);
      }
      for (int slot = 0; slot <= arity; slot++) {
        ports.add(net.port(node, slot));
        net.setLabel(net.port(node, slot), random.nextInt(6) == 0 ? "w" + i : null);
      }
    }
    if (ports.size() % 2 == 1) {
      ports.add(net.port(net.addFree("end"), 0));
    }
    ports.shuffleThis(random);
    for (int i = 0; i < ports.size(); i += 2) {
      net.link(ports.get(i), ports.get(i + 1));
    }
    return net;
  }

  private static <T> T any(T[] choices, Random random) {
    return choices[random.nextInt(choices.length)];
  }

  /** The elements of a name in an SVG document, which must be well formed. */
  static List<Element> elements(String svg, String name) throws Exception {
    NodeList found =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)))
            .getElementsByTagName(name);
    List<Element> elements = new ArrayList<>();
    for (int i = 0; i < found.getLength(); i++) {
      elements.add((Element) found.item(i));
    }
    return elements;
  }

  static List<String> texts(String svg) throws Exception {
    return elements(svg, "text").stream().map(Element::getTextContent).toList();
  }
}
