package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Spelling;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Gives numbers to the inputs of a λLL program, as {@code --at x=1,y=2} does. */
public final class Inputs {
  private static final int MOST_LISTED = 8;

  /** A comma, a semicolon, or the spaces between a value and the next {@code name=}. */
  private static final String SEPARATOR = "[,;]|(?<=[^=\\s])\\s++(?=[^\\s=,;]++\\s*+=)";

  private Inputs() {}

  /**
   * The assignments in {@code x=1,y=-2.5e3} or {@code x=1 y=2}, in order.
   *
   * @throws SourceException if one is malformed, or a name comes twice
   */
  public static Map<String, Double> parse(String text) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (String assignment : text.split(SEPARATOR, -1)) {
      if (assignment.isBlank()) {
        continue;
      }
      int equals = assignment.indexOf('=');
      String name = assignment.substring(0, Math.max(equals, 0)).strip();
      if (name.isEmpty()) {
        throw error("expected name=number, as in x=1.5, found " + Lexer.quote(assignment.strip()));
      }
      if (values.put(name, number(name, assignment.substring(equals + 1).strip())) != null) {
        throw error(Lexer.quote(name) + " is given two values");
      }
    }
    return values;
  }

  private static double number(String name, String text) {
    String plain = text.replace('−', '-');
    String problem = "the value of " + Lexer.quote(name) + " must be a number, not ";
    double value;
    try {
      value = Double.parseDouble(plain);
    } catch (NumberFormatException e) {
      throw error(problem + Lexer.quote(text));
    }
    if (plain.endsWith("NaN") || plain.endsWith("Infinity")) {
      return value;
    }
    // Java also reads its own literals, such as 1f and 0x1p3.
    for (int i = 0; i < plain.length(); i++) {
      if ("0123456789+-.eE".indexOf(plain.charAt(i)) < 0) {
        throw error(problem + Lexer.quote(text));
      }
    }
    if (Double.isInfinite(value)) {
      throw error("the value of " + Lexer.quote(name) + " is too large for a double");
    }
    return value;
  }

  /**
   * The names of the inputs, in order.
   *
   * @throws SourceException unless each is {@code !x : !R}, {@code x : !R} or {@code x : R}
   */
  public static List<String> names(Program program) {
    List<String> names = new ArrayList<>();
    for (Program.Assumption input : program.context()) {
      boolean real = input.type().equals(Type.REAL) || input.type().equals(Type.BANG_REAL);
      if (!real || !(input.pattern() instanceof Pattern.Binder binder)) {
        throw program.error(
            SourceException.Kind.INPUT,
            input.pattern().offset(),
            "only a real input can be given a number, and this one has type "
                + Notation.ASCII.abbreviate(input.type(), 60));
      }
      names.add(binder.name());
    }
    return names;
  }

  /**
   * The values in the order of the inputs. An input named {@code pi} or {@code π} needs none.
   *
   * @throws SourceException if a name is no input, or an input has no value
   */
  public static double[] point(Program program, Map<String, Double> values) {
    List<String> names = names(program);
    requireKnown(names, values.keySet());
    double[] point = new double[names.size()];
    List<String> missing = new ArrayList<>();
    for (int i = 0; i < point.length; i++) {
      Double value = values.get(names.get(i));
      if (value == null && isPi(names.get(i))) {
        point[i] = Math.PI;
      } else if (value == null) {
        missing.add(names.get(i));
      } else {
        point[i] = value;
      }
    }
    if (!missing.isEmpty()) {
      String first = missing.get(0);
      throw program.error(
          SourceException.Kind.INPUT,
          program.context().get(names.indexOf(first)).pattern().offset(),
          "no value for " + list(missing) + "; give one to each input, as in --at " + first + "=1");
    }
    return point;
  }

  /** Whether an input of this name is the constant when it is given no value. */
  public static boolean isPi(String name) {
    return name.equals("pi") || name.equals("π");
  }

  /**
   * Refuses the first of some names that is not among those of the inputs.
   *
   * @throws SourceException an input error, with the name that may have been meant
   */
  public static void requireKnown(List<String> names, Collection<String> given) {
    Set<String> known = new HashSet<>(names);
    for (String name : given) {
      if (!known.contains(name)) {
        String hint = Spelling.hint(name, names);
        String all = names.isEmpty() ? "; there are none" : "; the inputs are " + list(names);
        throw error(Lexer.quote(name) + " is not an input" + (hint.isEmpty() ? all : hint));
      }
    }
  }

  /** The closed program that binds each input to its value. */
  public static Program bind(Program program, Map<String, Double> values) {
    return bind(program, point(program, values));
  }

  /** The closed program that binds each input to the number at its position. */
  public static Program bind(Program program, double[] point) {
    return bindAllBut(List.of(), program, point);
  }

  /** The program whose inputs are just these, in this order. It binds the others as above. */
  public static Program bindAllBut(List<String> kept, Program program, double[] point) {
    List<String> names = names(program);
    if (point.length != names.size()) {
      throw new IllegalArgumentException("the point must have one number for each input");
    }
    Set<String> free = new HashSet<>(kept);
    Map<String, Program.Assumption> inputs = new HashMap<>();
    Term closed = program.term();
    for (int i = point.length - 1; i >= 0; i--) {
      Program.Assumption input = program.context().get(i);
      if (free.contains(names.get(i))) {
        inputs.put(names.get(i), input);
        continue;
      }
      Term number = Term.numeral(point[i]);
      Term value = input.type() instanceof Type.Bang ? Term.bang(number) : number;
      closed = Term.let(input.pattern(), value, closed);
    }
    List<Program.Assumption> context = new ArrayList<>();
    for (String name : kept) {
      context.add(Objects.requireNonNull(inputs.get(name)));
    }
    return new Program(context, closed, program.source(), program.unusedDefinitions());
  }

  private static String list(List<String> names) {
    List<String> shown = new ArrayList<>();
    for (String name : names.subList(0, Math.min(names.size(), MOST_LISTED))) {
      shown.add(Lexer.quote(name));
    }
    int more = names.size() - shown.size();
    return String.join(", ", shown) + (more > 0 ? " and " + more + " more" : "");
  }

  private static SourceException error(String message) {
    return new SourceException(SourceException.Kind.INPUT, message);
  }
}
