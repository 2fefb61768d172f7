package io.cutnet.calculus.internal.trs;

import io.cutnet.calculus.internal.trs.FirstOrderTerm.Compound;
import io.cutnet.calculus.internal.trs.FirstOrderTerm.RuleVariable;
import io.cutnet.calculus.internal.trs.RewriteRule.Condition;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Terms, rules and specifications as text that reads back. */
public final class SpecificationPrinter {
  private SpecificationPrinter() {}

  /** A term as {@code f(a,b)}. */
  public static String term(FirstOrderTerm term) {
    return term(term, Integer.MAX_VALUE);
  }

  /** The same, but a longer text is cut after so many characters, and ends in "...". */
  public static String term(FirstOrderTerm term, int mostCharacters) {
    return term(term, mostCharacters, null);
  }

  /** The same, with other names for the symbols and variables, if a function gives them. */
  public static String term(
      FirstOrderTerm term, int mostCharacters, @Nullable Function<FirstOrderTerm, String> names) {
    StringBuilder text = new StringBuilder();
    ArrayDeque<Object> pending = new ArrayDeque<>();
    pending.push(term);
    while (!pending.isEmpty() && text.length() <= mostCharacters) {
      Object next = pending.pop();
      if (next instanceof Compound compound) {
        text.append(names == null ? compound.symbol().name() : names.apply(compound));
        List<FirstOrderTerm> arguments = compound.arguments();
        if (!arguments.isEmpty()) {
          pending.push(")");
        }
        for (int i = arguments.size() - 1; i >= 0; i--) {
          pending.push(arguments.get(i));
          pending.push(i == 0 ? "(" : ",");
        }
      } else if (next instanceof RuleVariable variable && names != null) {
        text.append(names.apply(variable));
      } else {
        text.append(next);
      }
    }
    return text.length() > mostCharacters
        ? text.substring(0, mostCharacters) + "..."
        : text.toString();
  }

  /** A rule as {@code left -> right if a = b and-if c <> d}. */
  public static String rule(RewriteRule rule) {
    StringBuilder text = new StringBuilder(term(rule.left()));
    text.append(" -> ").append(term(rule.right()));
    String joint = " if ";
    for (Condition condition : rule.conditions()) {
      text.append(joint).append(term(condition.left()));
      text.append(condition.equal() ? " = " : " <> ").append(term(condition.right()));
      joint = " and-if ";
    }
    return text.toString();
  }

  /** A specification as one file. Variables of one name must have one sort. */
  public static String specification(Specification specification) {
    StringBuilder text = new StringBuilder("REC-SPEC ").append(specification.name());
    text.append("\nSORTS\n  ").append(String.join(" ", specification.sorts()));
    String section = "";
    for (FunctionSymbol symbol : specification.symbols()) {
      String needed = symbol.declaredAsConstructor() ? "\nCONS" : "\nOPNS";
      text.append(needed.equals(section) ? "" : needed);
      section = needed;
      text.append("\n  ").append(symbol.name()).append(" :");
      for (String sort : symbol.arguments()) {
        text.append(' ').append(sort);
      }
      text.append(" -> ").append(symbol.sort());
    }
    text.append("\nVARS");
    for (Map.Entry<String, String> variable : variableSorts(specification).entrySet()) {
      text.append("\n  ").append(variable.getKey()).append(" : ").append(variable.getValue());
    }
    text.append("\nRULES");
    for (RewriteRule rule : specification.rules()) {
      text.append("\n  ").append(rule(rule));
    }
    text.append("\nEVAL");
    for (FirstOrderTerm term : specification.terms()) {
      text.append("\n  ").append(term(term));
    }
    return text.append("\nEND-SPEC\n").toString();
  }

  private static Map<String, String> variableSorts(Specification specification) {
    Map<String, String> sorts = new TreeMap<>();
    for (RewriteRule rule : specification.rules()) {
      for (FirstOrderTerm part : rule.left().subterms()) {
        if (part instanceof RuleVariable variable) {
          sorts.put(variable.name(), variable.sort());
        }
      }
    }
    return sorts;
  }
}
