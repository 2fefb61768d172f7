package io.cutnet.calculus.internal.source;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Input that is refused: why, and where if that is known. */
public final class SourceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What is wrong with the input. */
  public enum Kind {
    /** It does not parse. */
    SYNTAX,
    /** It parses, but is ill typed. */
    TYPE,
    /** It is missing, or unfit for what was asked. */
    INPUT,
    /** It is too large, or runs too long. */
    LIMIT
  }

  private final Kind kind;
  private final transient Source.@Nullable Location location;

  /** An error with no place. */
  public SourceException(Kind kind, String message) {
    this(kind, message, null);
  }

  /** An error at a place, if one is given. */
  public SourceException(Kind kind, String message, Source.@Nullable Location location) {
    super(message);
    this.kind = kind;
    this.location = location;
  }

  public Kind kind() {
    return kind;
  }

  public Source.@Nullable Location location() {
    return location;
  }

  /** The error for people: {@code file:line:column: type error: message}, then the excerpt. */
  public String describe() {
    String what = kind.name().toLowerCase(Locale.ROOT) + " error: " + getMessage();
    if (location == null) {
      return what;
    }
    String where = location.file() + ":" + location.line() + ":" + location.column();
    return where + ": " + what + "\n  " + location.excerpt().replace("\n", "\n  ");
  }
}
