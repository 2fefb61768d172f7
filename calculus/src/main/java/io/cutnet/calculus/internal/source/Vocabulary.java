package io.cutnet.calculus.internal.source;

import java.util.List;

/**
 * What a language tells the {@link Lexer}.
 *
 * @param comment what starts a comment that runs to the end of the line
 * @param symbols its punctuation and operators, in ASCII; the longest that matches is taken
 * @param digits how it reads digits
 */
public record Vocabulary(String comment, List<String> symbols, Digits digits) {
  /** How a language reads digits. */
  public enum Digits {
    /** It has no numbers, and a name may start with a digit. */
    NAMES,
    /** A point before a digit belongs to the number: {@code x*.5} is {@code x * 0.5}. */
    POINT_JOINS_NUMBER,
    /** A point after an operator belongs to the operator: {@code x*.5} is {@code x *. 5}. */
    POINT_JOINS_OPERATOR
  }
}
