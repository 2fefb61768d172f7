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

  /** The name of each rule, in order: {@code plus#2} is the second rule of {@code plus}. */
  public List<String> ruleNames() {
    Map<String, Integer> seen = new HashMap<>();
    List<String> names = new ArrayList<>(rules.size());
    for (RewriteRule rule : rules) {
      String head = rule.left().symbol().name();
      int number = seen.getOrDefault(head, 0) + 1;
      seen.put(head, number);
      names.add(head + "#" + number);
    }
    return names;
  }
}
