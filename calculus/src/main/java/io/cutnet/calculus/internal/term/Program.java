package io.cutnet.calculus.internal.term;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import java.util.List;

/**
 * A term in its context: {@code p : A, …, p : A ⊢ M}.
 *
 * @param source the text that its offsets refer to
 * @param unusedDefinitions closed terms that the source defines and never uses; they must type too
 */
public record Program(
    List<Assumption> context, Term term, Source source, List<Term> unusedDefinitions) {
  private static final Source GENERATED = new Source("<generated>", "");

  /** One pattern of a context, with its type. */
  public record Assumption(Pattern pattern, Type type) {}

  public Program {
    context = List.copyOf(context);
    unusedDefinitions = List.copyOf(unusedDefinitions);
  }

  /** A program whose offsets refer to a source. */
  public Program(List<Assumption> context, Term term, Source source) {
    this(context, term, source, List.of());
  }

  /** A program with no source. */
  public Program(List<Assumption> context, Term term) {
    this(context, term, GENERATED);
  }

  /** A program with no context and no source. */
  public static Program closed(Term term) {
    return new Program(List.of(), term);
  }

  /** Another term in the same context. */
  public Program withTerm(Term other) {
    return new Program(context, other, source);
  }

  /** The closed term that takes the patterns of the context one after the other. */
  public Term abstracted() {
    Term closed = term;
    for (int i = context.size() - 1; i >= 0; i--) {
      closed = Term.lambda(context.get(i).pattern(), context.get(i).type(), closed);
    }
    return closed;
  }

  /** An error at an offset, with no place if the program has no source. */
  public SourceException error(SourceException.Kind kind, int offset, String message) {
    return source.error(kind, source.text().isEmpty() ? Source.NOWHERE : offset, message);
  }
}
