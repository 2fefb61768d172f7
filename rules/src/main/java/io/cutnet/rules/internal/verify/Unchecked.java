package io.cutnet.rules.internal.verify;

/** Says why a statement is not checked on a program. That is neither a pass nor a failure. */
final class Unchecked extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean applies;

  /** The statement is about this program, but cannot be tested on it. */
  Unchecked(String reason) {
    this(reason, true);
  }

  private Unchecked(String reason, boolean applies) {
    super(reason, null, false, false);
    this.applies = applies;
  }

  /** The program does not meet the statement's premise, so there is nothing to test. */
  static Unchecked inapplicable(String reason) {
    return new Unchecked(reason, false);
  }

  boolean applies() {
    return applies;
  }
}
