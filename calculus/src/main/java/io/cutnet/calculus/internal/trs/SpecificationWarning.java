package io.cutnet.calculus.internal.trs;

import io.cutnet.calculus.internal.source.Source;

/** Something in a specification that is allowed, but may not be what was meant. */
public record SpecificationWarning(Source source, int offset, String message) {
  public Source.Location location() {
    return source.locate(offset);
  }
}
