package io.cutnet.autodiff.internal.net;

import io.cutnet.autodiff.internal.circuit.Circuit;
import io.cutnet.autodiff.internal.circuit.CircuitBuilder;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.rules.internal.proof.ProofNet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The circuits that can be read from a net. A derivative is taken in the first so many inputs, its
 * variables. The others are held fixed, and stay the last inputs of the circuit.
 */
public final class Readings {
  /** The most entries that a compiled Jacobian may have. */
  private static final long MOST_ENTRIES = 1 << 24;

  private Readings() {}

  /** The names of the real inputs. Those of a tuple p are {@code p.1}, {@code p.2} and so on. */
  public static List<String> names(ProofNet proof) {
    List<String> names = new ArrayList<>();
    SymbolicValues values = new SymbolicValues(new CircuitBuilder());
    for (ProofNet.Input input : proof.inputs()) {
      int reals = values.reals(values.ofType(input.type(), () -> SymbolicValues.ZERO)).length;
      for (int i = 1; i <= reals; i++) {
        names.add(reals == 1 ? input.name() : input.name() + "." + i);
      }
    }
    return names;
  }

  /** The function of a primal net that has this many real inputs. */
  public static Circuit function(ProofNet proof, int inputs) {
    CircuitBuilder builder = builderFor(proof);
    return builder.finish(inputs, new NetReader(proof, builder, builder::input).result());
  }

  /**
   * The linear map of a derivative, applied to a vector that follows the variables among the
   * inputs.
   *
   * @param length the length of the vector
   */
  public static Circuit product(
      ProofNet proof, boolean reverse, int inputs, int variables, int length) {
    CircuitBuilder builder = builderFor(proof);
    NetReader reader =
        new NetReader(proof, builder, i -> builder.input(i < variables ? i : i + length));
    int[] image =
        reader.image(i -> i < length ? builder.input(variables + i) : SymbolicValues.ZERO);
    return builder.finish(inputs + length, reverse ? Arrays.copyOf(image, variables) : image);
  }

  /**
   * The value, then the Jacobian row by row, from the image of each basis vector.
   *
   * @param dropped how many of the first numbers to leave out
   * @throws SourceException a limit, if the Jacobian is too large
   */
  public static Circuit valueAndJacobian(
      ProofNet proof, boolean reverse, int inputs, int variables, int dropped) {
    CircuitBuilder builder = builderFor(proof);
    NetReader reader = new NetReader(proof, builder, builder::input);
    int[] value = reader.value();
    if ((long) value.length * variables > MOST_ENTRIES) {
      throw new SourceException(
          SourceException.Kind.LIMIT, "the Jacobian has more than " + MOST_ENTRIES + " entries");
    }
    int[] outputs = Arrays.copyOf(value, value.length * (1 + variables));
    int one = builder.constant(1);
    for (int pass = 0; pass < (reverse ? value.length : variables); pass++) {
      int basis = pass;
      reader = pass == 0 ? reader : new NetReader(proof, builder, builder::input);
      int[] image = reader.image(i -> i == basis ? one : SymbolicValues.ZERO);
      for (int i = 0; i < (reverse ? variables : value.length); i++) {
        outputs[value.length + (reverse ? pass * variables + i : i * variables + pass)] = image[i];
      }
    }
    return builder.finish(inputs, Arrays.copyOfRange(outputs, dropped, outputs.length));
  }

  /** With room for a node of the circuit for each of the net. */
  private static CircuitBuilder builderFor(ProofNet proof) {
    return new CircuitBuilder(proof.net().size());
  }
}
