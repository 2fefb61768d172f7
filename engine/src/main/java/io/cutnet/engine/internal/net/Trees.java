package io.cutnet.engine.internal.net;

/** The trees that hang from the loose ends of a reduced net. Each is known by a number. */
public interface Trees {
  /** The tree at a free node. */
  long at(int free);

  Agent agent(long tree);

  /** The tree at an auxiliary port of the top node. */
  long part(long tree, int slot);

  /** The payload of a number. */
  long payload(long tree);

  static Trees of(Net net) {
    return new Trees() {
      @Override
      public long at(int free) {
        return part(free, 0);
      }

      @Override
      public Agent agent(long tree) {
        return net.agent((int) tree);
      }

      @Override
      public long part(long tree, int slot) {
        return net.subject(net.node(net.peer((int) tree, slot)));
      }

      @Override
      public long payload(long tree) {
        return net.payload((int) tree);
      }
    };
  }
}
