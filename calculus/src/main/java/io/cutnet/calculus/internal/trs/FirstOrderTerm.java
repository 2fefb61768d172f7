package io.cutnet.calculus.internal.trs;

import java.util.List;

/** A term of a rewriting system. It may be of any depth, so walk it with a stack. */
public sealed interface FirstOrderTerm {
  List<FirstOrderTerm> arguments();

  /** A variable of a rule. */
  record RuleVariable(String name, String sort) implements FirstOrderTerm {
    @Override
    public List<FirstOrderTerm> arguments() {
      return List.of();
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
  }
}
