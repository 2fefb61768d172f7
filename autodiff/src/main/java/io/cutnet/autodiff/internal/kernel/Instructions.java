package io.cutnet.autodiff.internal.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A circuit in the operations of kernels, not yet ordered or given memory. Values are numbered: the
 * inputs, then the constants, then the result of each instruction, which is also its name.
 */
final class Instructions {
  final int inputs;
  final double[] constants;
  final int[] outputs;

  /** The value of the first instruction. */
  final int first;

  private final List<Action> actions = new ArrayList<>();
  private final Map<Action, Integer> actionNumbers = new HashMap<>();
  private final IntArrayList kinds = new IntArrayList();
  private final IntArrayList starts = IntArrayList.newListWith(0);
  private final IntArrayList operands = new IntArrayList();

  Instructions(int inputs, double[] constants, int outputs) {
    this.inputs = inputs;
    this.constants = constants;
    this.outputs = new int[outputs];
    first = inputs + constants.length;
  }

  int add(Action action, int... values) {
    Integer kind = actionNumbers.get(action);
    if (kind == null) {
      kind = actions.size();
      actionNumbers.put(action, kind);
      actions.add(action);
    }
    kinds.add(kind);
    operands.addAll(values);
    starts.add(operands.size());
    return limit() - 1;
  }

  /** Every value is below this. */
  int limit() {
    return first + kinds.size();
  }

  /** The distinct actions. */
  Action[] actions() {
    return actions.toArray(new Action[0]);
  }

  /** The index of an instruction's action among those. */
  int kind(int value) {
    return kinds.get(value - first);
  }

  Action action(int value) {
    return actions.get(kind(value));
  }

  int arity(int value) {
    return starts.get(value - first + 1) - starts.get(value - first);
  }

  int operand(int value, int index) {
    return operands.get(starts.get(value - first) + index);
  }

  /** By value: how often it is an operand or an output. */
  int[] uses() {
    int[] uses = new int[limit()];
    for (int i = 0; i < operands.size(); i++) {
      uses[operands.get(i)]++;
    }
    for (int output : outputs) {
      uses[output]++;
    }
    return uses;
  }

  /** The instructions in order, with the complement of each output's index as early as can be. */
  int[] withOutputs() {
    int[] latest = new int[limit()];
    int[] earlier = new int[outputs.length];
    for (int i = 0; i < outputs.length; i++) {
      earlier[i] = latest[outputs[i]];
      latest[outputs[i]] = ~i;
    }
    IntArrayList steps = new IntArrayList(kinds.size() + outputs.length);
    for (int value = 0; value < limit(); value++) {
      if (value >= first) {
        steps.add(value);
      }
      for (int output = latest[value]; output != 0; output = earlier[~output]) {
        steps.add(output);
      }
    }
    return steps.toArray();
  }
}
