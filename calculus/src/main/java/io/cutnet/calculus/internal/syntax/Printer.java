package io.cutnet.calculus.internal.syntax;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Writes λLL. ASCII and Unicode output parses back to the same term, up to bound names. */
public final class Printer {
  static final String INFIX_SYMBOLS = "+-*/";
  static final List<Primitive> INFIX =
      List.of(Primitives.ADD, Primitives.SUB, Primitives.MUL, Primitives.DIV);

  /** Deeper lines are not indented further, which keeps the text linear in the term. */
  private static final int MAX_INDENT = 16;

  /** How tightly a form binds, loosest first. */
  private enum Level {
    BINDER,
    SUM,
    PRODUCT,
    APPLICATION,
    ATOM
  }

  /** A term to write, the loosest form allowed without parentheses, and the current indentation. */
  private record Slot(Term term, Level level, int indent) {}

  private record Break(int indent) {}

  private final Notation notation;
  private final boolean manyLines;
  private final PrintableNames names;
  private final StringBuilder out = new StringBuilder();
  private final List<Object> pieces = new ArrayList<>();
  private int lineStart;

  private Printer(Term whole, Notation notation, boolean manyLines) {
    this.notation = notation;
    this.manyLines = manyLines;
    this.names = new PrintableNames(whole);
  }

  /** A program with one {@code let} a line, and no final line end. */
  public static String print(Program program, Notation notation) {
    return new Printer(program.abstracted(), notation, true).write(program);
  }

  /** A program in ASCII. */
  public static String print(Program program) {
    return print(program, Notation.ASCII);
  }

  /** A term in ASCII. */
  public static String print(Term term) {
    return print(Program.closed(term));
  }

  /** A program on one line. */
  public static String line(Program program, Notation notation) {
    return new Printer(program.abstracted(), notation, false).write(program);
  }

  private String write(Program program) {
    for (Program.Assumption assumption : program.context()) {
      out.append(out.length() == 0 ? "" : ", ").append(pattern(assumption.pattern()));
      out.append(" : ").append(notation.print(assumption.type()));
    }
    if (!program.context().isEmpty()) {
      out.append(' ').append(notation.symbol("|-")).append(' ');
    }
    ArrayDeque<Object> pending = new ArrayDeque<>();
    pending.push(new Slot(program.term(), Level.BINDER, program.context().isEmpty() ? 0 : -1));
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      if (next instanceof Slot slot) {
        expand(slot);
        while (!pieces.isEmpty()) {
          pending.push(pieces.remove(pieces.size() - 1));
        }
      } else if (next instanceof Break line) {
        startLine(line.indent());
      } else {
        out.append((String) next);
      }
    }
    boolean array = notation == Notation.LATEX && lineStart > 0;
    return array ? "\\begin{array}{l}\n" + out + "\n\\end{array}" : out.toString();
  }

  private void startLine(int indent) {
    if (!manyLines) {
      out.append(notation.symbol(" "));
      return;
    }
    while (out.charAt(out.length() - 1) == ' ') {
      out.setLength(out.length() - 1);
    }
    boolean latex = notation == Notation.LATEX;
    out.append(latex ? " \\\\\n" : "\n")
        .append((latex ? "\\quad " : "  ").repeat(Math.min(indent, MAX_INDENT)));
    lineStart = out.length();
  }

  private void expand(Slot slot) {
    Level level = form(slot.term(), slot.indent());
    if (level.compareTo(slot.level()) < 0) {
      pieces.clear();
      add("(", new Slot(slot.term(), Level.BINDER, slot.indent()), ")");
    }
  }

  /** Adds the pieces of a term's outermost form. */
  private Level form(Term term, int indent) {
    String space = notation.symbol(" ");
    if (term instanceof Term.Let let) {
      int inner = indent;
      if (manyLines && out.length() > lineStart) {
        add(new Break(++inner));
      }
      add(
          notation.symbol("let"),
          space,
          pattern(let.pattern()),
          " = ",
          new Slot(let.bound(), Level.BINDER, inner));
      add(
          space,
          notation.symbol("in"),
          new Break(Math.max(inner, 0)),
          new Slot(let.body(), Level.BINDER, inner));
      return Level.BINDER;
    } else if (term instanceof Term.Lambda lambda) {
      add(
          notation.symbol("\\"),
          pattern(lambda.pattern()),
          " : ",
          notation.print(lambda.type()),
          " .",
          space);
      add(new Slot(lambda.body(), Level.BINDER, indent));
      return Level.BINDER;
    } else if (term instanceof Term.If branch) {
      add(notation.symbol("if"), space, new Slot(branch.condition(), Level.SUM, indent), space);
      add(notation.symbol("then"), space, new Slot(branch.whenTrue(), Level.SUM, indent), space);
      add(notation.symbol("else"), space, new Slot(branch.whenFalse(), Level.BINDER, indent));
      return Level.BINDER;
    } else if (term instanceof Term.Apply apply) {
      return application(apply, indent);
    } else if (term instanceof Term.Numeral numeral) {
      String text = Numerals.format(numeral.value());
      add(notation == Notation.LATEX ? latex(text) : text);
      return text.startsWith("-") ? Level.BINDER : Level.ATOM;
    } else if (term instanceof Term.Bang bang) {
      add(notation.symbol("!"), new Slot(bang.body(), Level.ATOM, indent));
    } else if (term instanceof Term.With pair && pair.left() instanceof Term.Unit) {
      add(notation.symbol("$"), new Slot(pair.right(), Level.ATOM, indent));
    } else if (term instanceof Term.With || term instanceof Term.Tensor) {
      tuple(term, indent);
    } else {
      add(atom(term));
    }
    return Level.ATOM;
  }

  private Level application(Term.Apply apply, int indent) {
    Term function = apply.function();
    if (function instanceof Term.Sum && apply.argument() instanceof Term.With pair) {
      return infix(pair.left(), "+.", pair.right(), indent);
    } else if (function instanceof Term.Apply inner && inner.function() instanceof Term.Scale) {
      return infix(inner.argument(), "*.", apply.argument(), indent);
    } else if (function instanceof Term.Operation operation
        && INFIX.contains(operation.primitive())
        && apply.argument() instanceof Term.Tensor pair) {
      char symbol = INFIX_SYMBOLS.charAt(INFIX.indexOf(operation.primitive()));
      return infix(pair.left(), String.valueOf(symbol), pair.right(), indent);
    }
    add(
        new Slot(function, Level.APPLICATION, indent),
        notation.symbol(" "),
        new Slot(apply.argument(), Level.ATOM, indent));
    return Level.APPLICATION;
  }

  private Level infix(Term left, String symbol, Term right, int indent) {
    boolean sum = symbol.startsWith("+") || symbol.equals("-");
    Level level = sum ? Level.SUM : Level.PRODUCT;
    add(new Slot(left, level, indent), " ", notation.symbol(symbol), " ");
    add(new Slot(right, sum ? Level.PRODUCT : Level.APPLICATION, indent));
    return level;
  }

  private void tuple(Term tuple, int indent) {
    boolean additive = tuple instanceof Term.With;
    add(notation.symbol(additive ? "<" : "("));
    Term rest = tuple;
    while (rest.getClass() == tuple.getClass()
        && !(rest instanceof Term.With pair && pair.left() instanceof Term.Unit)) {
      add(new Slot(rest.children().get(0), Level.BINDER, indent), ", ");
      rest = rest.children().get(1);
    }
    add(new Slot(rest, Level.BINDER, indent), notation.symbol(additive ? ">" : ")"));
  }

  private String atom(Term term) {
    if (term instanceof Term.Variable variable) {
      return notation.variable(names.of(variable.name()));
    } else if (term instanceof Term.Operation operation) {
      String name = operation.primitive().name();
      return notation == Notation.LATEX ? "\\underline{" + notation.variable(name) + "}" : name;
    } else if (term instanceof Term.Top) {
      return notation.symbol("<") + notation.symbol(">");
    }
    return term instanceof Term.Unit
        ? "()"
        : "(" + notation.symbol(term instanceof Term.Sum ? "+." : "*.") + ")";
  }

  private static String latex(String numeral) {
    return numeral.contains("e")
        ? numeral.replace("e", "{\\cdot}10^{") + "}"
        : numeral.replace("Infinity", "\\infty ").replace("NaN", "\\mathrm{NaN}");
  }

  private String pattern(Pattern pattern) {
    return notation.print(pattern.rename(names::of));
  }

  private void add(Object... more) {
    Collections.addAll(pieces, more);
  }
}
