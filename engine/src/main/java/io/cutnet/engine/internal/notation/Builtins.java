package io.cutnet.engine.internal.notation;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Shape;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.Operator;
import io.cutnet.engine.internal.rule.RightSide;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleBuilder;
import io.cutnet.engine.internal.rule.RuleSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The built-in agents, and their rules, each made when its pair is first met. */
final class Builtins implements RuleSet.Schema {
  /** The meaning of an agent that connects its ports to those of its like. */
  private static final Object MATCHING = new Object();

  static final Agent ERASER = Agent.function("Eraser", 0).drawnAs("ε", Shape.CIRCLE);
  static final Agent DUP = Agent.function("Dup", 2, 1, 2).drawnAs("δ", Shape.TRIANGLE);
  static final Agent NIL = data(Tree.NIL, 0, "[]");
  static final Agent CONS = data(Tree.CONS, 2, ":");
  static final Agent PAIR = data("Tuple2", 2, "(,)");
  private static final Agent APPEND = Agent.function("Append", 2, 1).drawnAs("++", Shape.HEXAGON);
  private static final Agent MAP = Agent.function("Map", 2, 1).drawnAs("map", Shape.HEXAGON);
  private static final Agent ZIP = Agent.function("Zip", 2, 1).drawnAs("zip", Shape.HEXAGON);
  private static final Agent ZIP_HOLDING =
      Agent.function("_Zip", 3, 1).drawnAs("zip′", Shape.HEXAGON);

  /** The meaning of an agent that takes the second operand, and then turns to the first. */
  private record FirstStage(Operator operator, Agent next) {}

  private record SecondStage(Operator operator, @Nullable Site site) {}

  /** The meaning of {@code %target}; with several ports, it takes them as a tuple. */
  private record Delayed(Agent target, @Nullable Agent tuple) {}

  /** The built-in agent of a name. The arity matters only to tuples. */
  static @Nullable Agent agent(String name, int arity) {
    return switch (name) {
      case "Eraser" -> ERASER;
      case "Dup" -> DUP;
      case Tree.NIL -> NIL;
      case Tree.CONS -> CONS;
      case "Tuple2" -> PAIR;
      case "Append" -> APPEND;
      case "Map" -> MAP;
      case "Zip" -> ZIP;
      case "Merger" -> Merging.MERGER;
      case "Add" -> arithmetic(name, Operator.ADD, null);
      case "Sub" -> arithmetic(name, Operator.SUBTRACT, null);
      case "Mul" -> arithmetic(name, Operator.MULTIPLY, null);
      case "Div" -> arithmetic(name, Operator.DIVIDE, null);
      case "Mod" -> arithmetic(name, Operator.REMAINDER, null);
      default ->
          isTuple(name, arity)
              ? data(name, arity, String.join(",".repeat(Math.max(0, arity - 1)), "(", ")"))
              : null;
    };
  }

  static boolean isTuple(String name, int arity) {
    return arity != 1 && name.startsWith("Tuple") && name.equals(Tree.tupleName(arity));
  }

  private static Agent data(String name, int arity, String symbol) {
    return Agent.constructor(name, arity).drawnAs(symbol, Shape.RECTANGLE).meaning(MATCHING);
  }

  private static Agent arithmetic(String name, Operator operator, @Nullable Site site) {
    Agent next =
        Agent.function("_".concat(name), 2, 1)
            .drawnAs(operator.symbol().concat("′"), Shape.CIRCLE)
            .meaning(new SecondStage(operator, site));
    return Agent.function(name, 2, 1)
        .drawnAs(operator.symbol(), Shape.CIRCLE)
        .meaning(new FirstStage(operator, next));
  }

  /** For Div or Mod, an agent that is the same but blames this site for a division by zero. */
  static @Nullable Agent dividing(Agent agent, Site site) {
    return agent.meaning() instanceof FirstStage stage
            && (stage.operator() == Operator.DIVIDE || stage.operator() == Operator.REMAINDER)
        ? arithmetic(agent.name(), stage.operator(), site)
        : null;
  }

  static Agent delayed(Agent target, @Nullable Agent tuple) {
    String name = "%".concat(target.name());
    return Agent.constructor(name, 0)
        .drawnAs(name, Shape.HOUSE)
        .meaning(new Delayed(target, tuple));
  }

  /** For {@code %f}, the same for the agents of these names; any other agent stays as it is. */
  static Agent among(Agent agent, Map<String, Agent> agents) {
    if (!(agent.meaning() instanceof Delayed old)) {
      return agent;
    }
    Agent tuple = old.tuple() == null ? null : agents.get(old.tuple().name());
    return delayed(Objects.requireNonNull(agents.get(old.target().name())), tuple);
  }

  static String ruleName(String left, String right) {
    return String.join(" >< ", left, right);
  }

  @Override
  public @Nullable Rule rule(Agent left, Agent right) {
    if (PackedMerging.owns(left) || PackedMerging.owns(right)) {
      return PackedMerging.rule(left, right);
    }
    if (Merging.isArm(right)) {
      return null;
    }
    if (left == Merging.MERGER || Merging.isArm(left)) {
      return Merging.rule(left, right);
    }
    RuleBuilder rule = new RuleBuilder(ruleName(left.name(), right.name()), left, right);
    Object meaning = left.meaning();
    if (left == ERASER) {
      erase(rule.otherwise(), right);
    } else if (left == right && (left == DUP || meaning == MATCHING)) {
      match(rule.otherwise(), left.arity());
    } else if (left == DUP && right != ERASER) {
      copy(rule.otherwise(), right);
    } else if (meaning instanceof FirstStage stage && right == Agent.INTEGER) {
      hold(rule.otherwise(), stage.next());
    } else if (meaning instanceof SecondStage stage && right == Agent.INTEGER) {
      calculate(rule, stage);
    } else if (meaning instanceof Delayed delayed && right == PAIR) {
      apply(rule.otherwise(), delayed);
    } else if (right == NIL
        && (left == APPEND || left == MAP || left == ZIP || left == ZIP_HOLDING)) {
      end(rule.otherwise(), left);
    } else if (right == CONS && left == APPEND) {
      append(rule.otherwise());
    } else if (right == CONS && left == MAP) {
      map(rule.otherwise());
    } else if (right == CONS && (left == ZIP || left == ZIP_HOLDING)) {
      zip(rule.otherwise(), left);
    } else {
      return null;
    }
    boolean general = (left == ERASER || left == DUP) && right != Agent.INTEGER && right != left;
    return general ? rule.build().inFamily(List.of(left, right.arity())) : rule.build();
  }

  /** {@code Eraser >< A(x, ...)} ⟶ {@code Eraser ~ x, ...}. */
  private static void erase(RightSide side, Agent agent) {
    for (int slot = 1; slot <= agent.arity(); slot++) {
      side.link(side.make(ERASER), side.right(slot));
    }
  }

  /** {@code A(x, ...) >< A(y, ...)} ⟶ {@code x ~ y, ...}. */
  private static void match(RightSide side, int arity) {
    for (int slot = 1; slot <= arity; slot++) {
      side.link(side.left(slot), side.right(slot));
    }
  }

  /** {@code Dup(a, b) >< A(x, ...)} ⟶ {@code a ~ A(y, ...), b ~ A(z, ...), Dup(y, z) ~ x, ...}. */
  private static void copy(RightSide side, Agent agent) {
    int[][] copies = new int[2][agent.arity()];
    for (int i = 0; i < agent.arity(); i++) {
      copies[0][i] = side.wire();
      copies[1][i] = side.wire();
      side.link(side.make(DUP, copies[0][i], copies[1][i]), side.right(i + 1));
    }
    for (int i = 0; i < copies.length; i++) {
      int copy = agent == Agent.INTEGER ? rightNumber(side) : side.make(agent, copies[i]);
      side.link(side.left(i + 1), copy);
    }
  }

  private static int rightNumber(RightSide side) {
    return side.number(Agent.INTEGER, side.rule().rightNumber());
  }

  /** {@code Sub(r, a) >< (int b)} ⟶ {@code _Sub(r, b) ~ a}. */
  private static void hold(RightSide side, Agent next) {
    side.link(side.make(next, side.left(1), rightNumber(side)), side.left(2));
  }

  /** {@code _Sub(r, int b) >< (int a)} ⟶ {@code r ~ a - b}. */
  private static void calculate(RuleBuilder rule, SecondStage stage) {
    if (stage.site() != null) {
      rule.setOrigin(stage.site());
    }
    Expr value = new Expr.Binary(stage.operator(), rule.rightNumber(), rule.leftAttribute(2));
    RightSide side = rule.otherwise();
    side.link(side.left(1), side.number(Agent.INTEGER, value));
  }

  /** {@code %f >< (ports, x)} ⟶ {@code f(a, ...) ~ x, (a, ...) ~ ports}. */
  private static void apply(RightSide side, Delayed delayed) {
    int[] ports = new int[delayed.target().arity()];
    for (int i = 0; i < ports.length; i++) {
      ports[i] = side.wire();
    }
    side.link(side.make(delayed.target(), ports), side.right(2));
    Agent tuple = ports.length == 1 ? null : delayed.tuple();
    side.link(tuple == null ? ports[0] : side.make(tuple, ports), side.right(1));
  }

  /** {@code Append(r, ys) >< []} ⟶ {@code r ~ ys}; the others give [] and erase what they hold. */
  private static void end(RightSide side, Agent agent) {
    if (agent == APPEND) {
      side.link(side.left(1), side.left(2));
      return;
    }
    side.link(side.left(1), side.make(NIL));
    int held = agent == ZIP_HOLDING ? side.make(CONS, side.left(2), side.left(3)) : side.left(2);
    side.link(side.make(ERASER), held);
  }

  /** {@code Append(r, ys) >< x:xs} ⟶ {@code r ~ x:w, Append(w, ys) ~ xs}. */
  private static void append(RightSide side) {
    side.link(side.make(APPEND, emit(side, side.right(1)), side.left(2)), side.right(2));
  }

  /** {@code Map(r, f) >< x:xs} ⟶ {@code r ~ y:w, Dup((y, x), g) ~ f, Map(w, g) ~ xs}. */
  private static void map(RightSide side) {
    int image = side.wire();
    int function = side.wire();
    side.link(side.make(DUP, side.make(PAIR, image, side.right(1)), function), side.left(2));
    side.link(side.make(MAP, emit(side, image), function), side.right(2));
  }

  /**
   * {@code Zip(r, xs) >< y:ys} ⟶ {@code _Zip(r, y, ys) ~ xs}, and {@code _Zip(r, y, ys) >< x:xs} ⟶
   * {@code r ~ (x, y):w, Zip(w, xs) ~ ys}.
   */
  private static void zip(RightSide side, Agent agent) {
    if (agent == ZIP) {
      side.link(side.make(ZIP_HOLDING, side.left(1), side.right(1), side.right(2)), side.left(2));
    } else {
      int rest = emit(side, side.make(PAIR, side.right(1), side.left(2)));
      side.link(side.make(ZIP, rest, side.right(2)), side.left(3));
    }
  }

  /** Puts a head on the result of the left agent, and gives the wire of the tail. */
  static int emit(RightSide side, int head) {
    int tail = side.wire();
    side.link(side.left(1), side.make(CONS, head, tail));
    return tail;
  }
}
