package io.cutnet.calculus.internal.syntax;

import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Term;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Renames the variables of a term that would not read back as variables: keywords, names with odd
 * characters, and names that would hide a constant that the term uses.
 */
final class PrintableNames {
  private final Term term;
  private final Set<String> reserved = new HashSet<>(Parser.KEYWORDS);
  private final Map<String, String> renamed = new HashMap<>();
  private @Nullable Names supply;

  PrintableNames(Term term) {
    this.term = term;
    ArrayDeque<Term> pending = new ArrayDeque<>();
    pending.push(term);
    while (!pending.isEmpty()) {
      Term next = pending.pop();
      if (next instanceof Term.Operation operation) {
        reserved.add(operation.primitive().name());
      } else if (next instanceof Term.Numeral numeral && !Double.isFinite(numeral.value())) {
        reserved.add(Numerals.format(Math.abs(numeral.value())));
      }
      pending.addAll(next.children());
    }
  }

  String of(String name) {
    String legal = legal(name.replace("λ", "lambda"));
    if (legal.equals(name) && !reserved.contains(name)) {
      return name;
    }
    return renamed.computeIfAbsent(name, unused -> supply().fresh(legal));
  }

  private Names supply() {
    if (supply == null) {
      supply = Names.avoiding(term);
      reserved.forEach(supply::reserve);
    }
    return supply;
  }

  private static String legal(String name) {
    StringBuilder legal =
        new StringBuilder(name.isEmpty() || !Lexer.startsName(name.codePointAt(0)) ? "_" : "");
    for (int i = 0; i < name.length(); i += Character.charCount(name.codePointAt(i))) {
      legal.appendCodePoint(Lexer.continuesName(name.codePointAt(i)) ? name.codePointAt(i) : '_');
    }
    return legal.toString();
  }
}
