package io.cutnet.rules.internal.proof;

import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Run;
import java.util.Locale;

/** Every rewrite of a proof net. Counts and pictures show {@code BETA_BANG} as "beta-bang". */
public enum RuleName {
  BETA_LAMBDA,
  BETA_TENSOR,
  BETA_WITH,
  BETA_BANG,
  BETA_UNIT,
  BETA_IF,
  BETA_OPERAND,
  FLOP_PRIMITIVE,
  FLOP_SUM,
  FLOP_SCALE,
  COPY,
  COPY_BOX,
  ERASE,
  ERASE_BOX,
  SIGMA_IN,
  SIGMA_OUT,
  ZERO_SUM,
  ZERO_SCALE,
  ZERO_OPERAND,
  ZERO_STRONG,
  FORWARD_START,
  FORWARD_PRIMITIVE,
  FORWARD_CONSTANT,
  FORWARD_COPY,
  FORWARD_ERASE,
  FORWARD_PAIR,
  FORWARD_BANG,
  FORWARD_IF,
  TRANSPOSE_LAMBDA,
  TRANSPOSE_APPLY,
  TRANSPOSE_SCALE,
  TRANSPOSE_SUM,
  TRANSPOSE_COPY,
  TRANSPOSE_ZERO,
  TRANSPOSE_ERASE,
  TRANSPOSE_PAIR,
  TRANSPOSE_SPLIT,
  FACTORING,
  SIMPLIFY_ONE,
  SIMPLIFY_SHARE,
  SIMPLIFY_PARTIAL,
  SIMPLIFY_DEAD;

  private final String text = name().toLowerCase(Locale.ROOT).replace('_', '-');

  public String text() {
    return text;
  }

  /** Announces and counts this rewrite, which a Java pass is about to make at a node. */
  public void fire(Run run, Net net, int node) {
    run.rewriting(run.counter(text), net, node, Net.NONE);
  }
}
