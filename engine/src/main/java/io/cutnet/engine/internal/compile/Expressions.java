package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.Operator;
import io.cutnet.engine.internal.rule.Rule;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongUnaryOperator;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Compiles the expressions of one firing of a rule. */
final class Expressions {
  private static final String RULE = Type.getDescriptor(Rule.class);

  private final WorkerClass unit;
  private final Code code;
  private final Rule rule;

  /** By variable of the rule: the local that holds it. */
  private final int[] locals;

  Expressions(WorkerClass unit, Code code, Rule rule) {
    this.unit = unit;
    this.code = code;
    this.rule = rule;
    locals = new int[rule.variables()];
  }

  void define(int variable, int local) {
    locals[variable] = local;
  }

  /** Pushes the value. */
  void push(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      code.lconst(constant.value());
    } else if (expr instanceof Expr.Variable variable) {
      code.loadLong(locals[variable.index()]);
    } else if (expr instanceof Expr.Binary binary) {
      binary(binary);
    } else if (expr instanceof Expr.Call call) {
      unit.pushConstant(code, call.function(), LongUnaryOperator.class);
      push(call.argument());
      unit.pushConstant(code, rule, Rule.class);
      String function = Type.getDescriptor(LongUnaryOperator.class);
      code.invokestatic(Code.WORKER, "call", "(" + function + "J" + RULE + ")J", false);
    } else if (expr instanceof Expr.RealUnary unary) {
      real(unary.function(), DoubleUnaryOperator.class, "(D)D", unary.argument());
    } else if (expr instanceof Expr.RealBinary binary) {
      real(binary.function(), DoubleBinaryOperator.class, "(DD)D", binary.left(), binary.right());
    }
  }

  private void real(Object function, Class<?> type, String descriptor, Expr... arguments) {
    unit.pushConstant(code, function, type);
    for (Expr argument : arguments) {
      push(argument);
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
    push(binary.left());
    push(binary.right());
    if (opcode == Opcodes.LDIV || opcode == Opcodes.LREM) {
      unit.pushConstant(code, rule, Rule.class);
      code.invokestatic(Code.WORKER, "divisor", "(J" + RULE + ")J", false);
    }
    code.visitInsn(opcode);
  }

  /** Jumps if the truth of the expression is {@code when}. */
  void jump(Expr expr, boolean when, Label target) {
    if (!(expr instanceof Expr.Binary binary) || arithmetic(binary.operator()) != Opcodes.NOP) {
      compare(expr, new Expr.Constant(0), when ? Opcodes.IFNE : Opcodes.IFEQ, target);
    } else if (binary.operator() == Operator.AND || binary.operator() == Operator.OR) {
      boolean decisive = binary.operator() == Operator.OR;
      Label past = new Label();
      jump(binary.left(), decisive, decisive == when ? target : past);
      jump(binary.right(), when, target);
      code.mark(past);
    } else {
      compare(binary.left(), binary.right(), comparison(binary.operator(), when), target);
    }
  }

  private void compare(Expr left, Expr right, int opcode, Label target) {
    push(left);
    push(right);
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
