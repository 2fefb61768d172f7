package io.cutnet.engine.internal.notation;

import io.cutnet.engine.RuleException;
import io.cutnet.engine.internal.notation.Statement.Binding;
import io.cutnet.engine.internal.notation.Statement.Body;
import io.cutnet.engine.internal.notation.Statement.Clause;
import io.cutnet.engine.internal.notation.Statement.Definition;
import io.cutnet.engine.internal.rule.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Finds a rule of an agent with itself whose result depends on which of the two is on the left.
 *
 * <p>Guards and arithmetic can be symmetric without looking so. The rule is therefore applied both
 * ways round to sample attributes, and only a pair with two different results is reported.
 */
final class Symmetry {
  private static final int SAMPLES = 200;
  private static final long[] NO_VARIABLES = {};

  private final Definition rule;
  private final int arity;

  /** The ports of the left side, and then those of the right. */
  private final List<Tree> ports = new ArrayList<>();

  private final Site site;
  private final Dice dice = new Dice();

  private Symmetry(Definition rule) {
    this.rule = rule;
    this.arity = rule.left().parts().size();
    this.site = new Site(rule.source(), rule.at(), null);
    ports.addAll(rule.left().parts());
    ports.addAll(rule.right().parts());
  }

  /** Adds a warning if a checked rule is not symmetric. */
  static void check(Definition rule, List<Warning> warnings) {
    if (rule.left() instanceof Tree.Node left
        && rule.right() instanceof Tree.Node right
        && left.agent().equals(right.agent())
        && new Symmetry(rule).isBroken()) {
      String message =
          ("the rule " + rule.site().rule() + " is not symmetric")
              + (", so its result depends on which " + left.agent() + " is taken as the left one");
      warnings.add(new Warning(rule.source(), rule.at(), message));
    }
  }

  private boolean isBroken() {
    List<Long> values = new ArrayList<>(List.of(0L, 1L, 2L, 3L, -1L, 1000L));
    for (Tree term : subterms()) {
      if (term instanceof Tree.Roll) {
        return false;
      } else if (term instanceof Tree.Numeral numeral) {
        values.addAll(List.of(numeral.value() - 1, numeral.value(), numeral.value() + 1));
      }
    }
    boolean hasAttributes = false;
    for (Tree port : ports) {
      hasAttributes |= port instanceof Tree.Attribute;
    }
    Random random = new Random(0);
    long[] attributes = new long[ports.size()];
    for (int sample = 0; sample < (hasAttributes ? SAMPLES : 1); sample++) {
      for (int i = 0; i < attributes.length; i++) {
        attributes[i] = values.get(random.nextInt(values.size()));
      }
      List<Object> straight = result(attributes, 0);
      List<Object> mirrored = result(attributes, arity);
      if (straight != null && mirrored != null && !straight.equals(mirrored)) {
        return true;
      }
    }
    return false;
  }

  private List<Tree> subterms() {
    List<Tree> terms = new ArrayList<>();
    for (Clause clause : rule.clauses()) {
      if (clause.guard() != null) {
        terms.addAll(Tree.bottomUp(clause.guard(), true));
      }
      for (Binding binding : clause.body().bindings()) {
        terms.addAll(Tree.bottomUp(binding.value(), true));
      }
      for (Statement.Connection connection : clause.body().connections()) {
        terms.addAll(Tree.bottomUp(connection.left(), true));
        terms.addAll(Tree.bottomUp(connection.right(), true));
      }
    }
    return terms;
  }

  /**
   * The canonical form of what the rule makes, or null if it divides by zero.
   *
   * @param shift 0, or the arity to exchange the two agents
   */
  private @Nullable List<Object> result(long[] attributes, int shift) {
    Map<String, Expr> integers = new HashMap<>();
    CanonicalNet net = new CanonicalNet(ports.size());
    for (int i = 0; i < ports.size(); i++) {
      Tree port = ports.get(i);
      String name = port instanceof Tree.Name wire ? wire.text() : ((Tree.Attribute) port).name();
      int place = (i + shift) % ports.size();
      // What is a number on one side is one on both, or the rule could not apply both ways round.
      if (port instanceof Tree.Attribute
          || ports.get((i + arity) % ports.size()) instanceof Tree.Attribute) {
        integers.put(name, new Expr.Constant(attributes[place]));
      } else {
        net.expose(name, place);
      }
    }
    try {
      Body body = body(integers);
      for (Binding binding : body.bindings()) {
        integers.put(binding.name().text(), new Expr.Constant(value(binding.value(), integers)));
      }
      for (Tree term : body.terms()) {
        if (term instanceof Tree.Node node) {
          net.pushAgent(node.agent(), node.parts().size());
        } else if (term instanceof Tree.Name name && !integers.containsKey(name.text())) {
          net.pushName(name.text());
        } else {
          net.pushAgent(Long.toString(value(term, integers)), 0);
        }
      }
      return net.form();
    } catch (RuleException divisionByZero) {
      return null;
    }
  }

  private Body body(Map<String, Expr> integers) {
    for (Clause clause : rule.clauses()) {
      if (clause.guard() == null || value(clause.guard(), integers) != 0) {
        return clause.body();
      }
    }
    throw new IllegalStateException("the last clause has a guard");
  }

  private long value(Tree term, Map<String, Expr> integers) {
    return Assembler.expression(term, integers, dice, site).evaluate(NO_VARIABLES);
  }
}
