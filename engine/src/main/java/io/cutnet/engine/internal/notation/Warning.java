package io.cutnet.engine.internal.notation;

/** Valid text that is unlikely to mean what its writer meant. */
public record Warning(Source source, int at, String message) {
  static int compare(Warning one, Warning other) {
    int byFile = one.source.name().compareTo(other.source.name());
    return byFile != 0 ? byFile : Integer.compare(one.at, other.at);
  }

  /** Returns {@code file:line:column: warning: message}. */
  public String describe() {
    return source.name()
        + ":"
        + source.line(at)
        + ":"
        + source.column(at)
        + ": warning: "
        + message;
  }
}
