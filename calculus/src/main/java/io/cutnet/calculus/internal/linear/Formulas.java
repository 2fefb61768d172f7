package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.List;

/** The translation δᴮ of purely primal programs into λLL. It takes linear time. */
public final class Formulas {
  private Formulas() {}

  /**
   * The formula in a source, as {@code !x : !R, … ⊢ P}. The terms keep their offsets.
   *
   * @throws SourceException if it does not parse or type, or is not purely primal
   */
  public static Program translate(Source source) {
    return translate(Core.read(source));
  }

  /** A purely primal program, as {@code !x : !R, … ⊢ P}. */
  public static Program translate(Core core) {
    core.requirePurelyPrimal();
    return inContext(core, term(core.body()));
  }

  /** A term in the context that the primal inputs of a program translate to. */
  public static Program inContext(Core core, Term term) {
    List<Program.Assumption> context = new ArrayList<>();
    for (LinearProgram.Input input : core.program().primals()) {
      Type type = new Type.Bang(SequenceTypes.primal(input.type()));
      context.add(new Program.Assumption(new Pattern.Bang(input.name(), input.offset()), type));
    }
    return new Program(context, term, core.program().source());
  }

  /** A purely primal part of a {@link Core}. */
  public static Term term(Expr expr) {
    return expr.fold(Formulas::node);
  }

  private static Term node(Expr expr, List<Term> parts) {
    Form form = expr.form();
    int at = expr.offset();
    if (form instanceof Form.Variable variable) {
      // x ⟶ !x
      return new Term.Bang(new Term.Variable(variable.name(), at), at);
    } else if (form instanceof Form.Numeral numeral) {
      // r ⟶ !r
      return new Term.Bang(new Term.Numeral(numeral.value(), at), at);
    } else if (form instanceof Form.Call call) {
      // f(x, y) ⟶ f (!x, !y)
      Term arguments = parts.size() == 1 ? parts.get(0) : Term.tensor(parts);
      return new Term.Apply(new Term.Operation(call.primitive(), at), arguments, at);
    } else if (form instanceof Form.Let let) {
      return let(let, expr.part(0), parts.get(0), parts.get(1));
    } else if (form == Form.Operator.IF) {
      return new Term.If(parts.get(0), parts.get(1), parts.get(2), at);
    } else if (form == Form.Operator.DROP) {
      // drop(e) ⟶ let !_ = e in !()
      return new Term.Let(Pattern.bang(Variables.UNUSED), parts.get(0), Term.bang(Term.UNIT), at);
    }
    // (x, y) ⟶ !(!x, !y), and () ⟶ !()
    return new Term.Bang(Term.tensor(parts), at);
  }

  /** A primal {@code let} of a {@link Core} around a term. */
  public static Term let(Expr let, Term body) {
    return let((Form.Let) let.form(), let.part(0), term(let.part(0)), body);
  }

  private static Term let(Form.Let let, Expr bound, Term value, Term body) {
    if (let.pattern() instanceof Pattern.Variable variable) {
      // let x = a in b ⟶ let !x = a in b
      return new Term.Let(Pattern.bang(variable.name()), value, body, bound.offset());
    }
    // let (x, y) = z in b ⟶ let (!x, !y) = z in b, and the same for ()
    Pattern flat = Pattern.tensor(let.names().stream().map(Pattern::bang).toList());
    return new Term.Let(flat, Term.variable(bound.name()), body, bound.offset());
  }
}
