package io.cutnet.autodiff.internal.kernel;

import io.cutnet.autodiff.internal.circuit.Circuit;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A kernel for a block of rows. It does each instruction for all the rows before the next, in a
 * loop that the JIT turns into vector code.
 *
 * <p>The first inputs of its circuit are shared by all rows, and the rest are the columns of one.
 * The first outputs are added up over the block, and the rest are kept for each row.
 */
public final class BlockKernel {
  // An instruction is its action or one of these, then its destination, then its operands. An
  // operand is a register, or the complement of a shared input or a constant.
  static final int GATHER = -1;
  static final int SCATTER = -2;
  static final int SUM = -3;
  static final int SUM_OF_PRODUCTS = -4;

  /** A longer block spends less on starting each loop; a shorter one stays in the cache. */
  private static final int LONGEST = 256;

  private static final int CACHED_DOUBLES = 1 << 17;
  private static final int MOST_DOUBLES = 1 << 22;

  final int[] code;
  final Action[] actions;
  final double[] constants;
  final int inputs;
  final int columns;
  final int kept;
  final int registers;
  private final int shared;
  private final int rows;
  private final Pool<Block> pool = new Pool<>(() -> new Block(this));

  public BlockKernel(Circuit circuit, int shared, int summed) {
    Instructions instructions = Lowering.lower(circuit);
    this.shared = shared;
    actions = instructions.actions();
    constants = instructions.constants;
    inputs = circuit.inputs();
    columns = inputs - shared;
    kept = circuit.outputs() - summed;
    int[] uses = instructions.uses();
    Slots slots = new Slots(uses.clone(), 0);
    IntArrayList words = new IntArrayList();
    for (int input = shared; input < inputs; input++) {
      if (slots.isUsed(input)) {
        words.addAll(GATHER, slots.define(input), input - shared);
      }
    }
    int[] steps = instructions.withOutputs();
    for (int at = 0; at < steps.length; at++) {
      int step = steps[at];
      if (step < 0) {
        boolean sum = ~step < summed;
        int operand = operand(instructions.outputs[~step], slots);
        words.addAll(sum ? SUM : SCATTER, sum ? ~step : ~step - summed, operand);
        continue;
      }
      int start = words.size();
      words.addAll(instructions.kind(step), 0);
      for (int i = 0; i < instructions.arity(step); i++) {
        words.add(operand(instructions.operand(step, i), slots));
      }
      // The last step is an output, so an instruction always has a next.
      int next = steps[at + 1];
      if (instructions.action(step).opcode() == Opcode.MUL
          && uses[step] == 1
          && next < 0
          && ~next < summed) {
        words.set(start, SUM_OF_PRODUCTS);
        words.set(start + 1, ~next);
        at++;
      } else {
        words.set(start + 1, slots.define(step));
      }
    }
    code = words.toArray();
    registers = slots.count();
    int longest = registers <= CACHED_DOUBLES / LONGEST ? LONGEST : LONGEST / 2;
    rows = Math.max(1, Math.min(longest, MOST_DOUBLES / Math.max(1, registers)));
  }

  private int operand(int value, Slots slots) {
    boolean scalar = value < shared || (value >= inputs && value < inputs + constants.length);
    return scalar ? ~value : slots.use(value);
  }

  /** The number of rows in a full block. It depends on the circuit alone. */
  public int rows() {
    return rows;
  }

  /**
   * Runs on one block, from any thread.
   *
   * @param data all the rows, one after the other
   * @param first the first row of the block
   * @param perRow takes the kept outputs, laid out as the data are
   */
  public void run(
      double[] scalars, double[] data, int first, int count, double[] sums, double[] perRow) {
    Block block = pool.take();
    block.run(scalars, data, first, count, sums, perRow);
    pool.giveBack(block);
  }
}
