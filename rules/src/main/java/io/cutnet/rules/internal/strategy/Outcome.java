package io.cutnet.rules.internal.strategy;

import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.syntax.Printer;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.untyped.Untyped;
import java.util.Optional;

/** Where a strategy stopped. The rewrites are counted in the run. */
public sealed interface Outcome {
  /** The result, if it is ground and does not depend on a free variable. */
  Optional<Value> value();

  /** The result as source text, which parses again. */
  String normalForm();

  long flops();

  /** The result of a λLL program, at the same type in the same context. */
  record OfProgram(Program program, Optional<Value> value, long flops) implements Outcome {
    @Override
    public String normalForm() {
      return Printer.print(program);
    }
  }

  /** The result of an untyped term. */
  record OfUntyped(Untyped term) implements Outcome {
    @Override
    public Optional<Value> value() {
      return Optional.empty();
    }

    @Override
    public String normalForm() {
      return term.toString();
    }

    @Override
    public long flops() {
      return 0;
    }
  }
}
