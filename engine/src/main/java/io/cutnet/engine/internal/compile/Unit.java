package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.Counters;
import io.cutnet.engine.internal.heap.Family;
import io.cutnet.engine.internal.heap.GroundValues;
import io.cutnet.engine.internal.heap.Program;
import io.cutnet.engine.internal.heap.Symbols;
import io.cutnet.engine.internal.heap.Worker;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleSet;
import java.lang.reflect.Constructor;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.objectweb.asm.Opcodes;

/** What all the methods of one rule set share. The linker's lock guards it. */
final class Unit {
  /** The most versions for one agent and one kind of operand, beside the plain one. */
  private static final int MOST_VERSIONS = 12;

  private static final int MANY_CLASSES = 1_000;

  final Linker linker = new Linker();
  final Counters counters = new Counters();
  final GroundValues groundValues = new GroundValues();
  final Symbols symbols;
  final Candidates candidates;
  final Flow flow;
  final Agenda agenda;

  /**
   * Whether a method may fire pairs that its own rule did not make. While a shared node is being
   * updated, none may: it could hold another reference.
   */
  final boolean eager;

  /** See {@link RuleSet#strict}. */
  final boolean strict;

  /** A method and one of its cases run on one unit of fuel. */
  final int mostFirings;

  private final RuleSet rules;
  private final Map<List<Rule>, Family> families = new HashMap<>();
  private final Map<CallPattern, Version> versions = new HashMap<>();
  private final Map<List<Agent>, Integer> versionCounts = new HashMap<>();
  private final Map<String, String> caseTypes = new HashMap<>();

  Unit(RuleSet rules, Collection<Agent> present) {
    this.rules = rules;
    symbols = new Symbols(rules.isSharing());
    candidates = new Candidates(rules, symbols, present);
    flow = new Flow(candidates.polarity());
    eager = !rules.updatesShared();
    strict = rules.isStrict();
    mostFirings = Program.burst(rules) / 2 - 2;
    agenda = new Agenda(candidates, flow, eager);
  }

  /** Loads the class of the workers. */
  Constructor<? extends Worker> workers() {
    GeneratedClass owner =
        new GeneratedClass(linker, Code.COUNTING_WORKER, Code.WORKER, Opcodes.ACC_FINAL);
    Code code = owner.method(0, "readFields", "([J)V");
    for (int i = 0; i < Counters.FIELDS; i++) {
      owner.longField(Code.counterField(i));
      code.visitVarInsn(Opcodes.ALOAD, 1);
      code.iconst(i);
      code.worker();
      code.getfield(Code.COUNTING_WORKER, Code.counterField(i), "J");
      code.visitInsn(Opcodes.LASTORE);
    }
    code.visitInsn(Opcodes.RETURN);
    code.end();
    try {
      return linker.define(owner.bytes()).asSubclass(Worker.class).getConstructor();
    } catch (NoSuchMethodException e) {
      throw new LinkageError("the compiled rules do not load", e);
    }
  }

  Family family(List<Rule> general) {
    Family family = families.get(general);
    if (family == null) {
      family = new Family(general, rules, symbols, counters);
      families.put(general, family);
    }
    return family;
  }

  /**
   * Whether there are so many classes that the rules are probably those of a term, each used once.
   */
  boolean isLarge() {
    return linker.classes() > MANY_CLASSES;
  }

  /** Whether a pattern has a version or may get one. */
  boolean admits(CallPattern pattern) {
    return versions.containsKey(pattern)
        || (versionCounts.getOrDefault(pair(pattern), 0) < MOST_VERSIONS
            && (Sketch.isLeaf(pattern.operand()) || !isLarge()));
  }

  Version version(CallPattern pattern) {
    Version version = versions.get(pattern);
    if (version == null) {
      version = new Version(this, pattern);
      versions.put(pattern, version);
      versionCounts.put(pair(pattern), versionCounts.getOrDefault(pair(pattern), 0) + 1);
      linker.promise(version.name, version);
    }
    return version;
  }

  private static List<Agent> pair(CallPattern pattern) {
    return List.of(pattern.host(), pattern.operand());
  }

  /** The abstract class that the cases with this descriptor extend. */
  String caseType(String descriptor) {
    String known = caseTypes.get(descriptor);
    if (known != null) {
      return known;
    }
    String name = linker.newName("case");
    caseTypes.put(descriptor, name);
    linker.promise(
        name,
        new Supplier<>() {
          @Override
          public byte[] get() {
            GeneratedClass type =
                new GeneratedClass(linker, name, GeneratedClass.OBJECT, Opcodes.ACC_ABSTRACT);
            type.abstractMethod(Version.RUN, descriptor);
            return type.bytes();
          }
        });
    return name;
  }
}
