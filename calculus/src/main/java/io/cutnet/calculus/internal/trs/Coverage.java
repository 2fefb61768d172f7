package io.cutnet.calculus.internal.trs;

import static io.cutnet.calculus.internal.source.Lexer.quote;

import io.cutnet.calculus.internal.source.Budget;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.trs.CaseSearch.PatternCase;
import io.cutnet.calculus.internal.trs.ConditionSolver.Cover;
import io.cutnet.calculus.internal.trs.FirstOrderTerm.Compound;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Warns of cases that no rule covers, and of rules that can never apply. Cases are made of
 * constructors. A rule is also reached by stuck terms, so it is held against those too.
 */
public final class Coverage {
  private static final long WORK_FOR_A_SYMBOL = 5_000_000;
  private static final long WORK_FOR_A_PASS = 20_000_000;

  /**
   * What any symbol gets when the pass has used up its work, so that all small ones are checked.
   */
  private static final long LEAST_WORK = 2_000;

  private static final int LONGEST_EXAMPLE = 200;

  private final SpecificationReader.Checked checked;
  private final Map<FunctionSymbol, List<RewriteRule>> rules = new HashMap<>();
  private final NormalHeads constructors;

  /** The constructors, and the operations that may be stuck. */
  private final NormalHeads normal;

  /** A small term of constructors for each sort that has one. */
  private final Map<String, FirstOrderTerm> examples = new HashMap<>();

  private final List<SpecificationWarning> warnings = new ArrayList<>();
  private long workLeft;

  private Coverage(SpecificationReader.Checked checked) {
    this.checked = checked;
    this.constructors = new NormalHeads(checked.specification());
    this.normal = new NormalHeads(checked.specification());
    for (RewriteRule rule : checked.specification().rules()) {
      rules.computeIfAbsent(rule.left().symbol(), symbol -> new ArrayList<>()).add(rule);
    }
  }

  /** The warnings, by symbol in the order of declaration. */
  public static List<SpecificationWarning> warnings(SpecificationReader.Checked checked) {
    Coverage coverage = new Coverage(checked);
    List<FunctionSymbol> symbols = checked.specification().symbols();
    Map<String, List<FunctionSymbol>> takers = new HashMap<>();
    for (FunctionSymbol symbol : symbols) {
      for (String sort : new HashSet<>(symbol.arguments())) {
        takers.computeIfAbsent(sort, key -> new ArrayList<>()).add(symbol);
      }
    }
    coverage.findExamples(symbols, takers);
    coverage.findStuck(symbols);
    coverage.workLeft = WORK_FOR_A_PASS;
    symbols.forEach(coverage::check);
    return coverage.warnings;
  }

  private List<RewriteRule> rulesOf(FunctionSymbol symbol) {
    return rules.getOrDefault(symbol, List.of());
  }

  private void findExamples(
      List<FunctionSymbol> symbols, Map<String, List<FunctionSymbol>> takers) {
    ArrayDeque<FunctionSymbol> ready = new ArrayDeque<>();
    Map<FunctionSymbol, Set<String>> awaited = new HashMap<>();
    for (FunctionSymbol symbol : symbols) {
      if (symbol.declaredAsConstructor() && symbol.arity() == 0) {
        ready.add(symbol);
      } else if (symbol.declaredAsConstructor()) {
        awaited.put(symbol, new HashSet<>(symbol.arguments()));
      }
    }
    while (!ready.isEmpty()) {
      FunctionSymbol symbol = ready.remove();
      constructors.add(symbol);
      Compound term = new Compound(symbol, symbol.arguments().stream().map(this::example).toList());
      if (examples.putIfAbsent(symbol.sort(), term) == null) {
        for (FunctionSymbol taker : takers.getOrDefault(symbol.sort(), List.of())) {
          Set<String> sorts = awaited.get(taker);
          if (sorts != null && sorts.remove(symbol.sort()) && sorts.isEmpty()) {
            ready.add(taker);
          }
        }
      }
    }
  }

  private FirstOrderTerm example(String sort) {
    return Objects.requireNonNull(examples.get(sort));
  }

  /** An operation that is stuck on one stuck term may leave another stuck, so this iterates. */
  private void findStuck(List<FunctionSymbol> symbols) {
    symbols.stream().filter(FunctionSymbol::declaredAsConstructor).forEach(normal::add);
    workLeft = WORK_FOR_A_PASS;
    for (boolean grew = true; grew; ) {
      grew = false;
      for (FunctionSymbol symbol : symbols) {
        if (!normal.has(symbol) && mayBeStuck(symbol)) {
          normal.add(symbol);
          grew = true;
        }
      }
    }
  }

  private boolean mayBeStuck(FunctionSymbol symbol) {
    Budget budget = new Budget(Math.min(WORK_FOR_A_SYMBOL, workLeft));
    try {
      return escapes(CaseSearch.anyOf(symbol), null, rulesOf(symbol), budget);
    } catch (SourceException tooMuchWork) {
      return true;
    } finally {
      workLeft -= budget.spent();
    }
  }

  /** Whether a term may match the pattern, meet the given rule's conditions, and escape these. */
  private boolean escapes(
      Compound pattern, @Nullable RewriteRule given, List<RewriteRule> others, Budget budget) {
    boolean guarded = given != null && !CaseSearch.isSure(given);
    CaseSearch search = new CaseSearch(pattern, others, guarded, normal, budget);
    for (PatternCase found = search.next(); found != null; found = search.next()) {
      if (ConditionSolver.cover(found, given, normal, budget) != Cover.ALWAYS) {
        return true;
      }
    }
    return false;
  }

  private void check(FunctionSymbol symbol) {
    SourcePlace declaration = Objects.requireNonNull(checked.declarations().get(symbol.name()));
    Consumer<String> warn = text -> warnings.add(new SpecificationWarning(declaration, text));
    Budget budget = new Budget(Math.max(LEAST_WORK, Math.min(WORK_FOR_A_SYMBOL, workLeft)));
    try {
      if (!symbol.declaredAsConstructor() && rulesOf(symbol).isEmpty()) {
        warn.accept("the operation " + quote(symbol.name()) + " has no rules");
      } else if (!symbol.declaredAsConstructor()
          && examples.keySet().containsAll(symbol.arguments())) {
        checkCases(symbol, warn, budget);
      }
      checkRules(rulesOf(symbol), budget);
    } catch (SourceException tooMuchWork) {
      warn.accept("the rules of " + quote(symbol.name()) + " have too many cases to check");
    }
    workLeft -= budget.spent();
  }

  /** Gives one warning at most, and a sure one rather than a doubtful one. */
  private void checkCases(FunctionSymbol symbol, Consumer<String> warn, Budget budget) {
    CaseSearch search =
        new CaseSearch(CaseSearch.anyOf(symbol), rulesOf(symbol), false, constructors, budget);
    PatternCase doubtful = null;
    for (PatternCase found = search.next(); found != null; found = search.next()) {
      Cover cover = ConditionSolver.cover(found, null, constructors, budget);
      if (cover == Cover.ALWAYS || mayBeRewrittenInside(found, budget)) {
        continue;
      } else if (cover == Cover.NEVER) {
        warn.accept("no rule covers " + shown(found.term(this::example)));
        return;
      }
      doubtful = doubtful == null ? found : doubtful;
    }
    if (doubtful != null) {
      warn.accept(
          shown(doubtful.term(CaseSearch::anything))
              + " is covered only under conditions, which may all fail");
    }
  }

  /** Whether the rule of a constructor may keep the arguments of a case from ever arriving. */
  private boolean mayBeRewrittenInside(PatternCase found, Budget budget) {
    List<FirstOrderTerm> parts = found.term(CaseSearch::anything).subterms();
    for (FirstOrderTerm part : parts.subList(1, parts.size())) {
      if (part instanceof Compound inner && !constructors.isInert(inner.symbol())) {
        CaseSearch search =
            new CaseSearch(inner, rulesOf(inner.symbol()), false, constructors, budget);
        PatternCase free = search.next();
        while (free != null && !free.rules().isEmpty()) {
          free = search.next();
        }
        if (free == null) {
          return true;
        }
      }
    }
    return false;
  }

  private void checkRules(List<RewriteRule> own, Budget budget) {
    for (int i = 0; i < own.size(); i++) {
      RewriteRule rule = own.get(i);
      if (!escapes(rule.left(), rule, own.subList(0, i), budget)) {
        String name = Specification.ruleName(rule.left().symbol().name(), i);
        warnings.add(
            new SpecificationWarning(
                new SourcePlace(rule.source(), rule.offset()),
                "the rule " + name + " can never apply: " + reason(rule, budget)));
      }
    }
  }

  private String reason(RewriteRule rule, Budget budget) {
    List<FirstOrderTerm> parts = rule.left().subterms();
    for (FirstOrderTerm part : parts.subList(1, parts.size())) {
      if (part instanceof Compound inner && !normal.has(inner.symbol())) {
        return "arguments are reduced first, and " + quote(inner.symbol().name()) + " never stays";
      }
    }
    return escapes(rule.left(), rule, List.of(), budget)
        ? "earlier rules take all its cases"
        : "its conditions cannot hold";
  }

  private static String shown(FirstOrderTerm term) {
    return SpecificationPrinter.term(term, LONGEST_EXAMPLE);
  }
}
