package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Seeded purely primal programs, with tuples, nested {@code let}s, shadowing, and repeated and
 * unused variables. They are smooth, and at a {@link #point} every real in them and each of its
 * first derivatives stays below a small bound, so finite differences are accurate.
 */
public final class RandomFormulas {
  /** The most that a named real or its slope may reach before it is scaled down. */
  private static final double CEILING = 16;

  private static final List<String> INPUTS = List.of("x", "y", "z");
  private static final List<String> NAMES = List.of("a", "b", "c", "d", "v1", "w1", "x", "y");
  private static final List<String> BOUNDED = List.of("sin", "cos", "tanh", "atan", "sigmoid");

  /** An expression with its type, and a bound on the size and the slopes of its reals. */
  record Sample(Expr expr, Type type, double gauge) {}

  private final Random random;

  public RandomFormulas(Random random) {
    this.random = random;
  }

  /** A program from one to three real inputs to a real, with this many {@code let}s at its top. */
  public LinearProgram program(int size) {
    Map<String, Sample> scope = inputs();
    List<LinearProgram.Input> inputs = declare(scope);
    return new LinearProgram(inputs, List.of(), block(scope, Type.REAL, size, 2).expr());
  }

  /** Numbers in (−2, 2). */
  public double[] point(int count) {
    return random.doubles(count, -2, 2).toArray();
  }

  Map<String, Sample> inputs() {
    Map<String, Sample> scope = new LinkedHashMap<>();
    for (String name : INPUTS.subList(0, 1 + random.nextInt(INPUTS.size()))) {
      bind(scope, name, Type.REAL, 2);
    }
    return scope;
  }

  static List<LinearProgram.Input> declare(Map<String, Sample> scope) {
    return scope.keySet().stream().map(name -> new LinearProgram.Input(name, Type.REAL)).toList();
  }

  static void bind(Map<String, Sample> scope, String name, Type type, double gauge) {
    scope.remove(name);
    scope.put(name, new Sample(Expr.variable(name), type, gauge));
  }

  String name() {
    return pick(NAMES);
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Mostly R; else 1, or a pair at most this deep. */
  Type type(int depth) {
    int choice = random.nextInt(10);
    if (choice < 3 && depth > 0) {
      return new Type.Tensor(type(depth - 1), type(depth - 1));
    }
    return choice == 3 ? Type.ONE : Type.REAL;
  }

  private Sample block(Map<String, Sample> outer, Type type, int size, int depth) {
    Map<String, Sample> scope = new LinkedHashMap<>(outer);
    LetStack lets = new LetStack();
    for (int i = 0; i < size; i++) {
      let(scope, lets, depth);
    }
    Sample last = sample(scope, type, depth);
    // Without this most of a long program would be dead.
    for (int i = 0; type.equals(Type.REAL) && i < Math.min(size / 2, 3); i++) {
      Sample other = variable(scope, Type.REAL);
      last = other == null ? last : call("add", last.gauge() + other.gauge(), last, other);
    }
    return new Sample(lets.close(0, last.expr()), type, last.gauge());
  }

  /** Adds one primal {@code let}: it names a new value, or opens a tuple. */
  void let(Map<String, Sample> scope, LetStack lets, int depth) {
    Sample known = pick(List.copyOf(scope.values()));
    boolean opens = !known.type().equals(Type.REAL);
    Sample value = opens ? known : sample(scope, type(2), depth);
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, random);
    List<Type> types = List.of(value.type());
    if (opens || random.nextBoolean()) {
      types = components(value.type());
    }
    lets.push(false, names.subList(0, types.size()), value.expr());
    for (int i = 0; i < types.size(); i++) {
      bind(scope, names.get(i), types.get(i), value.gauge());
    }
  }

  static List<Type> components(Type type) {
    if (type instanceof Type.Tensor pair) {
      return List.of(pair.left(), pair.right());
    }
    return type.equals(Type.ONE) ? List.of() : List.of(type);
  }

  /** An expression of a type. Only its depth makes this recurse. */
  Sample sample(Map<String, Sample> scope, Type type, int depth) {
    Sample known = variable(scope, type);
    if (known != null && (depth == 0 || random.nextInt(5) == 0) && random.nextInt(8) > 0) {
      return known;
    } else if (depth > 0 && random.nextInt(8) == 0) {
      return block(scope, type, 1 + random.nextInt(2), depth - 1);
    } else if (type instanceof Type.Tensor pair) {
      Sample left = sample(scope, pair.left(), Math.max(0, depth - 1));
      Sample right = sample(scope, pair.right(), Math.max(0, depth - 1));
      Expr tuple = Expr.tuple(false, List.of(left.expr(), right.expr()));
      return new Sample(tuple, type, Math.max(left.gauge(), right.gauge()));
    } else if (type.equals(Type.ONE)) {
      Expr unit =
          depth == 0
              ? Expr.unit(false)
              : Expr.of(Form.Operator.DROP, sample(scope, type(1), depth - 1).expr());
      return new Sample(unit, type, 0);
    }
    return depth == 0 ? numeral((random.nextInt(9) - 4) / 2.0) : tame(operation(scope, depth - 1));
  }

  /** A variable of a type if there is one, more likely a recent one. */
  private @Nullable Sample variable(Map<String, Sample> scope, Type type) {
    List<Sample> fit = scope.values().stream().filter(s -> s.type().equals(type)).toList();
    return fit.isEmpty()
        ? null
        : fit.get(Math.max(random.nextInt(fit.size()), random.nextInt(fit.size())));
  }

  private Sample operation(Map<String, Sample> scope, int depth) {
    Sample a = sample(scope, Type.REAL, depth);
    Sample b = sample(scope, Type.REAL, depth);
    double both = a.gauge() + b.gauge();
    Sample wave = call("sin", Math.max(1, b.gauge()), b);
    Sample positive = call("add", wave.gauge() + 2, numeral(2), wave);
    return switch (random.nextInt(12)) {
      case 0, 1 -> call("add", both, a, b);
      case 2 -> call("sub", both, a, b);
      case 3, 4, 5 -> call("mul", 2 * a.gauge() * b.gauge(), a, b);
      case 6 -> call("div", a.gauge() * positive.gauge(), a, positive);
      case 7 -> call(pick(List.of("log", "sqrt")), positive.gauge(), positive);
      case 8 -> call("exp", 3 * wave.gauge(), wave);
      case 9 -> call(pick(List.of("neg", "softplus")), a.gauge() + 1, a);
      default -> call(pick(BOUNDED), Math.max(2, a.gauge()), a);
    };
  }

  private static Sample tame(Sample value) {
    if (value.gauge() <= CEILING) {
      return value;
    }
    double factor = Math.scalb(1.0, 1 - Math.getExponent(value.gauge()));
    return call("mul", factor * value.gauge(), numeral(factor), value);
  }

  private static Sample numeral(double value) {
    return new Sample(Expr.numeral(value), Type.REAL, Math.abs(value));
  }

  private static Sample call(String name, double gauge, Sample... operands) {
    List<Expr> parts = Arrays.stream(operands).map(Sample::expr).toList();
    return new Sample(Expr.call(Primitives.named(name), parts), Type.REAL, gauge);
  }
}
