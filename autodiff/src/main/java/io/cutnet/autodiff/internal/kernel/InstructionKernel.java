package io.cutnet.autodiff.internal.kernel;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A kernel as an array of slot numbers: for each instruction its result, then its operands.
 * Instructions are sorted by their distance from the inputs and then by action, so each run of one
 * action is a tight loop over independent work, and dispatch is paid once for the run.
 */
final class InstructionKernel implements Kernel {
  private final int inputCount;
  private final Action[] actions;
  private final int[] code;

  /** For each run: its action, and where it ends in the code. */
  private final int[] runs;

  private final int[] outputSlots;
  private final Pool<Workspace> pool;

  InstructionKernel(Instructions instructions) {
    inputCount = instructions.inputs;
    actions = instructions.actions();
    Slots slots = new Slots(instructions.uses(), instructions.first);
    IntArrayList words = new IntArrayList();
    IntArrayList ends = new IntArrayList();
    for (int value : schedule(instructions)) {
      int at = words.size();
      words.add(0);
      for (int i = 0; i < instructions.arity(value); i++) {
        words.add(slots.use(instructions.operand(value, i)));
      }
      words.set(at, slots.define(value));
      if (ends.isEmpty() || ends.get(ends.size() - 2) != instructions.kind(value)) {
        ends.addAll(instructions.kind(value), 0);
      }
      ends.set(ends.size() - 1, words.size());
    }
    code = words.toArray();
    runs = ends.toArray();
    outputSlots = new int[instructions.outputs.length];
    Arrays.setAll(outputSlots, i -> slots.use(instructions.outputs[i]));
    int size = slots.count();
    double[] constants = instructions.constants;
    pool =
        new Pool<>(
            () -> {
              Workspace workspace = new Workspace(size, actions);
              System.arraycopy(constants, 0, workspace.slots, inputCount, constants.length);
              return workspace;
            });
  }

  private static int[] schedule(Instructions instructions) {
    int[] levels = new int[instructions.limit()];
    int[] order = new int[levels.length - instructions.first];
    int deepest = 0;
    for (int value = instructions.first; value < levels.length; value++) {
      for (int i = 0; i < instructions.arity(value); i++) {
        levels[value] = Math.max(levels[value], levels[instructions.operand(value, i)] + 1);
      }
      deepest = Math.max(deepest, levels[value]);
      order[value - instructions.first] = value;
    }
    int[] byAction = sorted(order, instructions::kind, instructions.actions().length);
    return sorted(byAction, value -> levels[value], deepest + 1);
  }

  /** A stable counting sort. */
  private static int[] sorted(int[] values, IntUnaryOperator key, int keys) {
    int[] starts = new int[keys + 1];
    for (int value : values) {
      starts[key.applyAsInt(value) + 1]++;
    }
    for (int i = 0; i < keys; i++) {
      starts[i + 1] += starts[i];
    }
    int[] sorted = new int[values.length];
    for (int value : values) {
      sorted[starts[key.applyAsInt(value)]++] = value;
    }
    return sorted;
  }

  @Override
  public void run(double[] inputs, double[] outputs) {
    Workspace workspace = pool.take();
    double[] slots = workspace.slots;
    System.arraycopy(inputs, 0, slots, 0, inputCount);
    int from = 0;
    for (int run = 0; run < runs.length; run += 2) {
      execute(runs[run], from, runs[run + 1], workspace);
      from = runs[run + 1];
    }
    for (int i = 0; i < outputSlots.length; i++) {
      outputs[i] = slots[outputSlots[i]];
    }
    pool.giveBack(workspace);
  }

  private void execute(int kind, int from, int to, Workspace workspace) {
    int[] c = code;
    double[] s = workspace.slots;
    Action action = actions[kind];
    switch (action.opcode()) {
      case ADD -> {
        for (int i = from; i < to; i += 3) {
          s[c[i]] = s[c[i + 1]] + s[c[i + 2]];
        }
      }
      case SUB -> {
        for (int i = from; i < to; i += 3) {
          s[c[i]] = s[c[i + 1]] - s[c[i + 2]];
        }
      }
      case MUL -> {
        for (int i = from; i < to; i += 3) {
          s[c[i]] = s[c[i + 1]] * s[c[i + 2]];
        }
      }
      case DIV -> {
        for (int i = from; i < to; i += 3) {
          s[c[i]] = s[c[i + 1]] / s[c[i + 2]];
        }
      }
      case NEG -> {
        for (int i = from; i < to; i += 2) {
          s[c[i]] = -s[c[i + 1]];
        }
      }
      case ADD_PRODUCT -> {
        for (int i = from; i < to; i += 4) {
          s[c[i]] = s[c[i + 1]] + s[c[i + 2]] * s[c[i + 3]];
        }
      }
      case SUB_PRODUCT -> {
        for (int i = from; i < to; i += 4) {
          s[c[i]] = s[c[i + 1]] - s[c[i + 2]] * s[c[i + 3]];
        }
      }
      case SELECT -> {
        for (int i = from; i < to; i += 4) {
          s[c[i]] = s[c[i + (s[c[i + 1]] != 0 ? 2 : 3)]];
        }
      }
      case FOREIGN -> foreign(kind, from, to, workspace);
      default -> call(action, from, to, s);
    }
  }

  private void call(Action action, int from, int to, double[] slots) {
    int arity = action.arity();
    for (int i = from; i < to; i += arity + 1) {
      slots[code[i]] = action.apply(slots[code[i + 1]], slots[code[i + arity]]);
    }
  }

  private void foreign(int kind, int from, int to, Workspace workspace) {
    int arity = actions[kind].arity();
    double[] slots = workspace.slots;
    for (int i = from; i < to; i += arity + 1) {
      for (int k = 1; k < arity; k++) {
        workspace.calls.argument(slots[code[i + k]], kind, k - 1);
      }
      slots[code[i]] = workspace.calls.call(slots[code[i + arity]], kind);
    }
  }
}
