package io.cutnet.rules.internal.verify;

import io.cutnet.calculus.internal.linear.LinearProgram;
import io.cutnet.calculus.internal.linear.Shrinker;
import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.rules.internal.equiv.Equivalence;
import io.cutnet.rules.internal.proof.ProofNet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks programs one after another, and keeps the case to show for each statement and square. */
final class Tally {
  /** Shrinking checks a program for each node of each program on the way. */
  private static final int LONGEST_SHRUNK = 2_000;

  /** A program, with the seed of its points. */
  private record Case(Stage stage, long seed) {
    String source() {
      return stage.print(Notation.ASCII);
    }
  }

  private static final class Count {
    int tried;
    int failed;
    int unchecked;
    @Nullable Case witness;
    int witnessLength = Integer.MAX_VALUE;
    Sides shown = new Sides("", "", "", true, Double.POSITIVE_INFINITY);
  }

  private final Transformations transformations;
  private final Map<String, Count> statements = new LinkedHashMap<>();
  private final Map<String, Count> squares = new LinkedHashMap<>();

  Tally(Transformations transformations) {
    this.transformations = transformations;
  }

  /** Checks a program. Only a thorough check takes part in the experiment. */
  void add(Stage stage, long seed, boolean thorough) {
    Case tried = new Case(stage, seed);
    Statements applying = about(tried, thorough);
    applying.claims().forEach((name, claim) -> addClaim(count(statements, name), claim, tried));
    if (thorough) {
      applying.squares().forEach((name, ways) -> addSquare(count(squares, name), ways, tried));
    }
  }

  private static Count count(Map<String, Count> counts, String name) {
    return counts.computeIfAbsent(name, key -> new Count());
  }

  private static void addClaim(Count count, Supplier<Sides> claim, Case tried) {
    Sides sides = check(claim);
    if (sides.isUnchecked()) {
      count.shown = count.tried == 0 && count.unchecked == 0 ? sides : count.shown;
      count.unchecked += sides.isMissed() ? 1 : 0;
      return;
    }
    count.tried++;
    if (count.failed == 0 && (!sides.holds() || sides.slack() < count.shown.slack())) {
      count.shown = sides;
      count.witness = tried;
    }
    count.failed += sides.holds() ? 0 : 1;
  }

  private static void addSquare(Count count, Statements.Ways ways, Case tried) {
    Sides sides = check(() -> closes(ways));
    if (sides.isUnchecked()) {
      return;
    }
    count.tried++;
    if (!sides.holds()) {
      count.failed++;
      int length = tried.source().length();
      if (length < count.witnessLength) {
        count.witness = tried;
        count.witnessLength = length;
      }
    }
  }

  Verification finish() {
    List<Finding> findings = new ArrayList<>();
    statements.forEach((name, count) -> findings.add(finding(name, count)));
    List<Square> experiment = new ArrayList<>();
    squares.forEach((name, count) -> experiment.add(square(name, count)));
    return new Verification(List.copyOf(findings), List.copyOf(experiment));
  }

  private Finding finding(String name, Count count) {
    Sides sides = count.shown;
    String source = null;
    if (count.failed > 0) {
      Function<Case, Sides> outcome =
          tried -> {
            Supplier<Sides> claim = about(tried, true).claims().get(name);
            return claim == null ? Sides.unchecked("") : check(claim);
          };
      Case smallest = shrink(Objects.requireNonNull(count.witness), outcome);
      Sides shrunk = outcome.apply(smallest);
      sides = shrunk.holds() ? sides : shrunk;
      source = smallest.source();
    }
    return new Finding(
        name,
        count.tried,
        count.failed,
        count.unchecked,
        sides.left(),
        sides.relation(),
        sides.right(),
        source);
  }

  private Square square(String name, Count count) {
    Function<Case, Sides> outcome =
        tried -> {
          Statements.Ways ways = about(tried, true).squares().get(name);
          return ways == null ? Sides.unchecked("") : check(() -> closes(ways));
        };
    Case witness = count.witnessLength > LONGEST_SHRUNK ? null : count.witness;
    String source = witness == null ? null : shrink(witness, outcome).source();
    return new Square(name, count.tried, count.tried - count.failed, source);
  }

  private static Case shrink(Case failing, Function<Case, Sides> outcome) {
    if (!(failing.stage() instanceof Stage.Linear linear)
        || failing.source().length() > LONGEST_SHRUNK) {
      return failing;
    }
    LinearProgram smallest =
        Shrinker.minimise(
            linear.written(),
            program -> !outcome.apply(new Case(Stage.of(program), failing.seed())).holds());
    return new Case(Stage.of(smallest), failing.seed());
  }

  private Statements about(Case tried, boolean thorough) {
    return new Statements(new Subject(tried.stage(), tried.seed(), transformations), thorough);
  }

  private static Sides closes(Statements.Ways ways) {
    boolean closes =
        Equivalence.sameUpToCuts(abstracted(ways.one()), abstracted(ways.other()), Subject.run());
    return new Sides(closes ? "closed" : "open", "=", "closed", closes, 0);
  }

  private static ProofNet abstracted(Subject.Place place) {
    return ProofNet.of(Program.closed(place.program().abstracted()));
  }

  /** A statement is asked only where it applies, so any error but a limit is its failure. */
  private static Sides check(Supplier<Sides> claim) {
    if (Thread.currentThread().isInterrupted()) {
      return Sides.unchecked("interrupted");
    }
    try {
      return claim.get();
    } catch (Unchecked e) {
      String why = String.valueOf(e.getMessage());
      return e.applies() ? Sides.unchecked(why) : Sides.inapplicable(why);
    } catch (RuntimeException e) {
      boolean undecided =
          e instanceof LimitReached
              || (e instanceof SourceException error && error.kind() == SourceException.Kind.LIMIT);
      return undecided ? Sides.unchecked(String.valueOf(e.getMessage())) : Sides.broken(e);
    }
  }
}
