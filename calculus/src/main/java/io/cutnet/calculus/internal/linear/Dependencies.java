package io.cutnet.calculus.internal.linear;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The free variables of one sort, for every part of a {@link Core}. */
public final class Dependencies {
  private final IdentityHashMap<Expr, Set<String>> free = new IdentityHashMap<>();
  private final boolean tangent;
  private final OutputLimit limit = new OutputLimit();
  private final Core core;

  /**
   * Finds the tangent variables, or the primal ones.
   *
   * @throws SourceException if the program has an {@code if}, or too much is live for too long
   */
  public Dependencies(Core core, boolean tangent) {
    this.core = core;
    this.tangent = tangent;
    core.body().fold(this::collect);
  }

  private Set<String> collect(Expr expr, List<Set<String>> parts) {
    core.refuseConditional(expr);
    Set<String> names = new HashSet<>();
    parts.forEach(names::addAll);
    if (expr.form() instanceof Form.Variable variable && variable.tangent() == tangent) {
      names.add(variable.name());
    } else if (expr.form() instanceof Form.Let let) {
      let.names().forEach(names::remove);
    }
    for (String name : names) {
      limit.spend(core.typeOf(name).size());
    }
    Set<String> compact = Set.copyOf(names);
    free.put(expr, compact);
    return compact;
  }

  public boolean uses(Expr expr, String name) {
    return Objects.requireNonNull(free.get(expr)).contains(name);
  }

  /** The names of an enumeration that are free in an expression, in the enumeration's order. */
  public List<String> restrict(Collection<String> enumeration, Expr expr) {
    return enumeration.stream().filter(name -> uses(expr, name)).toList();
  }

  /** The same, after some names that have just been bound. */
  public List<String> restrict(List<String> bound, List<String> enumeration, Expr expr) {
    List<String> names = new ArrayList<>(bound);
    names.addAll(restrict(enumeration, expr));
    return names;
  }
}
