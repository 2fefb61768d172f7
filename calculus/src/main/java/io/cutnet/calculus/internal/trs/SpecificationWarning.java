package io.cutnet.calculus.internal.trs;

import io.cutnet.calculus.internal.source.Source;

/** Something in a specification that is allowed, but may not be what was meant. */
public record SpecificationWarning(SourcePlace place, String message) {
  /** Returns {@code file:line:column: warning: message}. */
  public String describe() {
    Source.Location at = place.location();
    return at.file() + ":" + at.line() + ":" + at.column() + ": warning: " + message;
  }
}
