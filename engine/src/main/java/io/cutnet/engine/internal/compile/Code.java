package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.Counters;
import io.cutnet.engine.internal.heap.Word;
import io.cutnet.engine.internal.heap.Worker;
import java.util.Map;
import java.util.SortedMap;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.commons.InstructionAdapter;

/**
 * The bytecode of one generated method, with the idioms that the compiler uses. In the methods of
 * rules, local 0 is the {@link Worker} and local 1 the top of the stack of results.
 */
final class Code extends InstructionAdapter {
  /** The JIT leaves larger methods to the JVM's interpreter. */
  static final int LARGEST = 8_000;

  static final String WORKER = Type.getInternalName(Worker.class);

  /** Its subclass with the fields for counters. Each linker has its own. */
  static final String COUNTING_WORKER = Linker.PACKAGE + "Worker";

  static final int STACK = 1;
  static final int FIRST_FREE_LOCAL = 2;

  private static final String WORD = Type.getInternalName(Word.class);

  /** The field that tells how much a frame of the method adds to the stack of results. */
  private static final String WEIGHT = "weight";

  private static final int LOCALS_FOR_A_WORD = 16;

  /** The method would pass {@link #LARGEST}. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooLarge() {
      super(null, null, false, false);
    }
  }

  private final GeneratedClass owner;
  private final CodeSizeEvaluator sizes;
  private int locals;
  private boolean weighed;

  Code(GeneratedClass owner, MethodVisitor method) {
    this(owner, new CodeSizeEvaluator(method));
  }

  private Code(GeneratedClass owner, CodeSizeEvaluator sizes) {
    super(Opcodes.ASM9, sizes);
    this.owner = owner;
    this.sizes = sizes;
    sizes.visitCode();
  }

  /** About the bytes so far; never fewer, unless a jump has to be widened. */
  int size() {
    return sizes.getMinSize();
  }

  /** Gives up early on a method that cannot be used. */
  void checkSize() {
    // Loading a constant may take one byte more than was counted.
    if (size() > LARGEST * 2 / 3 && sizes.getMaxSize() >= LARGEST) {
      throw new TooLarge();
    }
  }

  /** Moves the first two parameters of an instance method to where a static one has them. */
  void dropReceiver() {
    visitVarInsn(Opcodes.ALOAD, 1);
    visitVarInsn(Opcodes.ASTORE, 0);
    loadInt(2);
    storeInt(STACK);
  }

  void worker() {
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
    locals = Math.max(locals, local);
    visitVarInsn(Opcodes.LSTORE, local);
    return local;
  }

  /** Stores the int on the stack, and gives the local. */
  int storeInt(int local) {
    locals = Math.max(locals, local);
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

  /** Pushes the top of the stack of results for a callee, above so many slots and this frame. */
  void stackAbove(int slots) {
    weighed = true;
    offset(STACK, slots);
    getstatic(owner.name, WEIGHT, "I");
    visitInsn(Opcodes.IADD);
  }

  /** Pushes the heap and an index into it. */
  void element(int address, int offset) {
    worker();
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
    iconst(Integer.SIZE);
    visitInsn(Opcodes.LUSHR);
    visitInsn(Opcodes.L2I);
  }

  /** Pushes the word for the cell in a local, without its key. */
  void shifted(int cell) {
    loadInt(cell);
    visitInsn(Opcodes.I2L);
    iconst(Integer.SIZE);
    visitInsn(Opcodes.LSHL);
  }

  void key(int word) {
    loadLong(word);
    visitInsn(Opcodes.L2I);
  }

  void jumpIfWire(int word, Label target) {
    key(word);
    ifeq(target);
  }

  void jumpIfNumber(int word, Label target) {
    loadLong(word);
    onWord("isNumber", "(J)Z");
    ifne(target);
  }

  /** Jumps to the label of a word's key, or else goes on. */
  void switchOnKey(int word, SortedMap<Integer, Label> cases) {
    if (cases.size() <= 2) {
      for (Map.Entry<Integer, Label> one : cases.entrySet()) {
        key(word);
        iconst(one.getKey());
        ificmpeq(one.getValue());
      }
      return;
    }
    key(word);
    switchOnInt(cases);
  }

  /** Jumps to the label of the int on the stack, or else goes on. */
  void switchOnInt(SortedMap<Integer, Label> cases) {
    int[] keys = new int[cases.size()];
    int i = 0;
    for (int key : cases.keySet()) {
      keys[i++] = key;
    }
    Label otherwise = new Label();
    lookupswitch(otherwise, keys, cases.values().toArray(new Label[0]));
    mark(otherwise);
  }

  /** Calls a method of {@link Worker}, whose receiver and arguments are on the stack. */
  void onWorker(String name, String descriptor) {
    invokevirtual(WORKER, name, descriptor, false);
  }

  /** Calls a method of {@link Worker} on the word or number in a local. */
  void onWorker(String name, int local, char result) {
    worker();
    loadLong(local);
    onWorker(name, "(J)" + result);
  }

  /** Calls a method of {@link Word}. */
  void onWord(String name, String descriptor) {
    invokestatic(WORD, name, descriptor, false);
  }

  /** Adds one to a counter. */
  void count(int counter) {
    if (counter < Counters.FIELDS) {
      addToField(COUNTING_WORKER, counterField(counter), 1);
      return;
    }
    worker();
    iconst(counter);
    onWorker("count", "(I)V");
  }

  /** Adds to a long field of the worker. */
  void addToField(String type, String field, int amount) {
    worker();
    dup();
    getfield(type, field, "J");
    lconst(Math.abs(amount));
    visitInsn(amount < 0 ? Opcodes.LSUB : Opcodes.LADD);
    putfield(type, field, "J");
  }

  static String counterField(int counter) {
    return "count" + counter;
  }

  /** Pushes an int field of the worker. */
  void field(String name) {
    worker();
    getfield(WORKER, name, "I");
  }

  /** Pushes an object, as a type that generated classes can see. */
  void constant(Object constant, Class<?> type) {
    Type declared = Type.getType(type);
    getstatic(owner.name, owner.field(constant, declared), declared.getDescriptor());
  }

  /** Returns from a method of a pattern, whose result, if any, is in a local. */
  void leave(CallPattern pattern, int result) {
    if (pattern.returns()) {
      loadLong(result);
    }
    visitInsn(pattern.returns() ? Opcodes.LRETURN : Opcodes.RETURN);
  }

  void end() {
    checkSize();
    if (weighed) {
      owner.define(WEIGHT, 1 + locals / LOCALS_FOR_A_WORD);
    }
    visitMaxs(0, 0);
    visitEnd();
  }
}
