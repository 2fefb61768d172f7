package io.cutnet.benchmarks.internal.gradbench;

import io.cutnet.autodiff.Real;
import io.cutnet.autodiff.RealFunction;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * {@code lstm}: the loss of a stack of LSTM layers with diagonal weights, which predicts each item
 * of a sequence from those before it. The state and the sequence are inputs of the kernel, like the
 * weights, so nothing is computed from them in advance.
 *
 * @param length the number of items in the sequence
 */
record Lstm(int layers, int width, int length) {
  // The gates, in the order of their weights.
  private static final int FORGET = 0;
  private static final int INPUT = 1;
  private static final int OUTPUT = 2;
  private static final int CHANGE = 3;
  private static final int GATES = 4;

  static Supplier<Object> prepare(Fields input, boolean gradient) {
    int width = input.width("sequence");
    double[] sequence = input.matrix("sequence", Fields.ANY, width);
    double[] state = input.matrix("state", Fields.ANY, width);
    Lstm model = new Lstm(state.length / width / 2, width, sequence.length / width);
    if (state.length != 2 * model.layers * width || model.length < 2) {
      throw new IllegalArgumentException(
          "state needs two rows for each layer, and sequence two or more");
    }
    SizeLimit.require((18.0 * model.layers + 8) * sequence.length);
    double[] weights =
        Tasks.joined(
            input.matrix("main_params", 2L * model.layers, (long) GATES * width),
            input.matrix("extra_params", 3, width));
    double[] point = Tasks.joined(weights, state, sequence);
    RealFunction function =
        RealFunction.vector(
            point.length,
            all -> {
              Real[] data = Arrays.copyOfRange(all, weights.length, all.length);
              RealFunction loss = RealFunction.of(weights.length, w -> model.loss(w, data));
              return (gradient ? loss.grad() : loss).apply(Arrays.copyOf(all, weights.length));
            });
    return gradient ? Tasks.outputs(function, point) : Tasks.value(function, point);
  }

  private Real loss(Real[] weights, Real[] data) {
    Real[] state = Arrays.copyOf(data, 2 * layers * width);
    int extra = 2 * GATES * layers * width;
    Real[] scores = new Real[length - 1];
    for (int time = 0; time < scores.length; time++) {
      int item = state.length + time * width;
      Real[] predictions = new Real[width];
      for (int i = 0; i < width; i++) {
        Real signal = data[item + i].mul(weights[extra + i]);
        for (int layer = 0; layer < layers; layer++) {
          signal = cell(weights, state, layer, i, signal);
        }
        predictions[i] = signal.mul(weights[extra + width + i]).add(weights[extra + 2 * width + i]);
      }
      Real normaliser =
          Real.sum(Arrays.stream(predictions).map(Real::exp).toArray(Real[]::new)).add(2).log();
      Real[] terms = new Real[width];
      Arrays.setAll(terms, i -> data[item + width + i].mul(predictions[i].sub(normaliser)));
      scores[time] = Real.sum(terms);
    }
    return Real.sum(scores).div(-1.0 * scores.length * width);
  }

  /** Advances one unit of a layer, and gives its new hidden value. */
  private Real cell(Real[] weights, Real[] state, int layer, int unit, Real signal) {
    int hidden = 2 * layer * width + unit;
    int memory = hidden + width;
    int first = 2 * GATES * layer * width + unit;
    Real kept = gate(weights, first, FORGET, signal).sigmoid();
    Real admitted = gate(weights, first, INPUT, state[hidden]).sigmoid();
    Real shown = gate(weights, first, OUTPUT, signal).sigmoid();
    Real change = gate(weights, first, CHANGE, state[hidden]).tanh();
    state[memory] = state[memory].mul(kept).add(admitted.mul(change));
    state[hidden] = shown.mul(state[memory].tanh());
    return state[hidden];
  }

  private Real gate(Real[] weights, int first, int gate, Real x) {
    return x.mul(weights[first + gate * width]).add(weights[first + (GATES + gate) * width]);
  }
}
