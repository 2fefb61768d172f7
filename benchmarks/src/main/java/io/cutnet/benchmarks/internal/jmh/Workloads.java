package io.cutnet.benchmarks.internal.jmh;

/** The sources that the microbenchmarks run. */
public final class Workloads {
  /** What each flop of the tower multiplies by. It keeps the result an ordinary number. */
  public static final double TOWER_FACTOR = 1.0000001;

  private static final int LIVE_VARIABLES = 5_000;

  private static final String CHURCH =
      """
      let succ = \\n.\\f.\\x.f (n f x);
          times = \\m.\\n.\\f.m (n f);
          two = \\f.\\x.f (f x);
          ten = times two (succ (two two));
      """;

  private static final String SCOTT =
      """
      let fix = \\f.(\\x.f (x x)) (\\x.f (x x));
          yes = \\a.\\b.a;
          no = \\a.\\b.b;
          zero = \\z.\\s.z;
          next = \\n.\\z.\\s.s n;
          plus = fix (\\plus.\\m.\\n.m n (\\k.next (plus k n)));
          times = fix (\\times.\\m.\\n.m zero (\\k.plus n (times k n)));
          factorial = fix (\\factorial.\\n.n (next zero) (\\k.times n (factorial k)));
          flipped = fix (\\flipped.\\n.n (next zero) (\\k.times (flipped k) n));
          same = fix (\\same.\\m.\\n.m (n yes (\\k.no)) (\\j.n no (\\k.same j k)));
      """;

  private Workloads() {}

  /** A λLL term that applies {@code twice} so many times, and so does 2^height flops. */
  public static String tower(int height) {
    return "let !twice = !(\\!f : !(R -o R) . !(\\x : R . f (f x))) in\n"
        + ("let !g = " + "twice (".repeat(height))
        + ("!(\\x : R . " + TOWER_FACTOR + " *. x)" + ")".repeat(height))
        + " in g 1";
  }

  /** A formula in x and y of about so many operations, each step using the one before. */
  public static String longFormula(int operations) {
    return "let t = x in\n" + "let t = sin(t) * y + x in\n".repeat(operations / 3) + "t";
  }

  /** A formula in x and y of about so many operations, with thousands of variables live at once. */
  public static String wideFormula(int operations) {
    int width = Math.max(2, Math.min(LIVE_VARIABLES, operations / 20));
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < width; i++) {
      text.append("let v" + i + " = x + " + i + " in\n");
    }
    for (int i = 0; i < (operations - 2 * width) / 3; i++) {
      String name = "v" + i % width;
      text.append("let " + name + " = sin(" + name + " + v" + (i + 1) % width + ") * y in\n");
    }
    for (int i = 0; i < width; i++) {
      text.append(i == 0 ? "v" : " + v").append(i);
    }
    return text.toString();
  }

  /** Whether n! is the same by two orders of multiplying, on Scott numerals. It is. */
  public static String scottFactorials(int n) {
    String numeral = "next (".repeat(n) + "zero" + ")".repeat(n);
    return SCOTT + "    n = " + numeral + "\nin same (factorial n) (flipped n)";
  }

  /** The Church numeral for a power of ten. */
  public static String churchPower(int exponent) {
    return CHURCH + "    n = " + numeral(exponent) + "\nin n ten";
  }

  /** A Church tree made of so many full trees of a depth, each about 2^(depth + 2) nodes. */
  public static String churchTree(int copies, int depth) {
    return "let leaf = \\l.\\n.l;\n"
        + "    fork = \\a.\\b.\\l.\\n.n (a l n) (b l n);\n"
        + ("    full = " + numeral(depth) + " (\\t.fork t t) leaf\n")
        + ("in " + numeral(copies - 1) + " (fork full) full");
  }

  private static String numeral(int n) {
    return "(\\f.\\x." + "f (".repeat(n) + "x" + ")".repeat(n) + ")";
  }
}
