package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.net.Agent;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.objectweb.asm.Label;

/**
 * What {@link Cells} must add when it moves values to the heap. A value is only ever seen with all
 * its parts, so where a part may still be a wire, the code tests for that.
 */
final class ValueCells {
  private final Unit unit;
  private final Code code;
  private final Cells cells;

  ValueCells(Unit unit, Code code, Cells cells) {
    this.unit = unit;
    this.code = code;
    this.cells = cells;
  }

  /** Moves a tree of values to the heap, and puts a leaf in its place. */
  void toLeaf(Sketch sketch, int top) {
    cells.references.settle(sketch);
    int holder = sketch.net.peer(top);
    Agent leaf = sketch.isValue(top) ? Sketch.VALUE : Sketch.WORD;
    sketch.attach(holder, leaf, cells.word(sketch, top));
  }

  /** Says that the word in a local goes where another thread may get it. */
  void publish(int word) {
    if (unit.strict) {
      code.onWorker("publish", word, 'V');
    }
  }

  /** Gives a local with the word of a value, or a wire if that has to wait for a part. */
  int pack(Sketch sketch, int top) {
    if (sketch.isGround(top)) {
      code.worker();
      code.iconst(groundNumber(sketch, top));
      code.onWorker("ground", "(I)J");
      sketch.erase(top);
      return code.storeLong(sketch.newLong());
    }
    IntArrayList doubtful = new IntArrayList();
    for (int port = top + 1; port <= top + sketch.agentAt(top).arity(); port++) {
      if (!sketch.isValue(sketch.net.peer(port))) {
        doubtful.add(cells.word(sketch, sketch.net.peer(port)));
        sketch.attach(port, Sketch.WORD, doubtful.getLast());
      }
    }
    int value = cells.pack(sketch, sketch.net.node(top));
    if (doubtful.notEmpty()) {
      Label incomplete = new Label();
      Label done = new Label();
      for (int i = 0; i < doubtful.size(); i++) {
        code.jumpIfWire(doubtful.get(i), incomplete);
      }
      code.goTo(done);
      code.mark(incomplete);
      code.onWorker("promise", value, 'J');
      code.storeLong(value);
      code.mark(done);
    }
    return value;
  }

  private int groundNumber(Sketch sketch, int top) {
    List<Integer> value = new ArrayList<>();
    value.add(unit.symbols.key(sketch.agentAt(top)));
    for (int slot = 1; slot <= sketch.agentAt(top).arity(); slot++) {
      value.add(groundNumber(sketch, sketch.net.peer(top + slot)));
    }
    return unit.groundValues.number(value);
  }

  /**
   * Under strict rules, tells the worker if a word that a caller will take as a value is a wire.
   */
  void checkGap(int cell, int offset, int word, boolean mayBeWire) {
    if (unit.strict && mayBeWire) {
      Label whole = new Label();
      code.key(word);
      code.ifne(whole);
      code.worker();
      code.offset(cell, offset);
      code.onWorker("leaveGap", "(I)V");
      code.mark(whole);
    }
  }

  /** Whether the word for a port of a value that goes into a hole may be a wire. */
  boolean mayBeWire(Sketch sketch, int port) {
    return unit.strict && !sketch.isValue(port) && !sketch.holdsOutput(port);
  }
}
