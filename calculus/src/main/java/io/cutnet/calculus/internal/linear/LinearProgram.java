package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.term.Type;
import java.util.List;

/**
 * An expression in its context, {@code x : R, …; ~y : R, … |- e}, not yet checked. The types of
 * Linear A are R, 1 and their tensors.
 *
 * @param tangents the tangent inputs, in the order that the paper calls an enumeration
 */
public record LinearProgram(List<Input> primals, List<Input> tangents, Expr body, Source source) {
  private static final Source GENERATED = new Source("<generated>", "");

  /** A free variable with its type. */
  public record Input(String name, Type type, int offset) {
    /** An input with no place in a source. */
    public Input(String name, Type type) {
      this(name, type, Source.NOWHERE);
    }
  }

  public LinearProgram {
    primals = List.copyOf(primals);
    tangents = List.copyOf(tangents);
  }

  /** A program with no source. */
  public LinearProgram(List<Input> primals, List<Input> tangents, Expr body) {
    this(primals, tangents, body, GENERATED);
  }

  /** Another expression over the same inputs. */
  public LinearProgram withBody(Expr other) {
    return new LinearProgram(primals, tangents, other, source);
  }

  /** The names of the tangent inputs. */
  public List<String> enumeration() {
    return tangents.stream().map(Input::name).toList();
  }
}
