package io.cutnet.rules.internal.verify;

import io.cutnet.calculus.internal.linear.LinearProgram;
import io.cutnet.calculus.internal.linear.RandomFormulas;
import io.cutnet.calculus.internal.linear.RandomLinear;
import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.source.SourceException;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;

/** The paper's statements checked on one program or on many, and the experiment on its squares. */
public record Verification(List<Finding> findings, List<Square> squares) {
  /** The most {@code let}s at the top of a random formula, which has more inside. */
  private static final int FORMULA_SIZE = 3;

  private static final int LINEAR_SIZE = 6;

  /** The transformations on trees take time in proportion to the lets times the live variables. */
  private static final int LARGEST_WORKLOAD = 500;

  /** The number of random programs that get the costliest checks, and the experiment. */
  private static final int THOROUGH = 100;

  /**
   * Checks the statements that apply to a program, at points and vectors from the seed.
   *
   * @throws SourceException for a program of Linear A with both tangents and an {@code if}, and as
   *     a limit for a large one
   */
  public static Verification ofFile(Stage stage, long seed) {
    if (stage.workload() > LARGEST_WORKLOAD) {
      throw new SourceException(
          SourceException.Kind.LIMIT,
          "verify takes a workload of at most " + LARGEST_WORKLOAD + ", not " + stage.workload());
    }
    Tally tally = new Tally(Transformations.ACTUAL);
    tally.add(stage, seed, true);
    return tally.finish();
  }

  /**
   * Checks seeded programs. Three in four are formulas, and the others have tangents of their own.
   * If the thread is interrupted, the result is that of the programs so far.
   *
   * @param progress is told the number of programs done, after each
   */
  public static Verification ofRandom(int count, long seed, IntConsumer progress) {
    return ofRandom(count, seed, progress, Transformations.ACTUAL);
  }

  static Verification ofRandom(
      int count, long seed, IntConsumer progress, Transformations transformations) {
    Tally tally = new Tally(transformations);
    Random random = new Random(seed);
    for (int i = 1; i <= count && !Thread.currentThread().isInterrupted(); i++) {
      LinearProgram program =
          i % 4 == 0
              ? new RandomLinear(random).program(random.nextInt(LINEAR_SIZE + 1))
              : new RandomFormulas(random).program(random.nextInt(FORMULA_SIZE + 1));
      tally.add(Stage.of(program), random.nextLong(), i <= THOROUGH);
      progress.accept(i);
    }
    return tally.finish();
  }

  /** Whether some statement failed. */
  public boolean failed() {
    return findings.stream().anyMatch(finding -> finding.failed() > 0);
  }

  /** Whether each statement that applies was checked, and none failed. Squares do not count. */
  public boolean passed() {
    return !failed() && findings.stream().noneMatch(Finding::isUnchecked);
  }
}
