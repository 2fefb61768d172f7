package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.linear.Inputs;
import io.cutnet.calculus.internal.linear.SequenceTypes;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Tuples;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.calculus.internal.typing.TypeChecker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Makes a linear map of back-propagators. That of an input injects it into the gradient. */
public final class Injections {
  private final Names names;
  private final Lets openings = new Lets();
  private final List<Term> calls = new ArrayList<>();

  private Injections(Names names) {
    this.names = names;
  }

  /**
   * From the result of {@link Backpropagators} to a program of type {@code !E ⊗ §(H ⊸ L)}, over the
   * primal inputs alone.
   *
   * @throws SourceException unless the inputs are real
   */
  public static Program supply(Program program) {
    List<Program.Assumption> inputs = new ArrayList<>();
    Lets injections = new Lets();
    int count = program.context().size() / 2;
    for (int i = 0; i < count; i++) {
      List<Term> vector = new ArrayList<>(Collections.nCopies(count, Term.numeral(0)));
      vector.set(i, Term.variable("u"));
      Term injection = Term.lambda(Pattern.variable("u"), Type.REAL, Term.with(vector));
      inputs.add(program.context().get(2 * i));
      injections.add(program.context().get(2 * i + 1).pattern(), Term.bang(injection));
    }
    Program body = new Program(inputs, injections.around(program.term()), program.source());
    Type gradient = Type.with(Collections.nCopies(Inputs.names(body).size(), Type.REAL));
    Type value = ((Type.Tensor) TypeChecker.check(program).type()).left();
    return body.withTerm(new Injections(new Names()).map(body.term(), value, gradient));
  }

  // S ⟶ let (!v, !f) = S in (!v, §(λu. f u)), with a call for each real of a tuple, summed
  private Term map(Term term, Type value, Type gradient) {
    String v = names.fresh("v");
    String f = names.fresh("f");
    Pattern cotangent = open(f, value).run();
    Term sum = Tuples.nest(calls, Vectors.zero(gradient), (a, b) -> Vectors.sum(gradient, a, b));
    Term map = Term.lambda(cotangent, SequenceTypes.tangent(value), sum);
    Pattern both = Pattern.tensor(Pattern.bang(v), Pattern.bang(f));
    return Term.let(both, term, openings.around(Shapes.mixed(Shapes.bang(v), map)));
  }

  /** Opens the back-propagators of a value, and gives the pattern of its cotangent. */
  private Trampoline<Pattern> open(String propagators, Type value) {
    return Trampoline.defer(
        () -> {
          Type content = ((Type.Bang) value).body();
          if (content instanceof Type.Tensor pair) {
            String left = names.fresh("f");
            String right = names.fresh("f");
            openings.add(
                Pattern.tensor(Pattern.bang(left), Pattern.bang(right)),
                Term.variable(propagators));
            return open(left, pair.left()).and(open(right, pair.right()), Pattern::with);
          }
          String u = names.fresh("u");
          if (content.equals(Type.REAL)) {
            calls.add(Shapes.call(propagators, Term.variable(u)));
          }
          return Trampoline.done(Pattern.variable(u));
        });
  }
}
