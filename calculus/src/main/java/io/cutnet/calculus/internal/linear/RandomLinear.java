package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Seeded programs of Linear A that interleave primal and tangent work, and use every form. */
public final class RandomLinear {
  private final Random random;
  private final RandomFormulas formulas;

  public RandomLinear(Random random) {
    this.random = random;
    this.formulas = new RandomFormulas(random);
  }

  /** A program with real primal inputs, up to three tangent inputs, and about this many steps. */
  public LinearProgram program(int size) {
    Map<String, RandomFormulas.Sample> scope = formulas.inputs();
    Block top = new Block(scope, new ArrayList<>());
    for (int i = random.nextInt(4); i > 0; i--) {
      top.introduce(formulas.type(2));
    }
    List<LinearProgram.Input> tangents = List.copyOf(top.live);
    return new LinearProgram(RandomFormulas.declare(scope), tangents, top.build(size, 2).expr());
  }

  private record Built(Expr expr, RandomFormulas.Sample primal, Type tangent) {}

  /** A run of {@code let}s that must consume some tangent variables. */
  private final class Block {
    private final Map<String, RandomFormulas.Sample> scope;
    private final List<LinearProgram.Input> live;
    private final LetStack lets = new LetStack();

    Block(Map<String, RandomFormulas.Sample> scope, List<LinearProgram.Input> live) {
      this.scope = new LinkedHashMap<>(scope);
      this.live = live;
    }

    Built build(int size, int depth) {
      for (int i = 0; i < size; i++) {
        step(depth);
      }
      Collections.shuffle(live, random);
      RandomFormulas.Sample primal = formulas.sample(scope, formulas.type(1), 1);
      Expr tuple = Expr.tuple(true, live.stream().map(v -> Expr.variable(v.name())).toList());
      Type type = Type.tensor(live.stream().map(LinearProgram.Input::type).toList());
      return new Built(
          lets.close(0, Expr.of(Form.Operator.BOTH, primal.expr(), tuple)), primal, type);
    }

    private void step(int depth) {
      int choice = random.nextInt(12);
      if (choice < 2) {
        formulas.let(scope, lets, 1);
      } else if (choice == 2 && depth > 0) {
        nest(depth);
      } else if (live.isEmpty() || choice == 3) {
        Type type = formulas.type(1);
        define(List.of(type), Expr.of(new Form.Zero(type)));
      } else {
        consume(live.remove(random.nextInt(live.size())), choice);
      }
    }

    private void consume(LinearProgram.Input taken, int choice) {
      Expr variable = Expr.variable(taken.name());
      Type type = taken.type();
      List<LinearProgram.Input> alike = live.stream().filter(v -> v.type().equals(type)).toList();
      if (choice == 4) {
        define(List.of(), Expr.of(Form.Operator.DROP, variable));
      } else if (choice == 5 || choice == 6) {
        define(List.of(type, type), Expr.of(Form.Operator.DUP, variable));
      } else if (choice >= 7 && choice <= 8 && !alike.isEmpty()) {
        LinearProgram.Input other = formulas.pick(alike);
        live.remove(other);
        define(List.of(type), Expr.of(Form.Operator.SUM, variable, Expr.variable(other.name())));
      } else if (choice == 9 && !live.isEmpty() && type.size() < 8) {
        LinearProgram.Input other = live.remove(random.nextInt(live.size()));
        Expr pair = Expr.tuple(true, List.of(variable, Expr.variable(other.name())));
        define(List.of(new Type.Tensor(type, other.type())), pair);
      } else if (choice == 10) {
        define(RandomFormulas.components(type), variable);
      } else {
        // A factor of at most 1 keeps the tangents small.
        Expr angle = formulas.sample(scope, Type.REAL, 0).expr();
        Expr factor = Expr.call(Primitives.named("cos"), List.of(angle));
        define(List.of(type), Expr.of(Form.Operator.SCALE, factor, variable));
      }
    }

    /** Hands some live variables to an inner block, and binds or drops what it returns. */
    private void nest(int depth) {
      Collections.shuffle(live, random);
      List<LinearProgram.Input> given = live.subList(0, random.nextInt(live.size() + 1));
      Built inner = new Block(scope, new ArrayList<>(given)).build(random.nextInt(4), depth - 1);
      given.clear();
      if (random.nextInt(4) == 0) {
        lets.push(random.nextBoolean(), List.of(), Expr.of(Form.Operator.DROP, inner.expr()));
        return;
      }
      String name = formulas.name();
      Pattern tangent = Pattern.variable(introduce(inner.tangent()));
      lets.push(new Form.Let(Pattern.variable(name), tangent), inner.expr());
      RandomFormulas.bind(scope, name, inner.primal().type(), inner.primal().gauge());
    }

    private void define(List<Type> types, Expr value) {
      lets.push(true, types.stream().map(this::introduce).toList(), value);
    }

    /** A new live variable. It takes the first name that is not live, so names come back. */
    String introduce(Type type) {
      List<String> taken = live.stream().map(LinearProgram.Input::name).toList();
      int index = 1;
      while (taken.contains(Form.MARK + "t" + index)) {
        index++;
      }
      live.add(new LinearProgram.Input(Form.MARK + "t" + index, type));
      return Form.MARK + "t" + index;
    }
  }
}
