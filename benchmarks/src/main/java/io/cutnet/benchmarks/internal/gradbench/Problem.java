package io.cutnet.benchmarks.internal.gradbench;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A seeded input for one module, at the size that the benchmark measures.
 *
 * @param size the size in words
 * @param gradient the name of the module's gradient
 */
record Problem(String module, String size, String gradient, Map<String, Object> input) {
  static List<Problem> all(boolean brief) {
    Random random = new Random(1);
    int points = brief ? 16 : 16_392;
    int terms = brief ? 16 : 160_000;
    int unknowns = brief ? 3 : 1_000;
    int steps = brief ? 2 : 100;
    int side = brief ? 3 : 8;
    return List.of(
        new Problem(
            "llsq",
            "n=" + points + " m=128",
            "gradient",
            Map.of("x", row(random, 128), "n", points)),
        new Problem("lse", "n=" + terms, "gradient", Map.of("x", row(random, terms))),
        new Problem(
            "ode",
            "n=" + unknowns + " s=" + steps,
            "gradient",
            Map.of("x", row(random, unknowns), "s", steps)),
        new Problem(
            "det", "ell=" + side, "gradient", Map.of("A", row(random, side * side), "ell", side)),
        brief ? mixture(random, 2, 2, 5) : mixture(random, 10, 25, 1_000),
        brief ? lstm(random, 1, 4, 2) : lstm(random, 2, 1_024, 14));
  }

  private static Problem mixture(Random random, int d, int k, int n) {
    return new Problem(
        "gmm",
        "d=" + d + " k=" + k + " n=" + n,
        "jacobian",
        Map.of(
            "d",
            d,
            "k",
            k,
            "n",
            n,
            "m",
            0,
            "gamma",
            1.0,
            "x",
            rows(random, n, d),
            "alpha",
            row(random, k),
            "mu",
            rows(random, k, d),
            "q",
            rows(random, k, d),
            "l",
            rows(random, k, d * (d - 1) / 2)));
  }

  private static Problem lstm(Random random, int layers, int steps, int width) {
    List<double[]> bits =
        Stream.generate(() -> random.ints(width, 0, 2).asDoubleStream().toArray())
            .limit(steps)
            .toList();
    return new Problem(
        "lstm",
        "layers=" + layers + " steps=" + steps + " width=" + width,
        "jacobian",
        Map.of(
            "main_params", rows(random, 2 * layers, 4 * width),
            "extra_params", rows(random, 3, width),
            "state", rows(random, 2 * layers, width),
            "sequence", bits));
  }

  private static double[] row(Random random, int length) {
    return random.doubles(length).toArray();
  }

  private static List<double[]> rows(Random random, int count, int length) {
    return Stream.generate(() -> row(random, length)).limit(count).toList();
  }
}
