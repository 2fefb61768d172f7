package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.linear.Core;
import io.cutnet.calculus.internal.linear.Dependencies;
import io.cutnet.calculus.internal.linear.Expr;
import io.cutnet.calculus.internal.linear.Form;
import io.cutnet.calculus.internal.linear.SequenceTypes;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The linear maps that δ and δᴮ share. Each takes the tuple of an expression's tangent variables,
 * in the order of an enumeration θ; {@code f} and {@code g} name the maps of the expression's
 * parts.
 */
final class TangentMaps {
  private final Core core;
  private final Dependencies dependencies;
  private final Names names = new Names();
  private final String whole;
  private final String first;
  private final String second;

  TangentMaps(Core core) {
    this.core = core;
    this.dependencies = new Dependencies(core, true);
    core.names().forEach(names::reserve);
    whole = names.fresh("u");
    first = names.fresh("u");
    second = names.fresh("u");
  }

  String fresh(String hint) {
    return names.fresh(hint);
  }

  /** The enumeration for a part of an expression: what the expression binds there comes first. */
  List<String> inPart(Expr expr, int index, List<String> live) {
    List<String> bound =
        index == 1 && expr.form() instanceof Form.Let let
            ? Form.Let.names(let.tangent())
            : List.of();
    return dependencies.restrict(bound, live, expr.part(index));
  }

  /** The map of an expression that has no tangent result. */
  Term nothing() {
    return map(List.of(), Term.TOP);
  }

  /** The map of a tangent variable, a tuple, {@code ~0}, a sum, a product or {@code dup}. */
  Term operation(Expr expr, List<String> live) {
    Form form = expr.form();
    if (form instanceof Form.Variable) {
      // ~x ⟶ λu. u
      return map(live, Term.variable(whole));
    } else if (form instanceof Form.Zero zero) {
      // ~0 ⟶ λu. 0
      return map(live, Vectors.zero(SequenceTypes.tangent(zero.type())));
    } else if (form == Form.Operator.DUP) {
      // dup(~x) ⟶ λu. ⟨u, u⟩
      return map(live, Shapes.tuple(List.of(whole, whole)));
    } else if (form instanceof Form.Tuple) {
      // ~(~a, ~b) ⟶ λu. u, after a swap if θ has ~b first
      return live.isEmpty() || live.get(0).equals(expr.part(0).name())
          ? map(live, Term.variable(whole))
          : split(expr.part(0), live, Shapes.tuple(List.of(first, second)));
    }
    // ~a +. ~b ⟶ λu. (+.) u,  x *. ~a ⟶ λu. (*.) x u
    Type type = types(live).get(0);
    Term operator =
        form == Form.Operator.SUM ? Vectors.sum(type) : Vectors.scaleBy(type, expr.part(0).name());
    return map(live, Term.apply(operator, Term.variable(whole)));
  }

  // drop(e) ⟶ λu. let z = f u in ⟨⟩
  Term drop(List<String> live, String f) {
    return map(
        live, Term.let(Pattern.variable(first), Shapes.call(f, Term.variable(whole)), Term.TOP));
  }

  // let ~y = a in b ⟶ λu. let ⟨u₁, u₂⟩ = split u in g (fusion ⟨f u₁, u₂⟩)
  // Without a ~y, as in let x = a in b and (a; b), the result of f is a ⊤ and is left out.
  Term sequence(Expr expr, List<String> live, String f, String g) {
    Term pair = Term.with(Shapes.call(f, Term.variable(first)), Term.variable(second));
    Term body;
    if (expr.form() instanceof Form.Let let && let.tangent() != null) {
      body = Shapes.call(g, fuse(expr, live, 1, pair));
    } else {
      body = Term.let(halves(), pair, Shapes.call(g, Term.variable(second)));
    }
    return split(expr.part(0), live, body);
  }

  // let ~(~a, ~b) = ~z in e ⟶ λu. let ⟨u₁, u₂⟩ = split u in f (fusion ⟨u₁, u₂⟩), and so for ~()
  Term open(Expr expr, List<String> live, String f) {
    int opened = ((Form.Let) expr.form()).names().size();
    Term argument = fuse(expr, live, opened, Shapes.tuple(List.of(first, second)));
    return split(expr.part(0), live, Shapes.call(f, argument));
  }

  /** Joins a pair into the enumeration of a {@code let}'s body; its left has what the let binds. */
  private Term fuse(Expr let, List<String> live, int bound, Term pair) {
    Set<Integer> chosen = Set.copyOf(List.of(0, 1).subList(0, bound));
    return Term.apply(new Partition(types(inPart(let, 1, live)), chosen).fusion(), pair);
  }

  /** {@code λu. let ⟨u₁, u₂⟩ = split u in body}, where u₁ has the variables of one part. */
  private Term split(Expr part, List<String> live, Term body) {
    Set<Integer> chosen = new HashSet<>();
    for (int i = 0; i < live.size(); i++) {
      if (dependencies.uses(part, live.get(i))) {
        chosen.add(i);
      }
    }
    Term halves = Term.apply(new Partition(types(live), chosen).split(), Term.variable(whole));
    return map(live, Term.let(halves(), halves, body));
  }

  private Pattern halves() {
    return Pattern.with(Pattern.variable(first), Pattern.variable(second));
  }

  private Term map(List<String> live, Term body) {
    return Term.lambda(Pattern.variable(whole), Type.with(types(live)), body);
  }

  private List<Type> types(List<String> live) {
    return live.stream().map(core::typeOf).map(SequenceTypes::tangent).toList();
  }
}
