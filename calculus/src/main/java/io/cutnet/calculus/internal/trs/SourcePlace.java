package io.cutnet.calculus.internal.trs;

import io.cutnet.calculus.internal.source.Source;

/** An offset in one of a specification's files. Its line is found only if it is asked for. */
public record SourcePlace(Source source, int offset) {
  public Source.Location location() {
    return source.locate(offset);
  }
}
