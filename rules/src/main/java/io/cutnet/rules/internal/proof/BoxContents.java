package io.cutnet.rules.internal.proof;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;

/** The nodes in some of an owner's boxes, at any depth, and the wires that enter them. */
final class BoxContents {
  private final Net net;
  private final int owner;

  /** Each node comes after the owner of its box. */
  private final IntArrayList nodes = new IntArrayList();

  private final IntArrayList entering = new IntArrayList();

  /** The contents behind some slots of the owner, each of which takes the result of one box. */
  BoxContents(Net net, int owner, int... slots) {
    this.net = net;
    this.owner = owner;
    Boxes boxes = net.boxes();
    IntArrayList ports = new IntArrayList();
    for (int slot : slots) {
      ports.add(net.port(owner, slot));
      boxes.addMembers(Wires.box(net, net.port(owner, slot)), nodes);
    }
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.get(i);
      Agent agent = net.agent(node);
      int first = boxes.ownedBy(node);
      for (int k = 0; first != Boxes.ROOT && k < agent.boxes(); k++) {
        boxes.addMembers(first + k, nodes);
      }
      for (int slot = 0; slot <= agent.arity(); slot++) {
        if (!agent.isOutput(slot)) {
          ports.add(net.port(node, slot));
        }
      }
    }
    IntHashSet inside = new IntHashSet(nodes);
    inside.add(owner);
    for (int i = 0; i < ports.size(); i++) {
      if (!inside.contains(net.node(net.peer(ports.get(i))))) {
        entering.add(ports.get(i));
      }
    }
  }

  /** The ports inside that take a value from outside. */
  int[] entering() {
    return entering.toArray();
  }

  /** Removes the contents, and puts an eraser in a box on each wire that entered them. */
  void erase(int box, Tone tone) {
    for (int i = 0; i < entering.size(); i++) {
      Wires.consume(net, Agents.ERASE, box, tone, net.peer(entering.get(i)));
    }
    for (int i = nodes.size() - 1; i >= 0; i--) {
      net.remove(nodes.get(i));
    }
  }

  /**
   * Repeats the owner and the contents in a box of a net, and gives the twin of each port. The
   * wires to the outside are left unconnected.
   */
  IntUnaryOperator repeat(Net target, int box) {
    IntIntHashMap twins = new IntIntHashMap(nodes.size() + 1);
    twins.put(owner, twin(owner, target, box));
    for (int i = 0; i < nodes.size(); i++) {
      int home = net.boxes().of(nodes.get(i));
      int keeper = net.boxes().owner(home);
      int index = home - net.boxes().ownedBy(keeper);
      twins.put(
          nodes.get(i),
          twin(nodes.get(i), target, target.boxes().ownedBy(twins.get(keeper)) + index));
    }
    IntUnaryOperator twinPort = port -> target.port(twins.get(net.node(port)), net.slot(port));
    for (int i = -1; i < nodes.size(); i++) {
      int node = i < 0 ? owner : nodes.get(i);
      for (int slot = 0; slot <= net.agent(node).arity(); slot++) {
        int port = net.port(node, slot);
        target.setLabel(twinPort.applyAsInt(port), net.label(port));
        if (port < net.peer(port) && twins.containsKey(net.node(net.peer(port)))) {
          target.link(twinPort.applyAsInt(port), twinPort.applyAsInt(net.peer(port)));
        }
      }
    }
    return twinPort;
  }

  private int twin(int node, Net target, int box) {
    int twin = Wires.add(target, net.agent(node), box, net.tone(node));
    target.setNote(twin, net.note(node));
    if (net.boxes().ownedBy(node) == Boxes.ROOT) {
      target.setPayload(twin, net.payload(node));
    } else {
      target.boxes().create(twin);
    }
    return twin;
  }
}
