package io.cutnet.rules.internal.untyped;

import static io.cutnet.rules.internal.lazy.LazyAgents.STUCK;
import static io.cutnet.rules.internal.proof.Agents.RESULT;

import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.untyped.Untyped;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Shape;
import io.cutnet.engine.internal.net.Trees;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.Operator;
import io.cutnet.engine.internal.rule.RightSide;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleBuilder;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.rules.internal.lazy.Closure;
import io.cutnet.rules.internal.lazy.LazyProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The rules that turn weak head forms into a normal form. A function is opened on a variable with
 * no value, which is the integer that counts the λs around its own. Every part that is quoted
 * belongs to the normal form, so the reduction ends whenever there is one.
 */
final class Quotation implements RuleSet.Schema {
  /** Gives the normal form of what it meets. Port 2 holds the number of λs around it. */
  static final Agent QUOTE = Agent.function("quote", 2, RESULT);

  private static final int DEPTH = 2;

  /** An application in the normal form. Unlike a stuck term, it has nothing left to do. */
  private static final Agent APPLICATION =
      Agent.constructor("application", 2).drawnAs("@", Shape.CIRCLE);

  @Override
  public @Nullable Rule rule(Agent left, Agent right) {
    if (left != QUOTE) {
      return null;
    } else if (right == Agent.INTEGER) {
      return variable();
    } else if (right == STUCK) {
      return application();
    }
    return right.meaning() instanceof Closure closure
            && closure.term().binds() instanceof Pattern.Binder binder
        ? lambda(right, binder.name())
        : null;
  }

  /** {@code quote(x) ⟶ x} */
  private static Rule variable() {
    RuleBuilder rule = new RuleBuilder("read-variable", QUOTE, Agent.INTEGER);
    rule.leftAttribute(DEPTH);
    RightSide side = rule.otherwise();
    side.link(side.left(RESULT), side.number(Agent.INTEGER, rule.rightNumber()));
    return rule.build();
  }

  /** {@code quote(M N) ⟶ quote(M) quote(N)} */
  private static Rule application() {
    RuleBuilder rule = new RuleBuilder("read-application", QUOTE, STUCK);
    Expr depth = rule.leftAttribute(DEPTH);
    RightSide side = rule.otherwise();
    int function = side.wire();
    int argument = side.wire();
    side.link(side.left(RESULT), side.make(APPLICATION, function, argument));
    side.link(side.right(1), side.make(QUOTE, function, side.number(Agent.INTEGER, depth)));
    side.link(side.right(2), side.make(QUOTE, argument, side.number(Agent.INTEGER, depth)));
    return rule.build();
  }

  /** {@code quote(λx. M) ⟶ λx. quote(M)} */
  private static Rule lambda(Agent box, String name) {
    Agent binder = Agent.constructor("binder", 1).drawnAs("λ" + name, Shape.CIRCLE).meaning(name);
    RuleBuilder rule = new RuleBuilder("read-lambda", QUOTE, box);
    Expr depth = rule.leftAttribute(DEPTH);
    Expr deeper = new Expr.Binary(Operator.ADD, depth, new Expr.Constant(1));
    RightSide side = rule.otherwise();
    int body = side.wire();
    side.link(side.left(RESULT), side.make(binder, body));
    int quote = side.make(QUOTE, body, side.number(Agent.INTEGER, deeper));
    Closure.open(box, side, side.number(Agent.INTEGER, depth), quote);
    return rule.build();
  }

  /** The normal form that a reduced net holds. */
  static Untyped read(Trees trees, List<String> free) {
    List<Untyped.Variable> outer = free.stream().map(Untyped.Variable::new).toList();
    Binders binders = new Binders(free);
    // The nodes above the one being read; and the function of each application that has its own.
    LongArrayList above = new LongArrayList();
    List<@Nullable Untyped> functions = new ArrayList<>();
    long tree = trees.at(LazyProgram.RESULT);
    while (true) {
      for (Agent agent = trees.agent(tree); agent != Agent.INTEGER; agent = trees.agent(tree)) {
        if (agent != APPLICATION) {
          binders.enter((String) Objects.requireNonNull(agent.meaning()));
        }
        above.add(tree);
        functions.add(null);
        tree = trees.part(tree, 1);
      }
      int level = (int) trees.payload(tree);
      Untyped term = level < 0 ? outer.get(-1 - level) : binders.at(level);
      int top = above.size() - 1;
      for (; top >= 0; top--) {
        Untyped function = functions.get(top);
        if (function != null) {
          term = new Untyped.Apply(function, term);
        } else if (trees.agent(above.get(top)) == APPLICATION) {
          break;
        } else {
          term = new Untyped.Lambda(binders.leave(), term);
        }
        above.removeAtIndex(top);
        functions.remove(top);
      }
      if (top < 0) {
        return term;
      }
      functions.set(top, term);
      tree = trees.part(above.get(top), 2);
    }
  }
}
