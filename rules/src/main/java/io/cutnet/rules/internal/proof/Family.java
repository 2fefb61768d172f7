package io.cutnet.rules.internal.proof;

import io.cutnet.engine.internal.run.Run;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The kinds of rewrite that counts are summed by. */
public enum Family {
  BETA("β"),
  SIGMA("σ"),
  FLOP("flop"),
  COPY("copy"),
  ERASE("erase"),
  AD("ad");

  private final String symbol;

  Family(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  /** The family of a rule, which the first word of its name tells; null for any other name. */
  public static @Nullable Family of(String rule) {
    int dash = rule.indexOf('-');
    return switch (dash < 0 ? rule : rule.substring(0, dash)) {
      case "beta" -> BETA;
      case "sigma" -> SIGMA;
      case "flop" -> FLOP;
      case "copy" -> COPY;
      case "erase" -> ERASE;
      case "forward", "transpose", "factoring", "simplify", "zero" -> AD;
      default -> null;
    };
  }

  /** The number of rewrites of this family in a run. */
  public long count(Run run) {
    long count = 0;
    for (Map.Entry<String, Long> entry : run.counts().entrySet()) {
      count += of(entry.getKey()) == this ? entry.getValue() : 0;
    }
    return count;
  }
}
