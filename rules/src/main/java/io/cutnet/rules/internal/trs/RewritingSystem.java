package io.cutnet.rules.internal.trs;

import io.cutnet.calculus.internal.trs.FirstOrderTerm;
import io.cutnet.calculus.internal.trs.RewriteRule;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Trees;
import io.cutnet.engine.internal.net.Wiring;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.run.Run;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A term rewriting system as interaction rules, ready to reduce any number of terms. It keeps the
 * rules, and so their compiled code.
 */
public final class RewritingSystem {
  /** The loose end that takes the result. */
  private static final int RESULT = 0;

  private final Specification specification;
  private final Alphabet alphabet;
  private final RuleSet rules;
  private final Map<String, RewriteRule> named = new LinkedHashMap<>();

  public RewritingSystem(Specification specification) {
    this.specification = specification;
    alphabet = new Alphabet(specification);
    rules = RuleSet.strict(new InteractionRules(alphabet));
    List<String> names = specification.ruleNames();
    for (int i = 0; i < names.size(); i++) {
      named.put(names.get(i), specification.rules().get(i));
    }
  }

  public RuleSet rules() {
    return rules;
  }

  /** The net of a term, before any rewrite. */
  public Net net(FirstOrderTerm term) {
    Net net = new Net();
    Wiring wiring = new Wiring(net);
    int result = net.port(net.addFree("result"), 0);
    IntArrayList ends = new IntArrayList();
    for (FirstOrderTerm next : Alphabet.inPostOrder(term)) {
      int[] arguments = new int[next.arguments().size()];
      for (int i = arguments.length - 1; i >= 0; i--) {
        arguments[i] = ends.removeAtIndex(ends.size() - 1);
      }
      Agent agent = alphabet.agent(((FirstOrderTerm.Compound) next).symbol());
      ends.add(alphabet.apply(wiring, agent, arguments));
    }
    wiring.link(result, ends.getLast());
    return net;
  }

  /**
   * Reduces a term, and prints its normal form as {@code f(a,b)}.
   *
   * @throws io.cutnet.engine.internal.net.LimitReached if the run may not go on
   */
  public void normalise(FirstOrderTerm term, Run run, Appendable out) {
    Trees trees = reduce(term, run);
    NormalForms.print(trees, trees.at(RESULT), run, out);
  }

  /** Reduces a term, and leaves its normal form unread. */
  public Trees reduce(FirstOrderTerm term, Run run) {
    Net net = net(term);
    run.stage(net, "reduce");
    return Reducer.result(net, rules, run);
  }

  /** The term that a net stands for between two rewrites, cut short with an ellipsis. */
  public String term(Net net, int mostCharacters) {
    return new TermReader(alphabet, net).read(RESULT, mostCharacters);
  }

  /** The rewrite rules that a run has applied. */
  public long steps(Run run) {
    long steps = 0;
    for (long count : stepsByRule(run).values()) {
      steps += count;
    }
    return steps;
  }

  /**
   * How often a run has applied each rule, if at all, in the order of the source. The second rule
   * of {@code plus} is named {@code plus#2}.
   */
  public Map<String, Long> stepsByRule(Run run) {
    Map<String, Long> all = run.counts();
    Map<String, Long> steps = new LinkedHashMap<>();
    for (String name : named.keySet()) {
      if (all.containsKey(name)) {
        steps.put(name, all.get(name));
      }
    }
    return steps;
  }

  /** The rule with a name from {@link #stepsByRule}. */
  public RewriteRule rule(String name) {
    return Objects.requireNonNull(named.get(name));
  }

  /** The interaction rules and the nets of the terms, as a rule file. */
  public String interactionRules() {
    RuleFile file = new RuleFile(rules, named);
    Set<String> written = new HashSet<>();
    for (RewriteRule rule : specification.rules()) {
      if (written.add(rule.left().symbol().name())) {
        file.addRules(alphabet.agent(rule.left().symbol()));
      }
    }
    for (FirstOrderTerm term : specification.terms()) {
      file.addNet(net(term));
    }
    return file.text();
  }
}
