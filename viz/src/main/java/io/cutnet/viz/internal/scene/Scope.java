package io.cutnet.viz.internal.scene;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;

/** A net within a scene: the whole net, or the body of one node that stands for a sealed box. */
final class Scope {
  final int number;
  final Net net;
  final Extent extent;

  /** The scope and the node whose body this is. */
  final @Nullable Scope outer;

  final int seal;

  /** What the keys of its nodes start with. */
  final String path;

  /** By node: its place in the scene. */
  final IntIntHashMap places = new IntIntHashMap();

  /** By node: the scope of its body, if that is drawn. */
  final IntObjectHashMap<Scope> bodies = new IntObjectHashMap<>();

  /** By the number of the port that it stands for: a free node of a body. */
  private final IntIntHashMap ends = new IntIntHashMap();

  /** How many free nodes of a body stand for the opener's ports. The captured wires follow. */
  private final int doors;

  Scope(int number, Net net, Extent extent, @Nullable Scope outer, int seal) {
    this.number = number;
    this.net = net;
    this.extent = extent;
    this.outer = outer;
    this.seal = seal;
    path = outer == null ? "" : outer.key(seal) + "/";
    for (int node = 0; outer != null && node < net.nodeLimit(); node++) {
      if (net.isLive(node) && net.agent(node) == Agent.FREE) {
        ends.put((int) net.payload(node), node);
      }
    }
    doors = outer == null ? 0 : ends.size() - outer.net.agent(seal).arity();
  }

  String key(int node) {
    return path + net.serial(node);
  }

  /** Whether a node only marks where a wire leaves a body. */
  boolean isBorder(int node) {
    return outer != null && net.agent(node) == Agent.FREE;
  }

  /** For a node on the border: the sealed node's slot that it continues, or below 1 for a door. */
  int capturedSlot(int node) {
    return (int) net.payload(node) - doors + 1;
  }

  /** The port on the border that continues an auxiliary port of the sealed node. */
  int capturedPort(int slot) {
    return net.port(ends.getOrThrow(doors + slot - 1), 0);
  }
}
