package io.cutnet.calculus.internal.reference;

import io.cutnet.calculus.internal.term.Term;
import java.util.Optional;

/** The numeric rules, and the count of their uses. */
final class Flops {
  private long count;

  long count() {
    return count;
  }

  /**
   * Applies the rule that fits, if one does.
   *
   * <pre>
   * f (!r, …, !s) ⟶ !f(r, …, s)      r +. s ⟶ r + s      r *. s ⟶ r · s
   * </pre>
   */
  Term apply(Term function, Term argument) {
    if (function instanceof Term.Sum
        && argument instanceof Term.With pair
        && pair.left() instanceof Term.Numeral left
        && pair.right() instanceof Term.Numeral right) {
      return flop(left.value() + right.value());
    } else if (function instanceof Term.Apply scale
        && scale.function() instanceof Term.Scale
        && scale.argument() instanceof Term.Numeral left
        && argument instanceof Term.Numeral right) {
      return flop(left.value() * right.value());
    } else if (function instanceof Term.Operation operation) {
      double[] numbers = new double[operation.primitive().arity()];
      Term rest = argument;
      int found = 0;
      while (rest instanceof Term.Tensor pair
          && pair.left() instanceof Term.Bang bang
          && bang.body() instanceof Term.Numeral numeral) {
        numbers[found++] = numeral.value();
        rest = pair.right();
      }
      if (rest instanceof Term.Bang bang && bang.body() instanceof Term.Numeral numeral) {
        numbers[found] = numeral.value();
        return Term.bang(flop(operation.primitive().apply(numbers)));
      }
    }
    return Term.apply(function, argument);
  }

  /**
   * The branch that an evaluated condition takes, if it is a number. This is not a flop.
   *
   * <pre>
   * if !0 then M else N ⟶ N      if !r then M else N ⟶ M
   * </pre>
   */
  static Optional<Term> branch(Term.If branch, Term condition) {
    return condition instanceof Term.Bang bang && bang.body() instanceof Term.Numeral numeral
        ? Optional.of(numeral.value() != 0 ? branch.whenTrue() : branch.whenFalse())
        : Optional.empty();
  }

  private Term flop(double result) {
    count++;
    return Term.numeral(result);
  }
}
