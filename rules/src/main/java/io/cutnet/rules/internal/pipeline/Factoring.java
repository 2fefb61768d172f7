package io.cutnet.rules.internal.pipeline;

import io.cutnet.calculus.internal.paper.Injections;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.engine.internal.step.Stepper;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.Dataflow;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.ProofRules;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.proof.RuleName;
import io.cutnet.rules.internal.proof.WireTypes;
import io.cutnet.rules.internal.proof.Wires;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Linear factoring, on the net of a program with back-propagators. From the result backwards, the
 * calls of each back-propagator are merged into one, and only then is its box opened, so no box is
 * ever copied. The gradient is one sum throughout, and the rule applies to any two of its summands.
 */
final class Factoring {
  private final Net net;
  private final Run run;

  private Factoring(Net net, Run run) {
    this.net = net;
    this.run = run;
  }

  /** Rewrites the flat net of a program that {@link Injections} made. No flop happens here. */
  static void apply(ProofNet proof, Run run) {
    Net net = proof.net();
    run.stage(net, "factor");
    RuleSet structural = ProofRules.structural();
    RuleSet data = new RuleSet(false);
    data.add(
        (left, right) ->
            left.kind() == Agent.Kind.FUNCTION && Role.of(right) != Role.LAMBDA
                ? structural.find(left, right)
                : null);
    Reducer.normalise(net, data, run);
    IntArrayList pending = propagatorsAndCopies(proof);
    Factoring factoring = new Factoring(net, run);
    try (Stepper stepper = new Stepper(net, structural, run, true)) {
      for (int i = pending.size() - 2; i >= 0; i -= 2) {
        int node = pending.get(i);
        if (!net.isLive(node) || net.serial(node) != pending.get(i + 1)) {
          continue; // It was in the box of a back-propagator that nothing calls.
        }
        if (Role.of(net, node) == Role.COPY) {
          factoring.merge(node);
        } else if (net.partner(node) != Net.NONE) {
          stepper.fire(node);
        }
      }
    }
  }

  /** Those nodes, each with its serial, every one before its users. The slices are opened too. */
  private static IntArrayList propagatorsAndCopies(ProofNet proof) {
    Net net = proof.net();
    WireTypes types = new WireTypes(proof);
    IntArrayList order = Dataflow.order(net);
    IntArrayList found = new IntArrayList();
    for (int i = 0; i < order.size(); i++) {
      int node = order.get(i);
      Role role = Role.of(net, node);
      if (role == Role.LAMBDA
          ? WireTypes.domain(net, node) == Type.Atom.REAL
          : role == Role.COPY && types.of(net.peer(node, 0)) instanceof Type.Arrow) {
        found.addAll(node, net.serial(node));
      } else if (!net.agent(node).isClosed()) {
        // Cotangents from different summands are about to meet, and no wire may leave a box.
        net.boxes().open(node);
      }
    }
    return found;
  }

  /** Removes the copy of a back-propagator, each of whose two uses is a call or an eraser. */
  private void merge(int copy) {
    int first = net.node(net.peer(copy, 1));
    int second = net.node(net.peer(copy, 2));
    int kept = Role.of(net, first) == Role.ERASE ? second : first;
    int dropped = kept == first ? second : first;
    if (Role.of(net, dropped) == Role.ERASE) {
      // copy(x*) with one branch erased ⟶ x*
      RuleName.SIMPLIFY_DEAD.fire(run, net, copy);
    } else {
      // x*(a) +. x*(b) ⟶ x*(a +. b)
      RuleName.FACTORING.fire(run, net, copy);
      int box = net.boxes().of(kept);
      net.link(
          net.port(kept, 1),
          Wires.operation(
              net, Operation.SUM, box, net.tone(kept), net.peer(kept, 1), net.peer(dropped, 1)));
      removeSummand(net.peer(dropped, 2));
    }
    net.link(net.port(kept, 0), net.peer(copy, 0));
    net.remove(dropped);
    net.remove(copy);
  }

  /** {@code M +. _ ⟶ M}, for the port that took the summand. */
  private void removeSummand(int port) {
    int node = net.node(port);
    if (Role.of(net, node) == Role.OPERATION) {
      int other = net.peer(node, net.isPrincipal(port) ? Operation.SUM.slot(1) : 0);
      net.link(other, net.peer(node, Agents.RESULT));
    } else {
      // The sum of two gradients is a closed λ, applied to their pair.
      int apply = net.node(net.peer(node, 0));
      net.link(net.peer(node, 3 - net.slot(port)), net.peer(apply, 2));
      IntArrayList sum = net.boxes().contents(net.partner(apply));
      for (int i = sum.size() - 1; i >= 0; i--) {
        net.remove(sum.get(i));
      }
      net.remove(apply);
    }
    net.remove(node);
  }
}
