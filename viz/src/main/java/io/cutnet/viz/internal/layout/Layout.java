package io.cutnet.viz.internal.layout;

import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.viz.internal.scene.Flow.Course;
import io.cutnet.viz.internal.scene.Scene;
import io.cutnet.viz.internal.svg.Curve;
import io.cutnet.viz.internal.svg.Point;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A scene with its geometry. Nodes and wires are in the scene's order. */
public record Layout(Scene scene, List<Spot> spots, List<Route> routes, List<Frame> frames) {
  /** The size of the text on wires. */
  public static final int LABEL_SIZE = 11;

  /**
   * Where a node is.
   *
   * @param principal its principal port, from the centre, if that has a wire
   */
  public record Spot(Point centre, Outline outline, @Nullable Point principal) {}

  /** Where a wire runs, from its source, and the centre of its label. */
  public record Route(Course course, Curve curve, Point label) {}

  /** The upper left and lower right corners of a box, and how many boxes are around it. */
  public record Frame(Scene.Box box, Point low, Point high, int depth) {
    public Curve border() {
      return Curve.frame(low, high, 8);
    }
  }

  /** Hears how many frames have been laid out. */
  @FunctionalInterface
  public interface Progress {
    Progress SILENT = (done, total) -> {};

    void laidOut(int done, int total);
  }

  /**
   * Lays scenes out. If {@code dot} fails, the JavaScript back end takes over.
   *
   * @throws LimitReached at once, if they are too much for the back end
   * @throws PictureException if that fails too, or {@code dot} hangs, or the thread is interrupted
   */
  public static List<Layout> of(List<Scene> scenes, Backend backend, Progress progress) {
    return new Placement(scenes, DotEngine.installed(), progress).by(backend);
  }
}
