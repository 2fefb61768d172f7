package io.cutnet.viz.internal.layout;

import guru.nidi.graphviz.engine.EngineResult;
import guru.nidi.graphviz.engine.Format;
import guru.nidi.graphviz.engine.GraphvizEngine;
import guru.nidi.graphviz.engine.GraphvizException;
import guru.nidi.graphviz.engine.GraphvizJdkEngine;
import guru.nidi.graphviz.engine.Options;
import guru.nidi.graphviz.engine.Rasterizer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Runs the engines of graphviz-java. It holds them itself, and so leaves alone the global engine
 * that a host program may have chosen. A {@link GraphvizException} says that an engine failed.
 */
final class Graphviz {
  private static final Options JSON = Options.create().format(Format.JSON0);

  private Graphviz() {}

  /** Lays out graphs, all in one process. */
  static List<Positions> byDot(DotEngine dot, List<String> graphs) {
    return read(dot.execute(String.join("", graphs), JSON, Rasterizer.NONE), graphs.size());
  }

  static List<Positions> byScript(List<String> graphs) {
    List<Positions> placed = new ArrayList<>();
    for (String graph : graphs) {
      Future<EngineResult> answer = Script.THREAD.submit(() -> Script.run(graph));
      try {
        placed.addAll(read(answer.get(), 1));
      } catch (ExecutionException e) {
        throw new GraphvizException(Objects.requireNonNullElse(e.getCause(), e).toString(), e);
      } catch (InterruptedException e) {
        answer.cancel(false);
        Thread.currentThread().interrupt();
        throw PictureException.interrupted();
      }
    }
    return placed;
  }

  private static List<Positions> read(EngineResult answer, int graphs) {
    try {
      List<Positions> placed = Positions.read(answer.asString());
      if (placed.size() != graphs) {
        throw new GraphvizException("it placed " + placed.size() + " of " + graphs + " graphs");
      }
      return placed;
    } catch (IOException | NumberFormatException e) {
      throw new GraphvizException("its answer is not a layout", e);
    }
  }

  /** The JavaScript engine. It belongs to one thread and takes seconds to start, so it is kept. */
  private static final class Script {
    private static final long STACK_BYTES = 256L << 20;

    /** The default of 16 MB is too little for a large net, but a change restarts the engine. */
    private static final Options ROOMY = JSON.totalMemory(256 << 20);

    private static Options options = JSON;

    static final ExecutorService THREAD =
        Executors.newSingleThreadExecutor(
            task -> {
              Thread thread = new Thread(null, task, "cutnet-graphviz", STACK_BYTES);
              thread.setDaemon(true);
              return thread;
            });

    static {
      System.getProperties().putIfAbsent("polyglot.engine.WarnInterpreterOnly", "false");
    }

    static EngineResult run(String graph) {
      GraphvizEngine engine = new GraphvizJdkEngine();
      try {
        return engine.execute(graph, options, Rasterizer.NONE);
      } catch (GraphvizException e) {
        if (!String.valueOf(e.getMessage()).contains("abort")) {
          throw e;
        }
        options = ROOMY;
        return engine.execute(graph, options, Rasterizer.NONE);
      }
    }
  }
}
