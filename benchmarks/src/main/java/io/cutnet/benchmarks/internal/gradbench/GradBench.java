package io.cutnet.benchmarks.internal.gradbench;

import io.cutnet.autodiff.RealFunction;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A tool for GradBench: it answers each message of an eval, one JSON object a line. */
public final class GradBench {
  /** One problem, with the names of its function and of that function's gradient. */
  private record Eval(String primal, String gradient, Preparation preparation) {}

  /** Traces and rewrites a problem, and gives what evaluates it. */
  private interface Preparation {
    Supplier<Object> prepare(Fields input, boolean gradient, int threads);
  }

  private static final Map<String, Eval> EVALS =
      Map.of(
          "hello",
              new Eval("square", "double", (input, gradient, threads) -> hello(input, gradient)),
          "llsq", new Eval("primal", "gradient", LeastSquares::prepare),
          "lse", new Eval("primal", "gradient", LogSumExp::prepare),
          "ode",
              new Eval(
                  "primal",
                  "gradient",
                  (input, gradient, threads) -> RungeKutta.prepare(input, gradient)),
          "det",
              new Eval(
                  "primal",
                  "gradient",
                  (input, gradient, threads) -> Determinant.prepare(input, gradient)),
          "gmm", new Eval("objective", "jacobian", GaussianMixture::prepare),
          "lstm",
              new Eval(
                  "objective",
                  "jacobian",
                  (input, gradient, threads) -> Lstm.prepare(input, gradient)));

  private GradBench() {}

  /** Answers until the input ends, evaluating on one thread. */
  public static void serve(InputStream in, OutputStream out) throws IOException {
    serve(in, out, 1);
  }

  /** Answers until the input ends. Sums over data run on this many threads. */
  public static void serve(InputStream in, OutputStream out, int threads) throws IOException {
    BufferedReader lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      if (!line.isBlank()) {
        Json.writeLine(answer(line, threads), out);
      }
    }
  }

  /**
   * The eval matches replies to messages by id, so even a message that is not JSON gets its own.
   */
  private static Map<String, @Nullable Object> answer(String line, int threads) {
    Map<String, @Nullable Object> response = new LinkedHashMap<>();
    response.put("id", Json.findId(line));
    try {
      Fields message = Fields.of(Json.read(line), "a message");
      response.put("id", (long) message.number("id"));
      switch (message.text("kind")) {
        case "start" -> response.put("tool", "cutnet");
        case "define" -> {
          Eval unused = eval(message);
          response.put("success", true);
        }
        case "evaluate" -> response.putAll(evaluate(message, threads));
        default -> {}
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      response.put("success", false);
      response.put("error", String.valueOf(e.getMessage()));
    }
    return response;
  }

  private static Eval eval(Fields message) {
    Eval eval = EVALS.get(message.text("module"));
    if (eval == null) {
      throw new IllegalArgumentException("there is no module " + message.text("module"));
    }
    return eval;
  }

  private static Map<String, Object> evaluate(Fields message, int threads) {
    Eval eval = eval(message);
    String function = message.text("function");
    if (!function.equals(eval.primal()) && !function.equals(eval.gradient())) {
      throw new IllegalArgumentException("the module has no function " + function);
    }
    // The input of hello is a bare number, which is then read from the message itself.
    Fields input =
        message.get("input") instanceof Double
            ? message
            : Fields.of(message.get("input"), "the input");
    int leastRuns = input.has("min_runs") ? input.count("min_runs", 0) : 1;
    double leastNanoseconds = input.has("min_seconds") ? input.number("min_seconds") * 1e9 : 0;

    // The first evaluation compiles the kernel, so it belongs to the preparation.
    long start = System.nanoTime();
    Supplier<Object> task =
        eval.preparation().prepare(input, function.equals(eval.gradient()), threads);
    Object output = task.get();
    List<Json.Timing> timings = new ArrayList<>();
    timings.add(new Json.Timing("prepare", System.nanoTime() - start));
    long total = 0;
    for (int run = 0; run < Math.max(1, leastRuns) || total < leastNanoseconds; run++) {
      start = System.nanoTime();
      output = task.get();
      long time = System.nanoTime() - start;
      timings.add(new Json.Timing("evaluate", time));
      total += time;
    }
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("success", true);
    result.put("output", output);
    result.put("timings", timings);
    return result;
  }

  private static Supplier<Object> hello(Fields message, boolean gradient) {
    double x = message.number("input");
    RealFunction square = RealFunction.of(t -> t.mul(t));
    RealFunction function = gradient ? square.grad() : square;
    return () -> function.value(x);
  }
}
