package io.cutnet.rules.internal.strategy;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.List;

/** Rewrites a program from reals to a real, however it takes them, as {@code !x : !R, … ⊢ M}. */
final class RealInputs {
  private static final int LONGEST_TYPE = 60;

  private final Program program;
  private final Names names = new Names();
  private final List<Program.Assumption> inputs = new ArrayList<>();

  private RealInputs(Program program) {
    this.program = program;
  }

  /**
   * The inputs come from the context, then from the parameters. A parameter whose name is taken,
   * and each real in a variable of tensor type, is numbered: {@code p1}, {@code p2}.
   *
   * @throws SourceException an input error unless the inputs and the result have type {@code !R}
   */
  static Program expose(Program program, Type type) {
    return new RealInputs(program).expose(type);
  }

  private Program expose(Type whole) {
    for (Program.Assumption assumption : program.context()) {
      assumption.pattern().binders().forEach(binder -> names.reserve(binder.name()));
    }
    List<Term> values = new ArrayList<>();
    for (Program.Assumption assumption : program.context()) {
      values.add(value(assumption.pattern(), assumption.type(), true).run());
    }
    Term term = program.term();
    for (int i = values.size() - 1; i >= 0; i--) {
      Pattern pattern = program.context().get(i).pattern();
      term = pattern instanceof Pattern.Bang ? term : Term.let(pattern, values.get(i), term);
    }
    Type type = whole;
    Term head = program.term();
    while (type instanceof Type.Arrow arrow) {
      while (head instanceof Term.Let let) {
        head = let.body();
      }
      Pattern parameter = new Pattern.Variable("x", head.offset());
      if (head instanceof Term.Lambda lambda) {
        parameter = lambda.pattern();
        head = lambda.body();
      }
      term = Term.apply(term, value(parameter, arrow.domain(), false).run());
      type = arrow.codomain();
    }
    if (!type.equals(Type.BANG_REAL)) {
      throw outside(head.offset(), "the result", type);
    }
    return new Program(inputs, term, program.source());
  }

  /** A value for a pattern, made of new inputs. */
  private Trampoline<Term> value(Pattern pattern, Type type, boolean ownsName) {
    return Trampoline.defer(
        () -> {
          if (type instanceof Type.Tensor pair) {
            if (pattern instanceof Pattern.Tensor parts) {
              return value(parts.left(), pair.left(), ownsName)
                  .and(value(parts.right(), pair.right(), ownsName), Term::tensor);
            }
            names.reserve(((Pattern.Binder) pattern).name());
            return value(pattern, pair.left(), false)
                .and(value(pattern, pair.right(), false), Term::tensor);
          } else if (!type.equals(Type.BANG_REAL)) {
            throw outside(pattern.offset(), "this input", type);
          }
          String hint = ((Pattern.Binder) pattern).name();
          String name = ownsName ? hint : names.fresh(hint);
          inputs.add(new Program.Assumption(new Pattern.Bang(name, pattern.offset()), type));
          return Trampoline.done(Term.bang(Term.variable(name)));
        });
  }

  private SourceException outside(int offset, String what, Type type) {
    return program.error(
        SourceException.Kind.INPUT,
        offset,
        "a gradient needs a term from !R inputs to !R, but "
            + what
            + " has type "
            + Notation.ASCII.abbreviate(type, LONGEST_TYPE));
  }
}
