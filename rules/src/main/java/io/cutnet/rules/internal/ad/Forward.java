package io.cutnet.rules.internal.ad;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.Borders;
import io.cutnet.rules.internal.proof.Dataflow;
import io.cutnet.rules.internal.proof.Nesting;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.ProofRules;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.proof.RuleName;
import io.cutnet.rules.internal.proof.WireTypes;
import io.cutnet.rules.internal.proof.Wires;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Forward mode: {@code P ⟶ (P, §(λu. U))}. Each primal node gains its tangent node in the final λ,
 * and an operation gains its partials and a {@link SmallBox} that the final λ applies. An {@code
 * if} is one more operation, whose linear map is that of the branch taken.
 */
public final class Forward {
  /** How the linear map of an operation is written. */
  public enum Form {
    /** As in the paper: zeros are numerals, and every partial is a flop. */
    LITERAL,
    /** A small box still, with structural zeros and free partials. */
    BOXED,
    /**
     * What simplifying makes of that box: its body alone, without zeros or products by 1. This is
     * for where no one sees or counts the rewrites, since it takes far fewer.
     */
    OPENED
  }

  /** An {@code if}, the ports that take what enters each branch, and its tangent types. */
  private record Branching(int node, List<int[]> entering, Type domain) {}

  private final ProofNet proof;
  private final Net net;
  private final Form form;
  private final Run run;
  private final TangentWires wires;
  private final SmallBox smallBoxes;

  /** By branch, or root: the box of its final λ. */
  private final IntIntHashMap finalBoxes = new IntIntHashMap();

  private Forward(ProofNet proof, Form form, Run run) {
    this.proof = proof;
    this.net = proof.net();
    this.form = form;
    this.run = run;
    wires = new TangentWires(net, run);
    smallBoxes = new SmallBox(net, form);
  }

  /**
   * Rewrites the flat net of a primal program, or of any term that β turns into one.
   *
   * @throws SourceException an input error that says what is not primal
   */
  public static void apply(ProofNet proof, Form form, Run run) {
    List<Type> inputs = new ArrayList<>();
    for (ProofNet.Input input : proof.inputs()) {
      if (!input.exponential() && !(input.type() instanceof Type.Bang)) {
        throw Tangents.outside(
            "the input '" + input.name() + "' is linear; a primal input is declared as !x : !R");
      }
      inputs.add(Tangents.of(input.type()));
    }
    Tangents.of(new WireTypes(proof).of(proof.source()));
    if (firstNotPrimal(proof.net()) != null) {
      Reducer.normalise(proof.net(), ProofRules.structural(), run);
      Role role = firstNotPrimal(proof.net());
      if (role != null) {
        String what = role == Role.APPLY || role == Role.LAMBDA ? "a function" : "an additive pair";
        throw Tangents.outside(
            what
                + " is left after β, as the result of an if; a primal program has only reals and tuples");
      }
    }
    new Forward(proof, form, run).run(Type.with(inputs));
  }

  private static @Nullable Role firstNotPrimal(Net net) {
    for (int node = 0; node < net.nodeLimit(); node++) {
      Role role = net.isLive(node) ? Role.of(net, node) : Role.FREE;
      switch (role) {
        case LAMBDA, APPLY, WITH, MATCH_WITH, TOP -> {
          return role;
        }
        default -> {}
      }
    }
    return null;
  }

  private void run(Type domain) {
    IntArrayList order = Dataflow.order(net);
    List<Branching> branchings = branchings(order);
    start(order, domain);
    for (Branching branching : branchings) {
      branch(branching);
    }
    for (int i = 0; i < order.size(); i++) {
      rewrite(order.get(i));
    }
  }

  /** The ifs, each before those in its branches. */
  private List<Branching> branchings(IntArrayList order) {
    List<Branching> branchings = new ArrayList<>();
    if (!proof.has(Role.IF)) {
      return branchings;
    }
    WireTypes types = new WireTypes(proof);
    Borders borders = Borders.of(net, Nesting.closed(net), 64L * net.size() + 10_000_000);
    if (borders == null) {
      throw new SourceException(
          SourceException.Kind.LIMIT, "too many variables are used inside too many nested ifs");
    }
    for (int i = order.size() - 1; i >= 0; i--) {
      int node = order.get(i);
      if (Role.of(net, node) == Role.IF) {
        int first = net.boxes().ownedBy(node);
        List<int[]> entering = List.of(borders.entering(first), borders.entering(first + 1));
        List<Type> halves = new ArrayList<>();
        for (int[] ports : entering) {
          List<Type> parts = new ArrayList<>();
          for (int port : ports) {
            parts.add(Tangents.of(types.of(net.peer(port))));
          }
          halves.add(Type.with(parts));
        }
        branchings.add(new Branching(node, entering, Type.with(halves)));
      }
    }
    return branchings;
  }

  /** {@code P ⟶ (P, §(λ⟨u1, …⟩. _))}. Work leaves its {@code !}, so that the λ can see it. */
  private void start(IntArrayList order, Type domain) {
    RuleName.FORWARD_START.fire(run, net, proof.result());
    for (int i = 0; i < order.size(); i++) {
      if (!net.agent(order.get(i)).isClosed()) {
        net.boxes().open(order.get(i));
      }
    }
    int lambda = finalLambda(Boxes.ROOT, domain);
    List<ProofNet.Input> inputs = proof.inputs();
    int[] tangents =
        Tangents.split(net, net.port(lambda, 1), inputs.size(), net.boxes().ownedBy(lambda));
    for (int i = 0; i < tangents.length; i++) {
      wires.pair(net.port(inputs.get(i).node(), 0), tangents[i]);
    }
    pairResult(net.port(proof.result(), 0), lambda, Boxes.ROOT);
  }

  /** Adds {@code §(λu. _)} to a branch or the root, and gives the λ. */
  private int finalLambda(int box, Type domain) {
    int affine = Wires.add(net, Agents.WITH, box, Tone.TANGENT);
    int slice = net.boxes().create(affine);
    net.link(net.port(affine, 1), Wires.construct(net, Agents.UNIT, slice, Tone.TANGENT));
    int lambda = Tangents.lambda(net, Agents.LAMBDA, domain, slice + 1);
    net.link(net.port(affine, 2), net.port(lambda, 0));
    finalBoxes.put(box, net.boxes().ownedBy(lambda));
    return lambda;
  }

  private void pairResult(int result, int lambda, int box) {
    wires.pair(result, net.port(lambda, 2));
    int affine = net.port(net.node(net.peer(lambda, 0)), 0);
    net.link(
        result, Wires.construct(net, Agents.TENSOR, box, Tone.PRIMAL, net.peer(result), affine));
  }

  /**
   * {@code if c then P else Q ⟶ let (v, §f) = if c then F(P) else F(Q)}. Both maps take the pair of
   * the tangents that enter one branch and those that enter the other, and erase the other half.
   */
  private void branch(Branching branching) {
    int node = branching.node();
    RuleName.FORWARD_IF.fire(run, net, node);
    int home = net.boxes().of(node);
    int box = finalBoxes.get(home);
    wires.pair(net.port(node, 0), net.port(Wires.add(net, Agents.ERASE, box, Tone.TANGENT), 0));
    int apply = Wires.add(net, Agents.APPLY, box, Tone.TANGENT);
    int[] arguments = Tangents.gather(net, net.port(apply, 1), 2, box);
    for (int side = 0; side < 2; side++) {
      int inside = net.boxes().ownedBy(node) + side;
      int lambda = finalLambda(inside, branching.domain());
      int body = net.boxes().ownedBy(lambda);
      int[] halves = Tangents.split(net, net.port(lambda, 1), 2, body);
      Wires.consume(net, Agents.ERASE, body, Tone.TANGENT, halves[1 - side]);
      int[] entering = branching.entering().get(side);
      int[] outer = Tangents.gather(net, arguments[side], entering.length, box);
      int[] inner = Tangents.split(net, halves[side], entering.length, body);
      for (int i = 0; i < entering.length; i++) {
        wires.pair(entering[i], outer[i]);
        wires.offer(entering[i], inner[i]);
      }
      pairResult(net.port(node, 2 + side), lambda, inside);
    }
    int result = net.port(node, Agents.RESULT);
    wires.pair(result, net.port(apply, 2));
    int taker = net.peer(result);
    int both = Wires.consume(net, Agents.MATCH_TENSOR, home, Tone.PRIMAL, result);
    net.link(net.port(both, 1), taker);
    net.link(net.port(apply, 0), Tangents.affine(net, net.port(both, 2), home, Tone.TANGENT));
  }

  private void rewrite(int node) {
    switch (Role.of(net, node)) {
      case OPERATION -> operation(node, Operation.of(net, node));
      case NUMBER, ZERO -> {
        // The paper has no if, and a branch must not turn an infinite partial into NaN.
        boolean numeral = form == Form.LITERAL && net.boxes().of(node) == Boxes.ROOT;
        mirror(node, RuleName.FORWARD_CONSTANT, numeral ? Agent.REAL : Agents.ZERO);
      }
      case UNIT -> mirror(node, RuleName.FORWARD_CONSTANT, Agents.TOP);
      case COPY -> mirror(node, RuleName.FORWARD_COPY, Agents.ADDITIVE_COPY);
      case ERASE, MATCH_UNIT -> mirror(node, RuleName.FORWARD_ERASE, Agents.ERASE);
      case TENSOR -> mirror(node, RuleName.FORWARD_PAIR, Agents.WITH);
      case MATCH_TENSOR -> mirror(node, RuleName.FORWARD_PAIR, Agents.MATCH_WITH);
      case BANG -> pass(node, 1, 0);
      case MATCH_BANG -> pass(node, 0, 1);
      case FREE, IF -> {
        // These were rewritten first.
      }
      case LAMBDA, APPLY, WITH, MATCH_WITH, TOP, CLOSURE, SEALED_IF ->
          throw new IllegalStateException(net.agent(node) + " is not primal");
    }
  }

  /** A node gains a tangent node with the same ports. */
  private void mirror(int node, RuleName rule, Agent agent) {
    rule.fire(run, net, node);
    int twin = Wires.add(net, agent, finalBoxes.get(net.boxes().of(node)), Tone.TANGENT);
    for (int slot = 0; slot <= agent.arity(); slot++) {
      wires.pair(net.port(node, slot), net.port(twin, slot));
    }
  }

  /** The tangent of {@code !v} is that of v. */
  private void pass(int node, int in, int out) {
    RuleName.FORWARD_BANG.fire(run, net, node);
    wires.pair(net.port(node, out), wires.take(net.port(node, in)));
  }

  /** {@code v = f(x, y)} gains {@code v' = g ⟨x', y'⟩}, where g is its small box. */
  private void operation(int node, Operation operation) {
    RuleName.FORWARD_PRIMITIVE.fire(run, net, node);
    int box = finalBoxes.get(net.boxes().of(node));
    if (form == Form.OPENED) {
      int[] tangents = new int[operation.arity()];
      for (int i = 0; i < tangents.length; i++) {
        tangents[i] = wires.take(net.port(node, operation.slot(i)));
      }
      // A partial may copy the result, so its taker is noted first.
      int taker = net.peer(node, Agents.RESULT);
      int tangent = smallBoxes.body(node, operation, tangents, box);
      wires.pair(net.port(node, Agents.RESULT), taker, tangent);
      return;
    }
    int apply = Wires.add(net, Agents.APPLY, box, Tone.TANGENT);
    int[] arguments = Tangents.gather(net, net.port(apply, 1), operation.arity(), box);
    for (int i = 0; i < arguments.length; i++) {
      wires.pair(net.port(node, operation.slot(i)), arguments[i]);
    }
    wires.pair(net.port(node, Agents.RESULT), net.port(apply, 2));
    net.link(net.port(apply, 0), smallBoxes.add(node, operation));
  }
}
