package io.cutnet.calculus.internal.trs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A term of a rewriting system. It may be of any depth, so walk it with a stack. */
public sealed interface FirstOrderTerm {
  List<FirstOrderTerm> arguments();

  String sort();

  /** This term and all that it holds, in the order in which they are written. */
  default List<FirstOrderTerm> subterms() {
    List<FirstOrderTerm> found = new ArrayList<>();
    ArrayDeque<FirstOrderTerm> pending = new ArrayDeque<>();
    pending.push(this);
    while (!pending.isEmpty()) {
      FirstOrderTerm next = pending.pop();
      found.add(next);
      for (int i = next.arguments().size() - 1; i >= 0; i--) {
        pending.push(next.arguments().get(i));
      }
    }
    return found;
  }

  /** A variable of a rule. */
  record RuleVariable(String name, String sort) implements FirstOrderTerm {
    @Override
    public List<FirstOrderTerm> arguments() {
      return List.of();
    }

    // Written out, since a record's own take tens of milliseconds to link.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof RuleVariable that && name.equals(that.name) && sort.equals(that.sort);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** A symbol with its arguments. It is compared by identity, since a record would recurse. */
  final class Compound implements FirstOrderTerm {
    private final FunctionSymbol symbol;
    private final List<FirstOrderTerm> arguments;

    public Compound(FunctionSymbol symbol, List<FirstOrderTerm> arguments) {
      this.symbol = symbol;
      this.arguments = arguments;
    }

    public FunctionSymbol symbol() {
      return symbol;
    }

    @Override
    public List<FirstOrderTerm> arguments() {
      return arguments;
    }

    @Override
    public String sort() {
      return symbol.sort();
    }

    @Override
    public String toString() {
      return SpecificationPrinter.term(this);
    }
  }
}
