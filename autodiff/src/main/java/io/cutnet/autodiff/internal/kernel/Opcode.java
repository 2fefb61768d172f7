package io.cutnet.autodiff.internal.kernel;

import io.cutnet.calculus.internal.primitive.Elementary;

/** What an instruction does. A fused one rounds after each step, as its parts would. */
enum Opcode {
  ADD(2),
  SUB(2),
  MUL(2),
  DIV(2),
  NEG(1),
  /** {@code a + b × c}. */
  ADD_PRODUCT(3),
  /** {@code a − b × c}. */
  SUB_PRODUCT(3),
  SELECT(3),
  EXP(1, Math.class, "exp"),
  /** The exponential that the sigmoid and its slope share. */
  DECAY(1, Elementary.class, "decay"),
  SIGMOID(2, Elementary.class, "sigmoidFrom"),
  SIGMOID_SLOPE(1, Elementary.class, "sigmoidSlopeFrom"),
  /** The exponential that tanh and its slope share. */
  TANH_DECAY(1, Elementary.class, "tanhDecay"),
  TANH(2, Elementary.class, "tanhFrom"),
  TANH_SLOPE(1, Elementary.class, "tanhSlopeFrom"),
  /** Any other built-in primitive. */
  CALL(0),
  /** A primitive with no method. Its guard follows its arguments. */
  FOREIGN(1);

  /** The number of operands, apart from those of a callee. */
  final int operands;

  /** The class and the name of the static method that does its work, if one does. */
  final Class<?> owner;

  final String method;

  Opcode(int operands) {
    this(operands, void.class, "");
  }

  Opcode(int operands, Class<?> owner, String method) {
    this.operands = operands;
    this.owner = owner;
    this.method = method;
  }
}
