package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.Symbols;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Emits the code that reads values and counts their references. */
final class References {
  private final Code code;
  private final Cells cells;

  References(Code code, Cells cells) {
    this.code = code;
    this.cells = cells;
  }

  /**
   * Puts a node of a known agent in place of a {@link Sketch#VALUE} leaf. Its parts are borrowed:
   * the heap is only read.
   */
  void open(Sketch sketch, int leaf, Agent agent) {
    int holder = sketch.net.peer(leaf);
    int value = sketch.pluck(leaf);
    int node = sketch.net.add(agent);
    sketch.net.link(sketch.net.port(node, 0), holder);
    if (agent.arity() == 0) {
      sketch.ledger.markAtom(value);
      return;
    }
    int cell = cells.addressOf(sketch, value);
    int[] parts = new int[agent.arity()];
    for (int slot = 1; slot <= parts.length; slot++) {
      code.read(cell, Symbols.offset(agent, slot));
      parts[slot - 1] = code.storeLong(sketch.newLong());
      sketch.attach(sketch.net.port(node, slot), Sketch.VALUE, parts[slot - 1]);
      sketch.ledger.add(parts[slot - 1], 1);
      if (sketch.ledger.isBorrowed(value)) {
        sketch.ledger.borrow(parts[slot - 1]);
      }
    }
    sketch.ledger.add(value, -1);
    sketch.ledger.opened.add(new Ledger.Opened(value, parts));
  }

  /** Takes a {@link Sketch#VALUE} leaf out of the sketch, with a reference, and gives its local. */
  int take(Sketch sketch, int leaf) {
    int value = sketch.pluck(leaf);
    adjust(value, sketch.ledger.isBorrowed(value) ? 1 : 0);
    return value;
  }

  /**
   * Lends a call its inputs if they all outlive it, and says whether it did. They then need no
   * references, and neither do their parts: a loop that only reads them writes nothing.
   */
  boolean lend(Sketch sketch, int call) {
    Net net = sketch.net;
    IntArrayList lent = new IntArrayList();
    for (int slot = 0; slot <= net.agent(call).arity(); slot++) {
      int input = net.peer(call, slot);
      if (net.agent(call).isOutput(slot) || sketch.isGround(input)) {
        continue;
      } else if (sketch.agentAt(input) != Sketch.VALUE || !outlives(sketch, input, call)) {
        return false;
      }
      lent.add(sketch.localAt(input));
    }
    for (int i = 0; i < lent.size(); i++) {
      sketch.ledger.add(lent.get(i), -1);
    }
    return lent.notEmpty();
  }

  private static boolean outlives(Sketch sketch, int input, int call) {
    Net net = sketch.net;
    int value = sketch.localAt(input);
    boolean kept = !sketch.ledger.isCounted(value);
    for (int node = 0; !kept && node < net.nodeLimit(); node++) {
      kept =
          net.isLive(node)
              && net.agent(node) == Sketch.VALUE
              && net.payload(node) == value
              && net.node(net.peer(node, 0)) != call;
    }
    return kept;
  }

  /** Brings the counts in the heap up to date. All rise before any can reach 0. */
  void settle(Sketch sketch) {
    Ledger ledger = sketch.ledger;
    List<Ledger.Opened> consumed = new ArrayList<>();
    List<int[]> balances = new ArrayList<>();
    for (Ledger.Opened opened : ledger.opened) {
      if (ledger.balance(opened.value) == -1) {
        ledger.clear(opened.value);
        int[] owed = new int[opened.parts.length];
        for (int i = 0; i < owed.length; i++) {
          owed[i] = ledger.clear(opened.parts[i]);
        }
        consumed.add(opened);
        balances.add(owed);
      }
    }
    ledger.opened.clear();
    for (int local = 0; local < ledger.localLimit(); local++) {
      adjust(local, ledger.balance(local) > 0 ? ledger.clear(local) : 0);
    }
    for (int i = 0; i < consumed.size(); i++) {
      consume(sketch, consumed.get(i), balances.get(i));
    }
    for (int local = 0; local < ledger.localLimit(); local++) {
      adjust(local, ledger.clear(local));
    }
  }

  private void adjust(int value, int references) {
    for (int i = 0; i < Math.abs(references); i++) {
      code.onWorker(references > 0 ? "retain" : "drop", value, 'V');
    }
  }

  /**
   * Gives up a value that was matched. With the last reference its parts only change hands, and a
   * new value can have its cell: drop specialisation and reuse, as in Perceus.
   */
  private void consume(Sketch sketch, Ledger.Opened opened, int[] owed) {
    int size = 1 + owed.length;
    boolean reused = isWanted(sketch, size);
    int cell = cells.addressOf(sketch, opened.value);
    int count = sketch.newLong();
    Label shared = new Label();
    Label frozen = new Label();
    Label done = new Label();
    code.read(cell, 0);
    code.storeLong(count);
    jumpBy(count, 1, Opcodes.IFNE, shared);
    for (int i = 0; i < owed.length; i++) {
      adjust(opened.parts[i], sketch.ledger.isCounted(opened.parts[i]) ? owed[i] - 1 : 0);
    }
    if (!reused) {
      cells.release(Sketch.Spare.ofShared(cell, size));
    }
    code.goTo(done);
    code.mark(shared);
    jumpBy(count, 0, Opcodes.IFEQ, frozen);
    code.element(cell, 0);
    code.loadLong(count);
    code.lconst(1);
    code.visitInsn(Opcodes.LSUB);
    code.visitInsn(Opcodes.LASTORE);
    for (int i = 0; i < owed.length; i++) {
      adjust(opened.parts[i], owed[i]);
    }
    code.mark(frozen);
    if (reused) {
      cells.allocate(cell, size);
      cells.startShared(cell);
      sketch.spares.add(Sketch.Spare.ofShared(cell, size));
    }
    code.mark(done);
  }

  private void jumpBy(int count, int constant, int comparison, Label target) {
    code.loadLong(count);
    code.lconst(constant);
    code.lcmp();
    code.visitJumpInsn(comparison, target);
  }

  /** Whether the sketch has more new values with cells of a size than it has spare cells. */
  private static boolean isWanted(Sketch sketch, int size) {
    Net net = sketch.net;
    int wanted = 0;
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node) && net.agent(node).isValue() && net.agent(node).arity() == size - 1) {
        wanted += sketch.isGround(net.port(node, 0)) ? 0 : 1;
      }
    }
    for (Sketch.Spare spare : sketch.spares) {
      wanted -= spare.fields.length == size ? 1 : 0;
    }
    return wanted > 0;
  }
}
