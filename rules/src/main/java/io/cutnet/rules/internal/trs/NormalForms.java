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

  private NormalForms() {}

  static void print(Trees trees, long root, Run run, Appendable out) {
    StringBuilder chunk = new StringBuilder();
    long length = 0;
    // The nodes whose bracket is open, and how many parts of each have been begun.
    long[] open = new long[16];
    int[] begun = new int[16];
    int depth = 0;
    for (long next = root; ; next = trees.part(open[depth - 1], ++begun[depth - 1])) {
      Agent agent = trees.agent(next);
      chunk.append(agent.name());
      if (agent.arity() > 0) {
        if (depth == open.length) {
          open = Arrays.copyOf(open, 2 * depth);
          begun = Arrays.copyOf(begun, 2 * depth);
        }
        open[depth] = next;
        begun[depth++] = 0;
        chunk.append('(');
      } else {
        while (depth > 0 && begun[depth - 1] == trees.agent(open[depth - 1]).arity()) {
          chunk.append(')');
          depth--;
        }
        if (depth == 0) {
          write(chunk, out);
          return;
        }
        chunk.append(',');
      }
      if (chunk.length() >= CHUNK) {
        length += chunk.length();
        if (length > LONGEST) {
          throw new LimitReached(
              LimitReached.Limit.MEMORY, "the normal form has over " + LONGEST + " characters");
        }
        run.tick(run.rewrites());
        write(chunk, out);
      }
    }
  }

  private static void write(StringBuilder chunk, Appendable out) {
    try {
      out.append(chunk);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    chunk.setLength(0);
  }
}
