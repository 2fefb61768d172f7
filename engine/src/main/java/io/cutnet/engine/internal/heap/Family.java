package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleSet;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Tells which operands of an agent share one piece of code, because their rule is of the
 * {@linkplain Rule#family family} of a general one. They differ only in their keys and counters.
 */
public final class Family {
  /** {@link #classify} gives the index of a general rule in so many bits. */
  public static final int BITS = 3;

  private static final int UNKNOWN = 0;
  private static final int STRANGER = -1;

  private final List<Rule> general;
  private final RuleSet rules;
  private final Symbols symbols;
  private final Counters counters;

  /** By the index of the operand's agent. Any thread may read it, since an entry is set once. */
  private int[] known = new int[32];

  public Family(List<Rule> general, RuleSet rules, Symbols symbols, Counters counters) {
    this.general = general;
    this.rules = rules;
    this.symbols = symbols;
    this.counters = counters;
  }

  /** The index of the general rule for a rule's family, or -1. */
  public static int indexIn(List<Rule> general, Rule rule) {
    for (int i = 0; i < general.size(); i++) {
      if (Objects.equals(general.get(i).family(), rule.family())) {
        return i;
      }
    }
    return -1;
  }

  /** For an operand: its counter, then the index of its general rule; or -1 if it has none. */
  public int classify(long operand) {
    int index = Word.index(operand);
    int[] all = known;
    int counter = index < all.length ? all[index] : UNKNOWN;
    return counter != UNKNOWN ? counter : study(index);
  }

  private synchronized int study(int index) {
    Agent operand = symbols.at(index);
    Rule rule = operand == null ? null : rules.find(general.get(0).left(), operand);
    if (index >= known.length) {
      known = Arrays.copyOf(known, 2 * index);
    }
    int member = rule == null ? -1 : indexIn(general, rule);
    known[index] =
        rule == null || member < 0 ? STRANGER : counters.inArray(rule.counts()) << BITS | member;
    return known[index];
  }
}
