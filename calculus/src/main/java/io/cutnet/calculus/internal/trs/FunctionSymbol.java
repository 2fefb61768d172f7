package io.cutnet.calculus.internal.trs;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A constructor or an operation of a term rewriting system.
 *
 * @param arguments the sorts that it takes
 * @param declaredAsConstructor whether it stands under {@code CONS}. Only its rules decide how a
 *     symbol is reduced.
 */
public record FunctionSymbol(
    String name, List<String> arguments, String sort, boolean declaredAsConstructor) {
  public int arity() {
    return arguments.size();
  }

  // Written out, since a record's own take tens of milliseconds to link.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof FunctionSymbol that
            && name.equals(that.name)
            && arguments.equals(that.arguments)
            && sort.equals(that.sort)
            && declaredAsConstructor == that.declaredAsConstructor);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
