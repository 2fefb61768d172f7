package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.Word;
import io.cutnet.engine.internal.heap.Worker;
import java.util.SortedMap;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.InstructionAdapter;

/** The bytecode of one method of a generated worker, with the idioms that the compiler uses. */
final class Code extends InstructionAdapter {
  static final String WORKER = Type.getInternalName(Worker.class);
  static final String WORD = Type.getInternalName(Word.class);
  static final String SELF = "io/cutnet/engine/internal/compile/CompiledRules";

  Code(MethodVisitor method) {
    super(Opcodes.ASM9, method);
    method.visitCode();
  }

  void self() {
    visitVarInsn(Opcodes.ALOAD, 0);
  }

  void loadLong(int local) {
    visitVarInsn(Opcodes.LLOAD, local);
  }

  void loadInt(int local) {
    visitVarInsn(Opcodes.ILOAD, local);
  }

  /** Stores the long on the stack, and gives the local. */
  int storeLong(int local) {
    visitVarInsn(Opcodes.LSTORE, local);
    return local;
  }

  /** Stores the int on the stack, and gives the local. */
  int storeInt(int local) {
    visitVarInsn(Opcodes.ISTORE, local);
    return local;
  }

  /** Pushes an int local plus a constant. */
  void offset(int local, int offset) {
    loadInt(local);
    if (offset != 0) {
      iconst(offset);
      visitInsn(Opcodes.IADD);
    }
  }

  /** Pushes the heap and an index into it. */
  void element(int address, int offset) {
    self();
    getfield(WORKER, "heap", "[J");
    offset(address, offset);
  }

  /** Pushes a word of the heap. */
  void read(int address, int offset) {
    element(address, offset);
    visitInsn(Opcodes.LALOAD);
  }

  /** Stores a local in the heap. It is a local so that nothing can grow the heap meanwhile. */
  void write(int address, int offset, int word) {
    element(address, offset);
    loadLong(word);
    visitInsn(Opcodes.LASTORE);
  }

  /** Pushes the address in a word. */
  void address(int word) {
    loadLong(word);
    onWord("address", "(J)I");
  }

  void jumpUnlessNumber(int word, Label otherwise) {
    loadLong(word);
    onWord("isNumber", "(J)Z");
    ifeq(otherwise);
  }

  /** Jumps to the label of a word's key. */
  void switchOnKey(int word, SortedMap<Integer, Label> cases, Label otherwise) {
    int[] keys = new int[cases.size()];
    int i = 0;
    for (int key : cases.keySet()) {
      keys[i++] = key;
    }
    loadLong(word);
    visitInsn(Opcodes.L2I);
    lookupswitch(otherwise, keys, cases.values().toArray(new Label[0]));
  }

  /** Calls a method of {@link Worker}, whose receiver and arguments are on the stack. */
  void onWorker(String name, String descriptor) {
    invokevirtual(WORKER, name, descriptor, false);
  }

  /** Calls a method of {@link Word}. */
  void onWord(String name, String descriptor) {
    invokestatic(WORD, name, descriptor, false);
  }

  /** Calls a generated method. */
  void onSelf(String name, String descriptor) {
    invokespecial(SELF, name, descriptor, false);
  }

  void leave() {
    visitInsn(Opcodes.RETURN);
  }

  void end() {
    visitMaxs(0, 0);
    visitEnd();
  }
}
