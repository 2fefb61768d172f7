package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Compiles one method by reducing a {@link Sketch} at compile time and emitting code for what is
 * not known yet. Pairs that a right-hand side is known to make fire in place, the last call is
 * inlined while the method is small, and a last call of the method's own agent is a loop.
 *
 * <p>An <em>exit</em> is where the code goes when its sketch is done; without one, it returns.
 */
final class MethodCompiler {
  /** The cost of rules that a method takes on by choice. More is slow for the JIT to compile. */
  private static final int BUDGET = 160;

  /** The greatest cost of a rule that is inlined into a call which is not the last. */
  private static final int SHORTCUT = 12;

  private final WorkerClass unit;
  private final Plan plan;
  private final Agenda agenda;
  private final Code code;
  private final Cells cells;
  private final Calls calls;
  private final Calls.Arguments parameters;
  private final Sketch start = new Sketch(1);
  private final int stack;
  private @Nullable Label loop;
  private int budget = BUDGET;
  private int firings;

  /** Starts a method with the parameters of this agent. */
  MethodCompiler(WorkerClass unit, String name, Agent agent) {
    this.unit = unit;
    plan = unit.plan();
    agenda = new Agenda(plan, unit.polarity());
    code = unit.method(name, Calls.descriptor(unit.polarity(), agent));
    cells = new Cells(plan.symbols(), code);
    parameters = Calls.parameters(unit.polarity(), agent, start);
    stack = start.newInt();
    calls = new Calls(unit.polarity(), code, cells, stack);
  }

  /** The most rewrites that the method makes on one unit of fuel. */
  int firings() {
    return firings;
  }

  /** The method that applies whichever rule of the agent fits. Gives the rules it left out. */
  List<Rule> compileHost() {
    Label detour = new Label();
    Label proceed = new Label();
    code.loadInt(stack);
    code.self();
    code.getfield(Code.WORKER, "stackLimit", "I");
    code.ificmpge(detour);
    loop = new Label();
    code.iconst(0);
    int turns = code.storeInt(start.newInt());
    cells.inLoop(turns);
    code.mark(loop);
    code.iinc(turns, 1);
    code.self();
    code.loadLong(parameters.locals[0]);
    code.onWorker("mayProceed", "(J)Z");
    code.ifne(proceed);
    code.mark(detour);
    calls.invoke(start, parameters, unit.detour(parameters.agent));
    code.leave();
    code.mark(proceed);
    List<Rule> inlined = new ArrayList<>();
    List<Rule> outlined = new ArrayList<>();
    List<Rule> rules = plan.rulesOf(parameters.agent);
    budget -= rules.size();
    for (Rule rule : rules) {
      (rules.size() == 1 || plan.cost(rule) <= budget ? inlined : outlined).add(rule);
      budget -= inlined.contains(rule) ? plan.cost(rule) : 0;
    }
    dispatch(start, parameters.addTo(start), inlined, outlined, true, null);
    code.end();
    return outlined;
  }

  /** The method for one rule that its host's method left out. */
  void compileRule(Rule rule) {
    budget -= plan.cost(rule);
    dispatch(start, parameters.addTo(start), List.of(rule), List.of(), true, null);
    code.end();
  }

  /**
   * The method for all that is rare: getting fuel and following a wire. It comes back by a call, so
   * the host's loop has no calls of its own, and stays in registers.
   */
  void compileDetour() {
    Label suspend = new Label();
    int operand = parameters.locals[0];
    code.self();
    code.loadLong(operand);
    code.onWorker("resolve", "(J)J");
    code.storeLong(operand);
    code.self();
    code.loadLong(operand);
    code.loadInt(stack);
    code.onWorker("mustSuspend", "(JI)Z");
    code.ifne(suspend);
    calls.invoke(start, parameters, unit.host(parameters.agent));
    code.leave();
    code.mark(suspend);
    calls.invoke(start, parameters, unit.suspender(parameters.agent));
    code.leave();
    code.end();
  }

  /** The method that gives the agent a cell and links it, for when its rule cannot run now. */
  void compileSuspender() {
    parameters.addTo(start);
    cells.flushAllBut(start, Net.NONE);
    code.leave();
    code.end();
  }

  private void reduce(Sketch sketch, @Nullable Label exit) {
    while (true) {
      if (fuse(sketch)) {
        continue;
      }
      int call = agenda.next(sketch, parameters.agent);
      if (call == Net.NONE) {
        cells.flushAllBut(sketch, Net.NONE);
        finish(sketch, exit);
        return;
      } else if (Sketch.isStore(sketch.net.agent(call))) {
        cells.store(sketch, call);
      } else if (agenda.isLast(sketch, call)) {
        cells.flushAllBut(sketch, call);
        lastCall(sketch, call, exit);
        return;
      } else {
        innerCall(sketch, call);
      }
    }
  }

  private void finish(Sketch sketch, @Nullable Label exit) {
    cells.releaseSpares(sketch);
    if (exit == null) {
      code.leave();
    } else {
      code.goTo(exit);
    }
  }

  /** Fires one known pair whose rule needs no test, if there is one. */
  private boolean fuse(Sketch sketch) {
    for (int node = 0; node < sketch.net.nodeLimit(); node++) {
      Rule rule = sketch.net.isLive(node) ? agenda.knownRule(sketch, node) : null;
      if (rule == null
          || rule.clauses().size() > 1
          || rule.right().kind() == Agent.Kind.SHARED
          || plan.cost(rule) > budget
          || (!Plan.isLeaf(rule) && Collections.frequency(sketch.fired, rule) > 1)) {
        continue;
      }
      Firing firing = new Firing(unit, code, cells, rule, sketch, node);
      if (firing.attributesAre(sketch, false)) {
        budget -= plan.cost(rule);
        firings++;
        firing.begin(sketch);
        firing.apply(sketch, rule.clauses().get(0));
        return true;
      }
    }
    return false;
  }

  /** The rules that a call may turn out to need. */
  private List<Rule> candidates(Sketch sketch, int call) {
    Rule known = agenda.knownRule(sketch, call);
    return known != null ? List.of(known) : plan.rulesOf(sketch.net.agent(call));
  }

  private void innerCall(Sketch sketch, int call) {
    List<Rule> shortcuts = new ArrayList<>();
    for (Rule rule : candidates(sketch, call)) {
      if (plan.operand(rule) == plan.symbols().number()
          && Plan.isLeaf(rule)
          && plan.cost(rule) <= Math.min(SHORTCUT, budget)) {
        budget -= plan.cost(rule);
        shortcuts.add(rule);
      }
    }
    Calls.Arguments arguments = calls.prepare(sketch, call, !shortcuts.isEmpty());
    cells.releaseSpares(sketch);
    if (shortcuts.isEmpty()) {
      calls.invoke(sketch, arguments, unit.host(arguments.agent));
    } else {
      Label done = new Label();
      Sketch nested = sketch.nested();
      dispatch(nested, arguments.addTo(nested), shortcuts, List.of(), false, done);
      code.mark(done);
    }
    calls.collect(sketch, arguments);
  }

  private void lastCall(Sketch sketch, int call, @Nullable Label exit) {
    Agent agent = sketch.net.agent(call);
    if (agent == parameters.agent && exit == null) {
      Calls.Arguments arguments = calls.prepare(sketch, call, false);
      cells.releaseSpares(sketch);
      if (loop == null) {
        calls.handBack(arguments);
        code.leave();
      } else {
        calls.assign(arguments, parameters);
        code.goTo(loop);
      }
      return;
    }
    List<Rule> rules = candidates(sketch, call);
    int cost = 0;
    for (Rule rule : rules) {
      cost += sketch.fired.contains(rule) ? Plan.LARGEST_COST : plan.cost(rule);
    }
    if (cost > budget) {
      leaveThrough(sketch, call, unit.host(agent), exit);
      return;
    }
    budget -= cost;
    int operand = sketch.net.peer(call, 0);
    if (sketch.agentAt(operand).kind() == Agent.Kind.SHARED) {
      sketch.attach(sketch.net.port(call, 0), Sketch.WORD, cells.word(sketch, operand));
    }
    dispatch(sketch, call, rules, List.of(), false, exit);
  }

  /** Ends the code for a sketch that holds one call and nothing else. */
  private void leaveThrough(Sketch sketch, int call, String method, @Nullable Label exit) {
    Calls.Arguments arguments = calls.prepare(sketch, call, false);
    cells.releaseSpares(sketch);
    calls.invoke(sketch, arguments, method);
    finish(sketch, exit);
  }

  private void callOutlined(Sketch sketch, int call, Rule rule) {
    calls.invoke(sketch, calls.prepare(sketch, call, false), unit.outlined(rule));
    calls.takeBack(sketch, parameters, Objects.requireNonNull(loop));
    code.leave();
  }

  /**
   * Branches on the operand of a sketch's one call.
   *
   * @param own whether the call is this method's own, so that no other method would do better
   */
  private void dispatch(
      Sketch sketch,
      int call,
      List<Rule> inlined,
      List<Rule> outlined,
      boolean own,
      @Nullable Label exit) {
    Agent agent = sketch.net.agent(call);
    Label otherwise = new Label();
    List<Rule> rules = new ArrayList<>(inlined);
    rules.addAll(outlined);
    Label[] cases = new Label[rules.size()];
    for (int i = 0; i < cases.length; i++) {
      cases[i] = new Label();
    }
    if (sketch.agentAt(sketch.net.peer(call, 0)) == Sketch.WORD) {
      branch(sketch, call, rules, cases, otherwise);
    }
    for (int i = 0; i < cases.length; i++) {
      code.mark(cases[i]);
      if (i < inlined.size()) {
        fire(sketch.fork(), call, rules.get(i), otherwise, exit);
      } else {
        callOutlined(sketch.fork(), call, rules.get(i));
      }
    }
    code.mark(otherwise);
    leaveThrough(sketch, call, own ? unit.suspender(agent) : unit.host(agent), exit);
  }

  private void branch(Sketch sketch, int call, List<Rule> rules, Label[] cases, Label otherwise) {
    int operand = sketch.localAt(sketch.net.peer(call, 0));
    TreeMap<Integer, Label> keyed = new TreeMap<>();
    for (int i = 0; i < cases.length; i++) {
      Agent other = plan.operand(rules.get(i));
      if (other == plan.symbols().number()) {
        code.loadLong(operand);
        code.onWord("isNumber", "(J)Z");
        code.ifne(cases[i]);
      } else {
        keyed.put(plan.symbols().key(other), cases[i]);
      }
    }
    code.switchOnKey(operand, keyed, otherwise);
  }

  private void fire(Sketch sketch, int call, Rule rule, Label otherwise, @Nullable Label exit) {
    int operand = sketch.net.peer(call, 0);
    if (sketch.agentAt(operand) == Sketch.WORD && plan.operand(rule) != plan.symbols().number()) {
      int node = cells.unpack(sketch, plan.operand(rule), sketch.pluck(operand));
      sketch.net.link(sketch.net.port(call, 0), sketch.net.port(node, 0));
    }
    Firing firing = new Firing(unit, code, cells, rule, sketch, call);
    if (!firing.attributesAre(sketch, true)) {
      code.goTo(otherwise);
      return;
    }
    firings++;
    firing.check(sketch, otherwise);
    firing.begin(sketch);
    List<Rule.Clause> clauses = rule.clauses();
    for (int i = 0; i < clauses.size(); i++) {
      Label next = new Label();
      if (i < clauses.size() - 1) {
        firing.jumpUnless(clauses.get(i).guard(), next);
      }
      Sketch branch = sketch.fork();
      firing.apply(branch, clauses.get(i));
      reduce(branch, exit);
      code.mark(next);
    }
  }
}
