package io.cutnet.autodiff.internal.kernel;

import java.util.Arrays;

/**
 * The registers of a {@link BlockKernel}, each with a number for every row, and its interpreter.
 */
final class Block {
  private final BlockKernel kernel;
  private final int[] code;
  private final double[][] registers;

  /** By position of an operand: room to repeat a scalar for every row. */
  private final double[][] spread;

  private final ForeignCalls calls;
  private double[] shared = {};
  private int count;

  Block(BlockKernel kernel) {
    this.kernel = kernel;
    code = kernel.code;
    registers = new double[kernel.registers][kernel.rows()];
    spread = new double[3][kernel.rows()];
    calls = new ForeignCalls(kernel.actions);
  }

  void run(double[] scalars, double[] data, int first, int rows, double[] sums, double[] perRow) {
    shared = scalars;
    count = rows;
    for (int at = 0; at < code.length; ) {
      int kind = code[at];
      int target = code[at + 1];
      int operands = at + 2;
      at =
          operands
              + (kind >= 0
                  ? kernel.actions[kind].arity()
                  : kind == BlockKernel.SUM_OF_PRODUCTS ? 2 : 1);
      switch (kind) {
        case BlockKernel.GATHER ->
            Loops.gather(
                registers[target],
                data,
                first * kernel.columns + code[operands],
                kernel.columns,
                rows);
        case BlockKernel.SCATTER ->
            Loops.scatter(
                vector(operands, 0), perRow, first * kernel.kept + target, kernel.kept, rows);
        case BlockKernel.SUM -> sums[target] = Loops.sum(vector(operands, 0), rows);
        case BlockKernel.SUM_OF_PRODUCTS ->
            sums[target] = Loops.dot(vector(operands, 0), vector(operands, 1), rows);
        default -> execute(kind, registers[target], operands);
      }
    }
  }

  private void execute(int kind, double[] out, int at) {
    Action action = kernel.actions[kind];
    switch (action.opcode()) {
      case ADD -> sum(out, at, 1);
      case SUB -> sum(out, at, -1);
      case MUL -> {
        int side = scalarAmong(at);
        if (side < 0) {
          Loops.multiply(out, vector(at, 0), vector(at, 1), count);
        } else {
          Loops.scale(out, scalar(at + side), vector(at, 1 - side), count);
        }
      }
      case DIV -> Loops.divide(out, vector(at, 0), vector(at, 1), count);
      case NEG -> Loops.scale(out, -1, vector(at, 0), count);
      case ADD_PRODUCT -> sumWithProduct(out, at, 1);
      case SUB_PRODUCT -> sumWithProduct(out, at, -1);
      case SELECT -> Loops.select(out, vector(at, 0), vector(at, 1), vector(at, 2), count);
      case FOREIGN -> foreign(kind, out, at);
      default -> Loops.apply(out, action, vector(at, 0), vector(at, action.arity() - 1), count);
    }
  }

  /** A product by the sign is exact, so one loop serves to add and to subtract. */
  private void sum(double[] out, int at, double sign) {
    if (code[at + 1] < 0) {
      Loops.shift(out, vector(at, 0), sign * scalar(at + 1), count);
    } else {
      Loops.addScaled(out, vector(at, 0), sign, vector(at, 1), count);
    }
  }

  private void sumWithProduct(double[] out, int at, double sign) {
    int side = scalarAmong(at + 1);
    if (side >= 0) {
      Loops.addScaled(
          out, vector(at, 0), sign * scalar(at + 1 + side), vector(at, 2 - side), count);
    } else {
      Loops.addProduct(out, vector(at, 0), sign, vector(at, 1), vector(at, 2), count);
    }
  }

  private void foreign(int kind, double[] out, int at) {
    int guard = kernel.actions[kind].arity() - 1;
    for (int row = 0; row < count; row++) {
      for (int i = 0; i < guard; i++) {
        calls.argument(number(at + i, row), kind, i);
      }
      out[row] = calls.call(number(at + guard, row), kind);
    }
  }

  /** Which of two operands is a scalar, or −1. */
  private int scalarAmong(int at) {
    return code[at] < 0 ? 0 : code[at + 1] < 0 ? 1 : -1;
  }

  private double scalar(int at) {
    int value = ~code[at];
    return value < kernel.inputs ? shared[value] : kernel.constants[value - kernel.inputs];
  }

  private double number(int at, int row) {
    return code[at] < 0 ? scalar(at) : registers[code[at]][row];
  }

  private double[] vector(int at, int position) {
    if (code[at + position] >= 0) {
      return registers[code[at + position]];
    }
    Arrays.fill(spread[position], scalar(at + position));
    return spread[position];
  }
}
