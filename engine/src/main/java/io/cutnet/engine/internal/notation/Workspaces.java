package io.cutnet.engine.internal.notation;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * Opens workspaces for programs that have the same rules and differ in their nets. The rules of one
 * that was closed serve the next, with their compiled code. Threads may share this.
 */
public final class Workspaces {
  private final Deque<Rulebook> idle = new ConcurrentLinkedDeque<>();

  /** A workspace with all the rules and nets of a program, unreduced. */
  public Workspace open(Program program, long seed) {
    Rulebook rulebook = idle.poll();
    boolean reused = rulebook != null && rulebook.adopt(program.signature());
    Workspace workspace =
        rulebook != null && reused
            ? new Workspace(program, seed, rulebook)
            : new Workspace(program, seed, true);
    for (Statement statement : program.statements()) {
      if (!reused || statement instanceof Statement.Graph) {
        workspace.add(statement);
      }
    }
    return workspace;
  }

  /** Takes back the rules of a workspace, of which only the net may be used from here on. */
  public void close(Workspace workspace) {
    idle.push(workspace.rulebook());
  }
}
