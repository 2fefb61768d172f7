package io.cutnet.autodiff;

import io.cutnet.autodiff.internal.circuit.Circuit;
import io.cutnet.autodiff.internal.circuit.CircuitBuilder;
import io.cutnet.calculus.internal.primitive.Primitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Records what a Java function does with its reals. Each function has a trace of its own, and a
 * real of an enclosing one enters it as a further input, which is never a variable of its
 * derivatives. That is what keeps nested perturbations apart.
 */
final class Trace {
  /** The body of a function or one branch in it. Its reals are good only while it is open. */
  static final class Region {
    private final Trace trace;
    private boolean open = true;

    private Region(Trace trace) {
      this.trace = trace;
    }
  }

  /** A function whose inputs are its own, then the reals that it closes over. */
  record Recording(Circuit circuit, List<Real> captured) {}

  private record Origin(Trace trace, int node) {}

  private static final ThreadLocal<@Nullable Trace> CURRENT = new ThreadLocal<>();

  private final Thread thread = Thread.currentThread();
  private final CircuitBuilder builder = new CircuitBuilder();
  private final Map<Origin, Integer> captures = new HashMap<>();
  private final List<Real> captured = new ArrayList<>();
  private final int inputs;
  private Region region = new Region(this);

  private Trace(int inputs) {
    this.inputs = inputs;
  }

  /** The innermost trace of this thread; outside any, one in which only constants can meet. */
  static Trace current() {
    Trace trace = CURRENT.get();
    return trace != null ? trace : new Trace(0);
  }

  static Recording record(int inputs, Function<Real[], Real[]> body) {
    Trace outer = CURRENT.get();
    Trace trace = new Trace(inputs);
    CURRENT.set(trace);
    try {
      Real[] arguments = new Real[inputs];
      Arrays.setAll(arguments, i -> trace.real(trace.builder.input(i)));
      int[] outputs =
          trace.nodes(Objects.requireNonNull(body.apply(arguments), "the function gave null"));
      return new Recording(
          trace.builder.finish(inputs + trace.captured.size(), outputs), trace.captured);
    } finally {
      trace.region.open = false;
      CURRENT.set(outer);
    }
  }

  Real call(Primitive primitive, Real... operands) {
    return real(builder.call(primitive, nodes(operands)));
  }

  Real[] apply(Circuit circuit, Real[] arguments) {
    int[] outputs = builder.inline(circuit, nodes(arguments));
    Real[] results = new Real[outputs.length];
    Arrays.setAll(results, i -> real(outputs[i]));
    return results;
  }

  Real when(Real condition, Supplier<Real> whenTrue, Supplier<Real> whenFalse) {
    int test = node(condition);
    if (builder.nodes().isConstant(test)) {
      return real(node((builder.nodes().constant(test) != 0 ? whenTrue : whenFalse).get()));
    }
    return real(builder.select(test, branch(test, whenTrue), branch(builder.not(test), whenFalse)));
  }

  private int branch(int condition, Supplier<Real> body) {
    Region outer = region;
    int guard = builder.guard();
    region = new Region(this);
    builder.setGuard(builder.and(guard, condition));
    try {
      return node(body.get());
    } finally {
      region.open = false;
      region = outer;
      builder.setGuard(guard);
    }
  }

  private Real real(int node) {
    return builder.nodes().isConstant(node)
        ? Real.of(builder.nodes().constant(node))
        : new Real(region, node, 0);
  }

  private int[] nodes(Real[] reals) {
    int[] nodes = new int[reals.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = node(reals[i]);
    }
    return nodes;
  }

  private int node(Real real) {
    Region home = Objects.requireNonNull(real, "a Real is null").region;
    if (home == null) {
      return builder.constant(real.constant);
    } else if (!home.open) {
      throw new IllegalStateException(
          "this Real has escaped: the function or branch that made it has returned");
    } else if (home.trace == this) {
      return real.node;
    } else if (!home.trace.thread.equals(thread)) {
      throw new IllegalStateException(
          "this Real has escaped: it belongs to the thread that traces its function");
    }
    return captures.computeIfAbsent(
        new Origin(home.trace, real.node),
        origin -> {
          captured.add(real);
          return builder.input(inputs + captured.size() - 1);
        });
  }
}
