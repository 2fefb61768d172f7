package io.cutnet.viz.internal.scene;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.viz.internal.scene.Scene.End;
import io.cutnet.viz.internal.scene.Scene.Heat;
import io.cutnet.viz.internal.scene.Scene.Node;
import io.cutnet.viz.internal.scene.Scene.Role;
import io.cutnet.viz.internal.scene.Scene.Wire;
import io.cutnet.viz.internal.svg.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.jspecify.annotations.Nullable;

/** Makes the wires of a scene, following each through the borders of sealed boxes. */
final class Threading {
  private static final int LONGEST_LABEL = 32;

  /** A node may have a million wires to the part that is left out; a few make the point. */
  private static final int MOST_STUBS = 4;

  private record Port(Scope scope, int port) {
    int node() {
      return scope.net.node(port);
    }

    int slot() {
      return scope.net.slot(port);
    }

    long rank() {
      return (long) scope.number << Integer.SIZE | port;
    }
  }

  private final List<Node> nodes;
  private final int firingNode;
  private final int firingOther;
  private final List<Wire> wires = new ArrayList<>();
  private final IntIntHashMap foldDoors = new IntIntHashMap();
  private final IntIntHashMap stubs = new IntIntHashMap();
  private final Set<List<Integer>> sharedIntoFolds = new HashSet<>();

  /** The nodes that end the wires to omitted parts are added to {@code nodes}. */
  Threading(List<Node> nodes, int firingNode, int firingOther) {
    this.nodes = nodes;
    this.firingNode = firingNode;
    this.firingOther = firingOther;
  }

  List<Wire> wires(List<Scope> scopes) {
    for (Scope scope : scopes) {
      scope.extent.shown().forEach(node -> addWires(scope, node));
      for (int node : scope.extent.hidden()) {
        addWires(scope, node);
      }
    }
    return List.copyOf(wires);
  }

  private void addWires(Scope scope, int node) {
    for (int slot = 0; slot <= scope.net.agent(node).arity(); slot++) {
      Port start = new Port(scope, scope.net.port(node, slot));
      if (across(start) == null) {
        follow(start);
      }
    }
  }

  /** Where a wire goes on, if this port is only on the border of a body that is drawn. */
  private static @Nullable Port across(Port port) {
    Scope scope = port.scope();
    Scope outer = scope.outer;
    if (outer != null && scope.isBorder(port.node())) {
      int slot = scope.capturedSlot(port.node());
      return slot < 1 ? null : new Port(outer, outer.net.port(scope.seal, slot));
    }
    Scope body = scope.bodies.get(port.node());
    return body == null || port.slot() == 0 ? null : new Port(body, body.capturedPort(port.slot()));
  }

  private void follow(Port start) {
    String label = "";
    Port end = start;
    for (Port at = start; at != null; at = across(end)) {
      Net net = at.scope().net;
      if (net.peer(at.port()) == Net.NONE) {
        return;
      }
      end = new Port(at.scope(), net.peer(at.port()));
      label = fuller(label, fuller(label(at), label(end)));
    }
    boolean isReference = Extent.subject(end.scope().net, end.node()) != end.node();
    boolean isOmitted = place(end) == Scene.NONE;
    if (isOmitted) {
      addStub(start, label);
    } else if (isReference || start.rank() < end.rank()) {
      addWire(start, end, label, isReference);
    }
  }

  /** The name of a loose end is drawn as its node instead. */
  private static String label(Port port) {
    Scope scope = port.scope();
    String label = scope.net.label(port.port());
    boolean isLoose = scope.outer == null && scope.net.agent(port.node()) == Agent.FREE;
    return label == null || isLoose ? "" : label;
  }

  private static String fuller(String one, String other) {
    return other.length() > one.length() ? other : one;
  }

  private void addStub(Port start, String label) {
    End near = end(start);
    if (stubs.addToValue(near.node(), 1) <= MOST_STUBS) {
      Node from = nodes.get(near.node());
      String key = from.key() + ":" + near.slot();
      nodes.add(
          new Node(key, Role.OMITTED, Agent.FREE, "…", "left out", from.tone(), from.box(), false));
      End far = new End(nodes.size() - 1, 0);
      wires.add(new Wire(near, far, Text.clipped(label, LONGEST_LABEL), Heat.IDLE));
    }
  }

  private void addWire(Port start, Port end, String label, boolean toShared) {
    boolean entersFold = isFolded(start) || isFolded(end);
    if (entersFold
        && (place(start) == place(end)
            || (toShared && !sharedIntoFolds.add(List.of(place(start), place(end)))))) {
      return;
    }
    End one = end(start);
    End other = end(end);
    Heat heat = Heat.IDLE;
    if (isPrincipal(one) && isPrincipal(other)) {
      heat = isFiring(start) && isFiring(end) ? Heat.FIRING : Heat.ACTIVE;
    } else if (isFiring(start) && isFiring(end) && start.node() != end.node()) {
      heat = start.scope().net.partner(firingNode) == firingOther ? Heat.IDLE : Heat.FIRING;
    }
    boolean repeats = isNamedEnd(one) || isNamedEnd(other);
    wires.add(new Wire(one, other, repeats ? "" : Text.clipped(label, LONGEST_LABEL), heat));
  }

  private boolean isNamedEnd(End end) {
    Node node = nodes.get(end.node());
    return node.role() == Role.LOOSE_END && !node.symbol().isEmpty();
  }

  private boolean isPrincipal(End end) {
    return end.slot() == 0 && nodes.get(end.node()).agent() != Agent.FREE;
  }

  private boolean isFiring(Port port) {
    return port.scope().outer == null && (port.node() == firingNode || port.node() == firingOther);
  }

  private static boolean isFolded(Port port) {
    return port.scope().extent.fold(Extent.subject(port.scope().net, port.node())) != Net.NONE;
  }

  /** The node of the scene that has this port, or {@link Scene#NONE} if it is left out. */
  private static int place(Port port) {
    Scope scope = port.scope();
    if (scope.outer != null && scope.isBorder(port.node())) {
      return scope.outer.places.get(scope.seal);
    }
    int node = Extent.subject(scope.net, port.node());
    return scope.places.getIfAbsent(isFolded(port) ? scope.extent.fold(node) : node, Scene.NONE);
  }

  private End end(Port port) {
    int place = place(port);
    int arity = nodes.get(place).agent().arity();
    if (port.scope().isBorder(port.node())) {
      return new End(place, arity + 1 + (int) port.scope().net.payload(port.node()));
    }
    return new End(place, isFolded(port) ? arity + foldDoors.addToValue(place, 1) : port.slot());
  }
}
