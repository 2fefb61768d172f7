package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.run.Fairness;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * What one thread does between stretches of compiled code: it gets fuel, gives its pairs their
 * turns, and shares them.
 *
 * <p>Compiled code holds pending pairs in its frames. To get at those, the calls <em>unwind</em>:
 * each puts its pair aside and returns. A frame is unwound once, so this costs less than making it.
 */
final class WorkerLoop implements Runnable {
  /** The words of the largest stack of results. */
  static final int LARGEST_STACK = 1 << 18;

  private static final int FIRST_STACK = 1 << 12;

  /** More than the methods between two checks put on the stack of results. */
  private static final int STACK_MARGIN = 1 << 10;

  /** The fuel between two looks at the scheduler. */
  private static final int SLICE = 1 << 12;

  private static final int SLICES_DRAWN = 16;
  private static final int NODES_BEFORE_SWEEPING = 1 << 21;

  final Worker worker;
  final SingleFiring single;
  final PairStack pairs;
  final Census census;
  private final Scheduler scheduler;
  private final Program program;
  private final Fairness fairness;
  private int stack;
  private int stackSize = FIRST_STACK;
  private boolean stackWasFull;

  /** The fuel that is left for a single step; otherwise the greatest long. */
  private long stepsLeft = Long.MAX_VALUE;

  /** While calls unwind: where the pairs that they put aside begin. */
  private int unwoundFrom;

  /** Fuel that was drawn from the scheduler and not yet given to the worker. */
  private long reserve;

  /** All the fuel that the worker was given. */
  private long clock;

  /** Whether the scheduler counts this worker as having work. Its lock guards this. */
  boolean isBusy;

  /** The steps that it is to take breadth first with the work that it was just given. */
  int unrolling;

  private long[] reported = new long[0];

  WorkerLoop(Scheduler scheduler, Program program, Limits limits) {
    this.scheduler = scheduler;
    this.program = program;
    worker = program.newWorker();
    worker.join(this, program);
    single = new SingleFiring(program, worker);
    pairs = new PairStack(worker, program);
    census = new Census(worker, program, scheduler);
    fairness =
        program.rules().isStrict() ? Fairness.none() : new Fairness(NODES_BEFORE_SWEEPING, limits);
  }

  @Override
  public void run() {
    Throwable failure = null;
    try {
      worker.fuel = 0;
      reserve = 0;
      while (scheduler.takeWork(this)) {
        unroll(unrolling);
        work();
      }
    } catch (RuntimeException | Error e) {
      failure = e;
    } finally {
      scheduler.leave(failure);
    }
  }

  /** Rewrites until this worker has no pairs, or must stop. */
  private void work() {
    while (worker.top > 0 && !scheduler.isStopping()) {
      if (fireAll()) {
        scheduler.afterUnwinding(this);
        if (worker.top > 0 && fairness.allowance(now(), size()) == 0) {
          sweep();
        }
      }
    }
    worker.fuel = 0;
  }

  /** Fires the pairs on the stack, and says whether that was cut short by unwinding. */
  private boolean fireAll() {
    if (stack == 0 || (stackWasFull && stackSize < LARGEST_STACK)) {
      stackSize *= stack == 0 ? 1 : 4;
      stack = scheduler.memory(this, stackSize + STACK_MARGIN, 0);
      worker.stackLimit = stack + stackSize;
    }
    stackWasFull = false;
    worker.fireDownTo(0, stack);
    boolean unwound = worker.unwinding;
    worker.unwinding = false;
    if (unwound) {
      // Pairs were put aside in the order they would have run, and the last one is taken first.
      pairs.reverseFrom(unwoundFrom);
    }
    pairs.closeGap();
    return unwound;
  }

  /** Called when the fuel is gone or the stack is full. Says whether the calls must unwind. */
  boolean pause(int top) {
    if (!worker.unwinding) {
      stackWasFull = top > worker.stackLimit;
      if (!stackWasFull && refuel()) {
        return false;
      }
      unwoundFrom = worker.top;
      worker.unwinding = true;
    }
    clock = now();
    worker.fuel = 0;
    return true;
  }

  private boolean refuel() {
    worker.fuel = 0;
    long allowance = Math.min(stepsLeft, fairness.allowance(clock, size()));
    stepsLeft = stepsLeft == Long.MAX_VALUE ? stepsLeft : 0;
    if (census.isTimeToCompact(clock)) {
      census.compacted(clock);
      scheduler.askToCompact();
    }
    if (!scheduler.mayGoOn(this) || allowance == 0) {
      return false;
    }
    if (clock > 2 * SLICE) {
      worker.prepare(census.size());
    }
    if (reserve == 0) {
      reserve = scheduler.draw(SLICE * SLICES_DRAWN);
    }
    int units = (int) Math.min(Math.min(SLICE, allowance), reserve);
    reserve -= units;
    clock += units;
    worker.fuel = units - 1;
    return units > 0;
  }

  /** Says that the heap has been compacted. */
  void forgetMemory() {
    stack = 0;
    census.compacted(clock);
    worker.forgetGroundValues();
  }

  private long now() {
    return clock - Math.max(0, worker.fuel);
  }

  /** The nodes of the whole net. */
  private long size() {
    if (fairness.isSweeping() || fairness.isNear(census.size())) {
      census.count(clock);
    } else {
      census.update(clock);
    }
    return census.size();
  }

  /** Whether the worker's stack holds all its pairs, and so may be shared. */
  boolean hasAllPairs() {
    return !fairness.isSweeping() && stepsLeft == Long.MAX_VALUE;
  }

  /** Gives each pair a turn, and keeps what the turns leave in the same order. */
  private void sweep() {
    if (!scheduler.gather(this, fairness.isForMemory(now()))) {
      return;
    }
    LongArrayList due = pairs.takeAll();
    boolean upwards = fairness.beginSweep(now(), due.size() / 2);
    // What the turns leave: from the bottom of the stack up, or else from its top down.
    LongArrayList left = new LongArrayList();
    for (int done = 0; done < due.size(); done += 2) {
      int at = upwards ? done : due.size() - 2 - done;
      worker.push(due.get(at), due.get(at + 1));
      if (!scheduler.isStopping()) {
        turn(due.get(at), due.get(at + 1));
      }
      left.addAll(upwards ? pairs.takeAll() : pairs.takeAll().reverseThis());
    }
    pairs.pushAll(upwards ? left : left.reverseThis());
    fairness.endSweep(now(), size(), worker.top / 2);
  }

  private void turn(long first, long second) {
    clock = now();
    reserve += Math.max(0, worker.fuel);
    worker.fuel = 0;
    boolean consumes = Word.hasPorts(first) && Word.hasPorts(second);
    fairness.beginTurn(clock, size(), pairs.hasInputs(first, second), consumes);
    // A full stack does not end a turn.
    boolean goesOn = true;
    while (goesOn) {
      goesOn = fireAll() && stackWasFull && fairness.allowance(now(), size()) > 0;
    }
  }

  /** Takes so many single steps, each with the oldest pair that has its inputs. */
  private void unroll(int steps) {
    // The pairs below those that are left to choose from, and those above, from the top down.
    LongArrayList later = new LongArrayList();
    LongArrayList earlier = new LongArrayList();
    for (int step = 0; step < steps && worker.top > 0 && !scheduler.isStopping(); step++) {
      LongArrayList choice = pairs.takeAll();
      for (int i = 0; i < choice.size() && worker.top == 0; i += 2) {
        if (pairs.hasInputs(choice.get(i), choice.get(i + 1))) {
          worker.push(choice.get(i), choice.get(i + 1));
          for (int k = choice.size() - 1; k >= i + 2; k--) {
            earlier.add(choice.get(k));
          }
        } else {
          later.addAll(choice.get(i), choice.get(i + 1));
        }
      }
      worker.fuel = 0;
      stepsLeft = 1;
      fireAll();
      stepsLeft = Long.MAX_VALUE;
    }
    later.addAll(pairs.takeAll());
    later.addAll(earlier.reverseThis());
    pairs.pushAll(later);
  }

  /** Fires a pair that no compiled method takes, and then what follows from it. */
  void fireAlone(long first, long second, int top) {
    int mark = worker.top;
    single.fire(first, second, true);
    if (single.needsStepper()) {
      scheduler.stop();
    }
    if (!program.rules().updatesShared()) {
      worker.fireDownTo(mark, top + 2);
    }
  }

  /** Moves the worker's counts to the run. */
  void report(Run run) {
    Counters counters = program.counters();
    int used = counters.size();
    long[] counts = worker.readCounts(used);
    reported = Arrays.copyOf(reported, used);
    for (int i = 0; i < used; i++) {
      for (String rule : counters.rules(i)) {
        run.addCompiled(run.counter(rule), counts[i] - reported[i]);
      }
      reported[i] = counts[i];
    }
    census.count(clock);
  }

  int chunk(int words, int size) {
    return scheduler.memory(this, words, size);
  }
}
