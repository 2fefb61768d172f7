package io.cutnet.viz.internal.scene;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.viz.internal.scene.Scene.Box;
import io.cutnet.viz.internal.scene.Scene.Node;
import io.cutnet.viz.internal.scene.Scene.Role;
import io.cutnet.viz.internal.svg.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;

/** Makes the nodes and boxes of a scene. Sealed and flat boxes come out alike. */
final class Capture {
  /** In a larger net, a frame does not pay for reading all of it to see whether it folds. */
  private static final int LARGEST_SCANNED = 50_000;

  private static final int LONGEST_SYMBOL = 28;

  private final Net net;
  private final View view;
  private final IntArrayList redex = new IntArrayList();
  private final int firingNode;
  private final int firingOther;
  private final List<Scope> scopes = new ArrayList<>();
  private final List<Node> nodes = new ArrayList<>();
  private final List<Box> boxes = new ArrayList<>();

  /** By scope: the box of the scene that holds it. */
  private final IntArrayList homes = IntArrayList.newListWith(Scene.NONE);

  private boolean cropped;
  private int room;
  private int foldedBoxes;

  Capture(Net net, View view, int node, int other) {
    this.net = net;
    this.view = view;
    firingNode = node;
    firingOther = other;
    for (int member : new int[] {node, other}) {
      if (member != Net.NONE
          && net.isLive(member)
          && !redex.contains(Extent.subject(net, member))) {
        redex.add(Extent.subject(net, member));
      }
    }
  }

  Scene scene() {
    Extent extent = extent();
    room = view.comfortable() - extent.size();
    scopes.add(new Scope(0, net, extent, null, Net.NONE));
    for (int i = 0; i < scopes.size(); i++) {
      new Placing(scopes.get(i)).addNodes();
    }
    List<Scene.Wire> wires = new Threading(nodes, firingNode, firingOther).wires(scopes);
    return new Scene(List.copyOf(nodes), wires, List.copyOf(boxes), omission(extent));
  }

  private Extent extent() {
    if (!view.crops() || redex.isEmpty() || net.size() <= LARGEST_SCANNED) {
      Extent folded = Extent.folding(net, view.comfortable(), redex);
      if (folded.size() <= view.most()) {
        return folded;
      }
    }
    if (!view.crops()) {
      throw view.refusal(net.size());
    }
    cropped = true;
    return Extent.around(net, view.most(), redex.isEmpty() ? Extent.landmark(net) : redex);
  }

  private String omission(Extent extent) {
    List<String> sentences = new ArrayList<>();
    if (cropped) {
      sentences.add(
          "Showing "
              + extent.size()
              + " of "
              + Text.count(net.size())
              + (redex.isEmpty() ? " nodes." : " nodes, around the redex."));
    }
    if (foldedBoxes > 0) {
      sentences.add(foldedBoxes == 1 ? "1 box is folded." : foldedBoxes + " boxes are folded.");
    }
    return String.join(" ", sentences);
  }

  private int addBox(String key, int owner, int parent, Tone tone, boolean isGroup) {
    boxes.add(new Box(key, owner, parent, tone, isGroup));
    return boxes.size() - 1;
  }

  /** Adds the nodes of one scope. */
  private final class Placing {
    private final Scope scope;
    private final Net net;
    private final Boxes flat;

    /** By flat box: the box of the scene. */
    private final IntIntHashMap frames = new IntIntHashMap();

    /** By owner of flat boxes: the box of the scene that holds it and them. */
    private final IntIntHashMap surrounds = new IntIntHashMap();

    Placing(Scope scope) {
      this.scope = scope;
      net = scope.net;
      flat = net.boxes();
      frames.put(Boxes.ROOT, homes.get(scope.number));
    }

    void addNodes() {
      List<Integer> shown =
          scope.extent.shown().stream().filter(node -> !scope.isBorder(node)).toList();
      for (int i = 0; i < shown.size(); i++) {
        scope.places.put(shown.get(i), nodes.size() + i);
      }
      if (scope.outer == null) {
        for (int node : redex.toArray()) {
          unseal(node);
        }
      }
      shown.forEach(this::unseal);
      // A box that holds no node gets no frame, unless a binder's wire turns in it.
      shown.forEach(node -> frame(isBinder(node) ? flat.ownedBy(node) : flat.of(node)));
      shown.forEach(node -> nodes.add(describe(node)));
    }

    private boolean isBinder(int node) {
      return flat.ownedBy(node) != Boxes.ROOT
          && scope.extent.foldSize(node) == 0
          && net.agent(node).isClosed();
    }

    private void unseal(int node) {
      Net body = net.agent(node).body();
      if (body != null && body.size() <= room && !scope.bodies.containsKey(node)) {
        Extent extent = Extent.folding(body, room, new IntArrayList());
        room -= extent.size();
        Scope inner = new Scope(scopes.size(), body, extent, scope, node);
        scopes.add(inner);
        scope.bodies.put(node, inner);
        int place = scope.places.get(node);
        homes.add(addBox(scope.key(node), place, frame(flat.of(node)), net.tone(node), false));
      }
    }

    private Node describe(int node) {
      Agent agent = net.agent(node);
      Role role = Role.AGENT;
      String symbol = agent.symbol();
      String hint = agent.name();
      Scope body = scope.bodies.get(node);
      Net sealed = agent.body();
      int folded = body == null && sealed != null ? sealed.size() : scope.extent.foldSize(node);
      if (folded > 0) {
        role = Role.FOLDED;
        hint = hint + ", folded: " + Text.count(folded) + " nodes";
        foldedBoxes++;
      } else if (agent == Agent.FREE) {
        String name = net.label(net.port(node, 0));
        role = Role.LOOSE_END;
        symbol = name == null ? "" : name;
        hint = symbol;
      } else if (agent.kind() == Agent.Kind.NUMBER) {
        boolean real = agent == Agent.REAL;
        role = Role.NUMBER;
        hint = real ? Double.toString(net.real(node)) : Long.toString(net.payload(node));
        symbol = real ? Text.rounded(net.real(node), 5) : hint;
      }
      int box;
      if (body != null) {
        box = homes.get(body.number);
      } else {
        box = surrounds.getIfAbsent(node, frame(flat.of(node)));
      }
      boolean firing = scope.outer == null && redex.contains(node);
      symbol = Text.clipped(symbol, LONGEST_SYMBOL);
      return new Node(scope.key(node), role, agent, symbol, hint, net.tone(node), box, firing);
    }

    /** The frame of a flat box. It is made when first needed, after those around it. */
    private int frame(int box) {
      ArrayDeque<Integer> missing = new ArrayDeque<>();
      for (int at = box; !frames.containsKey(at); at = flat.parent(at)) {
        missing.push(at);
        if (!scope.places.containsKey(flat.owner(at))) {
          break;
        }
      }
      for (int at : missing) {
        int owner = flat.owner(at);
        String key = scope.key(owner);
        boolean alone = net.agent(owner).boxes() == 1;
        if (!surrounds.containsKey(owner)) {
          int place = scope.places.getIfAbsent(owner, Scene.NONE);
          int parent = frames.get(place == Scene.NONE ? Boxes.ROOT : flat.parent(at));
          surrounds.put(owner, addBox(key, place, parent, net.tone(owner), !alone));
        }
        int surround = surrounds.get(owner);
        String slice = key + "#" + (at - flat.ownedBy(owner));
        frames.put(
            at, alone ? surround : addBox(slice, Scene.NONE, surround, net.tone(owner), false));
      }
      return frames.get(box);
    }
  }
}
