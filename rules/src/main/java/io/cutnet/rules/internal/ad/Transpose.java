package io.cutnet.rules.internal.ad;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.Nesting;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.proof.RuleName;
import io.cutnet.rules.internal.proof.WireTypes;
import io.cutnet.rules.internal.proof.Wires;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns every tangent wire round, one node at a time: sum ↔ copy, zero ↔ eraser, pair ↔ split, and
 * a product, an application or a λ swaps its two tangent ports. Factors and maps flow as before, so
 * it does not matter where the maps are bound, and unzipping is optional.
 */
public final class Transpose {
  /** A sum of two tuples that is still to be taken apart. */
  private record Sum(Type type, int left, int right, int result) {}

  private final Net net;
  private final boolean literal;
  private final Run run;
  private final LinearCode code;
  private final Nesting branches;

  private Transpose(ProofNet proof, boolean literal, Run run) {
    this.net = proof.net();
    this.literal = literal;
    this.run = run;
    this.code = new LinearCode(proof);
    this.branches = new Nesting(net, owner -> Role.of(net, owner) == Role.IF);
  }

  /**
   * Rewrites a flat net, and gives it with the types of the maps in its context transposed too.
   *
   * @param literal whether zeros are numerals, as in the paper
   * @throws SourceException an input error if it is outside the paper's fragment
   */
  public static ProofNet apply(ProofNet proof, boolean literal, Run run) {
    Type type = new WireTypes(proof).of(proof.source());
    if (type.isGround()) {
      throw LinearCode.notLinear(
          "its type, " + Tangents.show(type) + ", has no linear map; apply forward first");
    }
    new Transpose(proof, literal, run).run();
    List<Program.Assumption> context = new ArrayList<>();
    for (Program.Assumption assumption : proof.context()) {
      context.add(new Program.Assumption(assumption.pattern(), transposed(assumption.type())));
    }
    List<ProofNet.Input> inputs = new ArrayList<>();
    for (ProofNet.Input input : proof.inputs()) {
      inputs.add(
          new ProofNet.Input(
              input.name(), transposed(input.type()), input.exponential(), input.node()));
    }
    return new ProofNet(proof.net(), proof.result(), context, inputs);
  }

  private void run() {
    for (int i = 0; i < code.nodes().size(); i++) {
      turn(code.nodes().get(i));
    }
    for (int i = 0; i < code.otherLambdas().size(); i++) {
      int lambda = code.otherLambdas().get(i);
      net.setNote(lambda, transposed(WireTypes.domain(net, lambda)));
    }
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node) && net.tone(node) == Tone.TANGENT) {
        net.setTone(node, Tone.TRANSPOSED);
      }
    }
  }

  private void turn(int node) {
    switch (Role.of(net, node)) {
      case LAMBDA -> {
        swap(RuleName.TRANSPOSE_LAMBDA, node, net.agent(node), 1, 2);
        net.setNote(node, code.type(node));
        net.setLabel(net.port(node, 0), Wires.name(net, net.port(node, 0)));
      }
      case APPLY -> swap(RuleName.TRANSPOSE_APPLY, node, Agents.APPLY, 1, 2);
      case WITH -> swap(RuleName.TRANSPOSE_PAIR, node, Agents.MATCH_WITH, 0, 0);
      case MATCH_WITH -> swap(RuleName.TRANSPOSE_SPLIT, node, Agents.WITH, 0, 0);
      case OPERATION -> {
        Operation operation = Operation.of(net, node);
        if (operation.isSum()) {
          swap(RuleName.TRANSPOSE_SUM, node, Agents.ADDITIVE_COPY, 0, Agents.RESULT);
        } else {
          swap(RuleName.TRANSPOSE_SCALE, node, net.agent(node), operation.slot(1), Agents.RESULT);
        }
      }
      case COPY -> copy(node);
      case ERASE -> eraser(node);
      case NUMBER, ZERO, TOP -> swap(RuleName.TRANSPOSE_ZERO, node, Agents.ERASE, 0, 0);
      case FREE, UNIT, TENSOR, BANG, CLOSURE, MATCH_UNIT, MATCH_TENSOR, MATCH_BANG, IF, SEALED_IF ->
          throw new IllegalStateException(net.agent(node) + " is not tangent code");
    }
  }

  /** Gives a node another agent, and exchanges the wires at two of its slots. */
  private void swap(RuleName rule, int node, Agent agent, int slot, int otherSlot) {
    rule.fire(run, net, node);
    if (agent != net.agent(node)) {
      net.boxes().open(node);
      net.replace(node, agent);
      net.setPayload(node, Boxes.ROOT);
    }
    net.setTone(node, Tone.TRANSPOSED);
    for (int each = agent.isClosed() ? 1 : 0; each <= agent.arity(); each++) {
      net.setLabel(net.port(node, each), null);
    }
    int peer = net.peer(node, slot);
    int otherPeer = net.peer(node, otherSlot);
    if (net.node(peer) != node) {
      net.link(net.port(node, slot), otherPeer);
      net.link(net.port(node, otherSlot), peer);
    }
  }

  /** {@code copy ⟶ sum}, which at a tuple type is a sum for each real. */
  private void copy(int node) {
    Type type = code.type(node);
    if (type == Type.Atom.REAL) {
      swap(RuleName.TRANSPOSE_COPY, node, Operation.SUM.agent(), 0, Agents.RESULT);
      return;
    }
    RuleName.TRANSPOSE_COPY.fire(run, net, node);
    int box = net.boxes().of(node);
    Tone tone = Tone.TRANSPOSED;
    ArrayDeque<Sum> pending = new ArrayDeque<>();
    pending.push(new Sum(type, net.peer(node, 1), net.peer(node, 2), net.peer(node, 0)));
    net.remove(node);
    while (!pending.isEmpty()) {
      Sum sum = pending.pop();
      if (sum.type() instanceof Type.With pair) {
        int left = Wires.consume(net, Agents.MATCH_WITH, box, tone, sum.left());
        int right = Wires.consume(net, Agents.MATCH_WITH, box, tone, sum.right());
        int result = Wires.consume(net, Agents.WITH, box, tone, sum.result());
        for (int slot = 1; slot <= 2; slot++) {
          Type part = slot == 1 ? pair.left() : pair.right();
          pending.push(
              new Sum(part, net.port(left, slot), net.port(right, slot), net.port(result, slot)));
        }
      } else if (sum.type() == Type.Atom.REAL) {
        net.link(
            sum.result(), Wires.operation(net, Operation.SUM, box, tone, sum.left(), sum.right()));
      } else {
        Wires.consume(net, Agents.ERASE, box, tone, sum.left());
        net.link(sum.result(), sum.right());
      }
    }
  }

  /** {@code erase ⟶ zero}, which at a tuple type is a tuple of zeros. */
  private void eraser(int node) {
    RuleName.TRANSPOSE_ERASE.fire(run, net, node);
    int box = net.boxes().of(node);
    int port = net.peer(node, 0);
    Type type = code.type(node);
    // The paper has no if, and an untaken branch must not turn an infinite partial into NaN.
    boolean numerals = literal && branches.around(box) == Boxes.ROOT;
    net.remove(node);
    Tone tone = Tone.TRANSPOSED;
    Wires.fill(net, port, type, box, tone, () -> Tangents.zero(net, numerals, box, tone));
  }

  /** The type with each linear map in it turned round. */
  private static Type transposed(Type type) {
    return type.isGround() ? type : turned(type).run();
  }

  private static Trampoline<Type> turned(Type type) {
    return Trampoline.defer(
        () -> {
          if (type instanceof Type.Arrow arrow) {
            return Tangents.isLinearMap(arrow)
                ? Trampoline.done(new Type.Arrow(arrow.codomain(), arrow.domain()))
                : turned(arrow.domain()).and(turned(arrow.codomain()), Type.Arrow::new);
          } else if (type instanceof Type.With pair) {
            return turned(pair.left()).and(turned(pair.right()), Type.With::new);
          } else if (type instanceof Type.Tensor pair) {
            return turned(pair.left()).and(turned(pair.right()), Type.Tensor::new);
          }
          return type instanceof Type.Bang bang
              ? turned(bang.body()).map(Type.Bang::new)
              : Trampoline.done(type);
        });
  }
}
