package io.cutnet.calculus.internal.source;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the word that a misspelt one was meant to be. */
public final class Spelling {
  private static final int LONGEST_WORD = 64;

  private Spelling() {}

  /** The text {@code "; did you mean 'sin'?"} to end a message with, or nothing. */
  public static String hint(String word, Iterable<String> known) {
    String closest = closest(word, known);
    return closest == null ? "" : offer(closest);
  }

  /** The end of a message that offers this word. */
  public static String offer(String word) {
    return "; did you mean '" + word + "'?";
  }

  /** The nearest known word, if one is near enough to be a slip. Ties go by the alphabet. */
  public static @Nullable String closest(String word, Iterable<String> known) {
    if (word.length() > LONGEST_WORD) {
      return null;
    }
    String best = null;
    int least = (word.length() + 1) / 3;
    for (String candidate : known) {
      if (Math.abs(candidate.length() - word.length()) <= least && !candidate.equals(word)) {
        int distance = distance(word.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (distance < least
            || (distance == least && (best == null || candidate.compareTo(best) < 0))) {
          best = candidate;
          least = distance;
        }
      }
    }
    return best;
  }

  /** Edit distance, where swapping two neighbours is one edit. */
  public static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
