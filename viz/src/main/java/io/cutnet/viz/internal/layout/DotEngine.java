package io.cutnet.viz.internal.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import guru.nidi.graphviz.engine.EngineResult;
import guru.nidi.graphviz.engine.GraphvizEngine;
import guru.nidi.graphviz.engine.GraphvizException;
import guru.nidi.graphviz.engine.Options;
import guru.nidi.graphviz.engine.Rasterizer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/**
 * An engine for graphviz-java that runs {@code dot} over pipes, with no shell and no file. One
 * process takes any number of graphs, and answers each in JSON whatever the options say.
 */
record DotEngine(Path program, Duration patience) implements GraphvizEngine {
  /** The exit codes after SIGINT and SIGTERM. Ctrl-C reaches {@code dot} as well as the JVM. */
  private static final Set<Integer> STOPPED = Set.of(130, 143);

  static DotEngine installed() {
    return new DotEngine(Backend.findDot().orElse(Path.of("dot")), Duration.ofMinutes(5));
  }

  @Override
  public void init(Consumer<GraphvizEngine> onOk, Consumer<GraphvizEngine> onError) {
    onOk.accept(this);
  }

  /**
   * Leaves no process behind, however it ends.
   *
   * @throws GraphvizException if {@code dot} fails, so that another try may do better
   * @throws PictureException if it hangs or is interrupted
   */
  @Override
  public EngineResult execute(String graphs, Options options, Rasterizer rasterizer) {
    if (Thread.currentThread().isInterrupted()) {
      throw PictureException.interrupted();
    }
    Process process;
    try {
      process = new ProcessBuilder(program.toString(), "-Tjson0").start();
    } catch (IOException e) {
      throw new GraphvizException("it did not start: " + e.getMessage(), e);
    }
    Thread atExit = new Thread(() -> kill(process));
    try {
      Runtime.getRuntime().addShutdownHook(atExit);
      try {
        return EngineResult.fromString(converse(process, graphs));
      } finally {
        Runtime.getRuntime().removeShutdownHook(atExit);
      }
    } catch (IllegalStateException e) {
      // The hooks refuse to change once the JVM is shutting down.
      throw e instanceof PictureException ? e : PictureException.interrupted();
    } finally {
      kill(process);
    }
  }

  private String converse(Process process, String graphs) {
    long deadline = System.nanoTime() + patience.toNanos();
    // Each pipe has its own thread, since dot writes before it has read everything.
    Future<String> output = inBackground(() -> read(process.getInputStream()));
    Future<String> errors = inBackground(() -> read(process.getErrorStream()));
    Future<Boolean> fed = inBackground(() -> write(graphs, process.getOutputStream()));
    try {
      if (!process.waitFor(patience.toNanos(), NANOSECONDS)) {
        throw new TimeoutException();
      } else if (STOPPED.contains(process.exitValue())) {
        throw PictureException.interrupted();
      } else if (process.exitValue() != 0) {
        String said = complaint(errors.get(deadline - System.nanoTime(), NANOSECONDS));
        throw new GraphvizException("exit code " + process.exitValue() + said);
      }
      fed.get(deadline - System.nanoTime(), NANOSECONDS);
      return output.get(deadline - System.nanoTime(), NANOSECONDS);
    } catch (ExecutionException e) {
      throw new GraphvizException("its pipe broke", e);
    } catch (TimeoutException e) {
      throw new PictureException(
          program + " was stopped after " + patience.toSeconds() + " s without an answer", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw PictureException.interrupted();
    }
  }

  /** The first line that is more than a warning. */
  private static String complaint(String errors) {
    return errors
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("Warning"))
        .map(line -> ": " + line.strip())
        .findFirst()
        .orElse("");
  }

  /** The program may be a script that wraps the real one, so its children go too. */
  private static void kill(Process process) {
    List<ProcessHandle> children = process.isAlive() ? process.descendants().toList() : List.of();
    process.toHandle().destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  private static <T> Future<T> inBackground(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task, "cutnet-dot-pipe");
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  private static String read(InputStream pipe) throws IOException {
    try (pipe) {
      return new String(pipe.readAllBytes(), UTF_8);
    }
  }

  private static boolean write(String text, OutputStream pipe) throws IOException {
    try (pipe) {
      pipe.write(text.getBytes(UTF_8));
      return true;
    }
  }

  @Override
  public void close() {}
}
