package io.cutnet.autodiff.internal.kernel;

import io.cutnet.calculus.internal.primitive.Primitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes instructions as methods. Within one a value is a local variable, which the JIT keeps in a
 * register; only a value that a later method needs goes to a slot.
 */
final class SegmentWriter {
  /** A result or operand takes under 16 bytes, and HotSpot compiles no method past 8,000. */
  private static final int WORDS_PER_METHOD = 480;

  /** Keeps the constant pool of a class within its 65,535 entries. */
  private static final int METHODS_PER_CLASS = 32;

  private static final String SEGMENT = Type.getInternalName(Segment.class);
  private static final String CALLS = Type.getInternalName(ForeignCalls.class);
  private static final String NAME = SEGMENT + "Code";
  private static final String PARAMETERS = "([D[D[DL" + CALLS + ";)V";

  // The parameters of each method.
  private static final int INPUTS = 0;
  private static final int OUTPUTS = 1;
  private static final int SLOTS = 2;
  private static final int FOREIGN = 3;

  private final Instructions code;
  private final int[] steps;

  /** The first step of each method, and the end of the last. */
  private final IntArrayList starts = IntArrayList.newListWith(0);

  /** By instruction: the method that has it. */
  private final int[] homes;

  private final Slots slots;
  private final IntIntHashMap locals = new IntIntHashMap();

  SegmentWriter(Instructions code) {
    this.code = code;
    steps = code.withOutputs();
    homes = new int[code.limit()];
    int[] laterUses = new int[code.limit()];
    int words = 0;
    for (int at = 0; at < steps.length; at++) {
      int step = steps[at];
      int arity = step < 0 ? 1 : code.arity(step);
      if (words + arity >= WORDS_PER_METHOD) {
        starts.add(at);
        words = 0;
      }
      words += arity + 1;
      int method = starts.size() - 1;
      for (int i = 0; i < arity; i++) {
        int operand = step < 0 ? code.outputs[~step] : code.operand(step, i);
        laterUses[operand] += homes[operand] == method ? 0 : 1;
      }
      if (step >= 0) {
        homes[step] = method;
      }
    }
    starts.add(steps.length);
    slots = new Slots(laterUses, 0);
  }

  /** The subclasses of {@link Segment}, in the order in which they run. */
  List<byte[]> write() {
    List<byte[]> classes = new ArrayList<>();
    int methods = starts.size() - 1;
    for (int from = 0; from < methods; from += METHODS_PER_CLASS) {
      classes.add(segment(from, Math.min(methods, from + METHODS_PER_CLASS)));
    }
    return classes;
  }

  /** The number of slots that the written code needs. */
  int slots() {
    return slots.count();
  }

  private byte[] segment(int from, int to) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, NAME, null, SEGMENT, null);
    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, SEGMENT, "<init>", "()V", false);
    end(constructor);
    MethodVisitor run = writer.visitMethod(0, "run", PARAMETERS, null, null);
    for (int method = from; method < to; method++) {
      for (int parameter = INPUTS; parameter <= FOREIGN; parameter++) {
        run.visitVarInsn(Opcodes.ALOAD, parameter + 1);
      }
      run.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "part" + method, PARAMETERS, false);
      part(writer.visitMethod(Opcodes.ACC_STATIC, "part" + method, PARAMETERS, null, null), method);
    }
    end(run);
    return writer.toByteArray();
  }

  private void part(MethodVisitor out, int method) {
    locals.clear();
    for (int at = starts.get(method); at < starts.get(method + 1); at++) {
      int step = steps[at];
      if (step < 0) {
        element(out, OUTPUTS, ~step);
        load(out, code.outputs[~step], method);
        out.visitInsn(Opcodes.DASTORE);
        continue;
      }
      instruction(out, step, method);
      keep(out, step);
      if (slots.isUsed(step)) {
        element(out, SLOTS, slots.define(step));
        load(out, step, method);
        out.visitInsn(Opcodes.DASTORE);
      }
    }
    end(out);
  }

  private void instruction(MethodVisitor out, int value, int method) {
    Action action = code.action(value);
    if (action.opcode() == Opcode.FOREIGN) {
      foreign(out, value, method);
      return;
    }
    for (int i = 0; i < action.arity(); i++) {
      load(out, code.operand(value, i), method);
    }
    Opcode opcode = action.opcode();
    switch (opcode) {
      case ADD -> out.visitInsn(Opcodes.DADD);
      case SUB -> out.visitInsn(Opcodes.DSUB);
      case MUL -> out.visitInsn(Opcodes.DMUL);
      case DIV -> out.visitInsn(Opcodes.DDIV);
      case NEG -> out.visitInsn(Opcodes.DNEG);
      case ADD_PRODUCT, SUB_PRODUCT -> {
        out.visitInsn(Opcodes.DMUL);
        out.visitInsn(opcode == Opcode.ADD_PRODUCT ? Opcodes.DADD : Opcodes.DSUB);
      }
      case SELECT -> invoke(out, Segment.class, "select", action);
      case CALL -> {
        Primitive.Method callee =
            Objects.requireNonNull(Objects.requireNonNull(action.callee()).method());
        invoke(out, callee.owner(), callee.name(), action);
      }
      default -> invoke(out, opcode.owner, opcode.method, action);
    }
  }

  private void foreign(MethodVisitor out, int value, int method) {
    int guard = code.arity(value) - 1;
    out.visitVarInsn(Opcodes.ALOAD, FOREIGN);
    for (int i = 0; i <= guard; i++) {
      load(out, code.operand(value, i), method);
      out.visitLdcInsn(code.kind(value));
      if (i < guard) {
        out.visitLdcInsn(i);
        out.visitMethodInsn(
            Opcodes.INVOKEVIRTUAL, CALLS, "argument", "(DII)L" + CALLS + ";", false);
      }
    }
    out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, CALLS, "call", "(DI)D", false);
  }

  private void load(MethodVisitor out, int value, int method) {
    boolean input = value < code.inputs;
    if (!input && value < code.first) {
      out.visitLdcInsn(code.constants[value - code.inputs]);
      return;
    }
    int index = input || homes[value] == method ? value : slots.use(value);
    if (locals.containsKey(value)) {
      out.visitVarInsn(Opcodes.DLOAD, locals.get(value));
    } else {
      element(out, input ? INPUTS : SLOTS, index);
      out.visitInsn(Opcodes.DALOAD);
      out.visitInsn(Opcodes.DUP2);
      keep(out, value);
    }
  }

  private void keep(MethodVisitor out, int value) {
    int local = FOREIGN + 1 + 2 * locals.size();
    locals.put(value, local);
    out.visitVarInsn(Opcodes.DSTORE, local);
  }

  private static void element(MethodVisitor out, int array, int index) {
    out.visitVarInsn(Opcodes.ALOAD, array);
    out.visitLdcInsn(index);
  }

  private static void invoke(MethodVisitor out, Class<?> owner, String name, Action action) {
    String descriptor = "(" + "D".repeat(action.arity()) + ")D";
    out.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, descriptor, false);
  }

  private static void end(MethodVisitor out) {
    out.visitInsn(Opcodes.RETURN);
    out.visitMaxs(0, 0);
  }
}
