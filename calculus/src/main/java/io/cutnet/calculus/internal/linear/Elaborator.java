package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.primitive.Extremum;
import io.cutnet.calculus.internal.source.Scope;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Type-checks Linear A and expands its sugar, in one pass that takes linear time. */
final class Elaborator {
  /** The most connectives and atoms in a type. Pairing a value with itself doubles its type. */
  static final long MAX_TYPE_SIZE = 1 << 22;

  private record Typed(Expr expr, Type primal, Type tangent) {
    static Typed of(Expr expr, boolean tangent, Type type) {
      return tangent ? new Typed(expr, Type.ONE, type) : new Typed(expr, type, Type.ONE);
    }

    Type side(boolean isTangent) {
      return isTangent ? tangent : primal;
    }
  }

  /** A pattern and the variable that it is yet to be matched against. */
  private record Match(Pattern pattern, Form.Variable variable, Type type) {}

  private final LinearProgram program;
  private final Variables variables;
  private final LetStack lets = new LetStack();
  private Scope<Variables.Binding> scope = new Scope<>();
  private long workload;
  private long tangentForms;

  Elaborator(LinearProgram program) {
    this.program = program;
    this.variables = new Variables(program);
  }

  Core run() {
    Typed result = flow(program.body()).run();
    Expr last = result.expr();
    if (last.form() instanceof Form.Call) {
      last = atom(result, false, last).expr();
    }
    variables.requireInputsUsed();
    return new Core(
        program.withBody(lets.close(0, last)),
        result.primal(),
        result.tangent(),
        workload,
        tangentForms == 0,
        variables.tupleTypes());
  }

  /** An expression that keeps its {@code let}s to itself. */
  private Trampoline<Typed> block(Expr expr) {
    return Trampoline.defer(
        () -> {
          int depth = lets.depth();
          return flow(expr)
              .map(
                  last -> new Typed(lets.close(depth, last.expr()), last.primal(), last.tangent()));
        });
  }

  /** An operand. A {@code let} written there stays there, so subprograms stay apart. */
  private Trampoline<Typed> operand(Expr expr) {
    return expr.form() instanceof Form.Let ? block(expr) : flow(expr);
  }

  /** The last step of an expression. The steps before it go on the stack of {@code let}s. */
  private Trampoline<Typed> flow(Expr expr) {
    return Trampoline.defer(() -> step(expr));
  }

  private Trampoline<Typed> step(Expr expr) {
    Form form = expr.form();
    if (form instanceof Form.Variable) {
      Variables.Binding binding = variables.use(scope, expr);
      boolean renamed = !binding.variable.name().equals(expr.name());
      Expr use = renamed ? new Expr(binding.variable, List.of(), expr.offset()) : expr;
      return Trampoline.done(typed(use, binding.variable.tangent(), binding.type));
    } else if (form instanceof Form.Numeral) {
      return Trampoline.done(typed(expr, false, Type.REAL));
    } else if (form instanceof Form.Zero zero) {
      return Trampoline.done(typed(expr, true, zero.type()));
    } else if (form instanceof Form.Let) {
      return chain(expr, scope.depth(), new ArrayList<>(0));
    } else if (form == Form.Operator.BOTH) {
      return block(expr.part(0)).and(block(expr.part(1)), (a, b) -> both(expr, a, b));
    } else if (form == Form.Operator.DROP) {
      return operand(expr.part(0)).map(dropped -> drop(expr, dropped));
    } else if (form == Form.Operator.IF) {
      return flow(expr.part(0)).then(test -> conditional(expr, test));
    }
    return atoms(expr, new ArrayList<>(expr.parts().size()));
  }

  /** Names the operands of a node one after the other, then elaborates the node. */
  private Trampoline<Typed> atoms(Expr expr, List<Typed> done) {
    int index = done.size();
    if (index == expr.parts().size()) {
      return expr.form() instanceof Form.Definition definition
          ? inline(definition, done)
          : Trampoline.done(operation(expr, done));
    }
    return operand(expr.part(index))
        .then(
            value -> {
              done.add(atom(value, takesTangent(expr.form(), index), expr.part(index)));
              return atoms(expr, done);
            });
  }

  private static boolean takesTangent(Form form, int index) {
    if (form instanceof Form.Definition definition) {
      return definition.parameters().get(index).tangent() != null;
    } else if (form instanceof Form.Tuple tuple) {
      return tuple.tangent();
    }
    return form instanceof Form.Operator && (form != Form.Operator.SCALE || index == 1);
  }

  private Typed atom(Typed value, boolean tangent, Expr written) {
    requireOnly(value, tangent, written);
    if (value.expr().form() instanceof Form.Variable variable && variable.tangent() == tangent) {
      return value;
    }
    Type type = value.side(tangent);
    Form.Variable name = variables.fresh(null, tangent, type);
    lets.push(Form.Let.of(tangent, Pattern.variable(name.name())), value.expr());
    return typed(new Expr(name, List.of(), written.offset()), tangent, type);
  }

  private Typed operation(Expr written, List<Typed> operands) {
    List<Expr> parts = new ArrayList<>(operands.size());
    List<Type> types = new ArrayList<>(operands.size());
    Form form = written.form();
    for (int i = 0; i < operands.size(); i++) {
      parts.add(operands.get(i).expr());
      types.add(operands.get(i).side(takesTangent(form, i)));
      if (form instanceof Form.Call || (form == Form.Operator.SCALE && i == 0)) {
        require(Type.REAL, types.get(i), written.part(i).offset());
      }
    }
    Expr expr = written.withParts(parts);
    if (form instanceof Form.Call call && parts.size() != call.primitive().arity()) {
      return extremum(Objects.requireNonNull(Extremum.of(call.primitive())), parts, written);
    } else if (form instanceof Form.Call) {
      workload++;
      return typed(expr, false, Type.REAL);
    } else if (form instanceof Form.Tuple tuple) {
      return typed(expr, tuple.tangent(), Type.tensor(types));
    }
    Type type = types.get(types.size() - 1);
    if (form == Form.Operator.DUP) {
      return typed(expr, true, new Type.Tensor(type, type));
    } else if (form == Form.Operator.SUM) {
      require(types.get(0), type, written.part(1).offset());
    }
    workload += type.workload();
    return typed(expr, true, type);
  }

  /** {@code max} or {@code min} of other than two variables. */
  private Typed extremum(Extremum extremum, List<Expr> variables, Expr written) {
    Expr result =
        extremum.apply(
            variables,
            (primitive, operands) -> {
              workload++;
              Expr call = new Expr(new Form.Call(primitive), operands, written.offset());
              return atom(typed(call, false, Type.REAL), false, written).expr();
            });
    return typed(result, false, Type.REAL);
  }

  private Typed both(Expr written, Typed primal, Typed tangent) {
    requireOnly(primal, false, written.part(0));
    requireOnly(tangent, true, written.part(1));
    tangentForms++;
    Expr expr = written.withParts(List.of(primal.expr(), tangent.expr()));
    return new Typed(expr, primal.primal(), tangent.tangent());
  }

  private Typed drop(Expr written, Typed dropped) {
    workload += dropped.primal().workload() + dropped.tangent().workload();
    return typed(written.withParts(List.of(dropped.expr())), false, Type.ONE);
  }

  private Trampoline<Typed> conditional(Expr written, Typed test) {
    long before = tangentForms;
    return block(written.part(1))
        .and(
            block(written.part(2)),
            (yes, no) -> {
              if (tangentForms != before) {
                throw error(written.offset(), "the branches of an if must be purely primal");
              }
              require(yes.primal(), no.primal(), written.part(2).offset());
              List<Expr> parts = List.of(test.expr(), yes.expr(), no.expr());
              return typed(written.withParts(parts), false, yes.primal());
            });
  }

  /** A run of {@code let}s and its body. However long the run, it waits on one continuation. */
  private Trampoline<Typed> chain(Expr expr, int depth, List<Variables.Binding> linear) {
    if (expr.form() instanceof Form.Let let) {
      return operand(expr.part(0))
          .then(
              value -> {
                let(let, value, expr.part(0), linear);
                return chain(expr.part(1), depth, linear);
              });
    }
    return flow(expr)
        .map(
            last -> {
              variables.requireUsed(linear);
              scope.unwind(depth);
              return last;
            });
  }

  private void let(Form.Let let, Typed value, Expr written, List<Variables.Binding> linear) {
    Pattern primal = let.primal();
    Pattern tangent = let.tangent();
    if (primal != null && tangent != null) {
      Form.Variable first = variables.fresh(primal, false, value.primal());
      Form.Variable second = variables.fresh(tangent, true, value.tangent());
      Form.Let both = new Form.Let(Pattern.variable(first.name()), Pattern.variable(second.name()));
      lets.push(both, value.expr());
      match(primal, first, value.primal(), linear);
      match(tangent, second, value.tangent(), linear);
      return;
    }
    boolean side = tangent != null;
    Form.Variable name;
    if (let.pattern() instanceof Pattern.Variable binder) {
      requireOnly(value, side, written);
      name = variables.fresh(binder, side, value.side(side));
      boolean renamed = !name.name().equals(binder.name());
      lets.push(renamed ? Form.Let.of(side, Pattern.variable(name.name())) : let, value.expr());
    } else {
      name = (Form.Variable) atom(value, side, written).expr().form();
    }
    match(let.pattern(), name, value.side(side), linear);
  }

  /** The body of a definition sees its parameters and the inputs, and nothing of its caller. */
  private Trampoline<Typed> inline(Form.Definition definition, List<Typed> arguments) {
    Scope<Variables.Binding> caller = scope;
    scope = new Scope<>();
    List<Variables.Binding> linear = new ArrayList<>(0);
    for (int i = 0; i < arguments.size(); i++) {
      Form.Variable argument = (Form.Variable) arguments.get(i).expr().form();
      Type type = arguments.get(i).side(argument.tangent());
      match(definition.parameters().get(i).pattern(), argument, type, linear);
    }
    return flow(definition.body())
        .map(
            last -> {
              variables.requireUsed(linear);
              scope = caller;
              return last;
            });
  }

  /** Opens a variable one pair at a time, until each name of a pattern stands for a variable. */
  private void match(
      Pattern whole, Form.Variable value, Type type, List<Variables.Binding> linear) {
    boolean tangent = value.tangent();
    ArrayDeque<Match> pending = new ArrayDeque<>(2);
    pending.push(new Match(whole, value, type));
    while (!pending.isEmpty()) {
      Match next = pending.pop();
      if (next.pattern() instanceof Pattern.Binder binder) {
        variables.bind(scope, binder, next.variable(), next.type(), linear);
        continue;
      }
      Pattern flat = Pattern.UNIT;
      if (next.pattern() instanceof Pattern.Tensor pair) {
        if (!(next.type() instanceof Type.Tensor types)) {
          throw error(pair.offset(), "this pattern needs a pair, but gets " + show(next.type()));
        }
        Form.Variable left = variables.fresh(pair.left(), tangent, types.left());
        Form.Variable right = variables.fresh(pair.right(), tangent, types.right());
        flat = Pattern.tensor(Pattern.variable(left.name()), Pattern.variable(right.name()));
        pending.push(new Match(pair.right(), right, types.right()));
        pending.push(new Match(pair.left(), left, types.left()));
      } else {
        require(Type.ONE, next.type(), next.pattern().offset());
      }
      lets.push(Form.Let.of(tangent, flat), Expr.of(next.variable()));
      tangentForms += tangent ? 1 : 0;
    }
  }

  private Typed typed(Expr expr, boolean tangent, Type type) {
    if (type.size() > MAX_TYPE_SIZE) {
      String message = "the type of this has more than " + MAX_TYPE_SIZE + " parts";
      throw program.source().error(SourceException.Kind.LIMIT, expr.offset(), message);
    }
    tangentForms += tangent ? 1 : 0;
    return Typed.of(expr, tangent, type);
  }

  /** Refuses a value that has a result on the side that is not taken. */
  private void requireOnly(Typed value, boolean tangent, Expr written) {
    Type other = value.side(!tangent);
    if (!other.equals(Type.ONE)) {
      throw error(
          written.offset(),
          (tangent
                  ? "expected a tangent value, found a primal result of type "
                  : "expected a primal value, found a tangent result of type ")
              + show(other));
    }
  }

  private void require(Type expected, Type found, int at) {
    if (!expected.equals(found)) {
      throw error(at, "expected type " + show(expected) + ", found " + show(found));
    }
  }

  private static String show(Type type) {
    return Notation.ASCII.abbreviate(type, 60);
  }

  private SourceException error(int at, String message) {
    return program.source().error(SourceException.Kind.TYPE, at, message);
  }
}
