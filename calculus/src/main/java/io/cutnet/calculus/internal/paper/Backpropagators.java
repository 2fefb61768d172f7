package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.linear.OutputLimit;
import io.cutnet.calculus.internal.linear.SequenceTypes;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Tuples;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reverse mode by back-propagators, after Brunel, Mazza and Pagani. Each real gains a function from
 * its cotangent to the whole gradient, and a tuple gains the tuple of those of its components. A
 * real that is used twice has its function called twice, so the cost can be exponential.
 */
public final class Backpropagators {
  private final Names names;
  private final Type gradient;
  private final OutputLimit limit = new OutputLimit();
  private final Map<String, String> partners = new HashMap<>();

  private Backpropagators(Fragment fragment) {
    names = fragment.names();
    gradient =
        Type.with(
            fragment.inputs().stream().map(fragment::typeOf).map(SequenceTypes::tangent).toList());
  }

  /**
   * From {@code !x : !R, !y : !R ⊢ P : !R} to {@code !x : !R, !x' : !B, !y : !R, !y' : !B ⊢ !R ⊗
   * !B}, where B is {@code R ⊸ R & R}.
   *
   * @throws SourceException if the program is not a primal term of the {@link Fragment}
   */
  public static Program apply(Program program) {
    Fragment fragment = Fragment.primal(program, "backprop");
    Backpropagators back = new Backpropagators(fragment);
    Type propagator = new Type.Arrow(Type.REAL, back.gradient);
    List<Program.Assumption> context = new ArrayList<>();
    for (Program.Assumption input : fragment.program().context()) {
      Type type = new Type.Bang(SequenceTypes.replaceReals(input.type(), propagator));
      back.limit.spend(type.size());
      context.add(input);
      context.add(new Program.Assumption(input.pattern().rename(back::partner), type));
    }
    return new Program(context, back.image(fragment.term()).run(), program.source());
  }

  private Trampoline<Term> image(Term term) {
    return Trampoline.defer(
        () -> {
          if (term instanceof Term.Let let) {
            return let(let);
          } else if (term instanceof Term.Apply call) {
            return Trampoline.done(primitive(call));
          }
          Term body = ((Term.Bang) term).body();
          if (body instanceof Term.Tensor pair) {
            return image(pair.left()).and(image(pair.right()), this::pair);
          } else if (body instanceof Term.Variable x) {
            // !x ⟶ (!x, !x')
            return Trampoline.done(Term.tensor(term, Shapes.bang(partner(x.name()))));
          } else if (body instanceof Term.Numeral) {
            // !r ⟶ (!r, !λu. 0)
            return Trampoline.done(
                Term.tensor(term, propagator(names.fresh("u"), Vectors.zero(gradient))));
          }
          // !() ⟶ (!(), !())
          return Trampoline.done(Term.tensor(term, term));
        });
  }

  private Trampoline<Term> let(Term.Let let) {
    if (let.pattern() instanceof Pattern.Bang x) {
      // let !x = Q in P ⟶ let (!x, !x') = D Q in D P
      return image(let.bound()).and(image(let.body()), (bound, body) -> let(x.name(), bound, body));
    }
    // let (!a, !b) = z in P ⟶ let (!a, !b) = z in let (!a', !b') = z' in D P
    Term tuple = Term.variable(partner(((Term.Variable) let.bound()).name()));
    Pattern opened = let.pattern().rename(this::partner);
    return image(let.body())
        .map(body -> Term.let(let.pattern(), let.bound(), Term.let(opened, tuple, body)));
  }

  private Term let(String name, Term bound, Term body) {
    return Term.let(Pattern.tensor(Pattern.bang(name), Pattern.bang(partner(name))), bound, body);
  }

  // !(P, Q) ⟶ let (!a, !a') = D P in let (!b, !b') = D Q in (!(!a, !b), !(!a', !b'))
  private Term pair(Term left, Term right) {
    String a = names.fresh("z1");
    String b = names.fresh("z1");
    Term values = Term.bang(Term.tensor(Shapes.bang(a), Shapes.bang(b)));
    Term propagators = Term.bang(Term.tensor(Shapes.bang(partner(a)), Shapes.bang(partner(b))));
    return let(a, left, let(b, right, Term.tensor(values, propagators)));
  }

  // f (!x, !y) ⟶ let !w₁ = … in let !w₂ = … in (f (!x, !y), !λu. x' (w₁ *. u) +. y' (w₂ *. u))
  private Term primitive(Term.Apply call) {
    String u = names.fresh("u");
    Map<Integer, String> partials = new LinkedHashMap<>();
    List<Term> calls = new ArrayList<>();
    for (String operand : Shapes.operands(call)) {
      String partial = names.fresh("w1");
      partials.put(partials.size(), partial);
      calls.add(
          Shapes.call(partner(operand), Term.scale(Term.variable(partial), Term.variable(u))));
    }
    Term sum = Tuples.nest(calls, Term.TOP, (left, right) -> Vectors.sum(gradient, left, right));
    return Shapes.letPartials(partials, call, Term.tensor(call, propagator(u, sum)));
  }

  private Term propagator(String cotangent, Term body) {
    limit.spend(gradient.size());
    return Term.bang(Term.lambda(Pattern.variable(cotangent), Type.REAL, body));
  }

  private String partner(String name) {
    return partners.computeIfAbsent(name, primal -> names.fresh(primal + "'"));
  }
}
