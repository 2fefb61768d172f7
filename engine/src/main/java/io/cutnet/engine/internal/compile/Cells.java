package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.Symbols;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import org.objectweb.asm.Opcodes;

/** Emits the code that moves nodes between a sketch and the heap. */
final class Cells {
  private static final int NO_HOLE = -1;
  private static final int NO_LOOP = -1;

  private final Symbols symbols;
  private final Code code;
  private int turns = NO_LOOP;

  Cells(Symbols symbols, Code code) {
    this.symbols = symbols;
    this.code = code;
  }

  /** Says that the code from here on is a loop, whose turns this local counts. */
  void inLoop(int local) {
    turns = local;
  }

  /**
   * Reads a node of a known agent from the word in a local. The heap is not changed. A shared node
   * keeps its word as its payload; any other leaves its cell spare.
   */
  int unpack(Sketch sketch, Agent agent, int word) {
    int node = sketch.net.add(agent);
    sketch.net.setPayload(node, agent.kind() == Agent.Kind.SHARED ? word : 0);
    if (agent.arity() > 0) {
      int cell = addressOf(sketch, word);
      for (int slot = 1; slot <= agent.arity(); slot++) {
        code.read(cell, slot - 1);
        sketch.attach(sketch.net.port(node, slot), Sketch.WORD, code.storeLong(sketch.newLong()));
      }
      if (agent.kind() != Agent.Kind.SHARED) {
        sketch.spares.add(new Sketch.Spare(agent.arity(), cell));
      }
    }
    return node;
  }

  int addressOf(Sketch sketch, int word) {
    code.address(word);
    return code.storeInt(sketch.newInt());
  }

  /**
   * Consumes the leaf at a port, which is known to be a number, and gives the local of its bits.
   */
  int takeNumber(Sketch sketch, int port) {
    if (sketch.agentAt(port) == Sketch.NUMBER) {
      return sketch.pluck(port);
    }
    code.self();
    code.loadLong(sketch.pluck(port));
    code.onWorker("take", "(J)J");
    if (symbols.number() == Agent.REAL) {
      code.onWord("toReal", "(J)J");
    }
    return code.storeLong(sketch.newLong());
  }

  /**
   * Gives a local with the word for a port, and takes the tree below it out of the sketch. An
   * auxiliary port gets a new wire.
   */
  int word(Sketch sketch, int port) {
    return word(sketch, port, NO_HOLE);
  }

  /** With the local of the hole that the word is for, an auxiliary port gets a hole too. */
  private int word(Sketch sketch, int port, int hole) {
    Agent agent = sketch.agentAt(port);
    if (agent == Sketch.WORD) {
      return sketch.pluck(port);
    }
    if (agent == Sketch.NUMBER) {
      code.self();
      code.loadLong(sketch.pluck(port));
      if (symbols.number() == Agent.REAL) {
        code.onWord("fromReal", "(J)J");
      }
      code.onWorker("number", "(J)J");
      return code.storeLong(sketch.newLong());
    }
    if (agent != Sketch.HOLE && isTree(sketch, port)) {
      return pack(sketch, sketch.net.node(port), hole);
    }
    int wire = newWire(sketch);
    if (agent == Sketch.HOLE) {
      code.write(sketch.pluck(port), 0, wire);
    } else {
      sketch.attach(port, Sketch.WORD, wire);
    }
    return wire;
  }

  private static boolean isTree(Sketch sketch, int port) {
    return sketch.net.isPrincipal(port) && !Sketch.isStore(sketch.agentAt(port));
  }

  private int newWire(Sketch sketch) {
    code.self();
    code.onWorker("newWire", "()J");
    return code.storeLong(sketch.newLong());
  }

  private int pack(Sketch sketch, int node, int hole) {
    Agent agent = sketch.net.agent(node);
    if (agent.arity() == 0) {
      code.lconst(symbols.key(agent));
    } else {
      boolean continues = false;
      for (int slot = 1; slot <= agent.arity(); slot++) {
        continues |= !isTree(sketch, sketch.net.peer(node, slot));
      }
      int cell = allocate(sketch, Symbols.cellSize(agent), continues ? hole : NO_HOLE);
      for (int slot = 1; slot <= agent.arity(); slot++) {
        int peer = sketch.net.peer(node, slot);
        if (hole != NO_HOLE && !isTree(sketch, peer)) {
          code.offset(cell, slot - 1);
          sketch.attach(peer, Sketch.HOLE, code.storeInt(sketch.newInt()));
        } else {
          code.write(cell, slot - 1, word(sketch, peer, hole));
        }
      }
      if (agent.kind() == Agent.Kind.SHARED) {
        code.element(cell, 1);
        code.lconst(1);
        code.visitInsn(Opcodes.LASTORE);
      }
      code.loadInt(cell);
      code.iconst(symbols.key(agent));
      code.onWord("of", "(II)J");
    }
    sketch.net.remove(node);
    return code.storeLong(sketch.newLong());
  }

  /** The oldest spare cell comes first, which keeps a rewritten list in its order in memory. */
  private int allocate(Sketch sketch, int size, int hole) {
    for (int i = 0; i < sketch.spares.size(); i++) {
      if (sketch.spares.get(i).size() == size) {
        int spare = sketch.spares.remove(i).local();
        if (hole == NO_HOLE || turns == NO_LOOP) {
          return spare;
        }
        code.self();
        code.loadInt(turns);
        code.loadInt(hole);
        code.loadInt(spare);
        code.iconst(size);
        code.onWorker("continuing", "(IIII)I");
        return code.storeInt(sketch.newInt());
      }
    }
    code.self();
    code.iconst(size);
    code.onWorker("allocate", "(I)I");
    return code.storeInt(sketch.newInt());
  }

  /** Frees the spare cells that no node of the sketch could use. */
  void releaseSpares(Sketch sketch) {
    int[] wanted = new int[Long.SIZE];
    for (int node = 0; node < sketch.net.nodeLimit(); node++) {
      if (sketch.net.isLive(node) && sketch.net.agent(node).kind() != Agent.Kind.FUNCTION) {
        wanted[Symbols.cellSize(sketch.net.agent(node))]++;
      }
    }
    for (int i = 0; i < sketch.spares.size(); i++) {
      Sketch.Spare spare = sketch.spares.get(i);
      if (wanted[spare.size()]-- <= 0) {
        code.self();
        code.loadInt(spare.local());
        code.iconst(spare.size());
        code.onWorker("release", "(II)V");
        sketch.spares.remove(i--);
      }
    }
  }

  /** Stores or links a node and the one that its principal port faces, with their trees. */
  void flushPair(Sketch sketch, int node) {
    int port = sketch.net.port(node, 0);
    int peer = sketch.net.peer(port);
    if (sketch.agentAt(port) == Sketch.HOLE || sketch.agentAt(peer) == Sketch.HOLE) {
      int hole = sketch.agentAt(port) == Sketch.HOLE ? port : peer;
      int address = sketch.pluck(hole);
      code.write(address, 0, word(sketch, hole == port ? peer : port, address));
      return;
    }
    int first = word(sketch, port);
    int second = word(sketch, peer);
    code.self();
    code.loadLong(first);
    code.loadLong(second);
    code.onWorker("link", "(JJ)V");
  }

  /** Moves to the heap everything but the trees of one active pair, which may be none. */
  void flushAllBut(Sketch sketch, int kept) {
    Net net = sketch.net;
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (!net.isLive(node)) {
        continue;
      }
      int top = sketch.top(node);
      if (top == Net.NONE) {
        top = cutOpen(sketch, node);
      }
      if (top != kept && net.node(net.peer(top, 0)) != kept) {
        flushPair(sketch, top);
        node = -1;
      }
    }
  }

  /** Breaks the circle above a node with a wire in the heap, and gives the top of the tree. */
  private int cutOpen(Sketch sketch, int below) {
    int node = below;
    for (int steps = 0; steps < sketch.net.size(); steps++) {
      node = sketch.net.node(sketch.net.peer(node, 0));
    }
    int wire = newWire(sketch);
    sketch.attach(sketch.net.peer(node, 0), Sketch.WORD, wire);
    sketch.attach(sketch.net.port(node, 0), Sketch.WORD, wire);
    return node;
  }

  /** Carries out a {@linkplain Sketch#STORE store}. */
  void store(Sketch sketch, int node) {
    Net net = sketch.net;
    int reference = (int) net.payload(node);
    int references = net.agent(node).arity();
    int content = word(sketch, net.peer(node, 0));
    int cell = addressOf(sketch, reference);
    code.write(cell, 0, content);
    if (references != 1) {
      code.element(cell, 1);
      code.read(cell, 1);
      code.lconst(references - 1L);
      code.visitInsn(Opcodes.LADD);
      code.visitInsn(Opcodes.LASTORE);
    }
    for (int slot = 1; slot <= references; slot++) {
      sketch.attach(net.peer(node, slot), Sketch.WORD, reference);
    }
    net.remove(node);
  }
}
