package io.cutnet.calculus.internal.typing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.syntax.Printer;
import io.cutnet.calculus.internal.term.FreeVariables;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The checker against the definition of "fits", written out with no thought for speed. */
class LinearityTests {
  @Test
  void agreesWithTheDefinition() {
    Random random = new Random(7);
    int accepted = 0;
    int cases = 20_000;
    for (int i = 0; i < cases; i++) {
      Program.Assumption assumption = assumption(random, 3, new Names());
      List<Pattern.Binder> mentioned = new ArrayList<>(assumption.pattern().binders());
      mentioned.removeIf(binder -> random.nextInt(3) == 0);
      Program program = new Program(List.of(assumption), term(random, 4, mentioned));
      boolean expected = fits(assumption.pattern(), program.term());
      assertEquals(expected, checks(program), () -> Printer.print(program));
      accepted += expected ? 1 : 0;
    }
    assertTrue(accepted > cases / 5 && accepted < cases * 4 / 5, "accepted " + accepted);
  }

  private static boolean checks(Program program) {
    try {
      TypeChecker.check(program);
      return true;
    } catch (SourceException e) {
      assertEquals(SourceException.Kind.TYPE, e.kind());
      return false;
    }
  }

  private static boolean fits(Pattern pattern, Term term) {
    if (pattern instanceof Pattern.Tensor pair) {
      return fits(pair.left(), term) && fits(pair.right(), term);
    } else if (pattern instanceof Pattern.With pair) {
      return (fits(pair.left(), term) && absent(pair.right(), term))
          || (fits(pair.right(), term) && absent(pair.left(), term))
          || handedDown(pattern, term);
    }
    return !(pattern instanceof Pattern.Variable)
        || (term instanceof Term.Variable && !absent(pattern, term))
        || handedDown(pattern, term);
  }

  private static boolean handedDown(Pattern pattern, Term term) {
    if (term instanceof Term.With pair) {
      return fits(pattern, pair.left()) && fits(pattern, pair.right());
    } else if (term instanceof Term.Tensor pair) {
      return (fits(pattern, pair.left()) && absent(pattern, pair.right()))
          || (fits(pattern, pair.right()) && absent(pattern, pair.left()));
    } else if (term instanceof Term.Lambda lambda) {
      return fits(pattern, lambda.body());
    }
    return term instanceof Term.Top;
  }

  private static boolean absent(Pattern pattern, Term term) {
    Set<String> free = FreeVariables.of(term);
    return pattern.binders().stream().noneMatch(binder -> free.contains(binder.name()));
  }

  private static Program.Assumption assumption(Random random, int depth, Names names) {
    int choice = depth == 0 ? random.nextInt(4) : random.nextInt(14);
    if (choice < 2) {
      return new Program.Assumption(Pattern.variable(names.fresh("x")), Type.REAL);
    } else if (choice < 4) {
      return choice == 2
          ? new Program.Assumption(Pattern.bang(names.fresh("v")), Type.BANG_REAL)
          : new Program.Assumption(Pattern.UNIT, Type.ONE);
    }
    Program.Assumption left = assumption(random, depth - 1, names);
    Program.Assumption right = assumption(random, depth - 1, names);
    return choice < 9
        ? new Program.Assumption(
            Pattern.tensor(left.pattern(), right.pattern()),
            new Type.Tensor(left.type(), right.type()))
        : new Program.Assumption(
            Pattern.with(left.pattern(), right.pattern()),
            new Type.With(left.type(), right.type()));
  }

  private static Term term(Random random, int depth, List<Pattern.Binder> binders) {
    int choice = depth == 0 ? random.nextInt(4) : random.nextInt(13);
    if (choice < 2 && !binders.isEmpty()) {
      return Term.variable(binders.get(random.nextInt(binders.size())).name());
    } else if (choice < 4) {
      return choice == 3 ? Term.TOP : Term.UNIT;
    }
    Term first = term(random, depth - 1, binders);
    if (choice < 6) {
      return choice == 4 ? Term.bang(first) : Term.lambda(Pattern.UNIT, Type.ONE, first);
    }
    Term second = term(random, depth - 1, binders);
    return choice < 9 ? Term.tensor(first, second) : Term.with(first, second);
  }
}
