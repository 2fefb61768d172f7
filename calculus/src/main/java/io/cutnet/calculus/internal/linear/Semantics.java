package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.source.Trampoline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/** Evaluates Linear A directly. A value is the list of its reals, from left to right. */
public final class Semantics {
  /** The two results of an expression. */
  public record Result(List<Double> primal, List<Double> tangent) {
    private static final Result NOTHING = new Result(List.of(), List.of());

    private static Result of(boolean tangent, List<Double> reals) {
      return tangent ? new Result(List.of(), reals) : new Result(reals, List.of());
    }
  }

  private final Core core;

  /** No two binders share a name, so one table serves every scope. */
  private final Map<String, List<Double>> values = new HashMap<>();

  private final BiConsumer<Primitive, double[]> calls;

  private Semantics(Core core, BiConsumer<Primitive, double[]> calls) {
    this.core = core;
    this.calls = calls;
  }

  /** The results for the reals of the primal inputs and of the tangent inputs, each in order. */
  public static Result evaluate(Core core, double[] point, double[] direction) {
    return evaluate(core, point, direction, (primitive, arguments) -> {});
  }

  /** The same, telling of each call of a primitive with its arguments. */
  public static Result evaluate(
      Core core, double[] point, double[] direction, BiConsumer<Primitive, double[]> calls) {
    Semantics semantics = new Semantics(core, calls);
    List<String> primals =
        core.program().primals().stream().map(LinearProgram.Input::name).toList();
    semantics.assign(primals, Arrays.stream(point).boxed().toList());
    semantics.assign(core.program().enumeration(), Arrays.stream(direction).boxed().toList());
    return semantics.evaluate(core.body()).run();
  }

  private void assign(List<String> names, List<Double> reals) {
    long wanted = names.stream().mapToLong(name -> core.typeOf(name).workload()).sum();
    if (wanted != reals.size()) {
      throw new IllegalArgumentException("expected " + wanted + " reals, got " + reals.size());
    }
    int start = 0;
    for (String name : names) {
      int end = start + (int) core.typeOf(name).workload();
      values.put(name, List.copyOf(reals.subList(start, end)));
      start = end;
    }
  }

  private Trampoline<Result> evaluate(Expr expr) {
    return Trampoline.defer(() -> step(expr));
  }

  private Trampoline<Result> step(Expr expr) {
    Form form = expr.form();
    if (form instanceof Form.Let let) {
      return evaluate(expr.part(0))
          .then(
              bound -> {
                assign(Form.Let.names(let.primal()), bound.primal());
                assign(Form.Let.names(let.tangent()), bound.tangent());
                return evaluate(expr.part(1));
              });
    } else if (form == Form.Operator.IF) {
      return evaluate(expr.part(0))
          .then(test -> evaluate(expr.part(test.primal().get(0) != 0 ? 1 : 2)));
    } else if (form == Form.Operator.BOTH) {
      return evaluate(expr.part(0))
          .and(evaluate(expr.part(1)), (a, b) -> new Result(a.primal(), b.tangent()));
    }
    return Trampoline.done(form == Form.Operator.DROP ? Result.NOTHING : operation(expr));
  }

  private Result operation(Expr expr) {
    Form form = expr.form();
    if (form instanceof Form.Variable variable) {
      return Result.of(variable.tangent(), valueOf(expr));
    } else if (form instanceof Form.Numeral numeral) {
      return Result.of(false, List.of(numeral.value()));
    } else if (form instanceof Form.Zero zero) {
      return Result.of(true, Collections.nCopies((int) zero.type().workload(), 0.0));
    }
    List<Double> operands = new ArrayList<>();
    expr.parts().forEach(part -> operands.addAll(valueOf(part)));
    if (form instanceof Form.Tuple tuple) {
      return Result.of(tuple.tangent(), operands);
    } else if (form instanceof Form.Call call) {
      double[] arguments = operands.stream().mapToDouble(Double::doubleValue).toArray();
      calls.accept(call.primitive(), arguments);
      return Result.of(false, List.of(call.primitive().apply(arguments)));
    } else if (form == Form.Operator.DUP) {
      operands.addAll(valueOf(expr.part(0)));
      return Result.of(true, operands);
    }
    List<Double> reals = new ArrayList<>(valueOf(expr.part(1)));
    for (int i = 0; i < reals.size(); i++) {
      double right = reals.get(i);
      reals.set(i, form == Form.Operator.SUM ? operands.get(i) + right : operands.get(0) * right);
    }
    return Result.of(true, reals);
  }

  private List<Double> valueOf(Expr variable) {
    return Objects.requireNonNull(values.get(variable.name()));
  }
}
