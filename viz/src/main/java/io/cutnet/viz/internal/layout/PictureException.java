package io.cutnet.viz.internal.layout;

import org.jspecify.annotations.Nullable;

/** Graphviz or the platform failed to make a picture. The message is for the user. */
public final class PictureException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  public PictureException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  static PictureException interrupted() {
    return new PictureException("interrupted while Graphviz was laying the net out", null);
  }
}
