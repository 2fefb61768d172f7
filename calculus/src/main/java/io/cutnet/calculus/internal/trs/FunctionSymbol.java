package io.cutnet.calculus.internal.trs;

import java.util.List;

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

  @Override
  public String toString() {
    return name;
  }
}
