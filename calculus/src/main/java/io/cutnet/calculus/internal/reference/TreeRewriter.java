package io.cutnet.calculus.internal.reference;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.trs.FirstOrderTerm;
import io.cutnet.calculus.internal.trs.FirstOrderTerm.Compound;
import io.cutnet.calculus.internal.trs.FunctionSymbol;
import io.cutnet.calculus.internal.trs.RewriteRule;
import io.cutnet.calculus.internal.trs.RewriteRule.Condition;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.calculus.internal.trs.SubtermNumbers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Innermost rewriting on trees, as the reference for nets. Arguments are reduced first. Rules are
 * tried in order, and a rule's conditions once its whole left side has matched. Within one attempt
 * to rewrite one term, subterms that {@link SubtermNumbers} finds the same are reduced once.
 */
public final class TreeRewriter {
  /** A condition can call itself for ever without a step, so conditions have a limit too. */
  private static final int CONDITIONS_PER_STEP = 16;

  /**
   * The end of a reduction.
   *
   * @param term shares its equal subterms, so its text may be exponentially long
   * @param stepsByRule the rules that were applied, in the order of the specification
   */
  public record Rewritten(FirstOrderTerm term, long steps, Map<String, Long> stepsByRule) {}

  private record Numbered(int index, RewriteRule rule, Map<FirstOrderTerm, Integer> numbers) {}

  private record Redex(FunctionSymbol symbol, List<FirstOrderTerm> arguments) {}

  private final Map<FunctionSymbol, List<Numbered>> rules = new HashMap<>();

  /** Each normal form is made once, so equal ones are identical. */
  private final Map<Redex, FirstOrderTerm> normalForms = new HashMap<>();

  private final long[] counts;
  private final long limit;
  private long steps;
  private long conditions;

  private TreeRewriter(Specification specification, long limit) {
    this.limit = limit;
    this.counts = new long[specification.rules().size()];
    SubtermNumbers numbers = new SubtermNumbers();
    for (int i = 0; i < counts.length; i++) {
      RewriteRule rule = specification.rules().get(i);
      rules
          .computeIfAbsent(rule.left().symbol(), symbol -> new ArrayList<>())
          .add(new Numbered(i, rule, numbers.of(rule)));
    }
  }

  /** Reduces a term without variables, or throws a limit error after so many steps. */
  public static Rewritten normalise(Specification specification, FirstOrderTerm term, long limit) {
    TreeRewriter rewriter = new TreeRewriter(specification, limit);
    FirstOrderTerm result = rewriter.ground(term).run();
    Map<String, Long> byRule = new LinkedHashMap<>();
    List<String> names = specification.ruleNames();
    for (int i = 0; i < names.size(); i++) {
      if (rewriter.counts[i] > 0) {
        byRule.put(names.get(i), rewriter.counts[i]);
      }
    }
    return new Rewritten(result, rewriter.steps, byRule);
  }

  private Trampoline<FirstOrderTerm> ground(FirstOrderTerm term) {
    return Trampoline.each(term.arguments(), this::ground)
        .then(arguments -> new Attempt(((Compound) term).symbol(), arguments).from(0));
  }

  private void checkLimit() {
    if (steps > limit || conditions / CONDITIONS_PER_STEP > limit) {
      throw new SourceException(SourceException.Kind.LIMIT, "no result within " + limit + " steps");
    }
  }

  /** One attempt to rewrite a symbol whose arguments are normal. */
  private final class Attempt {
    private final Redex redex;
    private final Map<Integer, FirstOrderTerm> known = new HashMap<>();

    Attempt(FunctionSymbol symbol, List<FirstOrderTerm> arguments) {
      this.redex = new Redex(symbol, arguments);
    }

    Trampoline<FirstOrderTerm> from(int first) {
      List<Numbered> candidates = rules.getOrDefault(redex.symbol(), List.of());
      for (int i = first; i < candidates.size(); i++) {
        Numbered candidate = candidates.get(i);
        Map<Integer, FirstOrderTerm> bindings = match(candidate);
        if (bindings != null) {
          known.putAll(bindings);
          int next = i + 1;
          return holds(candidate, 0).then(holds -> holds ? apply(candidate) : from(next));
        }
      }
      return Trampoline.done(
          normalForms.computeIfAbsent(redex, key -> new Compound(key.symbol(), key.arguments())));
    }

    /** The value of each variable by its number, if the left side matches. */
    private @Nullable Map<Integer, FirstOrderTerm> match(Numbered candidate) {
      Map<Integer, FirstOrderTerm> bindings = new HashMap<>();
      ArrayDeque<FirstOrderTerm> patterns = new ArrayDeque<>(candidate.rule().left().arguments());
      ArrayDeque<FirstOrderTerm> values = new ArrayDeque<>(redex.arguments());
      while (!patterns.isEmpty()) {
        FirstOrderTerm pattern = patterns.remove();
        Compound value = (Compound) values.remove();
        if (pattern instanceof Compound compound) {
          if (!compound.symbol().equals(value.symbol())) {
            return null;
          }
          patterns.addAll(compound.arguments());
          values.addAll(value.arguments());
        } else {
          FirstOrderTerm earlier = bindings.put(number(candidate, pattern), value);
          if (earlier != null && !earlier.equals(value)) {
            return null;
          }
        }
      }
      return bindings;
    }

    private Trampoline<Boolean> holds(Numbered candidate, int index) {
      if (index == candidate.rule().conditions().size()) {
        return Trampoline.done(true);
      }
      conditions++;
      checkLimit();
      Condition condition = candidate.rule().conditions().get(index);
      return value(candidate, condition.left())
          .and(value(candidate, condition.right()), (a, b) -> a.equals(b) == condition.equal())
          .then(holds -> holds ? holds(candidate, index + 1) : Trampoline.done(false));
    }

    private Trampoline<FirstOrderTerm> apply(Numbered candidate) {
      counts[candidate.index()]++;
      steps++;
      checkLimit();
      return value(candidate, candidate.rule().right());
    }

    private Trampoline<FirstOrderTerm> value(Numbered candidate, FirstOrderTerm term) {
      return Trampoline.defer(
          () -> {
            int number = number(candidate, term);
            FirstOrderTerm value = known.get(number);
            if (value != null) {
              return Trampoline.done(value);
            }
            return Trampoline.each(term.arguments(), argument -> value(candidate, argument))
                .then(arguments -> new Attempt(((Compound) term).symbol(), arguments).from(0))
                .map(
                    result -> {
                      known.put(number, result);
                      return result;
                    });
          });
    }
  }

  private static int number(Numbered candidate, FirstOrderTerm term) {
    return Objects.requireNonNull(candidate.numbers().get(term));
  }
}
