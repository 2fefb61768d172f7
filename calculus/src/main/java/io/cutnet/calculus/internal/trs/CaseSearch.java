package io.cutnet.calculus.internal.trs;

import io.cutnet.calculus.internal.source.Budget;
import io.cutnet.calculus.internal.trs.FirstOrderTerm.Compound;
import io.cutnet.calculus.internal.trs.FirstOrderTerm.RuleVariable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lists the instances of a pattern that no rule is sure to rewrite. It is the usefulness algorithm
 * of Maranget's "Warnings for pattern matching", on a stack. A rule with conditions or a repeated
 * variable is sure of nothing, and is left for {@link ConditionSolver}.
 */
final class CaseSearch {
  /**
   * A family of terms.
   *
   * @param parts its symbols, and a sort for each part that may be anything, last first
   * @param rules those whose left sides match all of it, repeated variables apart
   */
  record PatternCase(Link<Object> parts, List<RewriteRule> rules) {
    /** The case as a term, with what the function gives for each sort. */
    Compound term(Function<String, FirstOrderTerm> anything) {
      ArrayDeque<FirstOrderTerm> made = new ArrayDeque<>();
      for (Link<Object> part = parts; part != null; part = part.next) {
        if (part.item instanceof FunctionSymbol symbol) {
          List<FirstOrderTerm> arguments = new ArrayList<>();
          while (arguments.size() < symbol.arity()) {
            arguments.add(made.pop());
          }
          made.push(new Compound(symbol, arguments));
        } else {
          made.push(anything.apply((String) part.item));
        }
      }
      return (Compound) made.pop();
    }
  }

  /** A list that shares its tail. */
  static final class Link<T> {
    final T item;
    final @Nullable Link<T> next;

    Link(T item, @Nullable Link<T> next) {
      this.item = item;
      this.next = next;
    }
  }

  /**
   * What is left to match of one rule.
   *
   * @param symbols how many of them its patterns hold
   */
  private record PatternRow(
      RewriteRule rule, boolean sure, @Nullable Link<FirstOrderTerm> patterns, int symbols) {
    FirstOrderTerm first() {
      return Objects.requireNonNull(patterns).item;
    }

    /** The row once its first column is known to have this head, or with that column dropped. */
    PatternRow under(@Nullable FunctionSymbol head) {
      int left = symbols - (first() instanceof Compound ? 1 : 0);
      return new PatternRow(rule, sure, opened(Objects.requireNonNull(patterns), head), left);
    }
  }

  private record PatternMatrix(
      @Nullable Link<Object> chosen,
      @Nullable Link<FirstOrderTerm> wanted,
      List<PatternRow> rows) {}

  private final NormalHeads heads;
  private final Budget budget;
  private final boolean exhaustive;
  private final ArrayDeque<PatternMatrix> pending = new ArrayDeque<>();

  /**
   * Prepares a search.
   *
   * @param exhaustive whether every case is wanted, and not just enough to tell if there is any
   */
  CaseSearch(
      Compound pattern,
      List<RewriteRule> rules,
      boolean exhaustive,
      NormalHeads heads,
      Budget budget) {
    this.exhaustive = exhaustive;
    this.heads = heads;
    this.budget = budget;
    List<PatternRow> rows = new ArrayList<>();
    for (RewriteRule rule : rules) {
      List<FirstOrderTerm> parts = rule.left().subterms();
      budget.spend(parts.size());
      int symbols = (int) parts.stream().filter(Compound.class::isInstance).count();
      rows.add(new PatternRow(rule, isSure(rule), new Link<>(rule.left(), null), symbols));
    }
    descend(null, new Link<>(pattern, null), pattern.symbol(), rows);
  }

  /** Whether a rule applies to every term that has the symbols of its left side. */
  static boolean isSure(RewriteRule rule) {
    Set<FirstOrderTerm> seen = new HashSet<>();
    return rule.conditions().isEmpty()
        && rule.left().subterms().stream()
            .allMatch(part -> part instanceof Compound || seen.add(part));
  }

  /** The next case, or null if there are no more. */
  @Nullable PatternCase next() {
    while (!pending.isEmpty()) {
      PatternMatrix matrix = pending.pop();
      budget.spend(1 + matrix.rows().size());
      if (matrix.rows().stream().anyMatch(row -> row.sure() && row.symbols() == 0)) {
        continue;
      } else if (matrix.wanted() == null) {
        List<RewriteRule> rules = matrix.rows().stream().map(PatternRow::rule).toList();
        return new PatternCase(Objects.requireNonNull(matrix.chosen()), rules);
      }
      split(matrix, matrix.wanted());
    }
    return null;
  }

  private void split(PatternMatrix matrix, Link<FirstOrderTerm> wanted) {
    Map<FunctionSymbol, List<PatternRow>> byHead = new HashMap<>();
    List<PatternRow> general = new ArrayList<>();
    for (PatternRow row : matrix.rows()) {
      if (row.first() instanceof Compound pattern) {
        byHead.computeIfAbsent(pattern.symbol(), head -> new ArrayList<>()).add(row);
      } else {
        general.add(row);
      }
    }
    List<FunctionSymbol> choices;
    if (wanted.item instanceof Compound pattern) {
      choices = heads.has(pattern.symbol()) ? List.of(pattern.symbol()) : List.of();
    } else if (byHead.isEmpty()) {
      descend(matrix.chosen(), wanted, null, general);
      return;
    } else {
      choices = choices(wanted.item.sort(), byHead.keySet(), general);
    }
    for (int i = choices.size() - 1; i >= 0; i--) {
      List<PatternRow> rows = new ArrayList<>(general);
      rows.addAll(byHead.getOrDefault(choices.get(i), List.of()));
      descend(matrix.chosen(), wanted, choices.get(i), rows);
    }
  }

  /** The heads to try: first those that no row names, since their cases are the least covered. */
  private List<FunctionSymbol> choices(
      String sort, Set<FunctionSymbol> named, List<PatternRow> general) {
    budget.spend(heads.of(sort).size());
    List<FunctionSymbol> choices = new ArrayList<>(heads.of(sort));
    choices.removeAll(named);
    if (!exhaustive
        && !choices.isEmpty()
        && heads.isInert(choices.get(0))
        && general.stream().allMatch(PatternRow::sure)) {
      // The rows that cover this head cover every other too.
      return choices.subList(0, 1);
    }
    heads.of(sort).stream().filter(named::contains).forEach(choices::add);
    return choices;
  }

  private void descend(
      @Nullable Link<Object> chosen,
      Link<FirstOrderTerm> wanted,
      @Nullable FunctionSymbol head,
      List<PatternRow> rows) {
    budget.spend((1L + rows.size()) * (head == null ? 1 : 1 + head.arity()));
    pending.push(
        new PatternMatrix(
            new Link<>(head == null ? wanted.item.sort() : head, chosen),
            opened(wanted, head),
            rows.stream().map(row -> row.under(head)).toList()));
  }

  /** Replaces the first pattern by the arguments that it has under a head. */
  private static @Nullable Link<FirstOrderTerm> opened(
      Link<FirstOrderTerm> patterns, @Nullable FunctionSymbol head) {
    Link<FirstOrderTerm> rest = patterns.next;
    if (head != null) {
      List<FirstOrderTerm> arguments =
          (patterns.item instanceof Compound given ? given : anyOf(head)).arguments();
      for (int i = arguments.size() - 1; i >= 0; i--) {
        rest = new Link<>(arguments.get(i), rest);
      }
    }
    return rest;
  }

  /** The pattern of all terms with this head. */
  static Compound anyOf(FunctionSymbol head) {
    return new Compound(head, head.arguments().stream().map(CaseSearch::anything).toList());
  }

  static FirstOrderTerm anything(String sort) {
    return new RuleVariable("_", sort);
  }
}
