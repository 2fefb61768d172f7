package io.cutnet.rules.internal.untyped;

import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.calculus.internal.untyped.Untyped;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Shape;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.lazy.LazyRules;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.ProofRules;
import io.cutnet.rules.internal.proof.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;

/**
 * An untyped term as a flat proof net, where every redex is an active pair. An argument M is the
 * box {@code λ(). M}, which is reduced inside like any other, and can be copied or erased whatever
 * state it is in. A variable forces its box by applying it to {@code ()}.
 */
final class FlatProgram implements UntypedProgram {
  /** An application to {@code ()}, which is counted apart from the term's own β steps. */
  private static final Agent FORCE = Agents.APPLY.drawnAs("force", Shape.INVERTED_TRAPEZIUM);

  private final List<String> free;
  private final ProofNet proof;
  private final RuleSet rules = ProofRules.structural();

  FlatProgram(Untyped term) {
    free = List.copyOf(term.freeVariables());
    List<Program.Assumption> context = new ArrayList<>();
    for (String name : free) {
      context.add(new Program.Assumption(Pattern.variable(name), Embedding.ANY));
    }
    proof = ProofNet.of(new Program(context, boxed(term).run()));
    Net net = proof.net();
    for (int node = 0; node < net.nodeLimit(); node++) {
      Agent agent = net.isLive(node) ? net.agent(node) : null;
      if (agent == Agents.APPLY && Role.at(net, net.peer(node, 1)) == Role.UNIT) {
        net.replace(node, FORCE);
      } else if (agent == Agents.ADDITIVE_COPY) {
        net.replace(node, Agents.COPY);
      }
    }
    Rule beta = Objects.requireNonNull(rules.find(Agents.APPLY, Agents.LAMBDA));
    rules.add(
        Rule.rewriting(
            LazyRules.FORCE, FORCE, Agents.LAMBDA, Objects.requireNonNull(beta.rewrite())));
  }

  private static Trampoline<Term> boxed(Untyped term) {
    return Trampoline.defer(
        () -> {
          if (term instanceof Untyped.Apply apply) {
            return boxed(apply.function()).and(argument(apply.argument()), Term::apply);
          } else if (term instanceof Untyped.Lambda lambda) {
            return boxed(lambda.body())
                .map(
                    body -> Term.lambda(Pattern.variable(lambda.parameter()), Embedding.ANY, body));
          }
          return argument(term).map(box -> Term.apply(box, Term.UNIT));
        });
  }

  private static Trampoline<Term> argument(Untyped term) {
    return term instanceof Untyped.Variable variable
        ? Trampoline.done(Term.variable(variable.name()))
        : boxed(term).map(body -> Term.lambda(Pattern.UNIT, Type.ONE, body));
  }

  @Override
  public Net start() {
    return proof.net().copy();
  }

  @Override
  public Untyped run(Run run) {
    Net net = start();
    run.stage(net, "reduce");
    Reducer.normalise(net, rules, run);
    IntObjectHashMap<Untyped> variables = new IntObjectHashMap<>();
    for (ProofNet.Input input : proof.inputs()) {
      variables.put(input.node(), new Untyped.Variable(input.name()));
    }
    return new Reader(net, new Binders(free), variables).at(proof.result(), 0).run();
  }

  /**
   * Reads a normal net, where only variables are copied.
   *
   * @param variables by the node that gives it: an input, a λ or a copy
   */
  private record Reader(Net net, Binders binders, IntObjectHashMap<Untyped> variables) {
    Trampoline<Untyped> at(int taker, int slot) {
      return Trampoline.defer(() -> from(net.peer(taker, slot)));
    }

    private Trampoline<Untyped> from(int source) {
      int node = net.node(source);
      if (net.agent(node) == FORCE) {
        return at(node, 0);
      } else if (net.agent(node) == Agents.APPLY) {
        return at(node, 0).and(at(node, 1), Untyped.Apply::new);
      } else if (net.agent(node) != Agents.LAMBDA || !net.isPrincipal(source)) {
        return Trampoline.done(variable(node));
      } else if (Role.at(net, net.peer(node, 1)) == Role.MATCH_UNIT) {
        return at(node, 2);
      }
      binders.enter("x");
      variables.put(node, binders.at(binders.depth() - 1));
      return at(node, 2).map(body -> new Untyped.Lambda(binders.leave(), body));
    }

    private Untyped variable(int node) {
      IntArrayList copies = new IntArrayList();
      int giver = node;
      while (!variables.containsKey(giver)) {
        copies.add(giver);
        giver = net.node(net.peer(giver, 0));
      }
      Untyped variable = variables.get(giver);
      for (int copy : copies.toArray()) {
        variables.put(copy, variable);
      }
      return variable;
    }
  }
}
