package io.cutnet.autodiff.internal.circuit;

import io.cutnet.calculus.internal.primitive.Expression;
import io.cutnet.calculus.internal.primitive.Primitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Inputs, constants and operations, numbered so that each comes after its operands. A node is a
 * primitive and a few words: its operands, the index of an input, or the two halves of a constant.
 */
public final class Nodes {
  /** {@code select(c, a, b)} is a unless c is 0. It is what is left of an {@code if}. */
  public static final Primitive SELECT =
      Primitive.of("select", 3, x -> x[0] != 0 ? x[1] : x[2], Nodes::selectPartials);

  private final List<@Nullable Primitive> primitives;
  private final IntArrayList starts;
  private final IntArrayList words;

  /** Makes room for about so many nodes. */
  Nodes(int room) {
    primitives = new ArrayList<>(room);
    starts = new IntArrayList(room + 1).with(0);
    words = new IntArrayList(2 * room);
  }

  private static List<Expression> selectPartials() {
    Expression condition = new Expression.Argument(0);
    Expression zero = new Expression.Constant(0);
    return List.of(
        Expression.ZERO,
        SELECT.call(condition, Expression.ONE, zero),
        SELECT.call(condition, zero, Expression.ONE));
  }

  /**
   * Whether a primitive runs code that may fail outside its branch, such as a user's. Its node has
   * one more operand, the last: a guard, which is 0 when it must not be called.
   */
  public static boolean isForeign(Primitive primitive) {
    return primitive != SELECT && primitive.method() == null;
  }

  public int size() {
    return primitives.size();
  }

  public boolean isOperation(int node) {
    return primitives.get(node) != null;
  }

  /** Whether the node is a call of this primitive. */
  public boolean calls(int node, Primitive primitive) {
    return primitives.get(node) == primitive;
  }

  /** The primitive of an operation. */
  public Primitive primitive(int node) {
    return Objects.requireNonNull(primitives.get(node));
  }

  /** The number of operands, which is 0 for an input or a constant. */
  public int arity(int node) {
    return isOperation(node) ? length(node) : 0;
  }

  public int operand(int node, int index) {
    return words.get(starts.get(node) + index);
  }

  public boolean isInput(int node) {
    return !isOperation(node) && length(node) == 1;
  }

  /** The index of an input. */
  public int input(int node) {
    return operand(node, 0);
  }

  public boolean isConstant(int node) {
    return !isOperation(node) && length(node) == 2;
  }

  public double constant(int node) {
    return Double.longBitsToDouble(
        (long) operand(node, 0) << 32 | (operand(node, 1) & 0xFFFFFFFFL));
  }

  static int[] halves(double constant) {
    long bits = Double.doubleToLongBits(constant);
    return new int[] {(int) (bits >>> 32), (int) bits};
  }

  int add(@Nullable Primitive primitive, int[] content) {
    primitives.add(primitive);
    words.addAll(content);
    starts.add(words.size());
    return size() - 1;
  }

  boolean matches(int node, @Nullable Primitive primitive, int[] content) {
    boolean same = primitives.get(node) == primitive && length(node) == content.length;
    for (int i = 0; same && i < content.length; i++) {
      same = operand(node, i) == content[i];
    }
    return same;
  }

  /** Adds a node of another list, whose operands have the given numbers here. */
  int copy(Nodes other, int node, int[] numbers) {
    primitives.add(other.primitives.get(node));
    for (int i = 0; i < other.length(node); i++) {
      int word = other.operand(node, i);
      words.add(other.isOperation(node) ? numbers[word] : word);
    }
    starts.add(words.size());
    return size() - 1;
  }

  private int length(int node) {
    return starts.get(node + 1) - starts.get(node);
  }
}
