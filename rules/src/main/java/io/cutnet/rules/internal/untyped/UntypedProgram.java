package io.cutnet.rules.internal.untyped;

import io.cutnet.calculus.internal.untyped.Untyped;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.lazy.LazyAgents;
import io.cutnet.rules.internal.lazy.LazyProgram;
import io.cutnet.rules.internal.lazy.Passing;
import java.util.List;

/** An untyped term, open or closed, ready to run any number of times under one strategy. */
public sealed interface UntypedProgram permits UntypedProgram.Lazy, FlatProgram {
  /** A fresh net, before any rewrite. */
  Net start();

  /** Reduces a fresh net, and reads its term. */
  Untyped run(Run run);

  /** Stops at a λ, or at a free variable applied to arguments. */
  static UntypedProgram weak(Untyped term, Passing passing) {
    List<String> free = List.copyOf(term.freeVariables());
    return new Lazy(
        new LazyProgram(Embedding.embed(term, free), free, passing, LazyAgents.DEMAND),
        free,
        false);
  }

  /** Finds the normal form, by need, whenever there is one. */
  static UntypedProgram normalising(Untyped term) {
    List<String> free = List.copyOf(term.freeVariables());
    LazyProgram program =
        new LazyProgram(
            Embedding.embed(term, free), free, Passing.BY_NEED, Quotation.QUOTE, new Quotation());
    return new Lazy(program, free, true);
  }

  /** Has every redex of the term in its net, under λ and in arguments too, for a run to choose. */
  static UntypedProgram anyRedex(Untyped term) {
    return new FlatProgram(term);
  }

  /** A lazy net, whose result is a value or, if it is quoted, a normal form. */
  record Lazy(LazyProgram program, List<String> free, boolean quoted) implements UntypedProgram {
    @Override
    public Net start() {
      return program.start();
    }

    @Override
    public Untyped run(Run run) {
      return quoted
          ? Quotation.read(program.result(run), free)
          : Embedding.extract(program.readShared(program.reduce(run)));
    }
  }
}
