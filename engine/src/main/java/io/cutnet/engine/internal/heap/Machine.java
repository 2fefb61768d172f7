package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Trees;
import io.cutnet.engine.internal.run.Run;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.jspecify.annotations.Nullable;

/** Reduces a net on the packed heap, as far as compiled rules can take it. */
public final class Machine {
  /** With less fuel than this to spend, starting a thread is not worth it. */
  private static final int LEAST_FUEL = 16;

  private final Run run;
  private final int burst;
  private final Scheduler scheduler;
  private final Supervisor supervisor;
  private final WorkerLoop first;

  private Machine(Program program, Run run, int nodes) {
    this.run = run;
    burst = Program.burst(program.rules());
    scheduler = new Scheduler(program, run.limits(), nodes);
    supervisor = new Supervisor(program, run, scheduler);
    first = scheduler.loops().get(0);
  }

  /**
   * Reduces the net, and gives its result, or null if an active pair is left in it. After a failure
   * or the memory limit only its free nodes are left.
   *
   * @param restore whether the net must hold the result too
   */
  public static @Nullable Trees reduce(Net net, Program program, Run run, boolean restore) {
    Machine machine = new Machine(program, run, Census.countedByRules(net, program.rules()));
    Transfer transfer = new Transfer(net, program, machine.first.worker, machine.scheduler.roots());
    transfer.load();
    LimitReached limit = machine.work() ? run.outOfRewrites() : machine.supervisor.overdue();
    LongArrayList remaining = new LongArrayList();
    if (limit == null || run.keepsNetAtLimit()) {
      remaining.addAll(machine.first.pairs.takeAll());
      for (WorkerLoop loop : machine.scheduler.loops()) {
        loop.single.addRemaining(remaining);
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

  /**
   * Works until no pair can fire, and says whether the limit on rewrites came first. A unit of fuel
   * buys at most a burst of rewrites, so the limit is neared in steps and never passed.
   */
  private boolean work() {
    while (first.worker.top > 0 && supervisor.overdue() == null && !needsStepper()) {
      long allowed = run.limits().rewrites() - run.rewrites();
      try {
        if (allowed / burst >= LEAST_FUEL) {
          supervisor.work(allowed / burst);
        } else if (finishSingly(allowed)) {
          return true;
        }
      } finally {
        for (WorkerLoop loop : scheduler.loops()) {
          loop.report(run);
        }
      }
      run.sawNodes(scheduler.peakNodes());
    }
    return false;
  }

  private boolean needsStepper() {
    for (WorkerLoop loop : scheduler.loops()) {
      if (loop.single.needsStepper()) {
        return true;
      }
    }
    return false;
  }

  private boolean finishSingly(long allowed) {
    Worker worker = first.worker;
    long left = allowed;
    while (worker.top > 0 && !first.single.needsStepper()) {
      worker.top -= 2;
      SingleFiring.Outcome outcome =
          first.single.fire(worker.pairs[worker.top], worker.pairs[worker.top + 1], left > 0);
      if (outcome == SingleFiring.Outcome.DUE) {
        return true;
      }
      left -= outcome == SingleFiring.Outcome.FIRED ? 1 : 0;
    }
    return false;
  }
}
