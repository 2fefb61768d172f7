package io.cutnet.calculus.internal.random;

import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.List;

/**
 * What a term under construction has in scope.
 *
 * @param linear variables and additive patterns that it must use up
 * @param shared variables bound as {@code !x}, each with the type of x
 */
record Context(List<Program.Assumption> linear, List<Program.Assumption> shared) {
  static final Context EMPTY = new Context(List.of(), List.of());

  /** This context and a pattern, taken apart as far as that involves no choice. */
  Context with(Pattern pattern, Type type) {
    if (pattern instanceof Pattern.Tensor pair && type instanceof Type.Tensor parts) {
      return with(pair.left(), parts.left()).with(pair.right(), parts.right());
    } else if (pattern instanceof Pattern.Bang variable && type instanceof Type.Bang bang) {
      return new Context(linear, plus(shared, Pattern.variable(variable.name()), bang.body()));
    }
    return pattern instanceof Pattern.Unit
        ? this
        : new Context(plus(linear, pattern, type), shared);
  }

  Context without(Program.Assumption assumption) {
    return new Context(minus(linear, assumption), minus(shared, assumption));
  }

  Context sharedOnly() {
    return new Context(List.of(), shared);
  }

  /** Forgets the shared variables that are not ground. */
  Context ground() {
    return new Context(
        linear, shared.stream().filter(variable -> variable.type().isGround()).toList());
  }

  private static List<Program.Assumption> plus(
      List<Program.Assumption> list, Pattern pattern, Type type) {
    List<Program.Assumption> longer = new ArrayList<>(list);
    longer.add(new Program.Assumption(pattern, type));
    return longer;
  }

  private static List<Program.Assumption> minus(
      List<Program.Assumption> list, Program.Assumption assumption) {
    return list.stream().filter(other -> !other.equals(assumption)).toList();
  }
}
