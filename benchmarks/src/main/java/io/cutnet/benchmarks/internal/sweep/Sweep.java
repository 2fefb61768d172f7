package io.cutnet.benchmarks.internal.sweep;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.pipeline.Differentiation;
import io.cutnet.rules.internal.pipeline.Formula;
import io.cutnet.rules.internal.pipeline.Via;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The flops of every pipeline, by the paper's literal rules, on programs that grow. */
public final class Sweep {
  /** A pipeline that needs more is left out from that size on. */
  private static final Limits LIMITS = Limits.NONE.withRewrites(5_000_000).withNodes(2_000_000);

  private static final int BRIEF_SIZES = 4;

  private record Series(String family, IntFunction<String> source, List<Integer> sizes) {}

  private static final List<Series> SERIES =
      List.of(
          new Series("length", Sweep::chain, List.of(4, 8, 16, 32, 64, 128, 256, 512)),
          new Series("inputs", Sweep::ring, List.of(2, 4, 8, 16, 32, 64, 128)),
          new Series("squaring", Sweep::squaring, List.of(2, 4, 6, 8, 10, 12, 14, 16, 32, 64)));

  private Sweep() {}

  /**
   * The points of the families {@code length}, {@code inputs} and {@code squaring}, by family, then
   * by pipeline, then by size.
   *
   * @param brief whether to stop at small sizes
   */
  public static List<Point> run(boolean brief) {
    List<Point> points = new ArrayList<>();
    for (Series series : SERIES) {
      List<Integer> sizes = brief ? series.sizes().subList(0, BRIEF_SIZES) : series.sizes();
      for (Via via : Via.values()) {
        for (int size : sizes) {
          Point point = measure(series, size, via);
          if (point == null) {
            break;
          }
          points.add(point);
        }
      }
    }
    return points;
  }

  private static @Nullable Point measure(Series series, int size, Via via) {
    Formula formula = Formula.read(new Source(series.family(), series.source().apply(size)));
    double[] at = new double[formula.program().context().size()];
    Arrays.fill(at, 1);
    try {
      long flops = Differentiation.once(formula, via, true, at, new Run(LIMITS)).flops();
      return new Point(series.family(), size, via, formula.flops(at), flops);
    } catch (LimitReached | SourceException e) {
      if (e instanceof SourceException error && error.kind() != SourceException.Kind.LIMIT) {
        throw e;
      }
      return null;
    }
  }

  /** Two inputs, and a recurrence of this many steps. */
  private static String chain(int steps) {
    return "let t = x in " + "let t = sin(t) * y + x in ".repeat(steps) + "t";
  }

  /** This many inputs, each multiplied by the sine of the next. */
  private static String ring(int inputs) {
    return IntStream.range(0, inputs)
        .mapToObj(i -> "x" + i + " * sin(x" + (i + 1) % inputs + ")")
        .collect(Collectors.joining(" + "));
  }

  /** Each square uses the one before twice, so the paths through the program double. */
  private static String squaring(int times) {
    return "let x = x * x in ".repeat(times) + "x";
  }
}
