package io.cutnet.engine.internal.net;

import java.util.Arrays;
import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A mutable net: nodes, and wires between their ports, in parallel arrays.
 *
 * <p>Nodes and ports are small non-negative integers, so tables beside the net can be arrays. The
 * number of a removed node is given out again, with its ports, to a node of the same arity.
 */
public final class Net {
  /** No node, or no port. */
  public static final int NONE = -1;

  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;
  private static final int RECYCLED_ARITIES = 64;
  private static final Tone[] TONES = Tone.values();

  private @Nullable Agent[] agents = new Agent[8];
  private int[] firstPorts = new int[8];
  private int[] serials = new int[8];
  private byte[] tones = new byte[8];

  /** A live node's payload; for a removed node, the next removed node of its arity, plus one. */
  private long[] payloads = new long[8];

  private int[] peers = new int[16];
  private int[] owners = new int[16];
  private @Nullable Object[] notes = new Object[0];
  private @Nullable String[] labels = new String[0];
  private final int[] recycled = new int[RECYCLED_ARITIES];
  private final Boxes boxes = new Boxes(this);
  private int nodeLimit;
  private int portLimit;
  private int size;
  private int nextSerial;
  private @Nullable IntArrayList cuts;

  /** Adds an unconnected node outside every box. */
  public int add(Agent agent) {
    int arity = agent.arity();
    int node;
    if (arity < RECYCLED_ARITIES && recycled[arity] != 0) {
      node = recycled[arity] - 1;
      recycled[arity] = (int) payloads[node];
    } else {
      node = carve(arity + 1);
    }
    agents[node] = agent;
    payloads[node] = 0;
    serials[node] = nextSerial++;
    for (int port = firstPorts[node], last = port + arity; port <= last; port++) {
      peers[port] = NONE;
    }
    size++;
    return node;
  }

  /** Adds an unconnected node inside a box. */
  public int add(Agent agent, int box) {
    int node = add(agent);
    if (box != Boxes.ROOT) {
      boxes.move(node, box);
    }
    return node;
  }

  /** Adds a loose end whose wire carries this name. */
  public int addFree(String name) {
    int node = add(Agent.FREE);
    setLabel(port(node, 0), name);
    return node;
  }

  /** Makes room for so many nodes and ports in all. A large net is slow to grow step by step. */
  public void reserve(long nodes, long ports) {
    try {
      if (nodes > firstPorts.length) {
        int length = (int) Math.min(nodes, LARGEST_ARRAY);
        agents = Arrays.copyOf(agents, length);
        serials = Arrays.copyOf(serials, length);
        tones = Arrays.copyOf(tones, length);
        payloads = Arrays.copyOf(payloads, length);
        firstPorts = Arrays.copyOf(firstPorts, length);
      }
      if (ports > owners.length) {
        int length = (int) Math.min(ports, LARGEST_ARRAY);
        peers = Arrays.copyOf(peers, length);
        owners = Arrays.copyOf(owners, length);
      }
    } catch (OutOfMemoryError e) {
      throw LimitReached.memory();
    }
  }

  private int carve(int ports) {
    if (nodeLimit == firstPorts.length || ports > owners.length - portLimit) {
      reserve(
          nodeLimit == firstPorts.length ? grown(nodeLimit, 1) : 0,
          ports > owners.length - portLimit ? grown(portLimit, ports) : 0);
    }
    int node = nodeLimit++;
    firstPorts[node] = portLimit;
    for (int i = 0; i < ports; i++) {
      owners[portLimit++] = node;
    }
    return node;
  }

  /** The next length for an array that holds {@code used} items and needs room for more. */
  static int grown(int used, int more) {
    long needed = (long) used + more;
    if (needed > LARGEST_ARRAY) {
      throw LimitReached.memory();
    }
    return (int) Math.min(LARGEST_ARRAY, needed + (needed < 1 << 22 ? needed : needed / 2));
  }

  /** Removes a node and opens the boxes it owns. The caller reconnects the ports that led to it. */
  public void remove(int node) {
    Agent agent = agent(node);
    boxes.removing(node, agent);
    agents[node] = null;
    tones[node] = 0;
    if (node < notes.length) {
      notes[node] = null;
    }
    int first = firstPorts[node];
    if (first < labels.length) {
      Arrays.fill(labels, first, Math.min(labels.length, first + agent.arity() + 1), null);
    }
    if (agent.arity() < RECYCLED_ARITIES) {
      payloads[node] = recycled[agent.arity()];
      recycled[agent.arity()] = node + 1;
    }
    size--;
  }

  /** Gives a node another agent of the same arity. Its wires stay. */
  public void replace(int node, Agent agent) {
    if (agent.arity() != agent(node).arity()) {
      throw new IllegalArgumentException(agent + " cannot replace " + agent(node));
    }
    agents[node] = agent;
  }

  /** Joins two ports by a wire, whatever they were joined to. */
  public void link(int port, int other) {
    peers[port] = other;
    peers[other] = port;
    if (cuts != null && isPrincipal(port) && isPrincipal(other)) {
      cuts.add(owners[port]);
    }
  }

  /** Leaves a port unconnected. The caller reconnects the one that led to it. */
  public void unlink(int port) {
    peers[port] = NONE;
  }

  /** The node that this one stands for: itself, or the shared node of a reference. */
  public int subject(int node) {
    return agents[node] == Agent.REFERENCE ? (int) payloads[node] : node;
  }

  /** From now on, adds to the list one node of each pair of principal ports that is linked. */
  public void reportCutsTo(@Nullable IntArrayList cuts) {
    this.cuts = cuts;
  }

  /** The node whose principal port faces this node's, or {@link #NONE}. Loose ends face none. */
  public int partner(int node) {
    int port = peers[firstPorts[node]];
    if (port == NONE || !isPrincipal(port)) {
      return NONE;
    }
    int other = owners[port];
    return agents[node] == Agent.FREE || agents[other] == Agent.FREE ? NONE : other;
  }

  /** The agent of a live node. */
  public Agent agent(int node) {
    return Objects.requireNonNull(agents[node]);
  }

  public boolean isLive(int node) {
    return agents[node] != null;
  }

  /** A node's port: slot 0 is the principal port. */
  public int port(int node, int slot) {
    return firstPorts[node] + slot;
  }

  /** The other end of the wire at a port, or {@link #NONE}. */
  public int peer(int port) {
    return peers[port];
  }

  public int peer(int node, int slot) {
    return peers[firstPorts[node] + slot];
  }

  public int node(int port) {
    return owners[port];
  }

  public int slot(int port) {
    return port - firstPorts[owners[port]];
  }

  public boolean isPrincipal(int port) {
    return port == firstPorts[owners[port]];
  }

  public long payload(int node) {
    return payloads[node];
  }

  public void setPayload(int node, long payload) {
    payloads[node] = payload;
  }

  public double real(int node) {
    return Double.longBitsToDouble(payloads[node]);
  }

  public void setReal(int node, double value) {
    payloads[node] = Double.doubleToRawLongBits(value);
  }

  /** Tells a node from the earlier nodes that had its number. */
  public int serial(int node) {
    return serials[node];
  }

  public Tone tone(int node) {
    return TONES[tones[node]];
  }

  @SuppressWarnings("EnumOrdinal") // The ordinal never leaves this class.
  public void setTone(int node, Tone tone) {
    tones[node] = (byte) tone.ordinal();
  }

  /** What the layer above keeps with a node, such as a type. Compiled rules do not keep it. */
  public @Nullable Object note(int node) {
    return node < notes.length ? notes[node] : null;
  }

  public void setNote(int node, @Nullable Object note) {
    if (node >= notes.length) {
      if (note == null) {
        return;
      }
      notes = Arrays.copyOf(notes, grown(node, 1));
    }
    notes[node] = note;
  }

  /** The text that pictures put on the wire at a port. Compiled rules do not keep it. */
  public @Nullable String label(int port) {
    return port < labels.length ? labels[port] : null;
  }

  public void setLabel(int port, @Nullable String label) {
    if (port >= labels.length) {
      if (label == null) {
        return;
      }
      labels = Arrays.copyOf(labels, grown(port, 1));
    }
    labels[port] = label;
  }

  public Boxes boxes() {
    return boxes;
  }

  /** The number of live nodes. */
  public int size() {
    return size;
  }

  /** Every node's number is below this. */
  public int nodeLimit() {
    return nodeLimit;
  }

  /** Every port's number is below this. */
  public int portLimit() {
    return portLimit;
  }

  /** An independent net with the same nodes, ports and boxes under the same numbers. */
  public Net copy() {
    Net copy = new Net();
    copy.agents = Arrays.copyOf(agents, nodeLimit);
    copy.firstPorts = Arrays.copyOf(firstPorts, nodeLimit);
    copy.serials = Arrays.copyOf(serials, nodeLimit);
    copy.tones = Arrays.copyOf(tones, nodeLimit);
    copy.payloads = Arrays.copyOf(payloads, nodeLimit);
    copy.peers = Arrays.copyOf(peers, portLimit);
    copy.owners = Arrays.copyOf(owners, portLimit);
    copy.notes = notes.clone();
    copy.labels = labels.clone();
    System.arraycopy(recycled, 0, copy.recycled, 0, recycled.length);
    copy.boxes.copyFrom(boxes);
    copy.nodeLimit = nodeLimit;
    copy.portLimit = portLimit;
    copy.size = size;
    copy.nextSerial = nextSerial;
    return copy;
  }
}
