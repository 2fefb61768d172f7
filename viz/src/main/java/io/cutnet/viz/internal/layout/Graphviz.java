package io.cutnet.viz.internal.layout;

import guru.nidi.graphviz.engine.Format;
import guru.nidi.graphviz.engine.GraphvizCmdLineEngine;
import guru.nidi.graphviz.engine.GraphvizEngine;
import guru.nidi.graphviz.engine.GraphvizException;
import guru.nidi.graphviz.engine.GraphvizJdkEngine;
import guru.nidi.graphviz.engine.Options;
import guru.nidi.graphviz.engine.Rasterizer;
import guru.nidi.graphviz.service.CommandLineExecutor;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.apache.commons.exec.CommandLine;

/**
 * Runs the engines of graphviz-java. It holds them itself, and so leaves alone the global engine
 * that a host program may have chosen.
 */
final class Graphviz {
  private static final Options JSON = Options.create().format(Format.JSON0);
  private static final int DOT_MINUTES = 5;

  private Graphviz() {}

  /** Lays out graphs, all in one process if the back end is {@code dot}. */
  static List<Positions> place(Backend backend, List<String> graphs) {
    try {
      List<Positions> placed = new ArrayList<>();
      if (backend == Backend.DOT) {
        placed.addAll(Positions.read(new Batch().run(String.join("", graphs))));
      } else {
        for (String graph : graphs) {
          placed.addAll(Positions.read(Script.THREAD.submit(() -> Script.run(graph)).get()));
        }
      }
      if (placed.size() != graphs.size()) {
        throw new IOException("it placed " + placed.size() + " of " + graphs.size() + " graphs");
      }
      return placed;
    } catch (IOException | GraphvizException | ExecutionException e) {
      String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new PictureException(
          "Graphviz could not lay the net out (" + reason + "); try a lower --show-nodes", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new PictureException("interrupted while Graphviz was laying the net out", e);
    }
  }

  /**
   * One {@code dot} process for many graphs. Told to write a file, {@code dot} starts it afresh for
   * each graph, so the engine's shell command is made to redirect the output instead.
   */
  private static final class Batch extends CommandLineExecutor {
    private final List<File> folders = new ArrayList<>();

    String run(String graphs) throws IOException {
      GraphvizEngine engine =
          new GraphvizCmdLineEngine().executor(this).timeout(DOT_MINUTES, TimeUnit.MINUTES);
      try {
        return engine.execute(graphs, JSON, Rasterizer.NONE).asString();
      } finally {
        for (File folder : folders) {
          for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
            Files.deleteIfExists(file.toPath());
          }
          Files.deleteIfExists(folder.toPath());
        }
      }
    }

    /** The folder is the temporary one that the engine made for this command, and would leave. */
    @Override
    public void execute(CommandLine command, File folder, int timeout)
        throws InterruptedException, IOException {
      folders.add(folder);
      CommandLine redirected = new CommandLine(command.getExecutable());
      for (String argument : command.getArguments()) {
        redirected.addArgument(argument.replace("-ooutfile.", ">outfile."), false);
      }
      super.execute(redirected, folder, timeout);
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

    static String run(String graph) throws IOException {
      GraphvizEngine engine = new GraphvizJdkEngine();
      try {
        return engine.execute(graph, options, Rasterizer.NONE).asString();
      } catch (GraphvizException e) {
        if (!String.valueOf(e.getMessage()).contains("abort")) {
          throw e;
        }
        options = ROOMY;
        return engine.execute(graph, options, Rasterizer.NONE).asString();
      }
    }
  }
}
