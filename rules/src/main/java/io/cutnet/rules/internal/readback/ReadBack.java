package io.cutnet.rules.internal.readback;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.typing.TypeChecker;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.ProofRules;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.proof.Sealing;
import io.cutnet.rules.internal.proof.Wires;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads any proof net, open or partly reduced, as a well-typed program. The net does not change.
 *
 * <p>A net shares more freely than λLL can type, so the term is mended in steps, and the type
 * checker picks the first that is enough: {@link Carrying}, then {@link Promotion}, then {@link
 * Sinking}.
 */
public final class ReadBack {
  private ReadBack() {}

  /**
   * The program that a net stands for. Where copies of the two halves of a tensor cannot be paired
   * up again, it is that of the net some steps later.
   *
   * @throws SourceException a limit error if the term would be too large
   */
  public static Program program(ProofNet proof) {
    Optional<Program> program = attempt(proof);
    if (program.isPresent()) {
      return program.get();
    }
    throw new SourceException(
        SourceException.Kind.LIMIT, "this net shares a linear value in a way that no term can");
  }

  /** The same, or nothing for a net in the middle of a transposition or with no such term. */
  public static Optional<Program> attempt(ProofNet proof) {
    Optional<Term> value = proof.inputs().isEmpty() ? Values.term(proof) : Optional.empty();
    if (value.isPresent() && isAlone(proof)) {
      return Optional.of(new Program(proof.context(), value.get()));
    } else if (!isOriented(proof)) {
      return Optional.empty();
    }
    ProofNet flat = proof;
    if (proof.has(Role.CLOSURE) || proof.has(Role.SEALED_IF)) {
      flat = proof.copy();
      Sealing.unseal(flat.net());
    }
    Program program = typed(flat);
    if (program == null) {
      flat = flat.copy();
      Reducer.normalise(flat.net(), ProofRules.structural(), patient());
      program = typed(flat);
    }
    if (program == null) {
      Reducer.normalise(flat.net(), ProofRules.all(), patient());
      program = typed(flat);
    }
    return Optional.ofNullable(program);
  }

  private static Run patient() {
    return new Run(Limits.NONE.withRewrites(10_000_000));
  }

  /** Whether no work is left beside the result. */
  private static boolean isAlone(ProofNet proof) {
    return !proof.has(Role.ERASE) && !proof.has(Role.MATCH_UNIT);
  }

  private static boolean isOriented(ProofNet proof) {
    Net net = proof.net();
    int result = net.port(proof.result(), 0);
    for (int port = 0; port < net.portLimit(); port++) {
      if (net.isLive(net.node(port)) && port != result) {
        int peer = net.peer(port);
        if (Wires.isSource(net, port) == (peer != result && Wires.isSource(net, peer))) {
          return false;
        }
      }
    }
    return true;
  }

  private static @Nullable Program typed(ProofNet flat) {
    Names names = new Names();
    Sequentialisation sequentialisation = new Sequentialisation(flat, names);
    Program plain = new Program(flat.context(), sequentialisation.term());
    Program program = carried(plain);
    if (program != null) {
      return program;
    }
    Program promoted = plain.withTerm(Promotion.promote(plain, names, sequentialisation.copied()));
    program = carried(promoted);
    return program != null ? program : checked(promoted.withTerm(Sinking.sink(promoted)));
  }

  private static @Nullable Program carried(Program program) {
    return checked(program) != null
        ? program
        : checked(program.withTerm(Carrying.carry(program.term())));
  }

  private static @Nullable Program checked(Program program) {
    try {
      TypeChecker.check(program);
      return program;
    } catch (SourceException e) {
      if (e.kind() != SourceException.Kind.TYPE) {
        throw e;
      }
      return null;
    }
  }
}
