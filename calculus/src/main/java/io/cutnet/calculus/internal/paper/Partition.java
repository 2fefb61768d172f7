package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A sequence of types with some of them chosen, and the two terms that regroup it. A sequence of
 * none is ⊤, and a sequence of one is that type.
 *
 * @param chosen positions in the sequence, from 0
 */
public record Partition(List<Type> types, Set<Integer> chosen) {
  /** The split term: {@code λ⟨x₁, …⟩. ⟨⟨the chosen⟩, ⟨the others⟩⟩}. */
  public Term split() {
    List<Integer> all = positions(i -> true);
    Term body = Term.with(tuple(positions(chosen::contains)), tuple(others()));
    return Term.lambda(pattern(all, "t"), type(all), body);
  }

  /** The fusion term, which undoes the split. */
  public Term fusion() {
    List<Integer> first = positions(chosen::contains);
    return Term.lambda(
        Pattern.with(pattern(first, "s"), pattern(others(), "t")),
        new Type.With(type(first), type(others())),
        tuple(positions(i -> true)));
  }

  private List<Integer> others() {
    return positions(i -> !chosen.contains(i));
  }

  private List<Integer> positions(Predicate<Integer> wanted) {
    List<Integer> positions = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      if (wanted.test(i)) {
        positions.add(i);
      }
    }
    return positions;
  }

  private Type type(List<Integer> positions) {
    return Type.with(positions.stream().map(types::get).toList());
  }

  private static Pattern pattern(List<Integer> positions, String ifNone) {
    return Shapes.pattern(names(positions), ifNone);
  }

  private static Term tuple(List<Integer> positions) {
    return Shapes.tuple(names(positions));
  }

  private static List<String> names(List<Integer> positions) {
    return positions.stream().map(i -> "x" + (i + 1)).toList();
  }
}
