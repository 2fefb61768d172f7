package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a node of a Linear A expression is, apart from its parts. */
public sealed interface Form {
  /** The mark that stands for the paper's dot. It is part of a tangent variable's name. */
  String MARK = "~";

  /** {@code x} or {@code ~x}. */
  record Variable(String name) implements Form {
    public boolean tangent() {
      return name.startsWith(MARK);
    }
  }

  /** A real number. */
  record Numeral(double value) implements Form {}

  /** A primitive applied to the parts. */
  record Call(Primitive primitive) implements Form {}

  /**
   * A {@code def} applied to the parts.
   *
   * @param size the number of nodes in the body once its own calls are inlined
   */
  record Definition(String name, List<Let> parameters, Expr body, long size) implements Form {}

  /** {@code ()} and {@code (a, b)}, or {@code ~()} and {@code ~(a, b)}. */
  record Tuple(boolean tangent) implements Form {}

  /** {@code ~0}, at any type. */
  record Zero(Type type) implements Form {}

  /**
   * {@code let p = a in b}, {@code let ~q = a in b} or {@code let (p; ~q) = a in b}. The side of
   * {@code a} that has no pattern must have type 1. Patterns are variables, units and tensors.
   */
  record Let(@Nullable Pattern primal, @Nullable Pattern tangent) implements Form {
    /** The form with one pattern. */
    public static Let of(boolean tangent, Pattern pattern) {
      return tangent ? new Let(null, pattern) : new Let(pattern, null);
    }

    /** The form whose pattern is a tuple of any number of names. */
    public static Let of(boolean tangent, List<String> names) {
      return of(tangent, Pattern.tensor(names.stream().map(Pattern::variable).toList()));
    }

    /** The pattern of a form that has one. */
    public Pattern pattern() {
      return primal != null ? primal : Objects.requireNonNull(tangent);
    }

    /** Whether it takes a tuple apart. In a {@link Core} it then has one pattern, a flat one. */
    public boolean opens() {
      return !(pattern() instanceof Pattern.Variable);
    }

    /** The names it binds, primal ones first. */
    public List<String> names() {
      List<String> names = new ArrayList<>(names(primal));
      names.addAll(names(tangent));
      return names;
    }

    /** The names in a pattern that may be absent. */
    public static List<String> names(@Nullable Pattern pattern) {
      return pattern == null
          ? List.of()
          : pattern.binders().stream().map(Pattern.Binder::name).toList();
    }
  }

  /** The forms that are nothing but their parts. */
  enum Operator implements Form {
    /** {@code (a; b)}: a primal result and a tangent result. */
    BOTH,
    /** {@code a +. b}. */
    SUM,
    /** A primal real times a tangent. */
    SCALE,
    /** {@code dup(a)}. */
    DUP,
    /** {@code drop(a)}. */
    DROP,
    /** {@code if a then b else c}, where the first part is a comparison. */
    IF
  }
}
