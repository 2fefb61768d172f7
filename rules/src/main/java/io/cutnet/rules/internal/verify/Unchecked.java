package io.cutnet.rules.internal.verify;

/** Says why a statement cannot be checked on a program. That is neither a pass nor a failure. */
final class Unchecked extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unchecked(String reason) {
    super(reason, null, false, false);
  }
}
