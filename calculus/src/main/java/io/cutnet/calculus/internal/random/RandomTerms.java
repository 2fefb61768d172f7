package io.cutnet.calculus.internal.random;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;

/**
 * Seeded λLL terms that are well typed by construction, with every connective, higher-order
 * functions and shadowing. The invariant is that the type asked for is a sink, or else all the
 * linear context is disposable (see {@link RandomTypes}). A size is a rough count of constructions;
 * it is meant to stay in the hundreds.
 */
public final class RandomTerms {
  /** What the terms may contain beyond safe λLL. */
  public enum Feature {
    /** Work under {@code !}, and functions shared between slices. */
    UNSAFE,
    /** {@code if} and the comparisons. */
    CONDITIONALS
  }

  /** Defined everywhere and slow to grow, so that results stay finite. */
  private static final List<String> PRIMITIVES =
      List.of(
          "add", "sub", "mul", "neg", "sin", "cos", "tanh", "atan", "sigmoid", "sin'1", "mul'2");

  private static final int TYPE_DEPTH = 2;

  private final RandomGenerator random;
  private final boolean safe;
  private final boolean conditionals;
  private final RandomTypes types;
  private final Names names = new Names();

  public RandomTerms(RandomGenerator random, Feature... features) {
    this.random = random;
    this.safe = !List.of(features).contains(Feature.UNSAFE);
    this.conditionals = List.of(features).contains(Feature.CONDITIONALS);
    this.types = new RandomTypes(random, safe);
  }

  /** A closed term of a ground type. */
  public Term closedGround(int size) {
    return term(types.any(TYPE_DEPTH, true), Context.EMPTY, size);
  }

  /** A term of any type in a context of up to three patterns. */
  public Program open(int size) {
    Type type = types.any(TYPE_DEPTH, false);
    List<Program.Assumption> assumptions = new ArrayList<>();
    Context context = Context.EMPTY;
    for (int left = random.nextInt(4); left > 0; left--) {
      Type assumed = usableIn(type);
      Pattern pattern = pattern(assumed);
      assumptions.add(new Program.Assumption(pattern, assumed));
      context = context.with(pattern, assumed);
    }
    return new Program(assumptions, term(type, context, size));
  }

  /** Whether {@link #closed} and {@link #value} accept a type. They accept every ground type. */
  public static boolean canInhabit(Type type) {
    return type.isGround() || RandomTypes.isInhabitable(type);
  }

  /** A closed term of a type. It may be unsafe if the type has a function under {@code !}. */
  public Term closed(Type type, int size) {
    if (!canInhabit(type)) {
      throw new IllegalArgumentException("cannot make a term of type " + type);
    }
    return term(type, Context.EMPTY, size);
  }

  /** A closed strong value of a type, with numbers drawn from (−2, 2), for extensional testing. */
  public Term value(Type type) {
    return valueOf(type).run();
  }

  private Trampoline<Term> valueOf(Type type) {
    return Trampoline.defer(
        () -> {
          if (type instanceof Type.Tensor pair) {
            return valueOf(pair.left()).and(valueOf(pair.right()), Term::tensor);
          } else if (type instanceof Type.With pair) {
            return valueOf(pair.left()).and(valueOf(pair.right()), Term::with);
          } else if (type instanceof Type.Bang bang) {
            return valueOf(bang.body()).map(Term::bang);
          } else if (type instanceof Type.Arrow arrow) {
            Pattern.Binder argument = new Pattern.Variable(names.fresh("x"), Source.NOWHERE);
            Term body = Term.apply(closed(type, 4), Term.variable(argument.name()));
            return Trampoline.done(Term.lambda(argument, arrow.domain(), body));
          }
          return Trampoline.done(
              type == Type.Atom.REAL
                  ? Term.numeral(4 * random.nextDouble() - 2)
                  : type == Type.Atom.ONE ? Term.UNIT : Term.TOP);
        });
  }

  private Term term(Type type, Context context, int size) {
    List<Program.Assumption> linear = context.linear();
    int choice = size <= 0 ? -1 : random.nextInt(10);
    if (choice == 0 && conditionals) {
      Term condition =
          call(
              Primitives.named(random.nextBoolean() ? "lt" : "ne"), context.sharedOnly(), size / 3);
      return Term.conditional(
          condition, term(type, context, size / 3), term(type, context, size / 3));
    } else if (choice >= 7 || (choice >= 0 && size > 12)) {
      return cut(type, context, size - 1);
    } else if (choice >= 4 && !context.shared().isEmpty()) {
      Program.Assumption variable = pick(context.shared());
      if (RandomTypes.isSink(type) || RandomTypes.isDisposable(variable.type())) {
        return bind(variable(variable), variable.type(), type, context, size - 1);
      }
    } else if (choice >= 2 && !linear.isEmpty()) {
      return eliminate(pick(linear), type, context, size - 1);
    }
    if (size <= 1
        && linear.size() == 1
        && linear.get(0).pattern() instanceof Pattern.Variable
        && linear.get(0).type().equals(type)
        && random.nextInt(4) > 0) {
      return variable(linear.get(0));
    }
    for (Program.Assumption resource : linear) {
      if (obstructs(resource, type, size)) {
        return eliminate(resource, type, context, size);
      }
    }
    return introduce(type, context, size - 1);
  }

  /** Whether a resource must be taken apart before the type is introduced. */
  private boolean obstructs(Program.Assumption resource, Type type, int size) {
    if (type == Type.Atom.REAL && size <= 0) {
      return resource.type() != Type.Atom.REAL;
    } else if (type == Type.Atom.REAL || type instanceof Type.With) {
      return safe && !resource.type().isGround();
    }
    return type == Type.Atom.ONE || type instanceof Type.Bang;
  }

  private Term introduce(Type type, Context context, int size) {
    if (type instanceof Type.Arrow arrow) {
      Pattern pattern = pattern(arrow.domain());
      return Term.lambda(
          pattern,
          arrow.domain(),
          term(arrow.codomain(), context.with(pattern, arrow.domain()), size));
    } else if (type instanceof Type.Tensor pair) {
      List<Context> halves = split(context, pair.left(), pair.right());
      return Term.tensor(
          term(pair.left(), halves.get(0), size / 2), term(pair.right(), halves.get(1), size / 2));
    } else if (type instanceof Type.With pair) {
      return Term.with(
          term(pair.left(), safe ? context.ground() : context, size / 2),
          term(pair.right(), context, size / 2));
    } else if (type instanceof Type.Bang bang) {
      if (bang.body() == Type.Atom.REAL && size >= 0 && random.nextInt(4) > 0) {
        return call(Objects.requireNonNull(Primitives.find(pick(PRIMITIVES))), context, size);
      }
      return Term.bang(safe ? workless(bang.body(), context) : term(bang.body(), context, size));
    } else if (type == Type.Atom.REAL) {
      return real(context, size);
    }
    return type == Type.Atom.ONE ? Term.UNIT : Term.TOP;
  }

  private Term real(Context context, int size) {
    if (size >= 0 && random.nextBoolean()) {
      Type pair = new Type.With(Type.REAL, Type.REAL);
      return Term.apply(
          Term.SUM,
          random.nextInt(4) == 0 ? term(pair, context, size) : introduce(pair, context, size));
    } else if (size >= 0) {
      List<Context> halves = split(context, Type.REAL, Type.REAL);
      return Term.scale(
          term(Type.REAL, halves.get(0), size / 2), term(Type.REAL, halves.get(1), size / 2));
    } else if (random.nextInt(30) == 0) {
      return Term.numeral(0);
    }
    Term product = workless(Type.REAL, context);
    for (Program.Assumption factor : context.linear()) {
      product = Term.scale(product, variable(factor));
    }
    return product;
  }

  private Term workless(Type type, Context context) {
    List<Program.Assumption> fitting =
        context.shared().stream().filter(variable -> variable.type().equals(type)).toList();
    if (!fitting.isEmpty() && random.nextInt(4) > 0) {
      return variable(pick(fitting));
    } else if (type instanceof Type.Arrow arrow && arrow.domain().equals(arrow.codomain())) {
      return Term.lambda(Pattern.variable("i"), arrow.domain(), Term.variable("i"));
    }
    return type == Type.Atom.REAL ? Term.numeral((random.nextInt(12) - 3.5) / 4) : value(type);
  }

  private Term call(Primitive primitive, Context context, int size) {
    List<Term> arguments = new ArrayList<>();
    for (int i = 0; i < primitive.arity(); i++) {
      arguments.add(term(Type.BANG_REAL, context, size / primitive.arity()));
    }
    return Term.call(primitive, arguments);
  }

  private Term cut(Type type, Context context, int size) {
    Type middle = usableIn(type);
    List<Context> halves = split(context, middle, type);
    int share = random.nextInt(size / 2 + 1);
    Term bound = term(middle, halves.get(0), share);
    Context rest = halves.get(1);
    if (!rest.shared().isEmpty() && random.nextInt(8) == 0) {
      Program.Assumption hidden = pick(rest.shared());
      return Term.let(
          hidden.pattern(),
          bound,
          term(type, rest.without(hidden).with(hidden.pattern(), middle), size - share));
    }
    return bind(bound, middle, type, rest, size - share);
  }

  private Term eliminate(Program.Assumption resource, Type type, Context whole, int size) {
    Context context = whole.without(resource);
    if (resource.pattern() instanceof Pattern.With pair
        && resource.type() instanceof Type.With parts) {
      boolean mayLeft = RandomTypes.isSink(type) || RandomTypes.isDisposable(parts.left());
      boolean mayRight = RandomTypes.isSink(type) || RandomTypes.isDisposable(parts.right());
      boolean left =
          mayLeft && (!mayRight || random.nextInt(parts.left() == Type.Atom.ONE ? 5 : 2) == 0);
      return term(
          type,
          left
              ? context.with(pair.left(), parts.left())
              : context.with(pair.right(), parts.right()),
          size);
    } else if (resource.type() instanceof Type.Arrow arrow) {
      List<Context> halves = split(context, arrow.domain(), type);
      Term call = Term.apply(variable(resource), term(arrow.domain(), halves.get(0), size / 3));
      return bind(call, arrow.codomain(), type, halves.get(1), size - size / 3);
    } else if (resource.type() == Type.Atom.TOP) {
      return bind(Term.numeral(0), Type.REAL, type, context, size); // Rule Z takes the variable.
    }
    return bind(variable(resource), resource.type(), type, context, size);
  }

  /** A let, or the redex it stands for. */
  private Term bind(Term bound, Type boundType, Type type, Context context, int size) {
    Pattern pattern = pattern(boundType);
    Term body = term(type, context.with(pattern, boundType), size);
    return random.nextInt(6) == 0
        ? Term.apply(Term.lambda(pattern, boundType, body), bound)
        : Term.let(pattern, bound, body);
  }

  private Pattern pattern(Type type) {
    if (random.nextInt(5) > 0) {
      if (type instanceof Type.Tensor pair) {
        return Pattern.tensor(pattern(pair.left()), pattern(pair.right()));
      } else if (type instanceof Type.With pair) {
        return Pattern.with(pattern(pair.left()), pattern(pair.right()));
      } else if (type instanceof Type.Bang || type == Type.Atom.ONE) {
        return type == Type.Atom.ONE ? Pattern.UNIT : Pattern.bang(names.fresh("v"));
      }
    }
    return Pattern.variable(names.fresh(type instanceof Type.Arrow ? "f" : "x"));
  }

  /** Deals the linear context out to two terms, each of which can use up what it gets. */
  private List<Context> split(Context context, Type leftType, Type rightType) {
    Context left = context.sharedOnly();
    Context right = left;
    for (Program.Assumption resource : context.linear()) {
      boolean disposable = RandomTypes.isDisposable(resource.type());
      boolean mayLeft = disposable || RandomTypes.isSink(leftType);
      boolean mayRight = disposable || RandomTypes.isSink(rightType);
      if (mayLeft && (!mayRight || random.nextBoolean())) {
        left = left.with(resource.pattern(), resource.type());
      } else {
        right = right.with(resource.pattern(), resource.type());
      }
    }
    return List.of(left, right);
  }

  private Type usableIn(Type result) {
    Type type = types.any(random.nextInt(TYPE_DEPTH + 2), false);
    return RandomTypes.isSink(result) || RandomTypes.isDisposable(type) ? type : Type.BANG_REAL;
  }

  private static Term variable(Program.Assumption assumption) {
    return Term.variable(((Pattern.Binder) assumption.pattern()).name());
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
