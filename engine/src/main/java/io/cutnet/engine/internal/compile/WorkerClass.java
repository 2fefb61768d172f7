package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.Worker;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.rule.Rule;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A subclass of {@link Worker} in the making: its counters, its constants, its methods' names. */
final class WorkerClass {
  private static final String HANDLES = Type.getInternalName(MethodHandles.class);
  private static final String LOOKUP = Type.getDescriptor(MethodHandles.Lookup.class);

  private final Plan plan;
  private final Polarity polarity;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final List<String> names = new ArrayList<>();
  private final Map<String, String> counters = new HashMap<>();
  private final List<Object> constants = new ArrayList<>();
  private final List<Class<?>> constantTypes = new ArrayList<>();
  private final IdentityHashMap<Object, String> constantFields = new IdentityHashMap<>();

  WorkerClass(Plan plan) {
    this.plan = plan;
    polarity = new Polarity(plan.hosts().keySet());
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER;
    writer.visit(Opcodes.V17, access, Code.SELF, null, Code.WORKER, null);
  }

  Plan plan() {
    return plan;
  }

  Polarity polarity() {
    return polarity;
  }

  /** The rule names, in the order of their counters. */
  List<String> names() {
    return names;
  }

  Code method(String name, String descriptor) {
    return new Code(writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null));
  }

  /** The name of an agent's main method. It spells the agent, for the sake of profiles. */
  String host(Agent agent) {
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < Math.min(agent.name().length(), 32); i++) {
      char letter = agent.name().charAt(i);
      name.append(Character.isLetterOrDigit(letter) ? letter : '_');
    }
    return name.append('$').append(plan.symbols().key(agent)).toString();
  }

  String detour(Agent agent) {
    return host(agent) + "$detour";
  }

  String suspender(Agent agent) {
    return host(agent) + "$suspend";
  }

  String outlined(Rule rule) {
    return host(rule.left()) + "$" + host(rule.right());
  }

  /** Adds one to the count of a rule. */
  void count(Code code, Rule rule) {
    String field = counters.get(rule.name());
    if (field == null) {
      field = "count" + names.size();
      names.add(rule.name());
      counters.put(rule.name(), field);
      writer.visitField(Opcodes.ACC_PRIVATE, field, "J", null, null).visitEnd();
    }
    code.self();
    code.dup();
    code.getfield(Code.SELF, field, "J");
    code.lconst(1);
    code.visitInsn(Opcodes.LADD);
    code.putfield(Code.SELF, field, "J");
  }

  /** Pushes an object from a static final field, which the JIT takes as a constant. */
  void pushConstant(Code code, Object constant, Class<?> type) {
    String field = constantFields.get(constant);
    if (field == null) {
      field = "constant" + constants.size();
      constants.add(constant);
      constantTypes.add(type);
      constantFields.put(constant, field);
      int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;
      writer.visitField(access, field, Type.getDescriptor(type), null, null).visitEnd();
    }
    code.getstatic(Code.SELF, field, Type.getDescriptor(type));
  }

  /** Finishes and loads the class. It is hidden, so it is unloaded with its rule set. */
  Constructor<? extends Worker> load() {
    Code constructor = method("<init>", "()V");
    constructor.self();
    constructor.invokespecial(Code.WORKER, "<init>", "()V", false);
    constructor.leave();
    constructor.end();
    readCounts();
    initialiseConstants();
    try {
      return MethodHandles.lookup()
          .defineHiddenClassWithClassData(writer.toByteArray(), constants.toArray(), true)
          .lookupClass()
          .asSubclass(Worker.class)
          .getConstructor();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the compiled rules do not load", e);
    }
  }

  private void readCounts() {
    Code code = method("readCounts", "([J)V");
    for (int i = 0; i < names.size(); i++) {
      code.visitVarInsn(Opcodes.ALOAD, 1);
      code.iconst(i);
      code.self();
      code.getfield(Code.SELF, "count" + i, "J");
      code.visitInsn(Opcodes.LASTORE);
    }
    code.leave();
    code.end();
  }

  private void initialiseConstants() {
    Code code = new Code(writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null));
    Type array = Type.getType(Object[].class);
    code.invokestatic(HANDLES, "lookup", "()" + LOOKUP, false);
    code.aconst("_");
    code.tconst(array);
    String descriptor = "(" + LOOKUP + "Ljava/lang/String;Ljava/lang/Class;)Ljava/lang/Object;";
    code.invokestatic(HANDLES, "classData", descriptor, false);
    code.checkcast(array);
    for (int i = 0; i < constants.size(); i++) {
      Type type = Type.getType(constantTypes.get(i));
      code.dup();
      code.iconst(i);
      code.visitInsn(Opcodes.AALOAD);
      code.checkcast(type);
      code.putstatic(Code.SELF, "constant" + i, type.getDescriptor());
    }
    code.pop();
    code.leave();
    code.end();
  }
}
