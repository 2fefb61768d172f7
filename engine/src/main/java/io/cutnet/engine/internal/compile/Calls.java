package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.LazyTable;
import io.cutnet.engine.internal.heap.Worker;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Takes calls out of a sketch, and emits them. */
final class Calls {
  /** How deep data is passed in locals. */
  private static final int DEEPEST = 2;

  private static final int MOST_LEAVES_OF_DATA = 12;

  private final Unit unit;
  private final Code code;
  private final Cells cells;
  private final Agent host;

  /** Whether the last call that was taken leaves a word in the sketch. */
  private boolean received;

  /** Starts on the method of an agent. */
  Calls(Unit unit, Code code, Cells cells, Agent host) {
    this.host = host;
    this.unit = unit;
    this.code = code;
    this.cells = cells;
  }

  /** A call's pattern in the making. */
  private final class Taking {
    final Sketch sketch;
    final boolean plain;
    final List<Agent> nodes = new ArrayList<>();
    final IntArrayList taken = new IntArrayList();

    /** For each leaf: its port, and its place among the nodes. */
    final IntArrayList ports = new IntArrayList();

    final IntArrayList places = new IntArrayList();
    int leaves;

    Taking(Sketch sketch, int call, boolean plain) {
      this.sketch = sketch;
      this.plain = plain;
      leaves = 1 + sketch.net.agent(call).arity();
      add(call, 0);
    }

    private void add(int node, int depth) {
      Net net = sketch.net;
      nodes.add(net.agent(node));
      taken.add(node);
      for (int slot = depth == 0 ? 0 : 1; slot <= net.agent(node).arity(); slot++) {
        int port = net.port(node, slot);
        int peer = net.peer(port);
        if (slot > 0 && isOutput(port)) {
          addLeaf(Sketch.RESULT, port);
        } else if (isPassedInLocals(node, slot, depth)) {
          leaves += sketch.agentAt(peer).arity() - 1;
          add(net.node(peer), depth + 1);
        } else {
          boolean number = !plain && Sketch.isNumber(sketch.agentAt(peer));
          boolean used =
              number
                  && (slot == 0
                      || depth > 0
                      || !Candidates.isFunction(net.agent(node))
                      || unit.candidates.isAttribute(net.agent(node), slot));
          addLeaf(used ? Sketch.NUMBER : Sketch.WORD, port);
        }
      }
    }

    private boolean isOutput(int port) {
      return plain
          ? unit.candidates.polarity().isOutput(sketch.agentAt(port), sketch.net.slot(port))
          : unit.flow.isOutput(sketch, port);
    }

    private boolean isPassedInLocals(int node, int slot, int depth) {
      int peer = sketch.net.peer(node, slot);
      Agent part = sketch.agentAt(peer);
      if (plain || !sketch.isTree(peer) || !Candidates.canHost(part)) {
        return false;
      } else if (slot == 0) {
        return leaves + part.arity() <= Worker.MOST_ARGUMENTS;
      } else if (depth == 0 && Candidates.isFunction(sketch.net.agent(node))) {
        return !Candidates.isFunction(part)
            && part.arity() > 0
            && leaves + part.arity() <= MOST_LEAVES_OF_DATA
            && unit.candidates.takesApart(sketch.net.agent(node), slot);
      }
      return Flow.holdsParts(sketch, node, peer)
          && depth < DEEPEST
          && leaves + part.arity() <= MOST_LEAVES_OF_DATA
          && (unit.flow.hasOutputs(sketch, sketch.net.node(peer))
              || (depth == 0 && part.arity() > 0));
    }

    private void addLeaf(Agent leaf, int port) {
      ports.add(port);
      places.add(nodes.size());
      nodes.add(leaf);
    }

    Agent leaf(int index) {
      return nodes.get(places.get(index));
    }
  }

  /** Takes a node out of the sketch with its inputs, and finds a hole for each of its outputs. */
  Call take(Sketch sketch, int node) {
    return take(sketch, node, unit.strict);
  }

  private Call take(Sketch sketch, int node, boolean plain) {
    Net net = sketch.net;
    boolean borrows = unit.strict && cells.references.lend(sketch, node);
    cells.references.settle(sketch);
    Taking taking = new Taking(sketch, node, plain);
    int[] locals = new int[taking.ports.size()];
    for (int i = 0; i < locals.length; i++) {
      int peer = net.peer(taking.ports.get(i));
      if (taking.leaf(i) == Sketch.RESULT && !net.isPrincipal(peer) && sketch.endsInHole(peer)) {
        cells.flushPair(sketch, sketch.top(net.node(peer)));
      }
    }
    for (int i = 0; i < locals.length; i++) {
      int peer = net.peer(taking.ports.get(i));
      if (taking.leaf(i) == Sketch.NUMBER) {
        locals[i] = cells.takeNumber(sketch, peer);
      } else if (borrows && sketch.agentAt(peer) == Sketch.VALUE) {
        locals[i] = sketch.pluck(peer);
      } else if (taking.leaf(i) == Sketch.WORD) {
        locals[i] = cells.word(sketch, peer);
      }
    }
    received = false;
    for (int i = 0; i < locals.length; i++) {
      if (taking.leaf(i) == Sketch.RESULT) {
        int peer = net.peer(taking.ports.get(i));
        if (Sketch.isHole(sketch.agentAt(peer))
            && takesHole(net.agent(node), sketch.agentAt(peer))) {
          taking.nodes.set(taking.places.get(i), sketch.agentAt(peer));
          locals[i] = sketch.pluck(peer);
        } else {
          locals[i] = sketch.newLong();
          sketch.attach(peer, Sketch.WORD, locals[i]);
          received = true;
        }
      }
    }
    for (int i = 0; i < taking.taken.size(); i++) {
      net.remove(taking.taken.get(i));
    }
    return new Call(new CallPattern(taking.nodes, borrows), locals);
  }

  /** A strict function has a version with a hole only where that makes a loop. */
  private boolean takesHole(Agent callee, Agent hole) {
    return !unit.strict
        || hole == Sketch.RESULT
        || callee.isContinuation()
        || unit.candidates.buildsInPlace(callee)
        || unit.candidates.leadsTo(callee, host);
  }

  /** Whether the sketch holds a word that the call just taken is yet to give. */
  boolean hasReceived() {
    return received;
  }

  /** Counts the rules that the sketch has fired. */
  void count(Sketch sketch) {
    if (!sketch.uncounted.isEmpty() || sketch.growth != 0) {
      code.count(unit.counters.of(sketch.uncounted, sketch.growth));
      sketch.uncounted.clear();
      sketch.growth = 0;
    }
  }

  /** Calls the version for a pattern, or a plainer one if its agent has too many. */
  void invoke(Sketch sketch, Call call) {
    if (unit.admits(forMethod(call.pattern))) {
      invokeVersion(sketch, call);
    } else {
      Sketch nested = sketch.nested();
      Call plain = take(nested, call.addTo(nested), true);
      invokeVersion(nested, plain);
      cells.flush(nested);
    }
  }

  private CallPattern forMethod(CallPattern pattern) {
    return pattern.returning(pattern.returns() && !unit.candidates.buildsInPlace(pattern.host()));
  }

  /** Results that the method does not return come back on the stack of results. */
  private void invokeVersion(Sketch sketch, Call call) {
    count(sketch);
    CallPattern method = forMethod(call.pattern);
    int slots = 0;
    for (int i = 0; i < call.locals.length; i++) {
      slots += call.leaf(i) != method.leaves().get(i) ? 1 : 0;
    }
    int gaps = 0;
    if (unit.strict && slots > 0) {
      code.field("gapCount");
      gaps = code.storeInt(sketch.newInt());
    }
    code.worker();
    code.stackAbove(slots);
    for (int i = 0, slot = 0; i < call.locals.length; i++) {
      if (call.leaf(i) != method.leaves().get(i)) {
        code.offset(Code.STACK, slot++);
      } else {
        push(call, i);
      }
    }
    code.invokestatic(unit.version(method).name, Version.RUN, method.descriptor(), false);
    storeResult(call, method);
    for (int i = 0, slot = 0; i < call.locals.length; i++) {
      if (call.leaf(i) != method.leaves().get(i)) {
        readSlot(slot++, gaps);
        code.storeLong(call.locals[i]);
      }
    }
  }

  /** Pushes a result. A strict call that has left gaps in it gives a wire instead. */
  private void readSlot(int slot, int earlierGaps) {
    Label done = new Label();
    if (unit.strict) {
      Label whole = new Label();
      code.field("gapCount");
      code.loadInt(earlierGaps);
      code.ificmpeq(whole);
      code.worker();
      code.offset(Code.STACK, slot);
      code.loadInt(earlierGaps);
      code.onWorker("promiseAt", "(II)J");
      code.goTo(done);
      code.mark(whole);
    }
    code.read(Code.STACK, slot);
    code.mark(done);
  }

  /** Gives a call that has at most one result to the worker, as an active pair. */
  void suspend(Call call) {
    code.worker();
    code.stackAbove(0);
    pushAll(call);
    String owner = unit.version(call.pattern).name;
    code.invokestatic(owner, Version.SUSPEND, call.pattern.descriptor(), false);
    storeResult(call, call.pattern);
  }

  /**
   * Makes such a call to the case that a table has for the index on the operand stack.
   *
   * @param weighed whether this frame is to count towards the depth
   */
  void invokeCase(LazyTable table, Call call, boolean weighed) {
    String type = unit.caseType(call.pattern.descriptor());
    code.constant(table, LazyTable.class);
    code.swap();
    code.invokevirtual(
        Type.getInternalName(LazyTable.class), "get", "(I)Ljava/lang/Object;", false);
    code.checkcast(Type.getObjectType(type));
    code.worker();
    if (weighed) {
      code.stackAbove(0);
    } else {
      code.loadInt(Code.STACK);
    }
    pushAll(call);
    code.invokevirtual(type, Version.RUN, call.pattern.descriptor(), false);
    storeResult(call, call.pattern);
  }

  private void storeResult(Call call, CallPattern method) {
    if (method.returns()) {
      code.storeLong(call.locals[method.leaves().indexOf(Sketch.RESULT)]);
    }
  }

  private void pushAll(Call call) {
    for (int i = 0; i < call.locals.length; i++) {
      push(call, i);
    }
  }

  private void push(Call call, int leaf) {
    if (call.leaf(leaf) == Sketch.HOLE) {
      code.loadInt(call.locals[leaf]);
    } else if (call.leaf(leaf) != Sketch.RESULT) {
      code.loadLong(call.locals[leaf]);
    }
  }

  /** Makes the arguments of a call the parameters of a block with the same pattern. */
  void assign(Call call, Call parameters) {
    for (int i = 0; i < call.locals.length; i++) {
      if (call.locals[i] != parameters.locals[i]) {
        push(call, i);
      }
    }
    for (int i = call.locals.length - 1; i >= 0; i--) {
      if (call.locals[i] != parameters.locals[i]) {
        pop(parameters, i);
      }
    }
  }

  private void pop(Call parameters, int leaf) {
    if (parameters.leaf(leaf) == Sketch.HOLE) {
      code.storeInt(parameters.locals[leaf]);
    } else if (parameters.leaf(leaf) != Sketch.RESULT) {
      code.storeLong(parameters.locals[leaf]);
    }
  }

  /**
   * Leaves the arguments of a call with the worker, for the block of this pattern to go on with.
   */
  void handBack(Call call, CallPattern block, int index) {
    for (int i = 0; i < call.locals.length; i++) {
      if (call.leaf(i) != Sketch.RESULT) {
        handed(i);
        if (call.leaf(i) != block.leaves().get(i)) {
          cells.box(call.locals[i]);
        } else {
          push(call, i);
        }
        if (call.leaf(i) == Sketch.HOLE) {
          code.visitInsn(Opcodes.I2L);
        }
        code.visitInsn(Opcodes.LASTORE);
      }
    }
    setHandedBack(index + 1);
  }

  /** Makes the arguments that were handed back the parameters. */
  void takeBack(Call parameters) {
    setHandedBack(0);
    for (int i = 0; i < parameters.locals.length; i++) {
      if (parameters.leaf(i) != Sketch.RESULT) {
        handed(i);
        code.visitInsn(Opcodes.LALOAD);
        if (parameters.leaf(i) == Sketch.HOLE) {
          code.visitInsn(Opcodes.L2I);
        }
        pop(parameters, i);
      }
    }
  }

  private void handed(int leaf) {
    code.worker();
    code.getfield(Code.WORKER, "handed", "[J");
    code.iconst(leaf);
  }

  private void setHandedBack(int value) {
    code.worker();
    code.iconst(value);
    code.putfield(Code.WORKER, "handedBack", "I");
  }
}
