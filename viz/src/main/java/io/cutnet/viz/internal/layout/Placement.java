package io.cutnet.viz.internal.layout;

import guru.nidi.graphviz.engine.GraphvizException;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.LimitReached.Limit;
import io.cutnet.viz.internal.layout.Layout.Progress;
import io.cutnet.viz.internal.layout.Request.Ranking;
import io.cutnet.viz.internal.scene.Flow;
import io.cutnet.viz.internal.scene.Scene;
import io.cutnet.viz.internal.svg.Text;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Has Graphviz place some scenes: in batches, on all cores, and another way if one fails. */
record Placement(List<Scene> scenes, DotEngine dot, Progress progress) {
  /** About a second's work for one {@code dot} process, after which progress is reported. */
  private static final int NODES_A_BATCH = 3_000;

  List<Layout> by(Backend backend) {
    refuseIfTooLarge(backend);
    try {
      return inParallel(backend);
    } catch (GraphvizException e) {
      if (backend == Backend.JAVASCRIPT) {
        throw new PictureException("the built-in Graphviz failed (" + reason(e) + ")", e);
      }
      return fallBack(dot.program() + " failed (" + reason(e) + ")", e);
    }
  }

  private List<Layout> fallBack(String failure, GraphvizException cause) {
    if (size() > Backend.JAVASCRIPT.mostNodes()) {
      throw new PictureException(
          (failure + ", and the built-in Graphviz takes ")
              + (Text.count(Backend.JAVASCRIPT.mostNodes()) + " nodes at most, not ")
              + Text.count(size()),
          cause);
    }
    System.getLogger("io.cutnet.viz")
        .log(Level.WARNING, failure + "; using the built-in Graphviz, which is slower");
    return by(Backend.JAVASCRIPT);
  }

  private static String reason(GraphvizException e) {
    return String.valueOf(e.getMessage()).lines().findFirst().orElse("");
  }

  /** The first failure, or an interrupt of the caller, interrupts every other batch. */
  private List<Layout> inParallel(Backend backend) {
    progress.laidOut(0, scenes.size());
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      CompletionService<List<Layout>> finished = new ExecutorCompletionService<>(pool);
      List<Future<List<Layout>>> jobs = new ArrayList<>();
      for (List<Skeleton> batch : batches(backend)) {
        jobs.add(finished.submit(() -> layOut(batch, backend)));
      }
      for (int done = 0; done < scenes.size(); ) {
        done += finished.take().get().size();
        progress.laidOut(done, scenes.size());
      }
      List<Layout> layouts = new ArrayList<>();
      for (Future<List<Layout>> job : jobs) {
        layouts.addAll(job.get());
      }
      return layouts;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw PictureException.interrupted();
    } finally {
      pool.shutdownNow();
    }
  }

  private List<List<Skeleton>> batches(Backend backend) {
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
    return batches;
  }

  private List<Layout> layOut(List<Skeleton> batch, Backend backend) {
    List<Positions> placed = place(batch, backend);
    List<Layout> layouts = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      layouts.add(new Fitting(batch.get(i), placed.get(i)).layout());
    }
    return layouts;
  }

  /** One graph that Graphviz fails on spoils its batch. It is found by halving, and asked anew. */
  private List<Positions> place(List<Skeleton> batch, Backend backend) {
    try {
      return place(batch, backend, Ranking.PINNED);
    } catch (GraphvizException e) {
      if (batch.size() == 1) {
        return place(batch, backend, Ranking.FREE);
      }
      List<Positions> placed = new ArrayList<>(place(batch.subList(0, batch.size() / 2), backend));
      placed.addAll(place(batch.subList(batch.size() / 2, batch.size()), backend));
      return placed;
    }
  }

  private List<Positions> place(List<Skeleton> batch, Backend backend, Ranking ranking) {
    List<String> graphs = batch.stream().map(skeleton -> Request.of(skeleton, ranking)).toList();
    return backend == Backend.DOT ? Graphviz.byDot(dot, graphs) : Graphviz.byScript(graphs);
  }

  private long size() {
    return scenes.stream()
        .mapToLong(scene -> Math.max(scene.nodes().size(), scene.wires().size() / 2))
        .sum();
  }

  private void refuseIfTooLarge(Backend backend) {
    if (size() > backend.mostNodes()) {
      throw new LimitReached(
          Limit.MEMORY,
          ("the frames hold " + Text.count(size()) + " nodes in all and the limit is ")
              + Text.count(backend.mostNodes())
              + (backend == Backend.DOT ? "; " : " without Graphviz's dot; install it, or ")
              + "choose fewer with --from, --to, --every or --only flop, or lower --show-nodes");
    }
  }
}
