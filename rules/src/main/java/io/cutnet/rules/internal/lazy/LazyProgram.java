package io.cutnet.rules.internal.lazy;

import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Trees;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Agents;
import java.util.List;

/**
 * A term as a lazy net with its rules, ready to run any number of times and from any thread. It
 * keeps the rules, and so their compiled code.
 */
public final class LazyProgram {
  /** The loose end that takes the result. */
  public static final int RESULT = 0;

  private final Term term;
  private final List<String> free;
  private final Net net;
  private final RuleSet rules = new RuleSet(true).sharing();

  /**
   * Translates a term, typed or not.
   *
   * @param free its free variables, which no binder may shadow; the one at index i stands in the
   *     net as the integer -1 - i
   * @param consumer what asks for the result, and gives it at {@link Agents#RESULT}; any other port
   *     starts with the integer 0
   * @param schemas the rules of that agent on values, unless it is {@link LazyAgents#DEMAND}
   */
  public LazyProgram(
      Term term, List<String> free, Passing passing, Agent consumer, RuleSet.Schema... schemas) {
    this.term = term;
    this.free = List.copyOf(free);
    Frame frame = new Frame();
    net = frame.net();
    int result = frame.looseEnd();
    int node = net.add(consumer);
    net.link(result, net.port(node, Agents.RESULT));
    for (int slot = Agents.RESULT + 1; slot <= consumer.arity(); slot++) {
      frame.give(Agent.INTEGER, net.port(node, slot));
    }
    Translation.translate(term, free, passing, frame, net.port(node, 0));
    rules.add(new LazyRules(passing));
    for (RuleSet.Schema schema : schemas) {
      rules.add(schema);
    }
  }

  /** A closed, well-typed term whose result is forced down to any λ. */
  public static LazyProgram of(Term closed, Passing passing) {
    return new LazyProgram(closed, List.of(), passing, LazyAgents.DEMAND);
  }

  /** A fresh net, before any rewrite. */
  public Net start() {
    return net.copy();
  }

  private Net start(Run run) {
    Net fresh = start();
    run.stage(fresh, "reduce");
    return fresh;
  }

  /** A fresh net, reduced. */
  public Net reduce(Run run) {
    Net fresh = start(run);
    Reducer.reduce(fresh, rules, run);
    return fresh;
  }

  /** The result of a fresh net, for a consumer that leaves plain trees. */
  public Trees result(Run run) {
    return Reducer.result(start(run), rules, run);
  }

  /**
   * The value of a reduced net, closures and thunks included. A part that occurs more than once is
   * one object, so as a tree the term may be exponentially large.
   */
  public Term readShared(Net reduced) {
    return new ValueReader(reduced, free).read();
  }

  /** The same value as a tree, with a {@code let} for each part that occurs more than once. */
  public Term read(Net reduced) {
    ValueReader reader = new ValueReader(reduced, free);
    Term value = reader.read();
    return reader.hints().isEmpty()
        ? value
        : Sharing.asLets(value, reader.hints(), Names.avoiding(term));
  }
}
