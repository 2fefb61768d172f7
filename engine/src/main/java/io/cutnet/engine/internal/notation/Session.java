package io.cutnet.engine.internal.notation;

import io.cutnet.engine.RuleException.Kind;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.notation.Statement.Command;
import io.cutnet.engine.internal.notation.Statement.Graph;
import io.cutnet.engine.internal.notation.Statement.Verb;
import io.cutnet.engine.internal.rule.RuleFailure;
import io.cutnet.engine.internal.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Runs the statements of a program in order, on one net and under one {@link Run}. */
public final class Session {
  /** Which active pairs are rewritten. */
  public enum Strategy {
    ALL,
    /** Only those that a name of the interface needs. */
    WEAK
  }

  private final Program program;
  private final Run run;
  private final Strategy strategy;
  private final Consumer<String> lines;
  private final Workspace workspace;
  private final Net net;
  private int next;

  /**
   * Prepares a session.
   *
   * @param lines takes each printed line, without its end, as it is printed
   */
  public Session(Program program, Run run, Strategy strategy, Consumer<String> lines) {
    this.program = program;
    this.run = run;
    this.strategy = strategy;
    this.lines = lines;
    this.workspace = new Workspace(program, run.seed(), run.isObserved());
    this.net = workspace.net();
  }

  /**
   * The first nets of a program, joined by their names, labelled and unreduced, for a picture.
   *
   * @param count the most net statements to take
   */
  public static Net draft(Program program, long seed, int count) {
    Workspace workspace = new Workspace(program, seed, true);
    int taken = 0;
    for (Statement statement : program.statements()) {
      if (statement instanceof Graph && taken++ < count) {
        workspace.add(statement);
      } else if (statement instanceof Command command && command.verb() == Verb.FREE) {
        workspace.names().keySet().removeAll(Set.copyOf(command.names()));
      } else if (statement instanceof Command command && command.verb() == Verb.FREE_INTERFACE) {
        workspace.names().clear();
      }
    }
    return workspace.net();
  }

  public Net net() {
    return net;
  }

  /**
   * Runs the rest of the program.
   *
   * @throws RuleException if a pair cannot be rewritten
   * @throws io.cutnet.engine.internal.net.LimitReached if the run may not go on
   */
  public void run() {
    while (advance()) {
      reduce();
    }
  }

  /** Runs up to the next net and adds it unreduced; false if the program ends first. */
  public boolean advance() {
    while (next < program.statements().size()) {
      Statement statement = program.statements().get(next++);
      if (statement instanceof Command command) {
        obey(command);
      } else {
        workspace.add(statement);
      }
      if (statement instanceof Graph) {
        if (run.isObserved()) {
          run.stage(net, "line " + statement.source().line(statement.at()));
        }
        return true;
      }
    }
    return false;
  }

  /** Reduces the net as it stands. */
  public void reduce() {
    try {
      if (strategy == Strategy.WEAK) {
        WeakScheduler.reduce(net, workspace.rules(), run, workspace.names().values());
      } else {
        Reducer.reduce(net, workspace.rules(), run);
      }
    } catch (RuleFailure failure) {
      throw workspace.explain(failure);
    }
  }

  private void obey(Command command) {
    switch (command.verb()) {
      case PRINT -> {
        Reader reader = new Reader(net);
        List<String> terms = new ArrayList<>();
        for (String name : command.names()) {
          terms.add(shown(name, reader));
        }
        lines.accept(String.join(" ", terms));
      }
      case PRINT_NATURAL -> lines.accept(natural(command));
      case PRINT_INTERFACE -> printInterface();
      case PRINT_SIZE -> lines.accept(net.size() + " nodes");
      case FREE -> {
        for (String name : command.names()) {
          workspace.free(name);
        }
      }
      case FREE_INTERFACE -> workspace.freeAll();
    }
  }

  private String shown(String name, Reader reader) {
    Integer free = workspace.names().get(name);
    if (free == null) {
      return "<NON-DEFINED>";
    }
    return net.isPrincipal(net.peer(free, 0)) ? Printer.print(reader.term(free)) : "<EMPTY>";
  }

  private String natural(Command command) {
    String name = command.names().get(0);
    Integer free = workspace.names().get(name);
    if (free == null || !net.isPrincipal(net.peer(free, 0))) {
      return free == null ? "<NOT-DEFINED>" : "<EMPTY>";
    }
    long count = 0;
    int port = net.peer(free, 0);
    for (; isAgent(port, "S", 1); port = net.peer(net.node(port), 1)) {
      count++;
    }
    if (!isAgent(port, "Z", 0)) {
      throw command.source().error(Kind.INPUT, command.at(), name + " is not a number of S and Z");
    }
    return Long.toString(count);
  }

  private boolean isAgent(int port, String name, int arity) {
    Agent agent = net.agent(net.node(port));
    return net.isPrincipal(port) && agent.arity() == arity && agent.name().equals(name);
  }

  private void printInterface() {
    Set<String> names = workspace.names().keySet();
    if (names.isEmpty()) {
      lines.accept("<NO-INTERFACE>");
      return;
    }
    lines.accept(String.join(" ", names) + " ");
    lines.accept("");
    lines.accept("Connections:");
    Reader reader = new Reader(net);
    for (String name : names) {
      lines.accept(name + " ->" + shown(name, reader));
    }
    lines.accept("");
  }
}
