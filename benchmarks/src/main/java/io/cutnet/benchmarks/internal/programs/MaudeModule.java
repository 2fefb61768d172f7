package io.cutnet.benchmarks.internal.programs;

import io.cutnet.calculus.internal.trs.FirstOrderTerm;
import io.cutnet.calculus.internal.trs.FirstOrderTerm.Compound;
import io.cutnet.calculus.internal.trs.FunctionSymbol;
import io.cutnet.calculus.internal.trs.RewriteRule;
import io.cutnet.calculus.internal.trs.RewriteRule.Condition;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.calculus.internal.trs.SpecificationPrinter;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A rewriting system as a functional module of Maude, one equation for each rule. Maude does not
 * promise to try equations in order, but does so for free symbols, and answers are checked.
 *
 * <p>Names are numbered, since in Maude {@code _} marks an argument, {@code "} starts a string, and
 * {@code true} is taken.
 */
final class MaudeModule {
  private final Specification specification;
  private final Map<String, String> sorts = new HashMap<>();
  private final Map<FunctionSymbol, String> symbols = new HashMap<>();
  private final Map<String, String> originals = new HashMap<>();

  MaudeModule(Specification specification) {
    this.specification = specification;
    for (String sort : specification.sorts()) {
      sorts.put(sort, "S" + sorts.size());
    }
    for (FunctionSymbol symbol : specification.symbols()) {
      String name = "f" + symbols.size();
      symbols.put(symbol, name);
      originals.put(name, symbol.name());
    }
  }

  /** The user's name for a symbol of the module. Any other word stands for itself. */
  String original(String name) {
    return originals.getOrDefault(name, name);
  }

  /**
   * The module, and the commands that reduce its terms.
   *
   * @param asGraphs whether results are printed with each shared subterm once
   */
  String script(boolean asGraphs) {
    StringBuilder text = new StringBuilder("fmod REC is\n");
    for (String sort : specification.sorts()) {
      text.append("  sort ").append(sorts.get(sort)).append(" .\n");
    }
    for (FunctionSymbol symbol : specification.symbols()) {
      text.append("  op ").append(symbols.get(symbol)).append(" :");
      symbol.arguments().forEach(sort -> text.append(' ').append(sorts.get(sort)));
      text.append(" -> ").append(sorts.get(symbol.sort()));
      text.append(symbol.declaredAsConstructor() ? " [ctor] .\n" : " .\n");
    }
    specification.rules().forEach(rule -> equation(rule, text));
    text.append("endfm\nset show command off .\nset show stats off .\nset print mixfix off .\n");
    text.append(asGraphs ? "set print graph on .\n" : "");
    for (FirstOrderTerm term : specification.terms()) {
      text.append("reduce ").append(term(term, new HashMap<>())).append(" .\n");
    }
    return text.append("quit\n").toString();
  }

  private void equation(RewriteRule rule, StringBuilder text) {
    Map<FirstOrderTerm, String> variables = new HashMap<>();
    text.append(rule.conditions().isEmpty() ? "  eq " : "  ceq ");
    text.append(term(rule.left(), variables)).append(" = ").append(term(rule.right(), variables));
    String joint = " if ";
    for (Condition condition : rule.conditions()) {
      text.append(joint).append(term(condition.left(), variables));
      text.append(condition.equal() ? " = " : " =/= ").append(term(condition.right(), variables));
      joint = " /\\ ";
    }
    text.append(" .\n");
  }

  private String term(FirstOrderTerm term, Map<FirstOrderTerm, String> variables) {
    return SpecificationPrinter.term(
        term,
        Integer.MAX_VALUE,
        part ->
            part instanceof Compound compound
                ? Objects.requireNonNull(symbols.get(compound.symbol()))
                : variables.computeIfAbsent(
                    part, variable -> "X" + variables.size() + ":" + sorts.get(variable.sort())));
  }
}
