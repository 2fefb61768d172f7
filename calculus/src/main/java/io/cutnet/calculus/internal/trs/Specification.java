package io.cutnet.calculus.internal.trs;

import java.util.List;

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
    List<FirstOrderTerm> terms) {}
