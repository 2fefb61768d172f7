package io.cutnet.calculus.internal.trs;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** The symbols that normal forms are taken to be made of. */
final class NormalHeads {
  private final Map<String, Set<FunctionSymbol>> bySort = new HashMap<>();
  private final Set<FunctionSymbol> defined = new HashSet<>();

  /** Starts with none. */
  NormalHeads(Specification specification) {
    for (RewriteRule rule : specification.rules()) {
      defined.add(rule.left().symbol());
    }
  }

  void add(FunctionSymbol symbol) {
    bySort.computeIfAbsent(symbol.sort(), sort -> new LinkedHashSet<>()).add(symbol);
  }

  Set<FunctionSymbol> of(String sort) {
    return bySort.getOrDefault(sort, Set.of());
  }

  boolean has(FunctionSymbol symbol) {
    return of(symbol.sort()).contains(symbol);
  }

  /** Whether a symbol is one of them and has no rules, so that it stays at the head of its term. */
  boolean isInert(FunctionSymbol symbol) {
    return has(symbol) && !defined.contains(symbol);
  }
}
