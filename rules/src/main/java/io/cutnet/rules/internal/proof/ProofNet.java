package io.cutnet.rules.internal.proof;

import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;

/**
 * A program as a net. Rewrites change the net in place; the loose ends keep their numbers.
 *
 * @param result the loose end that takes the value of the program
 * @param inputs a loose end for each variable of the context, in order
 */
public record ProofNet(Net net, int result, List<Program.Assumption> context, List<Input> inputs) {
  /** A variable of the context. One bound as {@code !x : !A} is exponential and has type A. */
  public record Input(String name, Type type, boolean exponential, int node) {}

  /** The note of the result, by which {@link #around} knows the net again. */
  private record Border(List<Program.Assumption> context, List<Input> inputs) {}

  public ProofNet {
    net.setNote(result, new Border(context, inputs));
  }

  /** The proof net that a net was last made part of, if any. Observers see only the net. */
  public static Optional<ProofNet> around(Net net) {
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.note(node) instanceof Border border) {
        return Optional.of(new ProofNet(net, node, border.context(), border.inputs()));
      }
    }
    return Optional.empty();
  }

  /** The flat net of a well-typed program. */
  public static ProofNet of(Program program) {
    return Translation.translate(program, false);
  }

  /** The same net, with the names and types of variables on their wires. */
  public static ProofNet labelled(Program program) {
    ProofNet proof = Translation.translate(program, true);
    WireTypes.label(proof);
    return proof;
  }

  /** The source of the program's value. */
  public int source() {
    return net.peer(result, 0);
  }

  /** An independent net with the same numbers. */
  public ProofNet copy() {
    return new ProofNet(net.copy(), result, context, inputs);
  }

  /**
   * Puts a value in place of each input, which must be ground. The point has a number for each real
   * in them, from left to right. The closed program that this gives shares the net.
   */
  public ProofNet supply(double[] point) {
    int[] used = {0};
    IntSupplier reals =
        () -> {
          int index = used[0]++;
          return Wires.number(
              net, index < point.length ? point[index] : 0, Boxes.ROOT, Tone.PRIMAL);
        };
    for (Input input : inputs) {
      Wires.fill(net, net.peer(input.node(), 0), input.type(), Boxes.ROOT, Tone.PRIMAL, reals);
      net.remove(input.node());
    }
    if (used[0] != point.length) {
      throw new IllegalArgumentException("the point must have " + used[0] + " numbers");
    }
    return new ProofNet(net, result, List.of(), List.of());
  }

  /** Whether some node has this role. */
  public boolean has(Role role) {
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node) && Role.of(net, node) == role) {
        return true;
      }
    }
    return false;
  }
}
