package io.cutnet.rules.internal.proof;

import io.cutnet.calculus.internal.term.Program;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.run.Run;

/**
 * A program ready for the strategy {@code safe}, any number of times and from any thread. It keeps
 * its rules, and so their compiled code.
 *
 * <p>A net that may copy a function is sealed, since its boxes may be opened many times. Any other
 * opens each box once at most, which costs less flat.
 */
public final class Prepared {
  private final ProofNet flat;
  private final ProofNet fastest;
  private final RuleSet rules = ProofRules.all();

  /** Takes over a flat net, which must not change afterwards. */
  public Prepared(ProofNet flat) {
    this.flat = flat;
    this.fastest = mayCopyFunctions(flat) ? Sealing.seal(flat, rules) : flat;
  }

  /** Prepares a well-typed program. */
  public static Prepared of(Program program) {
    return new Prepared(ProofNet.of(program));
  }

  private static boolean mayCopyFunctions(ProofNet proof) {
    if (!proof.has(Role.LAMBDA)) {
      return false;
    }
    Net net = proof.net();
    WireTypes types = new WireTypes(proof);
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node)
          && Role.of(net, node) == Role.COPY
          && !types.of(net.peer(node, 0)).isGround()) {
        return true;
      }
    }
    return false;
  }

  public RuleSet rules() {
    return rules;
  }

  /** A fresh net for a run: flat if the run is observed, so that every step can be drawn. */
  public ProofNet start(Run run) {
    synchronized (flat.net()) {
      return (run.isObserved() ? flat : fastest).copy();
    }
  }

  /** A fresh net, reduced outside every λ. Inputs stay free. */
  public ProofNet reduce(Run run) {
    return reduce(start(run), run);
  }

  /** A fresh net with a number for each input, reduced outside every λ. */
  public ProofNet reduce(double[] point, Run run) {
    return reduce(start(run).supply(point), run);
  }

  private ProofNet reduce(ProofNet proof, Run run) {
    Reducer.reduce(proof.net(), rules, run);
    return proof;
  }
}
