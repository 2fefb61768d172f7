package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.rule.Rule;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Deals with one active pair in the heap, whatever it is: fires it by its {@link Stencil}, makes it
 * wait for an attribute, or keeps it for the stepper.
 */
final class SingleFiring {
  /** What became of a pair. */
  enum Outcome {
    FIRED,
    /** It could fire, but was not allowed to, and is back on the stack. */
    DUE,
    NO_REWRITE
  }

  /** What to do with a pair of agents. */
  private static final class Case {
    @Nullable Rule rule;
    boolean swapped;
    @Nullable Stencil stencil;
    int registers;
  }

  private final Program program;
  private final Worker worker;
  private final Waiters waiters;
  private final LongObjectHashMap<Case> cases = new LongObjectHashMap<>();

  /** Pairs that only the stepper can rewrite or report, and those that stay. */
  private final LongArrayList stuck = new LongArrayList();

  private long[] registers = new long[0];
  private boolean needsStepper;

  SingleFiring(Program program, Worker worker) {
    this.program = program;
    this.worker = worker;
    waiters = worker.waiters;
  }

  Outcome fire(long first, long second, boolean allowed) {
    if (Waiters.isWaiter(first) || Waiters.isWaiter(second)) {
      wake(first, second);
      return Outcome.NO_REWRITE;
    }
    Case found = find(first, second);
    long left = found.swapped ? second : first;
    long right = found.swapped ? first : second;
    Rule rule = found.rule;
    if (rule == null) {
      stuck.addAll(left, right);
      return Outcome.NO_REWRITE;
    }
    if (rule.right().isValue()
        ? !hasInputs(rule, left, right)
        : !hasAttributes(rule, left, right)) {
      return Outcome.NO_REWRITE;
    }
    if (!allowed && rule.isCounted()) {
      worker.push(left, right);
      return Outcome.DUE;
    }
    Stencil stencil = found.stencil;
    if (stencil == null) {
      stencil = program.stencils().apply(rule);
      found.stencil = stencil;
      found.registers = Stencil.registers(rule);
      if (registers.length < found.registers) {
        registers = new long[found.registers];
      }
    }
    // A large rule takes long, and the limits are looked at only when the fuel is gone.
    worker.fuel = Math.max(0, worker.fuel - found.registers / 16);
    stencil.fire(worker, left, right, registers);
    return rule.isCounted() ? Outcome.FIRED : Outcome.NO_REWRITE;
  }

  private void wake(long first, long second) {
    if (!Waiters.isWaiter(second)) {
      waiters.wake(first, second);
    } else if (!Waiters.isWaiter(first)) {
      waiters.wake(second, first);
    } else {
      // Two attributes wait for each other.
      stuck.addAll(first, second);
    }
  }

  /** Resolves the inputs of a strict function in place, or makes it wait for one. */
  private boolean hasInputs(Rule rule, long left, long right) {
    for (int slot = rule.left().arity(); slot >= 1; slot--) {
      int address = Word.address(left) + slot - 1;
      if (!rule.left().isOutput(slot) && waiters.isMissing(address)) {
        waiters.add(left, right, address);
        return false;
      }
    }
    return true;
  }

  /** Resolves the attributes in place. If one is no number, the pair is put aside. */
  private boolean hasAttributes(Rule rule, long left, long right) {
    for (int port = rule.nextAttribute(0); port >= 0; port = rule.nextAttribute(port + 1)) {
      int address = Stencil.address(rule, left, right, port);
      if (waiters.isMissing(address)) {
        waiters.add(left, right, address);
        return false;
      }
      long word = worker.heap[address];
      if (!Word.isNumber(word)) {
        stuck.addAll(left, right);
        needsStepper |= !Waiters.isWaiter(word);
        return false;
      }
    }
    return true;
  }

  private Case find(long first, long second) {
    long key = (long) Word.index(first) << 32 | Word.index(second);
    Case found = cases.get(key);
    if (found == null) {
      found = study(program.symbols().agent(first), program.symbols().agent(second));
      cases.put(key, found);
    }
    return found;
  }

  private Case study(Agent first, Agent second) {
    Case found = new Case();
    Rule rule = program.rules().find(first, second);
    if (rule != null && program.symbols().canRun(rule.packed())) {
      found.rule = rule.packed();
      found.swapped = rule.packed().left() != first;
    } else {
      needsStepper |= rule != null || program.rules().isComplete();
    }
    return found;
  }

  /** Whether a pair was met that the stepper must rewrite, or report. */
  boolean needsStepper() {
    return needsStepper;
  }

  boolean hasStuckPairs() {
    return stuck.notEmpty();
  }

  /** Lists the pairs that were put aside, for unloading. */
  void addRemaining(LongArrayList pairs) {
    pairs.addAll(stuck);
    waiters.dissolve(pairs);
  }
}
