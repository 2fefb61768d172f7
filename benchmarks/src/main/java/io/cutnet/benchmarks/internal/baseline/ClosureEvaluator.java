package io.cutnet.benchmarks.internal.baseline;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The usual way to run a functional language: call by value, with environments and closures. Names
 * are resolved beforehand, {@code !} costs nothing, sharing is a pointer, and saturated arithmetic
 * builds no closure. It recurses, so it is for shallow terms.
 */
public final class ClosureEvaluator {
  private record Environment(Object value, @Nullable Environment rest) {}

  private record Pair(Object left, Object right) {}

  private interface Code {
    Object run(Environment environment);
  }

  private interface Function {
    Object apply(Object argument);
  }

  private interface Binder {
    Environment bind(Object value, Environment environment);
  }

  private static final Object UNIT = new Object();

  private final List<String> scope = new ArrayList<>();
  private final Code program;

  /** Prepares a closed, well-typed term. */
  public ClosureEvaluator(Term term) {
    program = compile(term);
  }

  /** The reals of a ground result, from left to right. */
  public double[] reals() {
    return reals(program.run(new Environment(UNIT, null))).toArray();
  }

  private static DoubleStream reals(Object value) {
    if (value instanceof Pair pair) {
      return DoubleStream.concat(reals(pair.left()), reals(pair.right()));
    }
    return value instanceof Double real ? DoubleStream.of(real) : DoubleStream.empty();
  }

  private Code compile(Term term) {
    if (term instanceof Term.Variable variable) {
      int index = scope.size() - 1 - scope.lastIndexOf(variable.name());
      return environment -> lookUp(environment, index);
    } else if (term instanceof Term.Bang bang) {
      return compile(bang.body());
    } else if (term instanceof Term.Apply apply) {
      return application(apply);
    } else if (term instanceof Term.Lambda lambda) {
      Binder binder = binder(lambda.pattern());
      Code body = under(lambda.pattern(), lambda.body());
      return environment -> (Function) argument -> body.run(binder.bind(argument, environment));
    } else if (term instanceof Term.Let let) {
      Code bound = compile(let.bound());
      Binder binder = binder(let.pattern());
      Code body = under(let.pattern(), let.body());
      return environment -> body.run(binder.bind(bound.run(environment), environment));
    } else if (term instanceof Term.If choice) {
      Code condition = compile(choice.condition());
      Code yes = compile(choice.whenTrue());
      Code no = compile(choice.whenFalse());
      return environment -> ((Double) condition.run(environment) != 0 ? yes : no).run(environment);
    } else if (term instanceof Term.Tensor || term instanceof Term.With) {
      Code left = compile(term.children().get(0));
      Code right = compile(term.children().get(1));
      return environment -> new Pair(left.run(environment), right.run(environment));
    }
    Object constant = constant(term);
    return environment -> constant;
  }

  @SuppressWarnings("NullAway") // The term is closed.
  private static Object lookUp(Environment environment, int index) {
    Environment at = environment;
    for (int i = 0; i < index; i++) {
      at = at.rest();
    }
    return at.value();
  }

  private Code application(Term.Apply apply) {
    Code argument = compile(apply.argument());
    if (apply.function() instanceof Term.Apply inner && inner.function() instanceof Term.Scale) {
      Code factor = compile(inner.argument());
      return environment -> (Double) factor.run(environment) * (Double) argument.run(environment);
    }
    Code function = compile(apply.function());
    return environment -> ((Function) function.run(environment)).apply(argument.run(environment));
  }

  private static Object constant(Term term) {
    if (term instanceof Term.Numeral numeral) {
      return numeral.value();
    } else if (term instanceof Term.Sum) {
      return (Function) pair -> (Double) ((Pair) pair).left() + (Double) ((Pair) pair).right();
    } else if (term instanceof Term.Scale) {
      return (Function) factor -> (Function) value -> (Double) factor * (Double) value;
    } else if (term instanceof Term.Operation operation) {
      return (Function) operands -> call(operation.primitive(), operands);
    }
    return UNIT;
  }

  private static double call(Primitive primitive, Object operands) {
    double[] numbers = new double[primitive.arity()];
    Object rest = operands;
    for (int i = 0; i < numbers.length - 1; i++) {
      numbers[i] = (Double) ((Pair) rest).left();
      rest = ((Pair) rest).right();
    }
    numbers[numbers.length - 1] = (Double) rest;
    return primitive.apply(numbers);
  }

  private Code under(Pattern pattern, Term body) {
    int outside = scope.size();
    pattern.binders().forEach(binder -> scope.add(binder.name()));
    Code code = compile(body);
    scope.subList(outside, scope.size()).clear();
    return code;
  }

  private static Binder binder(Pattern pattern) {
    if (pattern instanceof Pattern.Pair pair) {
      Binder left = binder(pair.left());
      Binder right = binder(pair.right());
      return (value, environment) ->
          right.bind(((Pair) value).right(), left.bind(((Pair) value).left(), environment));
    }
    return pattern instanceof Pattern.Unit ? (value, environment) -> environment : Environment::new;
  }
}
