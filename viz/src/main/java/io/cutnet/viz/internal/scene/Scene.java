package io.cutnet.viz.internal.scene;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import java.util.List;

/**
 * What one picture shows of a net, with no geometry yet. It does not change when the net does.
 * Nodes and boxes are named by their places in the lists, and a box comes after the one around it.
 *
 * @param omission a sentence on what was left out, or nothing
 */
public record Scene(List<Node> nodes, List<Wire> wires, List<Box> boxes, String omission) {
  /** No node, or no box. */
  public static final int NONE = -1;

  /** What a node of the picture stands for. */
  public enum Role {
    AGENT,
    NUMBER,
    LOOSE_END,
    /** An agent and the content of its boxes. */
    FOLDED,
    /** The rest of the net, at the end of one wire. */
    OMITTED
  }

  /** How near a wire is to being rewritten. */
  public enum Heat {
    IDLE,
    ACTIVE,
    FIRING
  }

  /**
   * A node.
   *
   * @param key the same in every scene of one net
   * @param hint what the pointer reveals
   * @param box the innermost box around it; an owner lies in its own box, on the border
   */
  public record Node(
      String key,
      Role role,
      Agent agent,
      String symbol,
      String hint,
      Tone tone,
      int box,
      boolean firing) {}

  /** A port. Slots past the arity of the agent are the doors of its box. */
  public record End(int node, int slot) {}

  /** A wire, and the text on it, which may be empty. */
  public record Wire(End one, End other, String label, Heat heat) {}

  /**
   * A box. One of several boxes of an agent has no owner, and lies in a group that has.
   *
   * @param isGroup whether it only keeps an owner and its boxes together, and has no frame
   */
  public record Box(String key, int owner, int parent, Tone tone, boolean isGroup) {}

  /** The net at rest. */
  public static Scene of(Net net, View view) {
    return of(net, view, Net.NONE, Net.NONE);
  }

  /**
   * The net with a redex about to fire.
   *
   * @throws io.cutnet.engine.internal.net.LimitReached if the view refuses so large a net
   */
  public static Scene of(Net net, View view, int node, int other) {
    return new Capture(net, view, node, other).scene();
  }

  public Node node(End end) {
    return nodes.get(end.node());
  }
}
