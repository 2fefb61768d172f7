package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/** A partial renaming of the variables of an &amp;-pattern. */
public record Renaming(Map<String, String> names) {
  /** The renaming of nothing. */
  public static final Renaming EMPTY = new Renaming(Map.of());

  /** The identity on some variables. */
  public static Renaming identity(Collection<String> domain) {
    Map<String, String> names = new HashMap<>();
    domain.forEach(name -> names.put(name, name));
    return new Renaming(names);
  }

  /**
   * The pattern renamed, without the variables outside the domain. If none is left it is a fresh
   * variable, of type ⊤.
   */
  public Pattern apply(Pattern pattern, Names supply) {
    List<Pattern> kept =
        fold(
            pattern,
            name -> names.containsKey(name) ? List.of(Pattern.variable(rename(name))) : List.of(),
            (left, right) ->
                left.isEmpty() || right.isEmpty()
                    ? (left.isEmpty() ? right : left)
                    : List.of(Pattern.with(left.get(0), right.get(0))));
    return kept.isEmpty() ? Pattern.variable(supply.fresh("t1")) : kept.get(0);
  }

  /**
   * The zero-parsimonious sum, a term in the shape of the pattern. A variable that both renamings
   * have becomes the sum of its two names; one that neither has becomes 0; no 0 is ever added.
   */
  public Term sum(Renaming other, Pattern pattern, Function<String, Type> typeOf) {
    return fold(
        pattern,
        name -> {
          List<Term> summands = new ArrayList<>();
          for (Renaming renaming : List.of(this, other)) {
            if (renaming.names.containsKey(name)) {
              summands.add(Term.variable(renaming.rename(name)));
            }
          }
          return switch (summands.size()) {
            case 0 -> Vectors.zero(typeOf.apply(name));
            case 1 -> summands.get(0);
            default -> Vectors.sum(typeOf.apply(name), summands.get(0), summands.get(1));
          };
        },
        Term::with);
  }

  private String rename(String name) {
    return Objects.requireNonNull(names.get(name));
  }

  /** Folds an &amp;-pattern over its variables. */
  static <T> T fold(Pattern pattern, Function<String, T> variable, BinaryOperator<T> pair) {
    return walk(pattern, variable, pair).run();
  }

  private static <T> Trampoline<T> walk(
      Pattern pattern, Function<String, T> variable, BinaryOperator<T> pair) {
    return Trampoline.defer(
        () ->
            pattern instanceof Pattern.With with
                ? walk(with.left(), variable, pair).and(walk(with.right(), variable, pair), pair)
                : Trampoline.done(variable.apply(((Pattern.Variable) pattern).name())));
  }
}
