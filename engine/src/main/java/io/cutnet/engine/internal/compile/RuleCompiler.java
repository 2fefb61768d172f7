package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.Entry;
import io.cutnet.engine.internal.heap.LazyTable;
import io.cutnet.engine.internal.heap.Program;
import io.cutnet.engine.internal.heap.Stencil;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Turns rules into JVM bytecode, each piece when the reduction first reaches it. An agent becomes a
 * method whose arguments are its ports, and it gets a cell in the heap only when it has to wait.
 * This is the table of the {@linkplain Entry entries} into those methods.
 */
public final class RuleCompiler extends LazyTable implements Function<Rule, Stencil> {
  private final Unit unit;
  private final Map<Rule, Stencil> stencils = new HashMap<>();

  private RuleCompiler(Unit unit) {
    super(unit.linker);
    this.unit = unit;
  }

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
    Program program = rules.compiled() instanceof Program earlier ? earlier : null;
    if (program == null) {
      Unit unit = new Unit(rules, agents);
      RuleCompiler compiler = new RuleCompiler(unit);
      program =
          new Program(
              rules,
              unit.symbols,
              unit.candidates.polarity(),
              unit.counters,
              unit.groundValues,
              unit.workers(),
              compiler,
              compiler,
              new AtomicLong());
      rules.setCompiled(program);
    }
    for (Agent agent : agents) {
      if (!program.symbols().admits(agent)) {
        return null;
      }
    }
    return program;
  }

  @Override
  public Stencil apply(Rule rule) {
    synchronized (unit.linker) {
      Stencil stencil = stencils.get(rule);
      if (stencil == null) {
        stencil = StencilCompiler.compile(unit, rule);
        stencils.put(rule, stencil);
      }
      return stencil;
    }
  }

  /** An entry reads the agent's cell, calls its method, and links the results. */
  @Override
  protected Object compile(int index) {
    Agent agent = unit.symbols.at(index);
    if (agent == null || !Candidates.canHost(agent)) {
      return Entry.ALONE;
    }
    String name = unit.linker.newName(agent + " entry");
    GeneratedClass owner =
        new GeneratedClass(unit.linker, name, Type.getInternalName(Entry.class), Opcodes.ACC_FINAL);
    Code code = owner.method(0, "enter", "(L" + Code.WORKER + ";IJJ)V");
    code.dropReceiver();
    code.worker();
    code.checkcast(Type.getObjectType(Code.COUNTING_WORKER));
    code.visitVarInsn(Opcodes.ASTORE, 0);
    Sketch sketch = new Sketch(Code.FIRST_FREE_LOCAL + 1);
    int host = sketch.newLong();
    int operand = sketch.newLong();
    Cells cells = new Cells(unit, code, false);
    Calls calls = new Calls(unit, code, cells, agent);
    int node = cells.unpack(sketch, agent, host);
    for (int slot = 1; unit.strict && slot <= agent.arity(); slot++) {
      if (!agent.isOutput(slot)) {
        cells.resolve(sketch, sketch.localAt(sketch.net.peer(node, slot)));
      }
    }
    sketch.attach(sketch.net.port(node, 0), Sketch.WORD, operand);
    Call call = calls.take(sketch, node);
    cells.releaseSpares(sketch);
    calls.invoke(sketch, call);
    cells.flush(sketch);
    code.visitInsn(Opcodes.RETURN);
    code.end();
    return unit.linker.instantiate(owner.bytes());
  }
}
