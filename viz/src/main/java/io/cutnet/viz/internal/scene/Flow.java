package io.cutnet.viz.internal.scene;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.viz.internal.scene.Scene.End;
import io.cutnet.viz.internal.scene.Scene.Node;
import io.cutnet.viz.internal.scene.Scene.Role;
import io.cutnet.viz.internal.scene.Scene.Wire;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which side of its node each port is on, so that values flow down the page.
 *
 * <p>A constructor has all its auxiliary ports on top, as a link of a proof net has its premises: a
 * bound variable then rises from its λ and turns over, like an axiom. A function has its outputs
 * below. Where it declares none, what its ports are wired to decides, once for all the scenes.
 */
public final class Flow {
  /**
   * A wire with a direction.
   *
   * @param source the end that gives the value, as far as anyone knows
   */
  public record Course(
      End source, boolean sourceOnTop, End target, boolean targetOnTop, Tone tone) {}

  private record Slot(Agent agent, int slot) {}

  private enum Side {
    TOP,
    BOTTOM,
    /** Whichever faces the other end. */
    EITHER
  }

  /** By undeclared port: how much oftener it faces an input than an output. */
  private final Map<Slot, Integer> votes = new HashMap<>();

  public Flow(List<Scene> scenes) {
    for (Scene scene : scenes) {
      for (Wire wire : scene.wires()) {
        vote(scene, wire.one(), wire.other());
        vote(scene, wire.other(), wire.one());
      }
    }
  }

  private void vote(Scene scene, End end, End facing) {
    Node other = scene.node(facing);
    if (isUndeclared(scene.node(end), end)
        && !isUndeclared(other, facing)
        && side(other, facing) != Side.EITHER) {
      Slot slot = new Slot(scene.node(end).agent(), end.slot());
      votes.merge(slot, gives(other, facing) ? -1 : 1, Integer::sum);
    }
  }

  private static boolean isUndeclared(Node node, End end) {
    Agent agent = node.agent();
    if (agent.kind() != Agent.Kind.FUNCTION || end.slot() == 0 || end.slot() > agent.arity()) {
      return false;
    }
    for (int slot = 1; slot <= Math.min(agent.arity(), Long.SIZE); slot++) {
      if (agent.isOutput(slot)) {
        return false;
      }
    }
    return true;
  }

  private boolean gives(Node node, End end) {
    if (!isUndeclared(node, end)) {
      return node.agent().isOutput(end.slot());
    }
    // By custom, the result of a function is its first port.
    int vote = votes.getOrDefault(new Slot(node.agent(), end.slot()), 0);
    return vote == 0 ? end.slot() == 1 : vote > 0;
  }

  private Side side(Node node, End end) {
    Agent agent = node.agent();
    if (agent == Agent.FREE || (node.role() == Role.FOLDED && end.slot() > agent.arity())) {
      return Side.EITHER;
    }
    boolean mayBeBelow = end.slot() == 0 || agent.kind() == Agent.Kind.FUNCTION;
    return mayBeBelow && gives(node, end) ? Side.BOTTOM : Side.TOP;
  }

  /** Above 0 if a value surely leaves through this port, below 0 if it surely enters. */
  private int giving(Node node, End end) {
    if (side(node, end) == Side.EITHER || end.slot() > node.agent().arity()) {
      return 0;
    }
    return gives(node, end) ? 1 : -1;
  }

  public Course course(Scene scene, Wire wire) {
    End source = wire.one();
    End target = wire.other();
    if (giving(scene.node(source), source) < giving(scene.node(target), target)) {
      source = wire.other();
      target = wire.one();
    }
    Node from = scene.node(source);
    Node to = scene.node(target);
    Side out = side(from, source);
    Side in = side(to, target);
    boolean sourceOnTop = out == Side.EITHER ? in == Side.BOTTOM : out == Side.TOP;
    boolean targetOnTop = in == Side.EITHER ? !sourceOnTop : in == Side.TOP;
    boolean unknown = from.agent() == Agent.FREE && from.tone() == Tone.PRIMAL;
    return new Course(source, sourceOnTop, target, targetOnTop, unknown ? to.tone() : from.tone());
  }
}
