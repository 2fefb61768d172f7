package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Trees;
import io.cutnet.engine.internal.run.Run;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.jspecify.annotations.Nullable;

/** Reduces a net on the packed heap, as far as templates can take it. */
public final class Machine {
  /** With less fuel than this to spend, starting threads is not worth it. */
  private static final int LEAST_FUEL = 64;

  private final Program program;
  private final Run run;
  private final Crew crew;

  private Machine(Program program, Run run) {
    this.program = program;
    this.run = run;
    boolean shares = false;
    for (Agent agent : program.symbols().agents()) {
      shares |= agent.kind() == Agent.Kind.SHARED;
    }
    // Counts of references are not atomic.
    crew = new Crew(program, run, shares ? 1 : run.threads());
  }

  /**
   * Reduces the net, and gives its result, or null if an active pair is left in it. After a failure
   * or the memory limit only its free nodes are left.
   *
   * @param restore whether the net must hold the result too
   */
  public static @Nullable Trees reduce(Net net, Program program, Run run, boolean restore) {
    Machine machine = new Machine(program, run);
    Transfer transfer = new Transfer(net, program.symbols(), machine.first().worker());
    transfer.load();
    boolean outOfRewrites;
    try {
      outOfRewrites = machine.work();
    } finally {
      machine.report();
    }
    run.sawNodes(machine.crew.cells());
    LimitReached limit = outOfRewrites ? run.outOfRewrites() : machine.crew.overdue();
    LongArrayList remaining = new LongArrayList();
    if (limit == null || run.keepsNetAtLimit()) {
      for (Shift shift : machine.crew.shifts()) {
        shift.addRemaining(remaining);
      }
      if (limit == null && remaining.isEmpty() && !restore) {
        return transfer.trees();
      }
      transfer.unload(remaining);
    }
    if (limit != null) {
      throw limit;
    }
    return remaining.isEmpty() ? Trees.of(net) : null;
  }

  private Shift first() {
    return crew.shifts().get(0);
  }

  /**
   * Works until no pair can fire, and says whether the limit on rewrites came first. A unit of fuel
   * buys at most a burst of rewrites, so the limit is neared in steps and never passed.
   */
  private boolean work() {
    boolean progressed = true;
    while (progressed && crew.overdue() == null) {
      long before = run.rewrites();
      long allowed = run.limits().rewrites() - before;
      long fuel = Math.min(allowed / program.burst(), Long.MAX_VALUE / 2);
      if (fuel < LEAST_FUEL) {
        return finishSingly(allowed);
      }
      crew.work(fuel);
      report();
      boolean pairs = false;
      for (Shift shift : crew.shifts()) {
        if (shift.needsStepper()) {
          return false;
        }
        shift.retry();
        pairs |= shift.hasPairs();
      }
      progressed = pairs && run.rewrites() > before;
    }
    return false;
  }

  private boolean finishSingly(long allowed) {
    Shift first = first();
    for (Shift shift : crew.shifts()) {
      if (shift != first) {
        first.worker().pairs.addAll(shift.worker().pairs);
        shift.worker().pairs.clear();
      }
    }
    long left = allowed;
    while (first.hasPairs() && !first.needsStepper()) {
      if (first.next(left > 0, false) && left-- <= 0) {
        return true;
      }
    }
    return false;
  }

  private void report() {
    for (Shift shift : crew.shifts()) {
      shift.report(run);
    }
  }
}
