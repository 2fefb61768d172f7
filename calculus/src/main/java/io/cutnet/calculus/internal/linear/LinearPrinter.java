package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.syntax.Numerals;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** Writes Linear A, one {@code let} a line. The ASCII form parses back to the same program. */
public final class LinearPrinter {
  /** Past this depth lines are indented no further, which keeps the text linear in the program. */
  private static final int DEEPEST = 24;

  /** An expression that needs parentheses if it is looser than a level. */
  private record Item(Expr expr, int level, int depth) {}

  private record Binder(Pattern pattern, boolean tangent) {}

  private final Notation notation;

  private LinearPrinter(Notation notation) {
    this.notation = notation;
  }

  /** A program with its inputs. One that calls definitions is written with them inlined. */
  public static String print(LinearProgram program, Notation notation) {
    boolean inlines =
        program
            .body()
            .<Boolean>fold(
                (node, parts) -> node.form() instanceof Form.Definition || parts.contains(true));
    return new LinearPrinter(notation).write(inlines ? Core.of(program).program() : program);
  }

  /** The type {@code (primal; tangent)} of a program. */
  public static String type(Core core, Notation notation) {
    return "("
        + notation.print(core.primalType())
        + "; "
        + notation.print(core.tangentType())
        + ")";
  }

  private String write(LinearProgram program) {
    StringBuilder out = new StringBuilder(pick("", "", "\\begin{array}{l}\n"));
    String primals = inputs(program.primals());
    String tangents = inputs(program.tangents());
    if (!primals.isEmpty() || !tangents.isEmpty()) {
      out.append(primals).append(primals.isEmpty() || tangents.isEmpty() ? "" : "; ");
      out.append(tangents).append(' ').append(notation.symbol("|-")).append(line(0));
    }
    ArrayDeque<Object> pending = new ArrayDeque<>();
    pending.push(new Item(program.body(), Infix.LOOSEST, 0));
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      if (next instanceof String text) {
        out.append(text);
      } else {
        List<Object> pieces = next instanceof Item item ? pieces(item) : pieces((Binder) next);
        for (int i = pieces.size() - 1; i >= 0; i--) {
          pending.push(pieces.get(i));
        }
      }
    }
    return out.append(pick("", "", "\n\\end{array}")).toString();
  }

  private String inputs(List<LinearProgram.Input> inputs) {
    return String.join(
        ", ",
        inputs.stream().map(in -> name(in.name()) + " : " + notation.print(in.type())).toList());
  }

  private List<Object> pieces(Item item) {
    Expr expr = item.expr();
    Form form = expr.form();
    int depth = item.depth();
    Infix infix = Infix.of(form);
    if (level(expr) < item.level()) {
      return List.of("(", inner(expr, depth), ")");
    } else if (form instanceof Form.Variable variable) {
      return List.of(name(variable.name()));
    } else if (form instanceof Form.Numeral numeral) {
      return List.of(Numerals.format(numeral.value()));
    } else if (form instanceof Form.Zero zero) {
      String type = notation.print(zero.type());
      String index = pick("[" + type + "]", "[" + type + "]", "_{" + type + "}");
      return List.of(pick("~0", "0\u0307", "\\dot{0}"), zero.type().equals(Type.REAL) ? "" : index);
    } else if (form instanceof Form.Let let) {
      return let(let, expr, depth);
    } else if (form == Form.Operator.IF) {
      return conditional(expr, depth);
    } else if (form == Form.Operator.BOTH) {
      return List.of(
          "(",
          inner(expr.part(0), depth),
          ";",
          after(expr.part(1), depth),
          inner(expr.part(1), depth),
          ")");
    } else if (infix != null) {
      String symbol =
          infix == Infix.POW
              ? pick("^", "^", "\\mathbin{\\uparrow}")
              : notation.symbol(infix.symbol);
      return List.of(
          new Item(expr.part(0), infix.leftLevel, depth),
          " " + symbol + " ",
          new Item(expr.part(1), infix.rightLevel, depth));
    } else if (isNegation(expr)) {
      return List.of("-", new Item(expr.part(0), Infix.NEGATION, depth));
    }
    return call(expr, depth);
  }

  private static int level(Expr expr) {
    Form form = expr.form();
    Infix infix = Infix.of(form);
    if (infix != null) {
      return infix.level;
    } else if (form instanceof Form.Let || form == Form.Operator.IF) {
      return Infix.LOOSEST;
    }
    boolean negative = form instanceof Form.Numeral n && Double.compare(n.value(), 0.0) < 0;
    return negative || isNegation(expr) ? Infix.NEGATION : Integer.MAX_VALUE;
  }

  /** A minus sign before a number would parse back as part of the number. */
  private static boolean isNegation(Expr expr) {
    return expr.form() instanceof Form.Call call
        && call.primitive().name().equals("neg")
        && !(expr.part(0).form() instanceof Form.Numeral);
  }

  /** A function or a tuple, with its parts in parentheses. */
  private List<Object> call(Expr expr, int depth) {
    Form form = expr.form();
    List<Expr> parts = new ArrayList<>(expr.parts());
    List<Object> pieces = new ArrayList<>();
    if (form instanceof Form.Tuple tuple) {
      pieces.add(open(tuple.tangent()));
      while (!parts.isEmpty() && isPair(parts.get(parts.size() - 1), form)) {
        parts.addAll(parts.remove(parts.size() - 1).parts());
      }
    } else {
      String name =
          form instanceof Form.Call call
              ? call.primitive().name()
              : form == Form.Operator.DUP ? "dup" : "drop";
      pieces.add(pick(name, name, "\\mathrm{" + name + "}") + "(");
    }
    for (int i = 0; i < parts.size(); i++) {
      pieces.addAll(List.of(i == 0 ? "" : ", ", inner(parts.get(i), depth)));
    }
    pieces.add(")");
    return pieces;
  }

  private static boolean isPair(Expr expr, Form tuple) {
    return expr.form().equals(tuple) && !expr.parts().isEmpty();
  }

  private List<Object> let(Form.Let let, Expr expr, int depth) {
    List<Object> pieces = new ArrayList<>(List.of(notation.symbol("let"), notation.symbol(" ")));
    Pattern primal = let.primal();
    Pattern tangent = let.tangent();
    if (primal != null && tangent != null) {
      pieces.addAll(List.of("(", new Binder(primal, false), "; ", new Binder(tangent, true), ")"));
    } else {
      pieces.add(new Binder(let.pattern(), tangent != null));
    }
    Expr bound = expr.part(0);
    pieces.addAll(List.of(" =", after(bound, depth), inner(bound, depth)));
    pieces.add(bound.form() instanceof Form.Let ? line(depth) : notation.symbol(" "));
    pieces.addAll(
        List.of(notation.symbol("in"), line(depth), new Item(expr.part(1), Infix.LOOSEST, depth)));
    return pieces;
  }

  private List<Object> conditional(Expr expr, int depth) {
    Expr test = expr.part(0);
    String space = notation.symbol(" ");
    String relation =
        switch (((Form.Call) test.form()).primitive().name()) {
          case "lt" -> " < ";
          case "le" -> pick(" <= ", " ≤ ", " \\le ");
          case "eq" -> pick(" == ", " = ", " = ");
          default -> pick(" != ", " ≠ ", " \\ne ");
        };
    return List.of(
        notation.symbol("if") + space,
        new Item(test.part(0), Infix.LOOSEST + 1, depth),
        relation,
        new Item(test.part(1), Infix.LOOSEST + 1, depth),
        space + notation.symbol("then") + after(expr.part(1), depth),
        inner(expr.part(1), depth),
        line(depth) + notation.symbol("else") + after(expr.part(2), depth),
        inner(expr.part(2), depth));
  }

  private List<Object> pieces(Binder binder) {
    if (binder.pattern() instanceof Pattern.Binder variable) {
      return List.of(name(variable.name()));
    }
    List<Object> pieces = new ArrayList<>(List.of(open(binder.tangent())));
    Pattern rest = binder.pattern();
    for (; rest instanceof Pattern.Tensor pair; rest = pair.right()) {
      pieces.addAll(List.of(new Binder(pair.left(), binder.tangent()), ", "));
    }
    pieces.add(pieces.size() == 1 ? "" : new Binder(rest, binder.tangent()));
    pieces.add(")");
    return pieces;
  }

  private static Item inner(Expr expr, int depth) {
    return new Item(expr, Infix.LOOSEST, depth + 1);
  }

  /** What comes before a part: a run of {@code let}s starts on a line of its own. */
  private String after(Expr part, int depth) {
    return part.form() instanceof Form.Let ? line(depth + 1) : notation.symbol(" ");
  }

  private String line(int depth) {
    return pick("\n", "\n", " \\\\\n")
        + pick("  ", "  ", "\\quad ").repeat(Math.min(depth, DEEPEST));
  }

  private String open(boolean tangent) {
    return tangent ? pick("~(", "⊗\u0307(", "\\dot{\\otimes}(") : "(";
  }

  private String name(String name) {
    if (!name.startsWith(Form.MARK)) {
      return notation.variable(name);
    }
    String bare = name.substring(Form.MARK.length());
    int first = bare.offsetByCodePoints(0, 1);
    String dotted = bare.substring(0, first) + "\u0307" + bare.substring(first);
    return pick(name, dotted, "\\dot{" + notation.variable(bare) + "}");
  }

  private String pick(String ascii, String unicode, String latex) {
    return switch (notation) {
      case ASCII -> ascii;
      case UNICODE -> unicode;
      case LATEX -> latex;
    };
  }
}
