package io.cutnet.rules.internal.equiv;

import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.List;

/**
 * One way to observe a closed term: an argument for every function in it. It follows the clauses of
 * ∼ down the type, and ends in a term of ground type.
 */
final class Experiment {
  private static final String SUBJECT = "subject";

  private final Samples samples;
  private final Names names = new Names();
  private final List<Term> arguments = new ArrayList<>();
  private final Term observation;
  private boolean complete = true;

  Experiment(Type type, Samples samples) {
    this.samples = samples;
    observation = observe(Term.variable(SUBJECT), type).run();
  }

  /** Whether it leaves no function out for want of an argument. */
  boolean isComplete() {
    return complete;
  }

  /** The arguments, in the order of the arrows in the type. */
  List<Term> arguments() {
    return arguments;
  }

  /** The closed term of ground type that makes the observation. */
  Term on(Term closed) {
    return Term.let(Pattern.variable(SUBJECT), closed, observation);
  }

  private Trampoline<Term> observe(Term term, Type type) {
    return type.isGround() ? Trampoline.done(term) : Trampoline.defer(() -> takeApart(term, type));
  }

  private Trampoline<Term> takeApart(Term term, Type type) {
    if (type instanceof Type.Arrow arrow) {
      Term argument = samples.of(arrow.domain());
      if (argument == null) {
        complete = false;
        return Trampoline.done(Term.let(Pattern.variable(names.fresh("f")), term, Term.TOP));
      }
      arguments.add(argument);
      return observe(Term.apply(term, argument), arrow.codomain());
    }
    String a = names.fresh("a");
    if (type instanceof Type.Bang bang) {
      return observe(Term.variable(a), bang.body())
          .map(body -> Term.let(Pattern.bang(a), term, Term.bang(body)));
    }
    String b = names.fresh("b");
    if (type instanceof Type.Tensor pair) {
      Pattern both = Pattern.tensor(Pattern.variable(a), Pattern.variable(b));
      return observe(Term.variable(a), pair.left())
          .and(observe(Term.variable(b), pair.right()), Term::tensor)
          .map(body -> Term.let(both, term, body));
    }
    Type.With pair = (Type.With) type;
    Pattern both = Pattern.with(Pattern.variable(a), Pattern.variable(b));
    return observe(Term.variable(a), pair.left())
        .and(observe(Term.variable(b), pair.right()), Term::with)
        .map(body -> Term.let(both, term, body));
  }
}
