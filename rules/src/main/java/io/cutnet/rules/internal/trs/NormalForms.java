package io.cutnet.rules.internal.trs;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.Trees;
import io.cutnet.engine.internal.run.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** Prints values as {@code f(a,b)}, straight from where they lie. */
final class NormalForms {
  /** A small graph may stand for a tree that no memory or disk holds. */
  private static final long LONGEST = 2_000_000_000;

  private static final int CHUNK = 1 << 16;

  private final Trees trees;
  private char[] chunk = new char[1 << 8];
  private int length;

  /** What is left to write, the next last: parts of trees, each with the brackets that follow. */
  private long[] pending = new long[16];

  private int[] brackets = new int[16];
  private int count;

  private NormalForms(Trees trees) {
    this.trees = trees;
  }

  static void print(Trees trees, long root, Run run, Appendable out) {
    NormalForms printer = new NormalForms(trees);
    printer.defer(root, 0);
    for (long written = 0; printer.count > 0; written += printer.length) {
      if (written > LONGEST) {
        throw new LimitReached(
            LimitReached.Limit.MEMORY, "the normal form has over " + LONGEST + " characters");
      } else if (written > 0) {
        run.tick(run.rewrites());
      }
      printer.length = 0;
      while (printer.count > 0 && printer.length < CHUNK) {
        printer.writeNode();
      }
      try {
        out.append(new String(printer.chunk, 0, printer.length));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void writeNode() {
    long tree = pending[--count];
    int closing = brackets[count];
    Agent agent = trees.agent(tree);
    String name = agent.name();
    int room = name.length() + (agent.arity() == 0 ? closing : 0) + 1;
    if (length + room > chunk.length) {
      chunk = Arrays.copyOf(chunk, 2 * (length + room));
    }
    for (int i = 0; i < name.length(); i++) {
      chunk[length++] = name.charAt(i);
    }
    if (agent.arity() > 0) {
      chunk[length++] = '(';
      for (int slot = agent.arity(); slot >= 1; slot--) {
        defer(trees.part(tree, slot), slot == agent.arity() ? closing + 1 : 0);
      }
      return;
    }
    Arrays.fill(chunk, length, length + closing, ')');
    length += closing;
    if (count > 0) {
      chunk[length++] = ',';
    }
  }

  private void defer(long tree, int closing) {
    if (count == pending.length) {
      pending = Arrays.copyOf(pending, 2 * count);
      brackets = Arrays.copyOf(brackets, 2 * count);
    }
    pending[count] = tree;
    brackets[count++] = closing;
  }
}
