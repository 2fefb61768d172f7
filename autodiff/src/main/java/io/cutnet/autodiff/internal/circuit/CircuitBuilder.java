package io.cutnet.autodiff.internal.circuit;

import io.cutnet.calculus.internal.primitive.Expression;
import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.rules.internal.ad.HashConsing;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a circuit. It gives equal operations one node, and folds constants and identities. */
public final class CircuitBuilder {
  private final Nodes nodes;
  private final Identities identities;
  private final HashConsing known;
  private final int one;
  private int guard;

  public CircuitBuilder() {
    this(0);
  }

  /** Makes room for about so many nodes. */
  public CircuitBuilder(int room) {
    nodes = new Nodes(room);
    identities = new Identities(this, nodes);
    known = new HashConsing(room);
    one = constant(1);
    guard = one;
  }

  public Nodes nodes() {
    return nodes;
  }

  public int input(int index) {
    return intern(null, index);
  }

  public int constant(double value) {
    return intern(null, Nodes.halves(value));
  }

  /** A condition that holds if the branch being built is taken. */
  public int guard() {
    return guard;
  }

  public void setGuard(int guard) {
    this.guard = guard;
  }

  /** A condition that holds if both do. Any number but 0 is true. */
  public int and(int first, int second) {
    return second == one ? first : select(first, second, constant(0));
  }

  public int or(int first, int second) {
    return select(first, one, second);
  }

  public int not(int condition) {
    return select(condition, constant(0), one);
  }

  public int select(int condition, int whenTrue, int whenFalse) {
    if (whenTrue == whenFalse) {
      return whenTrue;
    } else if (nodes.isConstant(condition)) {
      return nodes.constant(condition) != 0 ? whenTrue : whenFalse;
    } else if (nodes.calls(condition, Nodes.SELECT)
        && nodes.isConstant(nodes.operand(condition, 1))
        && nodes.isConstant(nodes.operand(condition, 2))) {
      return select(
          nodes.operand(condition, 0),
          select(nodes.operand(condition, 1), whenTrue, whenFalse),
          select(nodes.operand(condition, 2), whenTrue, whenFalse));
    }
    return intern(Nodes.SELECT, condition, whenTrue, whenFalse);
  }

  /** A primitive applied to as many nodes as its arity. A partial derivative is spelt out. */
  public int call(Primitive primitive, int... operands) {
    Expression definition = primitive.definition();
    if (definition != null) {
      return expand(definition, operands);
    } else if (primitive == Nodes.SELECT) {
      return select(operands[0], operands[1], operands[2]);
    } else if (Nodes.isForeign(primitive)) {
      return foreign(primitive, operands, guard);
    }
    return areConstant(operands) ? fold(primitive, operands) : identities.call(primitive, operands);
  }

  /** Repeats an operation or a constant of another circuit, whose operands have numbers here. */
  public int copy(Nodes other, int node, int[] numbers) {
    if (other.isConstant(node)) {
      return constant(other.constant(node));
    }
    Primitive primitive = other.primitive(node);
    int[] operands = new int[primitive.arity()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = numbers[other.operand(node, i)];
    }
    return Nodes.isForeign(primitive)
        ? foreign(primitive, operands, and(guard, numbers[other.operand(node, operands.length)]))
        : call(primitive, operands);
  }

  /** Applies a circuit to nodes, and gives its outputs. */
  public int[] inline(Circuit circuit, int[] arguments) {
    Nodes other = circuit.nodes();
    int[] numbers = new int[other.size()];
    for (int node = 0; node < numbers.length; node++) {
      numbers[node] =
          other.isInput(node) ? arguments[other.input(node)] : copy(other, node, numbers);
    }
    int[] outputs = new int[circuit.outputs()];
    Arrays.setAll(outputs, i -> numbers[circuit.output(i)]);
    return outputs;
  }

  public Circuit finish(int inputs, int[] outputs) {
    return new Circuit(nodes, inputs, outputs);
  }

  private int foreign(Primitive primitive, int[] operands, int when) {
    boolean known = nodes.isConstant(when);
    if (known && nodes.constant(when) == 0) {
      return constant(0);
    } else if (known && areConstant(operands)) {
      return fold(primitive, operands);
    }
    int[] guarded = Arrays.copyOf(operands, operands.length + 1);
    guarded[operands.length] = when;
    return intern(primitive, guarded);
  }

  private boolean areConstant(int[] operands) {
    for (int operand : operands) {
      if (!nodes.isConstant(operand)) {
        return false;
      }
    }
    return true;
  }

  private int fold(Primitive primitive, int[] operands) {
    double[] values = new double[operands.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = nodes.constant(operands[i]);
    }
    return constant(primitive.apply(values));
  }

  int expand(Expression expression, int[] operands) {
    return expression.interpret(
        new Expression.Interpretation<Integer>() {
          @Override
          public Integer constant(double value) {
            return CircuitBuilder.this.constant(value);
          }

          @Override
          public Integer argument(int index) {
            return operands[index];
          }

          @Override
          public Integer result() {
            throw new IllegalArgumentException("a definition mentions only its arguments");
          }

          @Override
          public Integer call(Primitive primitive, List<Integer> arguments) {
            int[] values = new int[arguments.size()];
            for (int i = 0; i < values.length; i++) {
              values[i] = arguments.get(i);
            }
            return CircuitBuilder.this.call(primitive, values);
          }
        });
  }

  /** The node with exactly this content, which is added if it is new. */
  int intern(@Nullable Primitive primitive, int... content) {
    int hash = primitive == null ? 0 : primitive.name().hashCode();
    int newest = HashConsing.NONE;
    for (int word : content) {
      hash = HashConsing.mix(hash, word);
      newest = primitive == null ? newest : Math.max(newest, word);
    }
    int node = known.first(newest, hash);
    while (node != HashConsing.NONE && !nodes.matches(node, primitive, content)) {
      node = known.next();
    }
    if (node == HashConsing.NONE) {
      node = nodes.add(primitive, content);
      known.add(node);
    }
    return node;
  }
}
