package io.cutnet.benchmarks.internal.jmh;

import io.cutnet.benchmarks.internal.programs.StandardProgram;
import io.cutnet.engine.internal.notation.Program;
import io.cutnet.engine.internal.notation.Session;
import io.cutnet.engine.internal.notation.Source;
import io.cutnet.engine.internal.notation.Statement;
import io.cutnet.engine.internal.run.Run;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The standard programs on one thread and on two, once the JIT has compiled their rules. */
@State(Scope.Benchmark)
public class Threads {
  /** More reductions than any measurement makes. */
  private static final int REPEATS = 1_000;

  @Param({
    "fibonacci",
    "queens",
    "ackermann",
    "bubble-sort",
    "insertion-sort",
    "quick-sort",
    "merge-sort"
  })
  public String name;

  @Param({"full"})
  public String size;

  private Session single;
  private Session shared;

  /** A session keeps its compiled rules, so each holds the program's one net many times over. */
  @Setup
  public void prepare() throws IOException {
    String text = StandardProgram.named(name).text(".in", !size.equals("full")) + "free ifce;";
    Program once = Program.read(new Source(name, text), (used, user) -> user);
    List<Statement> statements = new ArrayList<>(once.statements());
    for (int i = 0; i < REPEATS; i++) {
      once.statements().stream()
          .filter(statement -> !(statement instanceof Statement.Definition))
          .forEach(statements::add);
    }
    Program program = new Program(statements, once.constants());
    single = new Session(program, new Run(), Session.Strategy.ALL, line -> {});
    shared = new Session(program, new Run().withThreads(2), Session.Strategy.ALL, line -> {});
  }

  @Benchmark
  public void cutnet() {
    reduceNext(single);
  }

  @Benchmark
  public void twoThreads() {
    reduceNext(shared);
  }

  private static void reduceNext(Session session) {
    if (!session.advance()) {
      throw new IllegalStateException("the repeats have run out");
    }
    session.reduce();
  }
}
