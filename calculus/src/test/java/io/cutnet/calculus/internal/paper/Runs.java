package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.linear.LinearParser;
import io.cutnet.calculus.internal.linear.Semantics;
import io.cutnet.calculus.internal.reference.Reducer;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.syntax.Parser;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.typing.TypeChecker;
import java.util.List;
import java.util.stream.Stream;

/** Reads, transforms and evaluates programs for the tests. */
final class Runs {
  private Runs() {}

  static Stage.Linear linear(String text) {
    return Stage.of(LinearParser.parse(new Source("test", text)));
  }

  static Stage.Lambda lambda(String text) {
    return Stage.of(Parser.parse(text));
  }

  static Stage after(Stage start, String steps) {
    List<Step.Taken> path =
        Step.path(start, Stream.of(steps.split(" ", -1)).map(Step::named).toList());
    return path.get(path.size() - 1).stage();
  }

  static Program program(Stage stage) {
    return ((Stage.Lambda) stage).program();
  }

  static Reducer.Outcome reduce(Program closed) {
    TypeChecker.check(closed);
    return Reducer.reduce(closed.term(), Reducer.Strategy.SAFE);
  }

  static double[] reals(Program closed) {
    return Closing.reals(reduce(closed).term());
  }

  /** The reals of the primal result, then those of the linear map at a vector. */
  static double[] along(Stage stage, double[] point, double... vector) {
    if (stage instanceof Stage.Linear linear) {
      Semantics.Result result = Semantics.evaluate(linear.core(), point, vector);
      return Stream.concat(result.primal().stream(), result.tangent().stream())
          .mapToDouble(Double::doubleValue)
          .toArray();
    }
    return reals(Closing.along(program(stage), point, vector));
  }
}
