package io.cutnet.rules.internal.verify;

import org.jspecify.annotations.Nullable;

/**
 * How one statement fared. The two sides are those of the first failure, once shrunk, or else of
 * the tightest case. If no program could be checked, the left side says why and the rest is empty.
 *
 * @param checked the number of programs that it was checked on
 * @param unchecked the number that it applies to and could not be checked on
 * @param counterexample the source of a program that it fails on, or null
 */
public record Finding(
    String statement,
    int checked,
    int failed,
    int unchecked,
    String left,
    String relation,
    String right,
    @Nullable String counterexample) {
  /** Whether it applies to some program and was checked on none. */
  public boolean isUnchecked() {
    return checked == 0 && unchecked > 0;
  }
}
