package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.Program;
import io.cutnet.engine.internal.heap.Symbols;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Turns rules into JVM bytecode. An agent that hosts rules becomes a method: its auxiliary ports
 * are arguments, and it gets a cell in the heap only when it has to wait.
 */
public final class RuleCompiler {
  private static final String ENTRY = "(JJI)V";

  private RuleCompiler() {}

  /** The compiled rules for a net, or null if the packed heap cannot hold the net. */
  public static @Nullable Program programFor(Net net, RuleSet rules) {
    Set<Agent> agents = new LinkedHashSet<>();
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node)) {
        if (net.agent(node).isClosed() && net.boxes().ownedBy(node) != Boxes.ROOT) {
          return null;
        }
        agents.add(net.agent(node));
      }
    }
    if (agents.contains(Agent.INTEGER) && agents.contains(Agent.REAL)) {
      return null;
    }
    if (rules.compiled() instanceof Program earlier) {
      boolean covers = true;
      for (Agent agent : agents) {
        covers &= earlier.symbols().has(agent);
      }
      if (covers) {
        return earlier;
      }
      agents.addAll(earlier.symbols().agents());
    }
    Program program = compile(rules, new Plan(rules, agents));
    rules.setCompiled(program);
    return program;
  }

  private static Program compile(RuleSet rules, Plan plan) {
    WorkerClass unit = new WorkerClass(plan);
    int burst = 1;
    for (Agent agent : plan.hostAgents()) {
      MethodCompiler host = new MethodCompiler(unit, unit.host(agent), agent);
      for (Rule rule : host.compileHost()) {
        MethodCompiler outlined = new MethodCompiler(unit, unit.outlined(rule), agent);
        outlined.compileRule(rule);
        burst = Math.max(burst, outlined.firings());
      }
      burst = Math.max(burst, host.firings());
      new MethodCompiler(unit, unit.detour(agent), agent).compileDetour();
      new MethodCompiler(unit, unit.suspender(agent), agent).compileSuspender();
      entry(unit, agent);
    }
    entries(unit);
    for (Agent agent : plan.symbols().agents()) {
      plan.symbols().setOutputs(agent, unit.polarity().outputs(agent));
    }
    return new Program(rules, plan.symbols(), plan.hosts(), unit.names(), burst, unit.load());
  }

  /** The way in from the heap: reads the agent's cell, calls its method, and links the results. */
  private static void entry(WorkerClass unit, Agent agent) {
    Code code = unit.method(unit.host(agent) + "$enter", ENTRY);
    Sketch sketch = new Sketch(1);
    int host = sketch.newLong();
    int operand = sketch.newLong();
    Cells cells = new Cells(unit.plan().symbols(), code);
    Calls calls = new Calls(unit.polarity(), code, cells, sketch.newInt());
    int node = cells.unpack(sketch, agent, host);
    sketch.attach(sketch.net.port(node, 0), Sketch.WORD, operand);
    Calls.Arguments arguments = calls.prepare(sketch, node, false);
    cells.releaseSpares(sketch);
    calls.invoke(sketch, arguments, unit.host(agent));
    calls.collect(sketch, arguments);
    cells.flushAllBut(sketch, Net.NONE);
    code.leave();
    code.end();
  }

  private static void entries(WorkerClass unit) {
    Code code = unit.method("enter", ENTRY);
    Symbols symbols = unit.plan().symbols();
    TreeMap<Integer, Label> cases = new TreeMap<>();
    Map<Integer, Agent> hosts = new TreeMap<>();
    for (Agent agent : unit.plan().hostAgents()) {
      cases.put(symbols.key(agent), new Label());
      hosts.put(symbols.key(agent), agent);
    }
    Label done = new Label();
    code.switchOnKey(1, cases, done);
    for (Map.Entry<Integer, Agent> host : hosts.entrySet()) {
      code.mark(cases.get(host.getKey()));
      code.self();
      code.loadLong(1);
      code.loadLong(3);
      code.loadInt(5);
      code.onSelf(unit.host(host.getValue()) + "$enter", ENTRY);
      code.leave();
    }
    code.mark(done);
    code.leave();
    code.end();
  }
}
