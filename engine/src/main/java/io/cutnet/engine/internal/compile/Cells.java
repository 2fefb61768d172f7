package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.Allocator;
import io.cutnet.engine.internal.heap.Symbols;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Emits the code that moves nodes between a sketch and the heap. */
final class Cells {
  /** In place of the local of a hole: the word is for none, or for a result. */
  private static final int NO_HOLE = -1;

  private static final int RESULT = -2;
  private static final String SHARED_NODES = "sharedNodes";

  private static final int NO_LOOP = -1;

  final References references;
  final ValueCells values;
  private final Symbols symbols;
  private final Code code;
  private final boolean eager;
  private int scatter = NO_LOOP;

  /**
   * Starts on a method.
   *
   * @param eager whether the pairs that links make are fired at once, or left on the stack
   */
  Cells(Unit unit, Code code, boolean eager) {
    values = new ValueCells(unit, code, this);
    this.symbols = unit.symbols;
    references = new References(code, this);
    this.code = code;
    this.eager = eager;
  }

  /** Says that the code from here on is a loop, which keeps its score of scatter in a local. */
  void inLoop(int local) {
    scatter = local;
  }

  /**
   * Reads a node of a known agent from the word in a local. The heap is not changed. A node that is
   * shared, or of any agent, keeps that local as its payload. All but a shared one leave their cell
   * spare.
   */
  int unpack(Sketch sketch, Agent agent, int word) {
    int node = sketch.net.add(agent);
    sketch.net.setPayload(node, agent.kind() == Agent.Kind.SHARED || agent.isAny() ? word : 0);
    if (agent.arity() > 0) {
      int cell = addressOf(sketch, word);
      int[] fields = new int[agent.arity()];
      for (int i = 0; i < fields.length; i++) {
        code.read(cell, Symbols.offset(agent, i + 1));
        fields[i] = code.storeLong(sketch.newLong());
        sketch.attach(sketch.net.port(node, i + 1), Sketch.WORD, fields[i]);
      }
      if (agent.kind() != Agent.Kind.SHARED) {
        sketch.spares.add(new Sketch.Spare(cell, false, fields));
      }
    }
    return node;
  }

  int addressOf(Sketch sketch, int word) {
    code.address(word);
    return code.storeInt(sketch.newInt());
  }

  /** Follows the wires from the word in a local, in place and in the cell that it came from. */
  void resolve(Sketch sketch, int word) {
    code.onWorker("resolve", word, 'J');
    code.storeLong(word);
    for (Sketch.Spare spare : sketch.spares) {
      for (int i = 0; i < spare.fields.length; i++) {
        if (spare.fields[i] == word) {
          code.write(spare.local, i, word);
        }
      }
    }
  }

  /** Gives a local with the bits of the number whose word is in a local. */
  int bits(Sketch sketch, int word) {
    code.onWorker("value", word, 'J');
    if (symbols.number() == Agent.REAL) {
      code.onWord("toReal", "(J)J");
    }
    return code.storeLong(sketch.newLong());
  }

  /** Consumes a leaf that is a number, and gives the local of its bits. */
  int takeNumber(Sketch sketch, int port) {
    int bits = sketch.bitsAt(port);
    if (sketch.agentAt(port) == Sketch.BOXED) {
      discard(sketch.localAt(port));
    }
    sketch.pluck(port);
    return bits;
  }

  void discard(int word) {
    code.onWorker("discard", word, 'V');
  }

  /** Pushes the word for the number whose bits are in a local. */
  void box(int bits) {
    code.worker();
    code.loadLong(bits);
    if (symbols.number() == Agent.REAL) {
      code.onWord("fromReal", "(J)J");
    }
    code.onWorker("number", "(J)J");
  }

  /**
   * Gives a local with the word for a port, and takes the tree below it out of the sketch. An
   * auxiliary port gets a new wire.
   */
  int word(Sketch sketch, int port) {
    return word(sketch, port, NO_HOLE);
  }

  /** With the hole that the word is for, an auxiliary port gets a hole too. */
  private int word(Sketch sketch, int port, int hole) {
    Agent agent = sketch.agentAt(port);
    if (agent == Sketch.VALUE) {
      return references.take(sketch, port);
    } else if (agent == Sketch.WORD || agent == Sketch.BOXED) {
      return sketch.pluck(port);
    } else if (agent == Sketch.NUMBER) {
      box(sketch.pluck(port));
      return code.storeLong(sketch.newLong());
    } else if (!Sketch.isHole(agent) && sketch.isTree(port)) {
      return agent.isValue() && agent.arity() > 0 && (hole == NO_HOLE || !sketch.holdsOutput(port))
          ? values.pack(sketch, port)
          : pack(sketch, sketch.net.node(port), hole);
    }
    int wire = newWire(sketch);
    if (Sketch.isHole(agent)) {
      fill(agent, sketch.pluck(port), wire, true);
    } else {
      sketch.attach(port, Sketch.WORD, wire);
    }
    return wire;
  }

  private void fill(Agent leaf, int hole, int word, boolean mayBeWire) {
    if (leaf == Sketch.HOLE) {
      code.write(hole, 0, word);
      values.checkGap(hole, 0, word, mayBeWire);
    } else {
      code.loadLong(word);
      code.storeLong(hole);
    }
  }

  private int newWire(Sketch sketch) {
    code.worker();
    code.onWorker("newWire", "()J");
    return code.storeLong(sketch.newLong());
  }

  /** Gives a new shared node its one reference. */
  void startShared(int cell) {
    code.element(cell, 0);
    code.lconst(1);
    code.visitInsn(Opcodes.LASTORE);
    code.addToField(Code.WORKER, SHARED_NODES, 1);
  }

  /** Gives a local with the word for a node, which gets a cell. */
  int pack(Sketch sketch, int node) {
    return pack(sketch, node, NO_HOLE);
  }

  private int pack(Sketch sketch, int node, int hole) {
    code.checkSize();
    Agent agent = sketch.net.agent(node);
    if (agent.arity() == 0) {
      code.lconst(symbols.key(agent));
    } else {
      Sketch.Spare spare = takeSpare(sketch, node);
      int cell = spare == null ? allocate(sketch, agent) : reuse(sketch, node, spare, hole);
      for (int slot = 1; slot <= agent.arity(); slot++) {
        int peer = sketch.net.peer(node, slot);
        int offset = Symbols.offset(agent, slot);
        if (hole != NO_HOLE && !sketch.isTree(peer)) {
          code.offset(cell, offset);
          sketch.attach(peer, Sketch.HOLE, code.storeInt(sketch.newInt()));
        } else {
          boolean mayBeWire = hole != NO_HOLE && values.mayBeWire(sketch, peer);
          int word = word(sketch, peer, hole);
          values.checkGap(cell, offset, word, mayBeWire);
          if (Candidates.isFunction(agent)) {
            values.publish(word);
          }
          if (spare == null || spare.fields[offset] != word) {
            code.write(cell, offset, word);
          }
        }
      }
      boolean wasShared = spare != null && spare.shared;
      if (agent.kind() == Agent.Kind.SHARED && !wasShared) {
        startShared(cell);
      } else if (agent.kind() != Agent.Kind.SHARED && wasShared) {
        code.addToField(Code.WORKER, SHARED_NODES, -1);
      }
      code.shifted(cell);
      if (agent.isAny()) {
        // Its payload is the local of the operand that it stands for. No key has the top bit.
        code.key((int) sketch.net.payload(node));
        code.visitInsn(Opcodes.I2L);
      } else {
        code.lconst(symbols.key(agent));
      }
      code.visitInsn(Opcodes.LOR);
    }
    sketch.net.remove(node);
    return code.storeLong(sketch.newLong());
  }

  /**
   * The spare cell that already holds the most of a node. Of equals the oldest comes first, which
   * keeps a rewritten list in its order in memory.
   */
  private static Sketch.@Nullable Spare takeSpare(Sketch sketch, int node) {
    Agent agent = sketch.net.agent(node);
    Sketch.Spare best = null;
    int bestHeld = -1;
    for (Sketch.Spare spare : sketch.spares) {
      if (spare.fields.length == Symbols.cellSize(agent)) {
        int held = 0;
        for (int slot = 1; slot <= agent.arity(); slot++) {
          int peer = sketch.net.peer(node, slot);
          boolean word =
              sketch.agentAt(peer) == Sketch.WORD || sketch.agentAt(peer) == Sketch.BOXED;
          held += word && sketch.localAt(peer) == spare.fields[Symbols.offset(agent, slot)] ? 1 : 0;
        }
        if (held > bestHeld) {
          best = spare;
          bestHeld = held;
        }
      }
    }
    sketch.spares.remove(best);
    return best;
  }

  /** A loop that writes a list may do better with another cell than the spare one. */
  private int reuse(Sketch sketch, int node, Sketch.Spare spare, int hole) {
    boolean continues = false;
    for (int slot = 1; slot <= sketch.net.agent(node).arity(); slot++) {
      continues |= !sketch.isTree(sketch.net.peer(node, slot));
    }
    int size = spare.fields.length;
    if (!continues
        || spare.shared
        || hole < 0
        || scatter == NO_LOOP
        || size > Allocator.LARGEST_IN_FIELD) {
      return spare.local;
    }
    code.loadInt(scatter);
    code.loadInt(hole);
    code.loadInt(spare.local);
    code.invokestatic(Code.WORKER, "scored", "(III)I", false);
    code.storeInt(scatter);
    Label keep = new Label();
    code.loadInt(spare.local);
    code.loadInt(scatter);
    code.field("scatterLimit");
    code.ificmple(keep);
    code.worker();
    code.swap();
    code.iconst(size);
    code.onWorker("exchange", "(II)I");
    code.mark(keep);
    return code.storeInt(sketch.newInt());
  }

  private int allocate(Sketch sketch, Agent agent) {
    int cell = sketch.newInt();
    allocate(cell, Symbols.cellSize(agent));
    return cell;
  }

  /** Puts the address of a new cell in a local. */
  void allocate(int cell, int size) {
    Label taken = new Label();
    if (size <= Allocator.LARGEST_IN_FIELD) {
      Label empty = new Label();
      code.field("free" + size);
      code.dup();
      code.storeInt(cell);
      code.ifeq(empty);
      code.worker();
      code.read(cell, 0);
      code.visitInsn(Opcodes.L2I);
      code.putfield(Code.WORKER, "free" + size, "I");
      code.goTo(taken);
      code.mark(empty);
    }
    code.worker();
    code.iconst(size);
    code.onWorker(size <= Allocator.LARGEST_IN_FIELD ? "carve" : "allocate", "(I)I");
    code.storeInt(cell);
    code.mark(taken);
  }

  void release(Sketch.Spare spare) {
    int cell = spare.local;
    int size = spare.fields.length;
    if (spare.shared) {
      code.addToField(Code.WORKER, SHARED_NODES, -1);
    }
    if (size > Allocator.LARGEST_IN_FIELD) {
      code.worker();
      code.loadInt(cell);
      code.iconst(size);
      code.onWorker("release", "(II)V");
      return;
    }
    code.element(cell, 0);
    code.field("free" + size);
    code.visitInsn(Opcodes.I2L);
    code.visitInsn(Opcodes.LASTORE);
    code.worker();
    code.loadInt(cell);
    code.putfield(Code.WORKER, "free" + size, "I");
  }

  /** Frees the spare cells that no data of the sketch could use. */
  void releaseSpares(Sketch sketch) {
    if (sketch.spares.isEmpty()) {
      return;
    }
    int[] wanted = new int[Candidates.MOST_PORTS + 2];
    for (int node = 0; node < sketch.net.nodeLimit(); node++) {
      if (sketch.net.isLive(node) && !Candidates.isFunction(sketch.net.agent(node))) {
        wanted[Math.min(wanted.length - 1, Symbols.cellSize(sketch.net.agent(node)))]++;
      }
    }
    for (int i = 0; i < sketch.spares.size(); i++) {
      Sketch.Spare spare = sketch.spares.get(i);
      if (wanted[spare.fields.length]-- <= 0) {
        release(spare);
        sketch.spares.remove(i--);
      }
    }
  }

  /** Makes the cell of a shared node spare. */
  void releaseShared(Sketch sketch, int word) {
    sketch.spares.add(Sketch.Spare.ofShared(addressOf(sketch, word), 2));
  }

  /** Stores or links a node and the one that its principal port faces, with their trees. */
  void flushPair(Sketch sketch, int node) {
    flushPair(sketch, node, eager);
  }

  /** The same, and says whether the pair that a link makes is to be fired at once. */
  void flushPair(Sketch sketch, int node, boolean atOnce) {
    references.settle(sketch);
    int port = sketch.net.port(node, 0);
    int peer = sketch.net.peer(port);
    if (Sketch.isHole(sketch.agentAt(port)) || Sketch.isHole(sketch.agentAt(peer))) {
      int hole = Sketch.isHole(sketch.agentAt(port)) ? port : peer;
      Agent leaf = sketch.agentAt(hole);
      int local = sketch.pluck(hole);
      int top = hole == port ? peer : port;
      boolean mayBeWire = values.mayBeWire(sketch, top);
      fill(leaf, local, word(sketch, top, leaf == Sketch.HOLE ? local : RESULT), mayBeWire);
      return;
    }
    int first = word(sketch, port);
    int second = word(sketch, peer);
    values.publish(first);
    values.publish(second);
    code.worker();
    code.loadLong(first);
    code.loadLong(second);
    if (atOnce || eager) {
      code.stackAbove(0);
      code.onWorker("meet", "(JJI)V");
    } else {
      code.onWorker("link", "(JJ)V");
    }
  }

  /** Moves all of a sketch to the heap, and frees its spare cells. */
  void flush(Sketch sketch) {
    flushNodes(sketch);
    releaseSpares(sketch);
  }

  void flushNodes(Sketch sketch) {
    references.settle(sketch);
    Net net = sketch.net;
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node)) {
        int top = sketch.top(node);
        flushPair(sketch, top == Net.NONE ? cutOpen(sketch, node) : top);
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
    int given = net.agent(node).arity();
    int content = word(sketch, net.peer(node, 0));
    int cell = addressOf(sketch, reference);
    code.write(cell, 1, content);
    if (given != 1) {
      code.element(cell, 0);
      code.read(cell, 0);
      code.lconst(given - 1L);
      code.visitInsn(Opcodes.LADD);
      code.visitInsn(Opcodes.LASTORE);
    }
    for (int slot = 1; slot <= given; slot++) {
      sketch.attach(net.peer(node, slot), Sketch.WORD, reference);
    }
    net.remove(node);
  }
}
