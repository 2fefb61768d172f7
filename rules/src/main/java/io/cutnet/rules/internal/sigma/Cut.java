package io.cutnet.rules.internal.sigma;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.proof.RuleName;
import io.cutnet.rules.internal.proof.Wires;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * What one σ move carries: a node, with the values written in place as its inputs, and the nested
 * patterns and erasers that take its outputs. Boxes go with their owners.
 */
public final class Cut {
  private final Net net;
  private final int head;
  private final int home;

  /** The head, then the patterns and erasers after it. */
  private final IntArrayList after = new IntArrayList(4);

  /** The ports outside the cut that take its outputs. */
  private final IntArrayList takers = new IntArrayList(2);

  private boolean splitsTensor;
  private boolean bindsTensorPart;
  private boolean dropsLinear;

  private Cut(Net net, int head) {
    this.net = net;
    this.head = head;
    this.home = net.boxes().of(head);
    after.add(head);
    for (int i = 0; i < after.size(); i++) {
      follow(after.get(i));
    }
  }

  /** The cut that a node heads, or null if it only moves with another node, or never. */
  public static @Nullable Cut at(Net net, int node) {
    Role role = Role.of(net, node);
    boolean heads;
    if (role == Role.FREE || role == Role.ERASE) {
      heads = false;
    } else if (net.agent(node).kind() == Agent.Kind.FUNCTION) {
      heads = !Wires.isNestedPattern(net, net.peer(node, 0));
    } else {
      heads = !Wires.staysInBox(net, net.port(node, 0));
    }
    return heads ? new Cut(net, node) : null;
  }

  private void follow(int node) {
    Agent agent = net.agent(node);
    Role role = Role.of(agent);
    splitsTensor |= role == Role.MATCH_TENSOR;
    for (int slot = 0; slot <= (role == Role.LAMBDA ? 0 : agent.arity()); slot++) {
      if (!agent.isOutput(slot)) {
        continue;
      }
      int source = net.port(node, slot);
      int taker = net.peer(source);
      if (Wires.isNestedPattern(net, source)) {
        after.add(net.node(taker));
        continue;
      }
      bindsTensorPart |= role == Role.MATCH_TENSOR;
      if (Role.at(net, taker) == Role.ERASE && Wires.staysInBox(net, source)) {
        dropsLinear |= role != Role.MATCH_BANG;
        after.add(net.node(taker));
      } else {
        takers.add(taker);
      }
    }
  }

  /** The boxes in which its outputs are used. */
  public int[] uses() {
    int[] boxes = new int[takers.size()];
    for (int i = 0; i < boxes.length; i++) {
      boxes[i] = Wires.box(net, takers.get(i));
    }
    return boxes;
  }

  /** Whether its pattern has a linear variable that cannot be had without the others. */
  boolean bindsTensorPart() {
    return bindsTensorPart;
  }

  /** Whether its pattern may leave a linear variable for a 0 or ⟨⟩ elsewhere to absorb. */
  boolean needsAbsorbing() {
    return splitsTensor && dropsLinear;
  }

  /** Makes the move, as one counted rewrite. */
  public void move(RuleName rule, int box, Run run) {
    rule.fire(run, net, head);
    IntArrayList before = IntArrayList.newListWith(head);
    for (int i = 0; i < before.size(); i++) {
      int node = before.get(i);
      for (int slot = 0; slot <= net.agent(node).arity(); slot++) {
        int source = net.peer(node, slot);
        if (!net.agent(node).isOutput(slot)
            && Wires.box(net, net.port(node, slot)) == home
            && isWrittenInPlace(net, source)) {
          before.add(net.node(source));
        }
      }
    }
    before.addAll(after);
    for (int i = 0; i < before.size(); i++) {
      net.boxes().move(before.get(i), box);
    }
  }

  /** Whether a source is a value that moves with the node that takes it. */
  static boolean isWrittenInPlace(Net net, int source) {
    return net.isPrincipal(source)
        && Role.at(net, source) != Role.FREE
        && Wires.staysInBox(net, source);
  }
}
