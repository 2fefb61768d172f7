package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.linear.Inputs;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns a transformed program and a point into a closed term, whose value is a pair of the primal
 * result and a derivative. A point has one number for each input, which must be real.
 */
public final class Closing {
  private Closing() {}

  /** {@code let (!v, §f) = S in (!v, f vector)}: a directional derivative, or a pull-back. */
  public static Program along(Program mixed, double[] point, double[] vector) {
    Type domain = Signature.of(mixed).domain();
    return close(mixed, point, Shapes.call("f", Vectors.literal(domain, vector)));
  }

  /** The value and gradient from a transposed program: its map is applied to 1. */
  public static Program reverse(Program transposed, double[] point) {
    requireReal(Signature.of(transposed).value());
    return close(transposed, point, Shapes.call("f", Term.numeral(1)));
  }

  /** The value and gradient from the result of forward: its map runs once for each input. */
  public static Program forward(Program forward, double[] point) {
    Signature signature = Signature.of(forward);
    requireReal(signature.value());
    List<Term> basis = Vectors.basis(signature.domain());
    return close(forward, point, Term.with(basis.stream().map(v -> Shapes.call("f", v)).toList()));
  }

  /**
   * The value and gradient from the result of {@link Backpropagators}. The back-propagator of an
   * input is the injection of that input into the gradient.
   */
  public static Program backpropagated(Program program, double[] point) {
    return reverse(Injections.supply(program), point);
  }

  /** The numerals of a ground value from left to right: for these terms, value then gradient. */
  public static double[] reals(Term value) {
    List<Double> reals = new ArrayList<>();
    ArrayDeque<Term> pending = new ArrayDeque<>(List.of(value));
    while (!pending.isEmpty()) {
      Term next = pending.pop();
      if (next instanceof Term.Numeral numeral) {
        reals.add(numeral.value());
      }
      List<Term> children = next.children();
      for (int i = children.size() - 1; i >= 0; i--) {
        pending.push(children.get(i));
      }
    }
    return reals.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static Program close(Program mixed, double[] point, Term derivative) {
    Term result = Term.tensor(Shapes.bang("v"), derivative);
    return Inputs.bind(mixed.withTerm(Shapes.letMixed("v", "f", mixed.term(), result)), point);
  }

  private static void requireReal(Type value) {
    if (!value.equals(Type.BANG_REAL)) {
      throw new SourceException(
          SourceException.Kind.INPUT,
          "a gradient needs a real result, but this one has type "
              + Notation.ASCII.abbreviate(value, 60));
    }
  }
}
