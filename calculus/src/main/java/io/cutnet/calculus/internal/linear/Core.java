package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A well-typed program in the shape that the paper's rules expect. Definitions are inlined, no two
 * binders share a name, and patterns are flat. Whatever a primitive, a tuple, a linear operator or
 * a tuple pattern is applied to is a variable.
 *
 * @param workload one for each primitive, and one for each real that is summed, scaled or dropped
 * @param purelyPrimal whether nothing in it is tangent
 * @param tupleTypes the types of the variables that are not real
 */
public record Core(
    LinearProgram program,
    Type primalType,
    Type tangentType,
    long workload,
    boolean purelyPrimal,
    Map<String, Type> tupleTypes) {

  /** Why the transformations of trees refuse an {@code if}. */
  public static final String NO_CONDITIONAL =
      "the paper has no rule for 'if'; only forward, unzip and transpose on the net take it";

  /**
   * Checks a program and expands its sugar.
   *
   * @throws SourceException if it is ill typed, or a type is too large
   */
  public static Core of(LinearProgram program) {
    return new Elaborator(program).run();
  }

  /** Parses and checks the text of a {@code .lina} file. */
  public static Core read(Source source) {
    return of(LinearParser.parse(source));
  }

  public Expr body() {
    return program.body();
  }

  /** The type of a variable, bound or free. */
  public Type typeOf(String name) {
    return tupleTypes.getOrDefault(name, Type.REAL);
  }

  /** The names of all its variables, bound or free. */
  public List<String> names() {
    List<String> names = new ArrayList<>(program.enumeration());
    program.primals().forEach(input -> names.add(input.name()));
    body().fold((node, parts) -> node.form() instanceof Form.Let let && names.addAll(let.names()));
    return names;
  }

  /** Refuses a program that is more than a formula. */
  public void requirePurelyPrimal() {
    if (!purelyPrimal) {
      throw new SourceException(
          SourceException.Kind.INPUT,
          "this needs a formula, that is a purely primal program, but the program has tangents");
    }
  }

  /** Refuses a part of the program if it is an {@code if}. */
  public void refuseConditional(Expr part) {
    if (part.form() == Form.Operator.IF) {
      throw unfit(part, NO_CONDITIONAL);
    }
  }

  /** The error for a part of the program that a transformation does not take. */
  public SourceException unfit(Expr where, String message) {
    return program.source().error(SourceException.Kind.INPUT, where.offset(), message);
  }
}
