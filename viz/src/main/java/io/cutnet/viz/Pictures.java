package io.cutnet.viz;

import io.cutnet.engine.InteractionNet;
import io.cutnet.engine.internal.Handles;
import io.cutnet.viz.internal.Illustrator;
import io.cutnet.viz.internal.scene.View;

/**
 * Draws a net as it stands. The methods may be called from any thread, and leave the net as it is.
 *
 * <pre>{@code
 * Files.writeString(Path.of("net.svg"), Pictures.svg(reduction.net()));
 * }</pre>
 */
public final class Pictures {
  private Pictures() {}

  /** Returns the net in Graphviz's DOT language. This does not need Graphviz. */
  public static String dot(InteractionNet net) {
    return Illustrator.dot(Handles.unwrap(net), "", View.TEXT);
  }

  /**
   * Returns the net as an SVG document with a legend. Of a net with more than 300 nodes it shows
   * part, and says so.
   *
   * <p>The layout is by Graphviz's {@code dot} if that is on the path and works. Otherwise it is by
   * a copy of Graphviz that runs inside the JVM, and takes some seconds to start.
   *
   * @throws IllegalStateException if Graphviz fails, or the thread is interrupted
   */
  public static String svg(InteractionNet net) {
    return new Illustrator().svg(Handles.unwrap(net), "", View.atMost(View.PICTURE.comfortable()));
  }
}
