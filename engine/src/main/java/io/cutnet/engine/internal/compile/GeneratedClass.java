package io.cutnet.engine.internal.compile;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A class in the making, with the objects that its code refers to. */
final class GeneratedClass {
  static final String OBJECT = "java/lang/Object";

  private static final int CONSTANT = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;

  final String name;
  private final Linker linker;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final List<Object> constants = new ArrayList<>();
  private final List<Type> types = new ArrayList<>();

  /** Starts a class. One with a parent gets a constructor. */
  GeneratedClass(Linker linker, String name, String parent, int access) {
    this.linker = linker;
    this.name = name;
    int flags = Opcodes.ACC_PUBLIC | Opcodes.ACC_SUPER | access;
    // This version needs no stack map frames, which take longer than all the rest.
    writer.visit(Opcodes.V1_5, flags, name, null, parent, null);
    if (!parent.equals(OBJECT) || access == Opcodes.ACC_ABSTRACT) {
      Code constructor = method(0, "<init>", "()V");
      constructor.visitVarInsn(Opcodes.ALOAD, 0);
      constructor.invokespecial(parent, "<init>", "()V", false);
      constructor.visitInsn(Opcodes.RETURN);
      constructor.end();
    }
  }

  Code method(int access, String method, String descriptor) {
    return new Code(
        this, writer.visitMethod(Opcodes.ACC_PUBLIC | access, method, descriptor, null, null));
  }

  void abstractMethod(String method, String descriptor) {
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_ABSTRACT;
    writer.visitMethod(access, method, descriptor, null, null).visitEnd();
  }

  void longField(String field) {
    writer.visitField(Opcodes.ACC_PUBLIC, field, "J", null, null).visitEnd();
  }

  /** Declares an int that code written earlier has read by name. */
  void define(String field, int value) {
    writer.visitField(CONSTANT, field, "I", null, value).visitEnd();
  }

  /** The static final field for an object, which the JIT takes as a constant. */
  @SuppressWarnings("ReferenceEquality")
  String field(Object constant, Type type) {
    for (int i = 0; i < constants.size(); i++) {
      if (constants.get(i) == constant && types.get(i).equals(type)) {
        return "constant" + i;
      }
    }
    String field = "constant" + constants.size();
    constants.add(constant);
    types.add(type);
    writer.visitField(CONSTANT, field, type.getDescriptor(), null, null).visitEnd();
    return field;
  }

  byte[] bytes() {
    if (!constants.isEmpty()) {
      Code code = method(Opcodes.ACC_STATIC, "<clinit>", "()V");
      code.tconst(Type.getObjectType(name));
      code.invokevirtual("java/lang/Class", "getClassLoader", "()Ljava/lang/ClassLoader;", false);
      String source = "java/util/function/IntFunction";
      code.checkcast(Type.getObjectType(source));
      for (int i = 0; i < constants.size(); i++) {
        code.dup();
        code.iconst(linker.keep(constants.get(i)));
        code.invokeinterface(source, "apply", "(I)Ljava/lang/Object;");
        code.checkcast(types.get(i));
        code.putstatic(name, "constant" + i, types.get(i).getDescriptor());
      }
      code.pop();
      code.visitInsn(Opcodes.RETURN);
      code.end();
    }
    return writer.toByteArray();
  }
}
