package io.cutnet.rules.internal.verify;

import io.cutnet.calculus.internal.reference.Reducer;
import io.cutnet.calculus.internal.reference.Reducer.Outcome;
import io.cutnet.calculus.internal.reference.Reducer.Strategy;
import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.typing.TypeChecker;
import io.cutnet.calculus.internal.typing.Typing;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Family;
import io.cutnet.rules.internal.proof.Prepared;
import io.cutnet.rules.internal.readback.Values;
import java.util.Optional;

/** The safe reduction of a closed term on the net. */
record SafeReduction(Term term, Typing typing, Optional<Value> netValue, long netFlops) {
  static SafeReduction of(Program closed) {
    Run run = Subject.run();
    Optional<Value> value = Values.value(Prepared.of(closed).reduce(run));
    return new SafeReduction(
        closed.term(), TypeChecker.check(closed), value, Family.FLOP.count(run));
  }

  /** The same reduction by substitution. */
  Outcome onTree() {
    return Reducer.reduce(term, Strategy.SAFE);
  }

  Sides bound() {
    if (!typing.safe()) {
      throw Unchecked.inapplicable("the term is not safe");
    }
    return Sides.atMost(netFlops, typing.workload());
  }

  Sides flopsAgainst(Outcome tree) {
    return Sides.equal(netFlops, tree.flops());
  }

  Sides valueAgainst(Outcome tree) {
    if (!typing.type().isGround()) {
      throw Unchecked.inapplicable("the result is not ground");
    }
    return Sides.close(netValue.orElseThrow().numbers(), tree.value().orElseThrow().numbers());
  }
}
