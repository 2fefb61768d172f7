package io.cutnet.rules.internal.strategy;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.typing.TypeChecker;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.ProofRules;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.proof.Wires;
import io.cutnet.rules.internal.readback.ReadBack;

/** Brings a λLL term from reals to a real into the first-order fragment that AD is defined on. */
public final class Primal {
  private Primal() {}

  /**
   * The primal program {@code !x : !R, … ⊢ P} that a term normalises to. The term has a context of
   * {@code !R} inputs, or is a function of them, singly or in tensors, or both. Its functions are
   * all applied on the net, and its linear sums and products become {@code add} and {@code mul}.
   *
   * @throws SourceException if the term is ill typed, or an input error that says what is outside
   *     the fragment
   */
  public static Program of(Program program, Run run) {
    ProofNet proof = ProofNet.of(RealInputs.expose(program, TypeChecker.check(program).type()));
    Net net = proof.net();
    run.stage(net, "normalise");
    Reducer.normalise(net, ProofRules.structural(), run);
    if (isHigherOrder(proof)) {
      // Only an undecided condition can hold up a β step, and computing may decide it.
      Reducer.normalise(net, ProofRules.all(), run);
    }
    if (isHigherOrder(proof)) {
      throw program.error(
          SourceException.Kind.INPUT,
          program.term().offset(),
          "a gradient needs a term that normalises to a primal program, but here an input decides"
              + " between functions or additive pairs; use them inside the branches of the `if`");
    }
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node)) {
        makePrimal(net, node);
      }
    }
    Program primal = ReadBack.program(proof);
    return new Program(primal.context(), primal.term(), program.source());
  }

  private static boolean isHigherOrder(ProofNet proof) {
    return proof.has(Role.LAMBDA) || proof.has(Role.WITH) || proof.has(Role.TOP);
  }

  /** Every real now comes from {@code !R} inputs alone, so any may be copied or promoted. */
  private static void makePrimal(Net net, int node) {
    Agent agent = net.agent(node);
    if (agent == Agents.ADDITIVE_COPY) {
      net.replace(node, Agents.COPY);
    } else if (agent == Agents.BANG) {
      net.boxes().open(node);
    } else if (agent.meaning() instanceof Operation linear && !linear.isCall()) {
      int result =
          Wires.operation(
              net,
              Operation.of(linear.primitive()),
              net.boxes().of(node),
              net.tone(node),
              net.peer(node, linear.slot(0)),
              net.peer(node, linear.slot(1)));
      net.link(result, net.peer(node, Agents.RESULT));
      net.remove(node);
    }
  }
}
