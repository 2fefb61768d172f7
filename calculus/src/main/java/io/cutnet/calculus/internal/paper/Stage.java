package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.linear.Core;
import io.cutnet.calculus.internal.linear.LinearPrinter;
import io.cutnet.calculus.internal.linear.LinearProgram;
import io.cutnet.calculus.internal.syntax.Printer;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.typing.TypeChecker;
import io.cutnet.calculus.internal.typing.Typing;

/** A well-typed program at some point of the paper's diagram: in Linear A, or in λLL. */
public sealed interface Stage {
  /**
   * A program of Linear A.
   *
   * @param written the program with its sugar, as it is printed
   */
  record Linear(LinearProgram written, Core core) implements Stage {
    @Override
    public String print(Notation notation) {
      return LinearPrinter.print(written, notation);
    }

    @Override
    public String type(Notation notation) {
      return LinearPrinter.type(core, notation);
    }

    @Override
    public long workload() {
      return core.workload();
    }
  }

  /** A program of λLL. */
  record Lambda(Program program, Typing typing) implements Stage {
    @Override
    public String print(Notation notation) {
      return Printer.print(program, notation);
    }

    @Override
    public String type(Notation notation) {
      return notation.print(typing.type());
    }

    @Override
    public long workload() {
      return typing.workload();
    }
  }

  /** Checks a program of Linear A. */
  static Linear of(LinearProgram program) {
    return new Linear(program, Core.of(program));
  }

  /** Checks a program of λLL. */
  static Lambda of(Program program) {
    return new Lambda(program, TypeChecker.check(program));
  }

  /** The program with its context. In ASCII it parses back. */
  String print(Notation notation);

  String type(Notation notation);

  long workload();
}
