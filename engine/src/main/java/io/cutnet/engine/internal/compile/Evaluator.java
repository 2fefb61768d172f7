package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.Family;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.Template;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A partial evaluator: it reduces a {@link Sketch} at compile time, and emits code for what is not
 * known yet. Pairs that a right-hand side is known to make fire in place, and the others are calls.
 *
 * <p>An <em>exit</em> is where the code goes when its sketch is done; without one, it returns.
 */
final class Evaluator {
  /** The most bytes of a rule that is tried in place before a call is made. */
  private static final int SHORTCUT = 110;

  /** A chain of guards goes on in another method beyond this size. */
  private static final int GUARDS = 4_000;

  final StrictCalls strict;
  private final Unit unit;
  private final Code code;
  private final Cells cells;
  private final Calls calls;
  private final Budget budget;
  private final MethodCompiler method;

  Evaluator(Unit unit, Code code, Cells cells, Calls calls, Budget budget, MethodCompiler method) {
    this.unit = unit;
    this.code = code;
    this.cells = cells;
    this.calls = calls;
    this.budget = budget;
    this.method = method;
    strict = new StrictCalls(unit, code, cells, budget, this);
  }

  /** Branches on the word in a local, and gives a label for each rule. Goes on if none applies. */
  Label[] branch(Sketch sketch, int operand, Agent host, List<Rule> rules) {
    Label[] cases = new Label[rules.size()];
    Label number = null;
    Label anyValue = null;
    List<Rule> general = new ArrayList<>();
    TreeMap<Integer, Label> members = new TreeMap<>();
    TreeMap<Integer, Label> keyed = new TreeMap<>();
    for (int i = 0; i < cases.length; i++) {
      cases[i] = new Label();
      Agent other = Candidates.operand(rules.get(i), host);
      if (other.kind() == Agent.Kind.NUMBER) {
        number = cases[i];
      } else if (other == Agent.ANY_VALUE) {
        anyValue = cases[i];
      } else if (other.isAny()) {
        members.put(general.size(), cases[i]);
        general.add(rules.get(i));
      } else {
        keyed.put(unit.symbols.key(other), cases[i]);
      }
    }
    code.switchOnKey(operand, keyed);
    if (number != null) {
      code.jumpIfNumber(operand, number);
    }
    if (anyValue != null) {
      code.key(operand);
      code.ifne(anyValue);
    }
    if (!general.isEmpty()) {
      // A wire is no agent, so it is in no family.
      code.constant(unit.family(general), Family.class);
      code.loadLong(operand);
      code.invokevirtual(Type.getInternalName(Family.class), "classify", "(J)I", false);
      code.dup();
      code.iconst(Family.BITS);
      code.visitInsn(Opcodes.ISHR);
      sketch.familyCounter = code.storeInt(sketch.newInt());
      code.iconst((1 << Family.BITS) - 1);
      code.visitInsn(Opcodes.IAND);
      code.switchOnInt(members);
    }
    return cases;
  }

  /** Applies a rule to a call whose operand is known to fit it. The code never goes on. */
  void fire(Sketch sketch, int call, Rule rule, Label otherwise, @Nullable Label exit) {
    Firing firing = begin(sketch, call, rule, otherwise);
    for (int i = 0; firing != null && i < rule.clauses().size(); i++) {
      Label next = new Label();
      if (i < rule.clauses().size() - 1) {
        firing.expressions.jump(rule.clauses().get(i).guard(), false, next);
      }
      apply(sketch.fork(), firing, i, exit);
      code.mark(next);
    }
  }

  /** Emits all before the guards. If the rule can never apply here, it jumps and gives null. */
  @Nullable Firing begin(Sketch sketch, int call, Rule rule, Label otherwise) {
    int operand = sketch.net.peer(call, 0);
    Agent other = Candidates.operand(rule, sketch.net.agent(call));
    if (sketch.agentAt(operand) == Sketch.WORD && other.isValue()) {
      sketch.net.replace(sketch.net.node(operand), Sketch.VALUE);
    } else if (sketch.agentAt(operand) == Sketch.WORD && other.kind() != Agent.Kind.NUMBER) {
      int node = cells.unpack(sketch, other, sketch.pluck(operand));
      sketch.net.link(sketch.net.port(call, 0), sketch.net.port(node, 0));
    }
    Firing firing = new Firing(code, cells, rule, sketch, call);
    if (!firing.attributesAre(sketch, true)) {
      code.goTo(otherwise);
      return null;
    }
    budget.fired();
    firing.check(sketch, otherwise);
    firing.begin(sketch);
    return firing;
  }

  /**
   * Tries the guards from one on. For what does not fit, it puts the index of a {@linkplain
   * Version#clauses case} in a local and jumps. Says whether it ever does.
   */
  boolean choose(Sketch sketch, Firing firing, int first, int selector, Label outlined) {
    List<Rule.Clause> clauses = firing.rule.clauses();
    boolean jumps = false;
    for (int i = first; i < clauses.size(); i++) {
      if (i > first && code.size() > GUARDS) {
        select(2 * i + 1, selector, outlined);
        return true;
      }
      Label next = new Label();
      if (i < clauses.size() - 1) {
        firing.expressions.jump(clauses.get(i).guard(), false, next);
      }
      if (clauses.size() == 1 || budget.fits(Budget.of(clauses.get(i)))) {
        apply(sketch.fork(), firing, i, null);
      } else {
        select(2 * i, selector, outlined);
        jumps = true;
      }
      code.mark(next);
    }
    return jumps;
  }

  private void select(int index, int selector, Label outlined) {
    code.iconst(index);
    code.storeInt(selector);
    code.goTo(outlined);
  }

  /** Applies a clause, and compiles all that follows. */
  void apply(Sketch sketch, Firing firing, int index, @Nullable Label exit) {
    Rule.Clause clause = firing.rule.clauses().get(index);
    if (Budget.of(clause) >= Code.LARGEST) {
      throw new Code.TooLarge();
    }
    firing.apply(sketch, clause);
    while (true) {
      code.checkSize();
      if (fuse(sketch)) {
        continue;
      }
      int item = unit.agenda.next(sketch, method.host());
      if (item == Net.NONE) {
        break;
      } else if (unit.strict && strict.decideInPlace(sketch, item, exit)) {
        return;
      } else if (Sketch.isStore(sketch.net.agent(item))) {
        cells.store(sketch, item);
      } else if (!unit.agenda.isCall(sketch, item)) {
        // What goes on after a link must not leave its pair waiting.
        cells.flushPair(sketch, item, unit.eager && unit.agenda.items(sketch) > 1);
      } else if (call(sketch, item, exit == null)) {
        return;
      }
    }
    cells.flush(sketch);
    calls.count(sketch);
    if (exit == null) {
      method.leave();
    } else {
      code.goTo(exit);
    }
  }

  /** Fires one known pair whose rule needs no test, if there is one. */
  private boolean fuse(Sketch sketch) {
    Net net = sketch.net;
    for (int node = 0; node < net.nodeLimit(); node++) {
      Rule rule = unit.agenda.isCall(sketch, node) ? knownRule(sketch, node) : null;
      if (rule == null || rule.clauses().size() > 1) {
        continue;
      }
      boolean fits;
      if (functionsMade(rule) > 0) {
        fits =
            (net.agent(node).isContinuation()
                    ? budget.fitsInPassing(Budget.of(rule))
                    : budget.fits(Budget.of(rule)))
                && Collections.frequency(sketch.fired, rule) <= 1;
      } else {
        fits =
            StrictCalls.isCopying(rule) ? budget.mayFire() : budget.fitsInPassing(Budget.of(rule));
      }
      Firing firing = new Firing(code, cells, rule, sketch, node);
      if (fits && firing.attributesAre(sketch, false)) {
        budget.fired();
        firing.begin(sketch);
        firing.apply(sketch, rule.clauses().get(0));
        return true;
      }
    }
    return false;
  }

  /** The rule for a call, if it can be told and applied without a test. */
  private @Nullable Rule knownRule(Sketch sketch, int call) {
    if (unit.strict) {
      return strict.knownRule(sketch, call);
    }
    Rule rule =
        unit.candidates.rule(sketch.net.agent(call), sketch.agentAt(sketch.net.peer(call, 0)));
    return rule == null || rule.right().kind() == Agent.Kind.SHARED ? null : rule;
  }

  private static int functionsMade(Rule rule) {
    int functions = 0;
    for (Agent agent : Candidates.made(rule)) {
      functions += Candidates.isFunction(agent) ? 1 : 0;
    }
    return functions;
  }

  /** Emits a call, and says whether it became a jump, which ends the code. */
  private boolean call(Sketch sketch, int node, boolean mayJump) {
    if (unit.strict && mayJump) {
      strict.buildAround(sketch, node, method.host());
    }
    Call call = calls.take(sketch, node);
    boolean last = !calls.hasReceived() && unit.agenda.items(sketch) == 0;
    if (last) {
      cells.flushNodes(sketch);
    }
    List<Rule> steps = last && mayJump ? method.stepsInPlace(sketch, call.pattern) : List.of();
    if (!steps.isEmpty()) {
      tryInPlace(sketch, call, steps, null);
    }
    cells.releaseSpares(sketch);
    Rule shortcut = steps.isEmpty() ? shortcut(call.pattern) : null;
    if (shortcut != null && last && mayJump && method.handsBack(call.pattern)) {
      tryInPlace(sketch, call, List.of(shortcut), null);
    }
    if (last && mayJump && steps.isEmpty() && method.jumpFor(sketch, call)) {
      return true;
    }
    if (shortcut == null) {
      calls.invoke(sketch, call);
      return false;
    }
    Sketch nested = sketch.nested();
    Label done = new Label();
    tryInPlace(nested, call, List.of(shortcut), done);
    calls.invoke(nested, call);
    code.mark(done);
    return false;
  }

  /** Applies whichever of these rules fits a call. The code goes on if none does. */
  private void tryInPlace(Sketch sketch, Call call, List<Rule> rules, @Nullable Label exit) {
    Label otherwise = new Label();
    Label[] cases = {new Label()};
    if (call.pattern.operand() == Sketch.WORD) {
      cases = branch(sketch, call.locals[0], call.pattern.host(), rules);
      code.goTo(otherwise);
    }
    for (int i = 0; i < cases.length; i++) {
      code.mark(cases[i]);
      Sketch branch = sketch.fork();
      fire(branch, call.addTo(branch), rules.get(i), otherwise, exit);
    }
    code.mark(otherwise);
  }

  /**
   * A small rule that a call is likely to need and that leads nowhere: arithmetic, copying or
   * erasing a number, or a pattern meeting its like.
   */
  private @Nullable Rule shortcut(CallPattern pattern) {
    Agent host = pattern.host();
    Agent operand = pattern.operand();
    if (unit.strict) {
      Rule only = unit.candidates.of(host).get(0);
      return StrictCalls.isCopying(only) && budget.fitsInPassing(SHORTCUT) ? only : null;
    } else if (operand == Sketch.WORD && !Candidates.isFunction(host)) {
      operand = pattern.leaves().lastIndexOf(Sketch.WORD) > 0 ? Sketch.WORD : host;
    } else if (operand == Sketch.WORD) {
      operand = Sketch.NUMBER;
    }
    Rule rule = unit.candidates.rule(host, operand);
    boolean small =
        rule != null && Budget.of(rule) <= SHORTCUT && budget.fitsInPassing(2 * Budget.of(rule));
    return rule != null && small && leadsNowhere(rule, 1) ? rule : null;
  }

  /** Whether a rule makes no function, or one that takes a further number and does the same. */
  private boolean leadsNowhere(Rule rule, int depth) {
    int functions = functionsMade(rule);
    if (functions != 1 || depth == 0 || rule.clauses().size() > 1) {
      return functions == 0;
    }
    Template template = rule.clauses().get(0).template();
    int node = 0;
    while (!Candidates.isFunction(template.agent(node))) {
      node++;
    }
    List<Rule> next = unit.candidates.of(template.agent(node));
    return next.size() == 1
        && next.get(0).right().kind() == Agent.Kind.NUMBER
        && leadsNowhere(next.get(0), depth - 1);
  }
}
