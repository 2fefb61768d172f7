package io.cutnet.cli.internal.command;

import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Table;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that limit and seed a reduction. */
final class Bounds {
  /** For terms. Compiled rules get this far in seconds. */
  static final Limits TERMS = Limits.NONE.withRewrites(1_000_000_000L);

  /** For rule files, whose standard programs take billions of rewrites. */
  static final Limits RULE_FILES = Limits.NONE.withRewrites(100_000_000_000L);

  /** For rewriting systems, where one step is several rewrites. */
  static final Limits SYSTEMS = Limits.NONE.withRewrites(1_000_000_000_000L);

  /** For what only the stepper runs. */
  static final Limits STEPPED = Limits.NONE.withRewrites(100_000_000L);

  @Option(
      names = "--max-rewrites",
      order = 70,
      paramLabel = "N",
      converter = Words.Count.class,
      description = "Stop after this many rewrites.")
  @Nullable Long rewrites;

  @Option(
      names = "--max-nodes",
      order = 71,
      paramLabel = "N",
      converter = Words.Positive.class,
      description = "Stop when the net has more nodes than this.")
  @Nullable Long nodes;

  @Option(
      names = "--timeout",
      order = 72,
      paramLabel = "SECONDS",
      description = "Stop rewriting after this long.")
  @Nullable Double seconds;

  @Option(
      names = "--seed",
      order = 73,
      paramLabel = "N",
      description = "The seed of random choices. Default: 0.")
  long seed;

  Limits limits(Limits defaults) {
    Job.require(seconds == null || seconds > 0, "--timeout must be above 0");
    return new Limits(
        rewrites == null ? defaults.rewrites() : rewrites,
        seconds == null ? defaults.nanoseconds() : (long) (seconds * 1e9),
        nodes == null ? defaults.nodes() : nodes);
  }

  /** A run that shows its progress. Its clock starts now. */
  Run start(Console console, Limits defaults) {
    Run run = new Run(limits(defaults)).seeded(seed).droppingNetAtLimit();
    console.tally(() -> Table.counted(run.rewrites(), "rewrite"));
    return run.reportingTo(
        count -> {
          if (console.wantsProgress()) {
            long elapsed = run.nanoseconds() / 1_000_000_000;
            console.progress(Table.counted(count, "rewrite") + " in " + elapsed + " s");
          }
        });
  }
}
