package io.cutnet.calculus.internal.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** The ways to spell λLL, and how types and patterns are written in each. */
public enum Notation {
  ASCII,
  UNICODE,
  /** For math mode, with the package {@code amssymb}. */
  LATEX;

  /** A symbol or keyword, given in ASCII. */
  public String symbol(String ascii) {
    return switch (ascii) {
      case "\\" -> pick(ascii, "λ", "\\lambda ");
      case "-o" -> pick(ascii, "⊸", "\\multimap");
      case "|-" -> pick(ascii, "⊢", "\\vdash");
      case "$" -> pick(ascii, "§", "\\S ");
      case "<" -> pick(ascii, "⟨", "\\langle ");
      case ">" -> pick(ascii, "⟩", "\\rangle ");
      case "R" -> pick(ascii, "ℝ", "\\mathbb{R}");
      case "Top" -> pick(ascii, "⊤", "\\top ");
      case "!" -> pick(ascii, ascii, "{!}");
      case "&" -> pick(ascii, ascii, "\\mathbin{\\&}");
      case "+." -> pick(ascii, ascii, "\\mathbin{\\dot{+}}");
      case "*." -> pick(ascii, ascii, "\\mathbin{\\dot{*}}");
      case "let", "in", "if", "then", "else" -> pick(ascii, ascii, "\\mathsf{" + ascii + "}");
      case " " -> pick(ascii, ascii, "\\;");
      default -> ascii;
    };
  }

  private String pick(String ascii, String unicode, String latex) {
    return this == ASCII ? ascii : this == UNICODE ? unicode : latex;
  }

  /** The name of a variable. */
  public String variable(String name) {
    return this != LATEX || (name.length() == 1 && !name.equals("_"))
        ? name
        : "\\mathit{" + name.replace("_", "\\_") + "}";
  }

  public String print(Type type) {
    return write(type, Integer.MAX_VALUE);
  }

  public String print(Pattern pattern) {
    return write(pattern, Integer.MAX_VALUE);
  }

  /** The type, cut after about this many characters. */
  public String abbreviate(Type type, int length) {
    return write(type, length);
  }

  /** The pattern, cut after about this many characters. */
  public String abbreviate(Pattern pattern, int length) {
    return write(pattern, length);
  }

  private String write(Object root, int length) {
    StringBuilder out = new StringBuilder();
    ArrayDeque<Object> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty() && out.length() < length) {
      Object next = pending.pop();
      if (next instanceof String text) {
        out.append(text);
      } else {
        List<Object> pieces = next instanceof Type type ? pieces(type) : pieces((Pattern) next);
        for (int i = pieces.size() - 1; i >= 0; i--) {
          pending.push(pieces.get(i));
        }
      }
    }
    return out.append(pending.isEmpty() ? "" : "...").toString();
  }

  private List<Object> pieces(Type type) {
    if (!(type instanceof Connective compound)) {
      return List.of(symbol(type == Type.Atom.REAL ? "R" : type == Type.Atom.ONE ? "1" : "Top"));
    }
    List<Object> pieces = new ArrayList<>();
    int level = looseness(type);
    if (level == 0) {
      boolean bang = type instanceof Type.Bang;
      pieces.add(symbol(bang ? "!" : "$"));
      operand(pieces, bang ? compound.first : compound.second, 0);
    } else {
      operand(pieces, compound.first, level - 1);
      pieces.addAll(
          List.of(
              " ", level == 1 ? pick("*", "⊗", "\\otimes") : symbol(level == 2 ? "&" : "-o"), " "));
      operand(pieces, compound.second, level);
    }
    return pieces;
  }

  private List<Object> pieces(Pattern pattern) {
    if (pattern instanceof Pattern.Binder binder) {
      return List.of(binder instanceof Pattern.Bang ? symbol("!") : "", variable(binder.name()));
    } else if (pattern instanceof Pattern.With pair && pair.left() instanceof Pattern.Unit) {
      return List.of(symbol("$"), pair.right());
    }
    List<Object> pieces = new ArrayList<>();
    Pattern rest = pattern;
    boolean additive = pattern instanceof Pattern.With;
    pieces.add(additive ? symbol("<") : "(");
    while (additive
        && rest instanceof Pattern.With pair
        && !(pair.left() instanceof Pattern.Unit)) {
      pieces.addAll(List.of(pair.left(), ", "));
      rest = pair.right();
    }
    while (!additive && rest instanceof Pattern.Tensor pair) {
      pieces.addAll(List.of(pair.left(), ", "));
      rest = pair.right();
    }
    pieces.add(pattern instanceof Pattern.Unit ? "" : rest);
    pieces.add(additive ? symbol(">") : ")");
    return pieces;
  }

  private static void operand(List<Object> pieces, Type type, int loosest) {
    pieces.addAll(looseness(type) > loosest ? List.of("(", type, ")") : List.of(type));
  }

  private static int looseness(Type type) {
    if (type instanceof Type.With pair) {
      return pair.left() == Type.Atom.ONE ? 0 : 2;
    }
    return type instanceof Type.Arrow ? 3 : type instanceof Type.Tensor ? 1 : 0;
  }
}
