package io.cutnet.rules.internal.proof;

import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import java.util.List;

/**
 * A program as a net. Rewrites change the net in place; the loose ends keep their numbers.
 *
 * @param result the loose end that takes the value of the program
 * @param inputs a loose end for each variable of the context, in order
 */
public record ProofNet(Net net, int result, List<Program.Assumption> context, List<Input> inputs) {
  /** A variable of the context. One bound as {@code !x : !A} is exponential and has type A. */
  public record Input(String name, Type type, boolean exponential, int node) {}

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
   * Puts a number in place of each input, which must have type R or !R. The closed program that
   * this gives shares the net.
   */
  public ProofNet supply(double[] point) {
    if (point.length != inputs.size()) {
      throw new IllegalArgumentException("the point must have one number for each input");
    }
    for (int i = 0; i < point.length; i++) {
      Input input = inputs.get(i);
      int value = Wires.number(net, point[i], Boxes.ROOT, Tone.PRIMAL);
      if (input.type().equals(Type.BANG_REAL)) {
        value = Wires.construct(net, Agents.BANG, Boxes.ROOT, Tone.PRIMAL, value);
      } else if (!input.type().equals(Type.REAL)) {
        throw new IllegalArgumentException(input.name() + " is not a real");
      }
      net.link(value, net.peer(input.node(), 0));
      net.remove(input.node());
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
