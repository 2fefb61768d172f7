package io.cutnet.calculus.internal.primitive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An expression in a primitive's arguments as a list of steps, no two of them equal. That sharing
 * keeps the n-th derivative polynomial in n.
 */
final class StraightLine implements Expression.Interpretation<Integer> {
  /** A constant or argument, or a primitive applied to earlier steps. */
  private record Step(Expression leaf, @Nullable Primitive primitive, List<Integer> operands) {}

  private static final int STRUCTURAL_ZERO = -1;

  private final Primitive owner;
  private final List<Step> steps = new ArrayList<>();
  private final List<Expression> expressions = new ArrayList<>();
  private final Map<Object, Integer> numbers = new HashMap<>();
  private final int last;

  /** The operands of the call whose partials are being copied in. */
  private List<Integer> operands = new ArrayList<>();

  private Primitive callee;

  /** The steps of an expression whose result, if it mentions one, is the owner's. */
  StraightLine(Primitive owner, Expression expression) {
    this.owner = owner;
    this.callee = owner;
    for (int i = 0; i < owner.arity(); i++) {
      operands.add(step(i, new Step(new Expression.Argument(i), null, List.of())));
    }
    last = expression.interpret(this);
  }

  /** The same expression, with the result spelt out as a call. */
  Expression expression() {
    return expressions.get(last);
  }

  double evaluate(double[] arguments) {
    double[] values = Arrays.copyOf(arguments, Math.max(last + 1, arguments.length));
    for (int i = owner.arity(); i <= last; i++) {
      Step step = steps.get(i);
      if (step.primitive() == null) {
        values[i] = ((Expression.Constant) step.leaf()).value();
      } else {
        double[] inputs = new double[step.operands().size()];
        for (int j = 0; j < inputs.length; j++) {
          inputs[j] = values[step.operands().get(j)];
        }
        values[i] = step.primitive().apply(inputs);
      }
    }
    return values[last];
  }

  /** The derivative in one argument, by the chain rule. Adds steps, so is not for a shared line. */
  Expression differentiate(int argument) {
    int[] tangents = new int[Math.max(last + 1, owner.arity())];
    Arrays.fill(tangents, STRUCTURAL_ZERO);
    tangents[argument] = constant(1);
    for (int i = owner.arity(); i <= last; i++) {
      Step step = steps.get(i);
      for (int j = 0; step.primitive() != null && j < step.operands().size(); j++) {
        int tangent = tangents[step.operands().get(j)];
        Expression partial = step.primitive().partial(j);
        if (tangent != STRUCTURAL_ZERO && !(partial instanceof Expression.Zero)) {
          callee = step.primitive();
          operands = step.operands();
          int term = times(partial.interpret(this), tangent);
          tangents[i] =
              tangents[i] == STRUCTURAL_ZERO
                  ? term
                  : call(Primitives.ADD, List.of(tangents[i], term));
        }
      }
    }
    return tangents[last] == STRUCTURAL_ZERO ? Expression.ZERO : expressions.get(tangents[last]);
  }

  private int times(int left, int right) {
    int one = constant(1);
    return left == one ? right : right == one ? left : call(Primitives.MUL, List.of(left, right));
  }

  @Override
  public Integer constant(double value) {
    return step(value, new Step(new Expression.Constant(value), null, List.of()));
  }

  @Override
  public Integer argument(int index) {
    return operands.get(index);
  }

  @Override
  public Integer result() {
    return call(callee, operands);
  }

  @Override
  public Integer call(Primitive primitive, List<Integer> arguments) {
    return step(List.of(primitive, arguments), new Step(Expression.ZERO, primitive, arguments));
  }

  private int step(Object key, Step step) {
    Integer known = numbers.putIfAbsent(key, steps.size());
    if (known != null) {
      return known;
    }
    List<Expression> arguments = new ArrayList<>();
    for (int operand : step.operands()) {
      arguments.add(expressions.get(operand));
    }
    expressions.add(
        step.primitive() == null ? step.leaf() : new Expression.Call(step.primitive(), arguments));
    steps.add(step);
    return steps.size() - 1;
  }
}
