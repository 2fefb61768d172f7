package io.cutnet.calculus.internal.primitive;

import io.cutnet.calculus.internal.source.Spelling;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Finds the primitive that an unknown name stands for. One letter more or less often makes another
 * function, as in {@code sinc}, {@code exp2} and {@code rsqrt}, so edit distance will not do.
 */
public final class PrimitiveSpelling {
  /** From this length on, only normpdf is a lost or a wrong letter away from a primitive. */
  private static final int DISTINCTIVE_LENGTH = 7;

  private PrimitiveSpelling() {}

  /** The end of a message that offers a primitive or else one of the user's names, or nothing. */
  public static String hint(String name, Iterable<String> usersNames) {
    String meant = meant(name);
    return meant == null ? Spelling.hint(name, usersNames) : Spelling.offer(meant);
  }

  /** The primitive that has this name elsewhere, or of which it can only be a slip. */
  public static @Nullable String meant(String name) {
    String word = synonym(name.toLowerCase(Locale.ROOT));
    if (Primitives.NAMES.contains(word)) {
      return word;
    }
    for (String primitive : Primitives.NAMES) {
      if (isSlip(word, primitive)) {
        return primitive;
      }
    }
    return null;
  }

  /** Our name for what textbooks, C or NumPy call so. */
  private static String synonym(String word) {
    return switch (word) {
      case "gammaln", "loggamma" -> "lgamma";
      case "ndtr", "pnorm" -> "normcdf";
      case "signum", "sgn" -> "sign";
      case "ceiling" -> "ceil";
      case "sine" -> "sin";
      case "cosine" -> "cos";
      case "tg" -> "tan";
      case "fabs", "absolute" -> "abs";
      case "power" -> "pow";
      case "maximum" -> "max";
      case "minimum" -> "min";
      case "expit", "logistic" -> "sigmoid";
      case "negative", "negate" -> "neg";
      case "subtract" -> "sub";
      case "multiply" -> "mul";
      case "divide" -> "div";
      default -> word.startsWith("arc") ? "a" + word.substring("arc".length()) : word;
    };
  }

  private static boolean isSlip(String word, String primitive) {
    for (int i = 0; i < primitive.length(); i++) {
      String before = primitive.substring(0, i);
      char letter = primitive.charAt(i);
      String after = primitive.substring(i + 1);
      boolean doubled = word.equals(before + letter + letter + after);
      boolean swapped =
          !after.isEmpty() && word.equals(before + after.charAt(0) + letter + after.substring(1));
      if (doubled || swapped) {
        return true;
      }
    }
    return word.length() <= primitive.length()
        && primitive.length() >= DISTINCTIVE_LENGTH
        && !word.equals("normpdf")
        && Spelling.distance(word, primitive) == 1;
  }
}
