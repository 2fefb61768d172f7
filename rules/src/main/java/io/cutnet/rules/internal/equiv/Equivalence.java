package io.cutnet.rules.internal.equiv;

import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.calculus.internal.typing.TypeChecker;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.lazy.LazyProgram;
import io.cutnet.rules.internal.lazy.Passing;
import io.cutnet.rules.internal.proof.ProofNet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Decides how closely two λLL programs are related. */
public final class Equivalence {
  public static final int DEFAULT_SAMPLES = 100;

  /** Programs that are equal over the reals may round differently. */
  private static final double TOLERANCE = 1e-9;

  private Equivalence() {}

  /**
   * The finest relation between two programs. Their contexts are matched by name if they have the
   * same names, and by position otherwise.
   *
   * @param run gives the seed and the limits, and counts the rewrites
   * @throws io.cutnet.calculus.internal.source.SourceException if a program is ill typed
   */
  public static Verdict between(Program first, Program second, int samples, Run run) {
    if (samples < 1) {
      throw new IllegalArgumentException("a test needs at least one sample");
    }
    Program aligned = inOrderOf(first, second);
    Type type = abstractedType(first);
    Type other = abstractedType(aligned);
    if (!type.equals(other)) {
      return new Verdict.DifferentTypes(type, other);
    }
    Term left = first.abstracted();
    Term right = aligned.abstracted();
    ProofNet leftNet = ProofNet.of(Program.closed(left));
    ProofNet rightNet = ProofNet.of(Program.closed(right));
    if (CanonicalForm.same(leftNet, rightNet)) {
      return Verdict.Proved.SIGMA;
    }
    return sameUpToCuts(leftNet, rightNet, run)
        ? Verdict.Proved.CUT
        : test(left, right, type, type.isGround() ? 1 : samples, run);
  }

  /** Whether two closed, flat nets are related by {@code cut}. Both are rewritten in place. */
  public static boolean sameUpToCuts(ProofNet first, ProofNet second, Run run) {
    LinearCuts.eliminate(first.net(), run);
    LinearCuts.eliminate(second.net(), run);
    return CanonicalForm.same(first, second);
  }

  private static Type abstractedType(Program program) {
    Type type = TypeChecker.check(program).type();
    for (int i = program.context().size() - 1; i >= 0; i--) {
      type = new Type.Arrow(program.context().get(i).type(), type);
    }
    return type;
  }

  private static Program inOrderOf(Program model, Program program) {
    Map<List<String>, Program.Assumption> byNames = new HashMap<>();
    for (Program.Assumption assumption : program.context()) {
      byNames.put(names(assumption), assumption);
    }
    List<Program.Assumption> context = new ArrayList<>();
    for (Program.Assumption assumption : model.context()) {
      Program.Assumption namesake = byNames.remove(names(assumption));
      if (namesake == null) {
        return program;
      }
      context.add(namesake);
    }
    return context.size() == program.context().size()
        ? new Program(context, program.term(), program.source(), program.unusedDefinitions())
        : program;
  }

  private static List<String> names(Program.Assumption assumption) {
    return assumption.pattern().binders().stream().map(Pattern.Binder::name).toList();
  }

  private static Verdict test(Term left, Term right, Type type, int samples, Run run) {
    SplittableRandom random = new SplittableRandom(run.seed());
    boolean complete = false;
    for (int i = 0; i < samples; i++) {
      Experiment experiment = new Experiment(type, new Samples(random));
      Value first = value(experiment.on(left), run);
      Value second = value(experiment.on(right), run);
      if (!first.isCloseTo(second, TOLERANCE)) {
        return new Verdict.Counterexample(experiment.arguments(), first, second);
      }
      complete |= experiment.isComplete();
    }
    return new Verdict.Tested(samples, complete);
  }

  private static Value value(Term ground, Run run) {
    LazyProgram program = LazyProgram.of(ground, Passing.BY_NEED);
    return Value.of(program.read(program.reduce(run))).orElseThrow();
  }
}
