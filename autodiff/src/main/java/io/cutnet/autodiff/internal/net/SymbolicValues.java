package io.cutnet.autodiff.internal.net;

import io.cutnet.autodiff.internal.circuit.CircuitBuilder;
import io.cutnet.autodiff.internal.circuit.Nodes;
import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * What the wires of a net carry while it is read, as integers. A node of the circuit stands for
 * itself; everything else is negative.
 *
 * <p>Whether a tangent is the structural zero can depend on the branch taken. Such a tangent is a
 * node together with a condition, and where that fails the node's number is ignored. This is how an
 * untaken branch is kept from multiplying an infinite partial.
 */
final class SymbolicValues {
  /** The structural zero. */
  static final int ZERO = ~0;

  /** {@code ()} and {@code ⟨⟩}. */
  static final int EMPTY = ~1;

  private sealed interface Compound {}

  private enum Atom implements Compound {
    ZERO,
    EMPTY
  }

  private record Conditional(int node, int presence) implements Compound {}

  private record Pair(int left, int right) implements Compound {}

  /** The λ of one branch or of the other; or a plain λ, if they are the same node. */
  record Closure(int condition, int whenTrue, int whenFalse) implements Compound {}

  private final CircuitBuilder builder;
  private final List<Compound> compounds = new ArrayList<>(List.of(Atom.ZERO, Atom.EMPTY));
  private final int always;
  private final int never;

  SymbolicValues(CircuitBuilder builder) {
    this.builder = builder;
    always = builder.constant(1);
    never = builder.constant(0);
  }

  int pair(int left, int right) {
    return add(new Pair(left, right));
  }

  int part(int pair, boolean left) {
    Pair parts = (Pair) compounds.get(~pair);
    return left ? parts.left() : parts.right();
  }

  int lambda(int node) {
    return add(new Closure(always, node, node));
  }

  Closure closure(int value) {
    return (Closure) compounds.get(~value);
  }

  /** A value of a ground type, whose reals are supplied from left to right. */
  int ofType(Type type, IntSupplier reals) {
    return type == Type.Atom.REAL ? reals.getAsInt() : build(type, reals).run();
  }

  private Trampoline<Integer> build(Type type, IntSupplier reals) {
    return Trampoline.defer(
        () -> {
          if (type instanceof Type.Bang bang) {
            return build(bang.body(), reals);
          } else if (type instanceof Type.Tensor both) {
            return build(both.left(), reals).and(build(both.right(), reals), this::pair);
          } else if (type instanceof Type.With both) {
            return build(both.left(), reals).and(build(both.right(), reals), this::pair);
          }
          return Trampoline.done(type == Type.Atom.REAL ? reals.getAsInt() : EMPTY);
        });
  }

  /** The nodes for the reals of a ground value, from left to right. */
  int[] reals(int value) {
    IntArrayList reals = new IntArrayList();
    IntArrayList pending = IntArrayList.newListWith(value);
    while (pending.notEmpty()) {
      int next = pending.removeAtIndex(pending.size() - 1);
      if (compound(next) instanceof Pair both) {
        pending.addAll(both.right(), both.left());
      } else if (next != EMPTY) {
        reals.add(number(next));
      }
    }
    return reals.toArray();
  }

  /** The node for a real, with 0 for the structural zero. */
  int number(int real) {
    return real >= 0 ? real : builder.select(presence(real), node(real), never);
  }

  /** A node that is the structural zero where its number is 0. */
  int share(int node) {
    Nodes nodes = builder.nodes();
    return nodes.isConstant(node) && nodes.constant(node) != 0 ? node : conditional(node, node);
  }

  /** {@code ∅ *. M ⟶ ∅}, on either side. */
  int scale(Primitive kind, int factor, int tangent) {
    if (factor == ZERO || tangent == ZERO) {
      return ZERO;
    }
    int product = builder.call(kind, node(factor), node(tangent));
    return conditional(product, builder.and(presence(factor), presence(tangent)));
  }

  /** {@code ∅ +. M ⟶ M}, on either side. */
  int sum(int left, int right) {
    if (left == ZERO || right == ZERO) {
      return left == ZERO ? right : left;
    } else if (presence(left) == presence(right)) {
      return conditional(builder.call(Primitives.ADD, node(left), node(right)), presence(left));
    }
    // Adding −0 changes no number, not even the sign of a zero.
    int neutral = builder.constant(-0.0);
    int sum =
        builder.call(
            Primitives.ADD,
            builder.select(presence(left), node(left), neutral),
            builder.select(presence(right), node(right), neutral));
    return conditional(sum, builder.or(presence(left), presence(right)));
  }

  /** The value of an {@code if} whose branches give these. */
  int choose(int condition, int whenTrue, int whenFalse) {
    return whenTrue == whenFalse ? whenTrue : merge(condition, whenTrue, whenFalse).run();
  }

  private Trampoline<Integer> merge(int condition, int whenTrue, int whenFalse) {
    return Trampoline.defer(
        () -> {
          if (whenTrue == whenFalse) {
            return Trampoline.done(whenTrue);
          } else if (compound(whenTrue) instanceof Pair both) {
            return merge(condition, both.left(), part(whenFalse, true))
                .and(merge(condition, both.right(), part(whenFalse, false)), this::pair);
          } else if (compound(whenTrue) instanceof Closure first) {
            // Forward gives each branch a λ of its own, so neither side is a choice already.
            return Trampoline.done(
                add(new Closure(condition, first.whenTrue(), closure(whenFalse).whenFalse())));
          }
          int node =
              builder.select(
                  condition,
                  node(whenTrue == ZERO ? whenFalse : whenTrue),
                  node(whenFalse == ZERO ? whenTrue : whenFalse));
          return Trampoline.done(
              conditional(
                  node, builder.select(condition, presence(whenTrue), presence(whenFalse))));
        });
  }

  private int conditional(int node, int presence) {
    return presence == always
        ? node
        : presence == never ? ZERO : add(new Conditional(node, presence));
  }

  private int node(int real) {
    return real >= 0 ? real : compound(real) instanceof Conditional some ? some.node() : never;
  }

  private int presence(int real) {
    return real >= 0
        ? always
        : compound(real) instanceof Conditional some ? some.presence() : never;
  }

  private @Nullable Compound compound(int value) {
    return value < 0 ? compounds.get(~value) : null;
  }

  private int add(Compound compound) {
    compounds.add(compound);
    return ~(compounds.size() - 1);
  }
}
