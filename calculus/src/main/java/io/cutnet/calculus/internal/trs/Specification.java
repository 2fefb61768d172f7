package io.cutnet.calculus.internal.trs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A checked term rewriting system, with all that it includes.
 *
 * @param symbols no two have the same name
 * @param rules in the order in which they are tried
 * @param terms those to reduce, which have no variables
 */
public record Specification(
    String name,
    List<String> sorts,
    List<FunctionSymbol> symbols,
    List<RewriteRule> rules,
    List<FirstOrderTerm> terms) {
  /** The same system, with other terms to reduce. */
  public Specification withTerms(List<FirstOrderTerm> others) {
    return new Specification(name, sorts, symbols, rules, others);
  }

  /** The name of a symbol's rule: {@code plus#2} is that of {@code plus} at index 1. */
  public static String ruleName(String symbol, int index) {
    return symbol + "#" + (index + 1);
  }

  /** The name of each rule, in order. */
  public List<String> ruleNames() {
    Map<String, Integer> seen = new HashMap<>();
    List<String> names = new ArrayList<>(rules.size());
    for (RewriteRule rule : rules) {
      String head = rule.left().symbol().name();
      int index = seen.getOrDefault(head, 0);
      seen.put(head, index + 1);
      names.add(ruleName(head, index));
    }
    return names;
  }
}
