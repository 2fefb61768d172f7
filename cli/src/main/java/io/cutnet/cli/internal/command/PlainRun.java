package io.cutnet.cli.internal.command;

import org.jspecify.annotations.Nullable;

/**
 * Reads the commonest forms of {@code run} without picocli, whose set-up takes a third of a short
 * run. Anything else, and every mistake, is left to picocli.
 */
final class PlainRun {
  private PlainRun() {}

  /**
   * The command, if it has only files, {@code --json}, {@code --counts}, terms and some numbers.
   */
  static @Nullable Reduce parse(String... arguments) {
    if (arguments.length < 2 || !arguments[0].equals("run")) {
      return null;
    }
    Reduce job = new Reduce();
    boolean threads = false;
    for (int i = 1; i < arguments.length; i++) {
      String word = arguments[i];
      String next = i + 1 < arguments.length ? arguments[i + 1] : "";
      if (!word.startsWith("-")) {
        job.sources.files.add(word);
      } else if (word.equals("--json") && !job.json) {
        job.json = true;
      } else if (word.equals("--counts") && !job.counts.byRule) {
        job.counts.byRule = true;
      } else if (word.equals("--threads") && !threads && isDigit(next)) {
        threads = true;
        job.threads = Integer.parseInt(arguments[++i]);
      } else if (word.equals("-d") && next.indexOf('=') > 0) {
        job.sources.constants.definitions.add(arguments[++i]);
      } else if (word.equals(EvalTerms.OPTION) && !next.isEmpty() && !next.startsWith("-")) {
        job.terms.texts.add(arguments[++i]);
      } else {
        return null;
      }
    }
    return job;
  }

  private static boolean isDigit(String word) {
    return word.length() == 1 && word.charAt(0) >= '1' && word.charAt(0) <= '9';
  }
}
