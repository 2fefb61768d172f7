package io.cutnet.rules.internal.pipeline;

/** A way to a gradient. Each ends in a net, and the reduction of that net gives the numbers. */
public enum Via {
  /**
   * T(F(P)), by rewriting the net. If literal, every partial is a flop, zeros are numerals and
   * nothing is simplified.
   */
  TF("tf"),
  /** T(U(F(P))), by rewriting the net. Literal is as for {@link #TF}. */
  TUF("tuf"),
  /** F(P), by rewriting the net, reduced once for each input. Literal is as for {@link #TF}. */
  FORWARD("forward"),
  /**
   * Linear A's own F, U and T on trees, then δ. Unless literal, the net is then simplified; its
   * zeros are numerals either way.
   */
  JAX("jax"),
  /**
   * F on trees, transposed through the dual basis. Unless literal, F takes no partial in a
   * constant, and the net is simplified.
   */
  DUAL("dual"),
  /**
   * Back-propagators, on trees. It is always literal: simplifying would open every call and share
   * the equal ones, which hides the cost that this pipeline is there to show.
   */
  BACKPROP("backprop"),
  /** The same, always literal too, with linear factoring on the net. */
  BACKPROP_FACTORED("backprop-factored");

  private final String text;

  Via(String text) {
    this.text = text;
  }

  /** Its name in commands and tables. */
  public String text() {
    return text;
  }
}
