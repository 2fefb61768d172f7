package io.cutnet.rules.internal.proof;

import io.cutnet.engine.internal.net.Net;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;

/** The wires that enter each closed box of a flat net, named by the ports that take them. */
public final class Borders {
  private final IntObjectHashMap<IntArrayList> crossings = new IntObjectHashMap<>();

  private Borders() {}

  /** The borders of a net, or null if wires cross them more often than this. */
  public static @Nullable Borders of(Net net, Nesting closed, long most) {
    Borders borders = new Borders();
    long count = 0;
    for (int port = 0; port < net.portLimit(); port++) {
      if (net.isLive(net.node(port)) && !Wires.isSource(net, port)) {
        int home = closed.around(Wires.box(net, net.peer(port)));
        for (int box = closed.around(Wires.box(net, port));
            box != home;
            box = closed.outside(box)) {
          borders.crossings.getIfAbsentPut(box, IntArrayList::new).add(port);
          if (++count > most) {
            return null;
          }
        }
      }
    }
    return borders;
  }

  /** The wires that enter one box. */
  public int[] entering(int box) {
    IntArrayList ports = crossings.get(box);
    return ports == null ? new int[0] : ports.toArray();
  }
}
