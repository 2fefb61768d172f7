package io.cutnet.benchmarks.internal.baseline;

import io.cutnet.calculus.internal.untyped.Untyped;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Normalisation by evaluation of a closed untyped term: de Bruijn indices, linked environments and
 * call by need, since the workloads use fixed points. It recurses, and needs a deep stack.
 */
public final class Evaluation {
  private sealed interface Code {}

  private record Index(int index) implements Code {}

  private record Abstraction(Code body) implements Code {}

  private record Application(Code function, Code argument) implements Code {}

  private sealed interface Value {}

  private record Closure(Code body, @Nullable Environment environment) implements Value {}

  private record Level(int level) implements Value {}

  private record Stuck(Value head, Thunk argument) implements Value {}

  private record Environment(Thunk value, @Nullable Environment rest) {}

  private static final class Thunk {
    private final @Nullable Code code;
    private @Nullable Environment environment;
    private @Nullable Value value;

    Thunk(Code code, @Nullable Environment environment) {
      this.code = code;
      this.environment = environment;
    }

    Thunk(Value value) {
      this.code = null;
      this.value = value;
    }

    @SuppressWarnings("NullAway") // A thunk without a value has code.
    Value force() {
      if (value == null) {
        value = evaluate(code, environment);
        environment = null;
      }
      return value;
    }
  }

  private final Code program;
  private final List<Untyped.Variable> variables = new ArrayList<>();

  public Evaluation(Untyped term) {
    program = resolve(term, new ArrayList<>());
  }

  public Untyped normalForm() {
    return quote(evaluate(program, null), 0);
  }

  private static Code resolve(Untyped term, List<String> scope) {
    if (term instanceof Untyped.Apply apply) {
      return new Application(resolve(apply.function(), scope), resolve(apply.argument(), scope));
    } else if (term instanceof Untyped.Lambda lambda) {
      scope.add(lambda.parameter());
      Code body = resolve(lambda.body(), scope);
      scope.remove(scope.size() - 1);
      return new Abstraction(body);
    }
    return new Index(scope.size() - 1 - scope.lastIndexOf(((Untyped.Variable) term).name()));
  }

  private static Value evaluate(Code start, @Nullable Environment outer) {
    Code code = start;
    Environment environment = outer;
    while (code instanceof Application application) {
      Value function = evaluate(application.function(), environment);
      Thunk argument =
          application.argument() instanceof Index index
              ? lookUp(environment, index)
              : new Thunk(application.argument(), environment);
      if (!(function instanceof Closure closure)) {
        return new Stuck(function, argument);
      }
      code = closure.body();
      environment = new Environment(argument, closure.environment());
    }
    return code instanceof Abstraction abstraction
        ? new Closure(abstraction.body(), environment)
        : lookUp(environment, (Index) code).force();
  }

  @SuppressWarnings("NullAway") // The term is closed.
  private static Thunk lookUp(@Nullable Environment environment, Index index) {
    Environment at = environment;
    for (int i = 0; i < index.index(); i++) {
      at = at.rest();
    }
    return at.value();
  }

  private Untyped quote(Value value, int depth) {
    if (value instanceof Stuck stuck) {
      return new Untyped.Apply(quote(stuck.head(), depth), quote(stuck.argument().force(), depth));
    } else if (value instanceof Closure closure) {
      if (variables.size() == depth) {
        variables.add(new Untyped.Variable("x" + depth));
      }
      Environment inner = new Environment(new Thunk(new Level(depth)), closure.environment());
      return new Untyped.Lambda(
          variables.get(depth).name(), quote(evaluate(closure.body(), inner), depth + 1));
    }
    return variables.get(((Level) value).level());
  }
}
