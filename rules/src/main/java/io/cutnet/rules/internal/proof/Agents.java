package io.cutnet.rules.internal.proof;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Shape;

/** The fixed agents of proof nets. {@link Role} lists their ports. */
public final class Agents {
  /** The port of an {@link Operation} or an {@code if} that gives the result. */
  public static final int RESULT = 1;

  public static final Agent ZERO = value("zero", "∅", Shape.CIRCLE, Role.ZERO, 0);
  public static final Agent UNIT = value("unit", "()", Shape.CIRCLE, Role.UNIT, 0);
  public static final Agent TOP = value("top", "⊤", Shape.CIRCLE, Role.TOP, 0);
  public static final Agent TENSOR = value("tensor", "⊗", Shape.CIRCLE, Role.TENSOR, 2);
  public static final Agent WITH = value("with", "&", Shape.DIAMOND, Role.WITH, 2).owning(2, false);
  public static final Agent BANG = value("bang", "!", Shape.OCTAGON, Role.BANG, 1).owning(1, false);
  public static final Agent LAMBDA =
      value("lambda", "λ", Shape.HOUSE, Role.LAMBDA, 2, 1).owning(1, true);

  /** A λ bound as in {@code let §f = §(λp. M)}: the linear map of one primitive. */
  public static final Agent AFFINE_LAMBDA = LAMBDA.drawnAs("§λ", Shape.HOUSE);

  public static final Agent APPLY = user("apply", "@", Shape.INVERTED_HOUSE, Role.APPLY, 2, 2);
  public static final Agent MATCH_UNIT =
      user("bottom", "⊥", Shape.DOUBLE_CIRCLE, Role.MATCH_UNIT, 0);
  public static final Agent MATCH_TENSOR =
      user("par", "⅋", Shape.DOUBLE_CIRCLE, Role.MATCH_TENSOR, 2, 1, 2);
  public static final Agent MATCH_WITH =
      user("split", "⊕", Shape.TRAPEZIUM, Role.MATCH_WITH, 2, 1, 2);
  public static final Agent MATCH_BANG =
      user("derelict", "?", Shape.INVERTED_TRAPEZIUM, Role.MATCH_BANG, 1, 1);

  /** Shares a variable bound as {@code !x}. */
  public static final Agent COPY = user("copy", "c", Shape.TRIANGLE, Role.COPY, 2, 1, 2);

  /** Shares a linear variable between slices or branches. */
  public static final Agent ADDITIVE_COPY =
      user("additive-copy", "c&", Shape.TRIANGLE, Role.COPY, 2, 1, 2);

  public static final Agent ERASE = user("erase", "ε", Shape.DOT, Role.ERASE, 0);
  public static final Agent IF =
      user("if", "if", Shape.HEXAGON, Role.IF, 3, RESULT).owning(2, true);

  private Agents() {}

  private static Agent value(
      String name, String symbol, Shape shape, Role role, int arity, int... outputs) {
    return Agent.constructor(name, arity, outputs).drawnAs(symbol, shape).meaning(role);
  }

  private static Agent user(
      String name, String symbol, Shape shape, Role role, int arity, int... outputs) {
    return Agent.function(name, arity, outputs).drawnAs(symbol, shape).meaning(role);
  }
}
