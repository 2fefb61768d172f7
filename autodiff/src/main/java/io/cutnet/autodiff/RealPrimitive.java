package io.cutnet.autodiff;

import io.cutnet.autodiff.internal.circuit.Circuit;
import io.cutnet.autodiff.internal.circuit.Nodes;
import io.cutnet.calculus.internal.primitive.Expression;
import io.cutnet.calculus.internal.primitive.Primitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A primitive of your own: Java code for its value, and its partial derivatives in terms of reals.
 *
 * <pre>{@code
 * static final RealPrimitive CBRT = RealPrimitive.of("cbrt", Math::cbrt, (x, y) -> y.div(x.mul(3)));
 * }</pre>
 *
 * <p>The partials are traced when they are first needed, so they may use this or any other
 * primitive, and they are differentiated in turn for higher orders. The value must depend on the
 * arguments alone, and be safe to compute on several threads.
 */
public final class RealPrimitive {
  private static final int MOST_ARGUMENTS = 255;

  private final Primitive primitive;

  private RealPrimitive(Primitive primitive) {
    this.primitive = primitive;
  }

  /**
   * Declares a primitive of one argument.
   *
   * @param derivative takes the argument and the primitive's value there
   */
  public static RealPrimitive of(
      String name, DoubleUnaryOperator value, BinaryOperator<Real> derivative) {
    return of(
        name, 1, x -> value.applyAsDouble(x[0]), (x, y) -> new Real[] {derivative.apply(x[0], y)});
  }

  /**
   * Declares a primitive of 1 to 255 arguments.
   *
   * @param value must not keep the array that it is given
   * @param partials takes the arguments and the primitive's value there, and gives a partial
   *     derivative for each argument
   */
  public static RealPrimitive of(
      String name,
      int arity,
      ToDoubleFunction<double[]> value,
      BiFunction<Real[], Real, Real[]> partials) {
    if (arity < 1 || arity > MOST_ARGUMENTS) {
      throw new IllegalArgumentException(name + " must take 1 to " + MOST_ARGUMENTS + " arguments");
    }
    Function<Real[], Real[]> body = x -> partials.apply(Arrays.copyOf(x, arity), x[arity]);
    return new RealPrimitive(
        Primitive.of(
            name,
            arity,
            value,
            () -> expressions(RealFunction.vector(arity + 1, body).closedCircuit())));
  }

  /** Applies the primitive. It costs one flop. */
  public Real apply(Real... arguments) {
    RealFunction.requireLength(
        "the arguments of " + primitive, arguments.length, primitive.arity());
    return Trace.current().call(primitive, arguments);
  }

  @Override
  public String toString() {
    return primitive.name();
  }

  /** The outputs of a circuit whose last input is the result. A constant 0 is no dependence. */
  private static List<Expression> expressions(Circuit circuit) {
    Nodes nodes = circuit.nodes();
    Expression[] made = new Expression[nodes.size()];
    for (int node = 0; node < made.length; node++) {
      if (nodes.isConstant(node)) {
        made[node] = new Expression.Constant(nodes.constant(node));
      } else if (nodes.isInput(node)) {
        int index = nodes.input(node);
        made[node] =
            index == circuit.inputs() - 1 ? Expression.RESULT : new Expression.Argument(index);
      } else {
        Expression[] arguments = new Expression[nodes.primitive(node).arity()];
        for (int i = 0; i < arguments.length; i++) {
          arguments[i] = made[nodes.operand(node, i)];
        }
        made[node] = nodes.primitive(node).call(arguments);
      }
    }
    List<Expression> outputs = new ArrayList<>();
    for (int i = 0; i < circuit.outputs(); i++) {
      int node = circuit.output(i);
      outputs.add(
          nodes.isConstant(node) && nodes.constant(node) == 0 ? Expression.ZERO : made[node]);
    }
    return outputs;
  }
}
