package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Tuples;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Linear A's forward transformation: a formula gains its directional derivative. */
public final class ForwardJax {
  private final Dependencies dependencies;
  private final Names names = new Names();
  private final LetStack lets = new LetStack();

  private ForwardJax(Core core) {
    dependencies = new Dependencies(core, false);
    core.names().forEach(names::reserve);
  }

  /**
   * From {@code x : A, … ⊢ e : (B; 1)} to {@code x : A, …; ~x : A, … ⊢ (B; B)}.
   *
   * @throws SourceException if the program is not purely primal, or has an {@code if}
   */
  public static LinearProgram apply(Core core) {
    core.requirePurelyPrimal();
    ForwardJax forward = new ForwardJax(core);
    LinearProgram program = core.program();
    Map<String, String> partners = new LinkedHashMap<>();
    List<LinearProgram.Input> tangents = new ArrayList<>();
    for (LinearProgram.Input input : program.primals()) {
      String tangent = forward.tangentOf(input.name());
      partners.put(input.name(), tangent);
      tangents.add(new LinearProgram.Input(tangent, input.type()));
    }
    Expr body = forward.block(core.body(), partners).run();
    return new LinearProgram(program.primals(), tangents, body, program.source());
  }

  private String tangentOf(String name) {
    return names.fresh(Form.MARK + name);
  }

  /** The image of an expression, which consumes the tangent partner of each variable given. */
  private Trampoline<Expr> block(Expr expr, Map<String, String> partners) {
    return Trampoline.defer(
        () -> {
          int depth = lets.depth();
          return flow(expr, partners).map(last -> lets.close(depth, last));
        });
  }

  private Trampoline<Expr> flow(Expr expr, Map<String, String> partners) {
    for (String name : List.copyOf(partners.keySet())) {
      if (!dependencies.uses(expr, name)) {
        Expr unused = Expr.variable(Objects.requireNonNull(partners.remove(name)));
        lets.push(true, List.of(), Expr.of(Form.Operator.DROP, unused));
      }
    }
    Form form = expr.form();
    if (form instanceof Form.Let let) {
      return let(let, expr.part(0), expr.part(1), partners);
    } else if (form == Form.Operator.DROP) {
      // drop(e) ⟶ drop(F e)
      return block(expr.part(0), partners).map(dropped -> Expr.of(form, dropped));
    }
    return Trampoline.done(Expr.of(Form.Operator.BOTH, expr, tangent(expr, partners)));
  }

  private Trampoline<Expr> let(Form.Let let, Expr bound, Expr body, Map<String, String> partners) {
    Map<String, String> inBound = new LinkedHashMap<>();
    for (String name : dependencies.restrict(partners.keySet(), bound)) {
      inBound.put(name, take(name, partners, dependencies.uses(body, name)));
    }
    List<String> tangents = new ArrayList<>();
    for (String name : let.names()) {
      String tangent = tangentOf(name);
      tangents.add(tangent);
      partners.put(name, tangent);
    }
    if (let.opens()) {
      // let (a, b) = z in e ⟶ let (a, b) = z in let ~(~a, ~b) = ~z in F e
      lets.push(let, bound);
      lets.push(true, tangents, Expr.variable(take(bound.name(), inBound, false)));
      return Trampoline.defer(() -> flow(body, partners));
    }
    // let x = a in b ⟶ let (x; ~x) = F a in F b
    return block(bound, inBound)
        .then(
            value -> {
              lets.push(new Form.Let(let.primal(), Pattern.variable(tangents.get(0))), value);
              return flow(body, partners);
            });
  }

  /** The partner of a variable for one use, copied first if another use is to come. */
  private String take(String name, Map<String, String> partners, boolean again) {
    String tangent = Objects.requireNonNull(partners.remove(name));
    if (!again) {
      return tangent;
    }
    List<String> copies = List.of(tangentOf(name), tangentOf(name));
    lets.push(true, copies, Expr.of(Form.Operator.DUP, Expr.variable(tangent)));
    partners.put(name, copies.get(1));
    return copies.get(0);
  }

  /** The tangent result of a variable, a numeral, a tuple or a primitive. */
  private Expr tangent(Expr expr, Map<String, String> partners) {
    Form form = expr.form();
    if (form instanceof Form.Variable) {
      return Expr.variable(take(expr.name(), partners, false));
    } else if (form instanceof Form.Numeral) {
      return Expr.of(new Form.Zero(Type.REAL));
    }
    List<String> operands = expr.parts().stream().map(Expr::name).toList();
    List<Expr> tangents = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      boolean again = operands.lastIndexOf(operands.get(i)) > i;
      tangents.add(Expr.variable(take(operands.get(i), partners, again)));
    }
    if (!(form instanceof Form.Call call)) {
      return Expr.tuple(true, tangents);
    }
    // f(x, y) ⟶ let w1 = f'1(x, y) in let w2 = f'2(x, y) in (f(x, y); w1 *. ~x +. w2 *. ~y)
    List<Expr> products = new ArrayList<>();
    for (int i = 0; i < tangents.size(); i++) {
      String partial = names.fresh("w1");
      lets.push(false, List.of(partial), Expr.call(call.primitive().derivative(i), expr.parts()));
      products.add(Expr.of(Form.Operator.SCALE, Expr.variable(partial), tangents.get(i)));
    }
    return Tuples.nest(products, expr, (a, b) -> Expr.of(Form.Operator.SUM, a, b));
  }
}
