package io.cutnet.benchmarks.internal.programs;

import io.cutnet.benchmarks.internal.Measurement;
import io.cutnet.benchmarks.internal.Settings;
import io.cutnet.engine.internal.notation.Program;
import io.cutnet.engine.internal.notation.Session;
import io.cutnet.engine.internal.notation.Source;
import io.cutnet.engine.internal.notation.Statement;
import io.cutnet.engine.internal.run.Run;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;

/** The standard programs on each number of threads, once the JIT has compiled their rules. */
public final class WarmThreads {
  private static final int WARM_UPS = 3;
  private static final int ROUNDS = 9;

  private record Runner(int threads, Session session, DoubleArrayList seconds) {}

  private WarmThreads() {}

  public static List<Measurement> run(Settings settings) {
    List<Measurement> measurements = new ArrayList<>();
    for (StandardProgram program : StandardProgram.SEVEN) {
      settings.progress().accept("threads, " + program.name());
      String workload =
          "warm " + program.name() + " " + program.size(settings.constants(), settings.brief());
      List<Runner> runners = time(program, settings);
      for (Runner runner : runners) {
        Map<String, Number> figures = new LinkedHashMap<>();
        figures.put(Measurement.SECONDS, runner.seconds().median());
        figures.put("speedUp", runners.get(0).seconds().median() / runner.seconds().median());
        measurements.add(
            new Measurement(workload, Measurement.cutnetOn(runner.threads()), figures));
      }
    }
    return measurements;
  }

  private static List<Runner> time(StandardProgram standard, Settings settings) {
    int first = settings.brief() ? 0 : -WARM_UPS;
    int rounds = settings.brief() ? 1 : ROUNDS;
    Program program = repeated(standard, settings, rounds - first);
    List<Runner> runners = new ArrayList<>();
    for (int threads : settings.threads()) {
      Run run = new Run().withThreads(threads);
      Session session = new Session(program, run, Session.Strategy.ALL, line -> {});
      runners.add(new Runner(threads, session, new DoubleArrayList()));
    }
    for (int round = first; round < rounds; round++) {
      for (Runner runner : runners) {
        runner.session().advance();
        long start = System.nanoTime();
        runner.session().reduce();
        if (round >= 0) {
          runner.seconds().add((System.nanoTime() - start) / 1e9);
        }
      }
    }
    return runners;
  }

  /** A session keeps its compiled rules, so the program's one net is repeated within it. */
  private static Program repeated(StandardProgram standard, Settings settings, int times) {
    long size = standard.size(settings.constants(), settings.brief());
    Source source = new Source(standard.name(), standard.rules(size) + "free ifce;");
    Program once = Program.read(source, (used, user) -> user);
    List<Statement> statements = new ArrayList<>(once.statements());
    for (int i = 1; i < times; i++) {
      once.statements().stream()
          .filter(statement -> !(statement instanceof Statement.Definition))
          .forEach(statements::add);
    }
    return new Program(statements, once.constants());
  }
}
