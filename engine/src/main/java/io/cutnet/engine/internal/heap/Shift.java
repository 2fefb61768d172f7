package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.run.Run;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.jspecify.annotations.Nullable;

/** The loop of one worker: it takes active pairs and runs their rules, compiled or not. */
final class Shift implements Runnable {
  private static final int NOT_UNWINDING = -1;
  private static final int DEEP = 1 << 10;
  private static final int FIRST_RENEWAL = 1 << 6;
  private static final int FUEL_AT_A_TIME = 1 << 12;
  private static final int PAUSES_BETWEEN_TICKS = 1 << 5;

  /** What to do with a pair of agents, and how often it was done without compiled code. */
  private static final class Case {
    @Nullable Rule rule;
    boolean swapped;
    @Nullable Agent host;
    long interpreted;
  }

  private final Crew crew;
  private final Program program;
  private final Worker worker;
  private final PackedInterpreter interpreter;
  private final int stack;
  private final @Nullable Case[][] cases;
  private final List<Case> known = new ArrayList<>();
  private final long[] compiledCounts;
  private final long[] reportedCounts;

  /** Pairs whose attributes had not arrived. */
  private final LongArrayList waiting = new LongArrayList();

  /** Pairs that only the stepper can deal with. */
  private final LongArrayList stuck = new LongArrayList();

  /** While calls unwind: where the pairs that they put aside begin. */
  private int unwoundFrom = NOT_UNWINDING;

  private boolean firedSinceRetry;
  private boolean needsStepper;
  private long pauses;
  private long nextRenewal = FIRST_RENEWAL;

  Shift(Crew crew, Program program, Worker worker, int stack) {
    this.crew = crew;
    this.program = program;
    this.worker = worker;
    this.stack = stack;
    interpreter = new PackedInterpreter(program.symbols(), worker);
    cases = new Case[index(Word.FIRST_AGENT) + program.symbols().agents().size()][0];
    compiledCounts = new long[program.names().size()];
    reportedCounts = new long[program.names().size()];
    worker.stackLimit = stack + Crew.STACK;
  }

  Crew crew() {
    return crew;
  }

  Worker worker() {
    return worker;
  }

  @Override
  public void run() {
    Throwable failure = null;
    try {
      worker.fuel = 0;
      boolean busy = true;
      while (busy) {
        busy = drain() && crew.steal(worker.pairs);
      }
    } catch (RuntimeException | Error e) {
      failure = e;
    } finally {
      crew.leave(failure);
    }
  }

  /** Rewrites until this worker has no pairs, or returns false if it must stop sooner. */
  private boolean drain() {
    while (hasPairs()) {
      if (worker.fuel <= 0) {
        if (!refuel()) {
          return false;
        }
        if (crew.isHungry() && worker.pairs.size() > 2) {
          crew.offer(this);
        }
      }
      next(true, true);
      if (unwoundFrom != NOT_UNWINDING) {
        reverseFrom(unwoundFrom);
        unwoundFrom = NOT_UNWINDING;
      }
    }
    return true;
  }

  /** Pairs are put aside in the order they would have run, and the last one is taken first. */
  private void reverseFrom(int first) {
    LongArrayList pairs = worker.pairs;
    for (int low = first, high = pairs.size() - 2; low < high; low += 2, high -= 2) {
      pairs.swap(low, high);
      pairs.swap(low + 1, high + 1);
    }
  }

  /** A call that runs ahead of its inputs would leave all its work waiting in the heap. */
  boolean hasInputs(long first, long second) {
    for (long word : new long[] {first, second}) {
      Agent agent = program.symbols().agent(word);
      for (int slot = 1; agent.kind() == Agent.Kind.FUNCTION && slot <= agent.arity(); slot++) {
        int place = Word.address(word) + slot - 1;
        if (!program.symbols().isOutput(agent, slot)) {
          worker.heap[place] = worker.resolve(worker.heap[place]);
          if (Word.isWire(worker.heap[place])) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Whether there is a pair to try, counting those that wait if they may be ready by now. */
  boolean hasPairs() {
    if (worker.pairs.isEmpty() && firedSinceRetry) {
      retry();
    }
    return worker.pairs.notEmpty();
  }

  void retry() {
    firedSinceRetry = false;
    if (waiting.notEmpty()) {
      worker.pairs.addAll(waiting);
      waiting.clear();
    }
  }

  private boolean refuel() {
    if (++pauses % PAUSES_BETWEEN_TICKS == 0) {
      crew.tick();
    }
    worker.fuel = crew.draw(FUEL_AT_A_TIME);
    return worker.fuel > 0;
  }

  /**
   * Compiled code holds its pending pairs in its frames. To stop, to have pairs to hand over, or to
   * empty a full stack, every call from here on puts its pair aside and returns.
   */
  boolean pause(int top) {
    if (unwoundFrom == NOT_UNWINDING) {
      if (!isTooDeep(top - stack) && !crew.isHungry() && refuel()) {
        return false;
      }
      unwoundFrom = worker.pairs.size();
    }
    worker.fuel = 0;
    return true;
  }

  /**
   * Frames keep the code they began in, and that goes on calling the JVM's interpreter once the JIT
   * has replaced it. So a deep stack is also emptied now and then, ever more rarely.
   */
  private boolean isTooDeep(int depth) {
    if (depth > DEEP && pauses >= nextRenewal) {
      nextRenewal = 2 * pauses;
      return true;
    }
    return depth >= Crew.STACK;
  }

  /**
   * Takes the next pair, and says whether a rule applies to it.
   *
   * @param fire whether to apply that rule; if not, the pair is left in place
   * @param compiled whether compiled code may run, which can make many rewrites
   */
  boolean next(boolean fire, boolean compiled) {
    LongArrayList pairs = worker.pairs;
    long second = pairs.removeAtIndex(pairs.size() - 1);
    long first = pairs.removeAtIndex(pairs.size() - 1);
    Case found = find(first, second);
    long left = found.swapped ? second : first;
    long right = found.swapped ? first : second;
    Rule rule = found.rule;
    if (rule == null) {
      stuck.addAll(left, right);
      return false;
    }
    long obstacle = interpreter.obstacle(rule, left, right);
    if (obstacle != Word.EMPTY) {
      (Word.isWire(obstacle) ? waiting : stuck).addAll(left, right);
      if (!Word.isWire(obstacle)) {
        callStepper();
      }
      return false;
    }
    firedSinceRetry = true;
    if (!fire) {
      pairs.addAll(left, right);
    } else if (found.host == null || !compiled) {
      worker.fuel--;
      found.interpreted++;
      interpreter.apply(rule, left, right);
    } else if (found.host == rule.left()) {
      worker.enter(left, right, stack);
    } else {
      worker.enter(right, left, stack);
    }
    return true;
  }

  private static int index(long word) {
    return (Word.isSmall(word) ? Word.LARGE : Word.key(word)) / 2;
  }

  private Case find(long first, long second) {
    if (cases[index(first)].length == 0) {
      cases[index(first)] = new Case[cases.length];
    }
    Case found = cases[index(first)][index(second)];
    if (found == null) {
      found = study(program.symbols().agent(first), program.symbols().agent(second));
      cases[index(first)][index(second)] = found;
    }
    return found;
  }

  private Case study(Agent first, Agent second) {
    Case found = new Case();
    Rule rule = program.rules().find(first, second);
    if (rule != null && program.symbols().canRun(rule)) {
      found.rule = rule;
      found.swapped = rule.left() != first;
      found.host = program.hosts().get(rule);
      synchronized (crew) {
        known.add(found);
      }
    } else if (rule != null || program.rules().isComplete()) {
      callStepper();
    }
    return found;
  }

  private void callStepper() {
    needsStepper = true;
    crew.stop();
  }

  /** Whether a pair was met that the stepper must rewrite, or report. */
  boolean needsStepper() {
    return needsStepper;
  }

  /** About how many rewrites have not been reported. Any thread with the crew's lock may ask. */
  long unreported() {
    worker.readCounts(compiledCounts);
    long total = 0;
    for (int i = 0; i < compiledCounts.length; i++) {
      total += compiledCounts[i] - reportedCounts[i];
    }
    for (Case one : known) {
      total += one.interpreted;
    }
    return total;
  }

  void report(Run run) {
    worker.readCounts(compiledCounts);
    for (int i = 0; i < compiledCounts.length; i++) {
      run.add(run.counter(program.names().get(i)), compiledCounts[i] - reportedCounts[i]);
      reportedCounts[i] = compiledCounts[i];
    }
    for (Case one : known) {
      if (one.rule != null) {
        run.add(run.counter(one.rule.name()), one.interpreted);
      }
      one.interpreted = 0;
    }
  }

  /** Adds every pair that is left to the list. */
  void addRemaining(LongArrayList remaining) {
    remaining.addAll(worker.pairs);
    remaining.addAll(waiting);
    remaining.addAll(stuck);
  }
}
