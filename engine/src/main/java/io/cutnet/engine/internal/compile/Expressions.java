package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.Arithmetic;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.Operator;
import io.cutnet.engine.internal.rule.Rule;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Compiles the expressions of one firing of a rule. */
final class Expressions {
  static final String ARITHMETIC = Type.getInternalName(Arithmetic.class);

  /** The local that holds the variables in a method of {@link Arithmetic}. */
  static final int REGISTERS = 1;

  private static final Expr ZERO = new Expr.Constant(0);
  private static final String OBJECT = Type.getDescriptor(Object.class);

  /** In a stencil, a part with more nodes than this gets a method of its own. */
  private static final int LARGEST_PART = 150;

  private final Code code;
  private final Rule rule;
  private final @Nullable StencilCompiler stencil;

  /** By variable of the rule: the local that holds it, or 0. */
  private final int[] locals;

  private Expressions(Code code, Rule rule, @Nullable StencilCompiler stencil) {
    this.code = code;
    this.rule = rule;
    this.stencil = stencil;
    locals = new int[stencil == null ? rule.variables() : 0];
  }

  static Expressions inLocals(Code code, Rule rule) {
    return new Expressions(code, rule, null);
  }

  static Expressions inRegisters(Code code, Rule rule, StencilCompiler stencil) {
    return new Expressions(code, rule, stencil);
  }

  void define(int variable, int local) {
    locals[variable] = local;
  }

  boolean isDefined(int variable) {
    return locals[variable] != 0;
  }

  int local(int variable) {
    return locals[variable];
  }

  private boolean isOutlined(Expr part) {
    return stencil != null && Budget.size(part) > LARGEST_PART;
  }

  private void pushPart(Expr part) {
    if (stencil == null || !isOutlined(part)) {
      push(part);
      return;
    }
    code.constant(stencil.compile(part), Arithmetic.class);
    code.visitVarInsn(Opcodes.ALOAD, REGISTERS);
    code.invokevirtual(ARITHMETIC, "evaluate", "([J)J", false);
  }

  private void load(int variable) {
    if (stencil != null) {
      code.visitVarInsn(Opcodes.ALOAD, REGISTERS);
      code.iconst(variable);
      code.visitInsn(Opcodes.LALOAD);
    } else if (isDefined(variable)) {
      code.loadLong(locals[variable]);
    } else {
      code.lconst(0);
    }
  }

  /** Pushes the value. */
  void push(Expr expr) {
    code.checkSize();
    if (expr instanceof Expr.Constant constant) {
      code.lconst(constant.value());
    } else if (expr instanceof Expr.Variable variable) {
      load(variable.index());
    } else if (expr instanceof Expr.Binary binary) {
      binary(binary);
    } else if (expr instanceof Expr.Call call) {
      code.constant(call.function(), LongUnaryOperator.class);
      pushPart(call.argument());
      code.constant(rule, Object.class);
      String function = Type.getDescriptor(LongUnaryOperator.class);
      code.invokestatic(ARITHMETIC, "call", "(" + function + "J" + OBJECT + ")J", false);
    } else if (expr instanceof Expr.RealUnary unary) {
      real(unary.function(), DoubleUnaryOperator.class, "(D)D", unary.argument());
    } else if (expr instanceof Expr.RealBinary binary) {
      real(binary.function(), DoubleBinaryOperator.class, "(DD)D", binary.left(), binary.right());
    }
  }

  private void real(Object function, Class<?> type, String descriptor, Expr... arguments) {
    code.constant(function, type);
    for (Expr argument : arguments) {
      pushPart(argument);
      code.invokestatic("java/lang/Double", "longBitsToDouble", "(J)D", false);
    }
    code.invokeinterface(Type.getInternalName(type), "applyAsDouble", descriptor);
    code.invokestatic("java/lang/Double", "doubleToRawLongBits", "(D)J", false);
  }

  private void binary(Expr.Binary binary) {
    int opcode = arithmetic(binary.operator());
    if (opcode == Opcodes.NOP) {
      Label isFalse = new Label();
      Label done = new Label();
      jump(binary, false, isFalse);
      code.lconst(1);
      code.goTo(done);
      code.mark(isFalse);
      code.lconst(0);
      code.mark(done);
      return;
    }
    pushPart(binary.left());
    pushPart(binary.right());
    boolean safe = binary.right() instanceof Expr.Constant divisor && divisor.value() != 0;
    if (!safe && (opcode == Opcodes.LDIV || opcode == Opcodes.LREM)) {
      code.constant(rule, Object.class);
      code.invokestatic(ARITHMETIC, "divisor", "(J" + OBJECT + ")J", false);
    }
    code.visitInsn(opcode);
  }

  /** Jumps if the truth of the expression is {@code when}. */
  void jump(Expr expr, boolean when, Label target) {
    if (!(expr instanceof Expr.Binary binary) || arithmetic(binary.operator()) != Opcodes.NOP) {
      compare(expr, ZERO, when ? Opcodes.IFNE : Opcodes.IFEQ, target);
    } else if (binary.operator() == Operator.AND || binary.operator() == Operator.OR) {
      boolean decisive = binary.operator() == Operator.OR;
      Label past = new Label();
      jumpOnPart(binary.left(), decisive, decisive == when ? target : past);
      jumpOnPart(binary.right(), when, target);
      code.mark(past);
    } else {
      compare(binary.left(), binary.right(), comparison(binary.operator(), when), target);
    }
  }

  private void jumpOnPart(Expr part, boolean when, Label target) {
    if (isOutlined(part)) {
      compare(part, ZERO, when ? Opcodes.IFNE : Opcodes.IFEQ, target);
    } else {
      jump(part, when, target);
    }
  }

  private void compare(Expr left, Expr right, int opcode, Label target) {
    pushPart(left);
    pushPart(right);
    code.lcmp();
    code.visitJumpInsn(opcode, target);
  }

  /** The instruction for an operator; none for one that gives a truth. */
  private static int arithmetic(Operator operator) {
    return switch (operator) {
      case ADD -> Opcodes.LADD;
      case SUBTRACT -> Opcodes.LSUB;
      case MULTIPLY -> Opcodes.LMUL;
      case DIVIDE -> Opcodes.LDIV;
      case REMAINDER -> Opcodes.LREM;
      default -> Opcodes.NOP;
    };
  }

  private static int comparison(Operator operator, boolean when) {
    return switch (operator) {
      case EQUAL -> when ? Opcodes.IFEQ : Opcodes.IFNE;
      case NOT_EQUAL -> when ? Opcodes.IFNE : Opcodes.IFEQ;
      case LESS -> when ? Opcodes.IFLT : Opcodes.IFGE;
      case AT_MOST -> when ? Opcodes.IFLE : Opcodes.IFGT;
      case GREATER -> when ? Opcodes.IFGT : Opcodes.IFLE;
      case AT_LEAST -> when ? Opcodes.IFGE : Opcodes.IFLT;
      default -> throw new IllegalArgumentException(operator + " is not a comparison");
    };
  }
}
