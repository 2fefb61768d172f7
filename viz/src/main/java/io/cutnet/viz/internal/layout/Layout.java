package io.cutnet.viz.internal.layout;

import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.LimitReached.Limit;
import io.cutnet.viz.internal.layout.Request.Ranking;
import io.cutnet.viz.internal.scene.Flow;
import io.cutnet.viz.internal.scene.Flow.Course;
import io.cutnet.viz.internal.scene.Scene;
import io.cutnet.viz.internal.svg.Curve;
import io.cutnet.viz.internal.svg.Point;
import io.cutnet.viz.internal.svg.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A scene with its geometry. Nodes and wires are in the scene's order. */
public record Layout(Scene scene, List<Spot> spots, List<Route> routes, List<Frame> frames) {
  /** The size of the text on wires. */
  public static final int LABEL_SIZE = 11;

  /** About a second's work for one {@code dot} process, after which progress is reported. */
  private static final int NODES_A_BATCH = 3_000;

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
   * Lays scenes out in batches, on all cores.
   *
   * @throws LimitReached at once, if they are too much for the back end
   * @throws PictureException if Graphviz fails
   */
  public static List<Layout> of(List<Scene> scenes, Backend backend, Progress progress) {
    refuseIfTooLarge(scenes, backend);
    Flow flow = new Flow(scenes);
    List<List<Skeleton>> batches = new ArrayList<>();
    int nodes = NODES_A_BATCH;
    for (Scene scene : scenes) {
      if (backend == Backend.JAVASCRIPT || nodes >= NODES_A_BATCH) {
        batches.add(new ArrayList<>());
        nodes = 0;
      }
      batches.get(batches.size() - 1).add(new Skeleton(scene, flow));
      nodes += scene.nodes().size();
    }
    progress.laidOut(0, scenes.size());
    AtomicInteger done = new AtomicInteger();
    return batches.parallelStream()
        .flatMap(
            batch -> {
              List<Layout> layouts = ofBatch(batch, backend);
              synchronized (batches) {
                progress.laidOut(done.addAndGet(batch.size()), scenes.size());
              }
              return layouts.stream();
            })
        .toList();
  }

  private static List<Layout> ofBatch(List<Skeleton> batch, Backend backend) {
    List<Positions> placed = place(batch, backend);
    List<Layout> layouts = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      layouts.add(new Fitting(batch.get(i), placed.get(i)).layout());
    }
    return layouts;
  }

  /** One graph that Graphviz fails on spoils its batch. It is found by halving, and asked anew. */
  private static List<Positions> place(List<Skeleton> batch, Backend backend) {
    try {
      return Graphviz.place(
          backend, batch.stream().map(s -> Request.of(s, Ranking.PINNED)).toList());
    } catch (PictureException e) {
      if (batch.size() == 1) {
        return Graphviz.place(backend, List.of(Request.of(batch.get(0), Ranking.FREE)));
      }
      List<Positions> placed = new ArrayList<>(place(batch.subList(0, batch.size() / 2), backend));
      placed.addAll(place(batch.subList(batch.size() / 2, batch.size()), backend));
      return placed;
    }
  }

  private static void refuseIfTooLarge(List<Scene> scenes, Backend backend) {
    long nodes = 0;
    for (Scene scene : scenes) {
      nodes += Math.max(scene.nodes().size(), scene.wires().size() / 2);
    }
    if (nodes > backend.mostNodes()) {
      throw new LimitReached(
          Limit.MEMORY,
          ("the frames hold " + Text.count(nodes) + " nodes in all and the limit is ")
              + Text.count(backend.mostNodes())
              + (backend == Backend.DOT ? "; " : " without Graphviz's dot; install it, or ")
              + "choose fewer with --from, --to, --every or --only flop, or lower --show-nodes");
    }
  }
}
