package io.cutnet.rules.internal.trs;

import io.cutnet.calculus.internal.trs.FunctionSymbol;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.rule.RightSide;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleBuilder;
import io.cutnet.engine.internal.rule.RuleSet;
import java.util.List;

/**
 * The rules of each function of an {@link Alphabet}. A decision tree can be exponentially large, so
 * it grows only where a reduction goes.
 */
final class InteractionRules implements RuleSet.Definitions {
  private final Alphabet alphabet;

  InteractionRules(Alphabet alphabet) {
    this.alphabet = alphabet;
  }

  @Override
  public List<Rule> of(Agent function) {
    if (function.meaning() instanceof FunctionSymbol symbol) {
      return Branch.rules(alphabet, function, Decision.root(symbol, alphabet));
    } else if (function.meaning() instanceof Decision decision) {
      return Branch.rules(alphabet, function, decision);
    }
    return List.of(function == Alphabet.EQUAL ? equal() : spread(function));
  }

  /** {@code Dup(a, b) >< v ⟶ a ~ v, b ~ v}, and {@code Eraser >< v ⟶} nothing. */
  private static Rule spread(Agent function) {
    String name = function == Alphabet.COPY ? "copy" : "erase";
    RuleBuilder rule = new RuleBuilder(name, function, Agent.ANY_VALUE);
    RightSide side = rule.otherwise();
    for (int slot = 1; slot <= function.arity(); slot++) {
      side.link(side.left(slot), side.make(Agent.REFERENCE));
    }
    return rule.build();
  }

  /** {@code equal(r, w) >< v ⟶ r ~ Same} or {@code r ~ Different}, and w is erased. */
  private static Rule equal() {
    RuleBuilder rule = new RuleBuilder("equal", Alphabet.EQUAL, Agent.ANY_VALUE);
    for (Agent answer : List.of(Alphabet.SAME, Alphabet.DIFFERENT)) {
      RightSide side = answer == Alphabet.SAME ? rule.when(rule.equalsLeft(2)) : rule.otherwise();
      side.link(side.left(Alphabet.RESULT), side.make(answer));
      side.link(side.left(2), side.make(Alphabet.ERASE));
    }
    return rule.build();
  }
}
