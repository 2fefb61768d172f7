package io.cutnet.rules.internal.equiv;

import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.List;

/** The finest relation that holds between two programs, with the evidence for it. */
public sealed interface Verdict {
  /** One of {@code sigma}, {@code cut}, {@code extensional} and {@code different}. */
  String relation();

  /** The nets are the same, so the programs are proved equivalent. */
  enum Proved implements Verdict {
    /** Up to σ moves and the shape of copy trees. */
    SIGMA,
    /** The same, once the non-exponential cuts are eliminated. */
    CUT;

    @Override
    public String relation() {
      return this == SIGMA ? "sigma" : "cut";
    }
  }

  /**
   * No sample told the programs apart.
   *
   * @param complete false if some function was never called, since no term of its domain was found
   */
  record Tested(int samples, boolean complete) implements Verdict {
    @Override
    public String relation() {
      return "extensional";
    }
  }

  /**
   * An input on which the programs differ, and what each gives.
   *
   * @param arguments a value for each pattern of the first program's context, then an argument for
   *     each function in the result, from left to right
   */
  record Counterexample(List<Term> arguments, Value first, Value second) implements Verdict {
    @Override
    public String relation() {
      return "different";
    }
  }

  /** The types of the programs as functions of their contexts, which differ. */
  record DifferentTypes(Type first, Type second) implements Verdict {
    @Override
    public String relation() {
      return "different";
    }
  }
}
