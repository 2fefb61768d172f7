package io.cutnet.rules.internal.strategy;

import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.lazy.LazyProgram;
import io.cutnet.rules.internal.lazy.Passing;
import io.cutnet.rules.internal.proof.Family;
import io.cutnet.rules.internal.proof.Prepared;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.ProofRules;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.readback.ReadBack;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The strategies on λLL: lazy nets for {@code name} and {@code need}, proof nets otherwise. */
final class ProgramReduction implements Reduction {
  private final Program program;
  private final Strategy strategy;
  private final Commutation sigma;

  /** What every unobserved run does after its σ moves, which are the same each time. */
  private volatile @Nullable Function<Run, Program> prepared;

  ProgramReduction(Program program, Strategy strategy, Commutation sigma) {
    this.program = program;
    this.strategy = strategy;
    this.sigma = sigma;
    if (!accepts(program, strategy)) {
      throw program.error(
          SourceException.Kind.INPUT,
          program.context().get(0).pattern().offset(),
          "the strategy "
              + strategy.text()
              + " needs a value for every input; give them with --at, or use the strategy full");
    }
  }

  static boolean accepts(Program program, Strategy strategy) {
    return program.context().isEmpty() || !isLazy(strategy);
  }

  private static boolean isLazy(Strategy strategy) {
    return strategy == Strategy.NAME || strategy == Strategy.NEED;
  }

  @Override
  public Net net() {
    return isLazy(strategy) ? lazy(new Run()).start() : moved(true, new Run()).net();
  }

  @Override
  public Outcome run(Run run) {
    long before = Family.FLOP.count(run);
    Function<Run, Program> reduction = prepared;
    if (run.isObserved()) {
      reduction = prepare(run);
    } else if (reduction == null) {
      reduction = prepare(run);
      prepared = reduction;
    } else if (sigma != Commutation.NONE) {
      moved(false, run);
    }
    Program result = reduction.apply(strategy.schedule(run));
    return new Outcome.OfProgram(result, Value.of(result.term()), Family.FLOP.count(run) - before);
  }

  private Function<Run, Program> prepare(Run first) {
    if (isLazy(strategy)) {
      LazyProgram lazy = lazy(first);
      return run -> Program.closed(lazy.read(lazy.reduce(run)));
    }
    ProofNet flat = moved(first.isObserved(), first);
    if (strategy == Strategy.SAFE || strategy == Strategy.ROUNDS) {
      Prepared safe = new Prepared(flat);
      return run -> {
        ProofNet proof = safe.start(run);
        run.stage(proof.net(), "reduce");
        Reducer.reduce(proof.net(), safe.rules(), run);
        return ReadBack.program(proof);
      };
    }
    return run -> {
      ProofNet proof = flat.copy();
      run.stage(proof.net(), "reduce");
      normalise(proof.net(), run);
      return ReadBack.program(proof);
    };
  }

  /** Free to choose, it first does all it can without copying a box, so that is done only once. */
  private static void normalise(Net net, Run run) {
    RuleSet rules = ProofRules.all();
    if (run.order() == Order.ANY) {
      RuleSet uncopied = new RuleSet(false);
      uncopied.add(
          (left, right) ->
              copiesBox(left, right) || copiesBox(right, left) ? null : rules.find(left, right));
      Reducer.normalise(net, uncopied, run);
    }
    Reducer.normalise(net, rules, run);
  }

  private static boolean copiesBox(Agent copy, Agent box) {
    return Role.of(copy) == Role.COPY && Role.of(box) == Role.LAMBDA;
  }

  private ProofNet moved(boolean labelled, Run run) {
    ProofNet proof = labelled ? ProofNet.labelled(program) : ProofNet.of(program);
    sigma.apply(proof, run);
    return proof;
  }

  /** A program that σ leaves alone is not read back, so its counts stay those of its source. */
  private LazyProgram lazy(Run run) {
    Program source = program;
    if (sigma != Commutation.NONE) {
      long before = run.rewrites();
      ProofNet proof = moved(run.isObserved(), run);
      source = run.rewrites() == before ? program : ReadBack.program(proof);
    }
    return LazyProgram.of(
        source.term(), strategy == Strategy.NAME ? Passing.BY_NAME : Passing.BY_NEED);
  }
}
