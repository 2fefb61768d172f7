package io.cutnet.engine;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.notation.Printer;
import io.cutnet.engine.internal.notation.Source;
import io.cutnet.engine.internal.notation.Tree;
import io.cutnet.engine.internal.notation.Tree.Attribute;
import io.cutnet.engine.internal.notation.Tree.Name;
import io.cutnet.engine.internal.notation.Tree.Node;
import io.cutnet.engine.internal.notation.Tree.Numeral;
import io.cutnet.engine.internal.rule.Operator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable tree of agents over names and numbers, for writing rules and nets and for reading
 * results. An agent is declared by its use: its name and its number of arguments must agree
 * throughout. Terms of any depth can be compared and printed.
 */
public final class Term {
  private static final int NOWHERE = Source.NOWHERE;

  /** Two terms joined at their roots, written {@code left ~ right} in the notation. */
  public record Connection(Term left, Term right) {}

  final Tree tree;

  Term(Tree tree) {
    this.tree = tree;
  }

  /**
   * Returns a name: one end of a wire, a use of an {@link #attribute}, or, as a whole side of a
   * rule, a wildcard.
   */
  public static Term name(String name) {
    return new Term(new Name(checked(name), NOWHERE));
  }

  /** Returns {@code int name}, which matches a number in the active pair of a rule. */
  public static Term attribute(String name) {
    return new Term(new Attribute(checked(name), NOWHERE));
  }

  /** Returns a number. */
  public static Term number(long value) {
    return new Term(new Numeral(value, NOWHERE));
  }

  /** Returns an agent with these terms on its auxiliary ports. It may be a built-in agent. */
  public static Term agent(String name, Term... arguments) {
    return new Term(new Node(checked(name), trees(List.of(arguments)), NOWHERE));
  }

  /** Returns a tuple. The tuple of one term is that term. */
  public static Term tuple(Term... parts) {
    return new Term(Tree.tuple(trees(List.of(parts)), NOWHERE));
  }

  /** Returns a list, made of the agents {@code Cons} and {@code Nil}. */
  public static Term list(List<Term> elements) {
    return new Term(Tree.list(trees(elements), Tree.nil(NOWHERE), NOWHERE));
  }

  private static String checked(String name) {
    if (name.isEmpty() || name.equals(Agent.INTEGER.name())) {
      throw new IllegalArgumentException("\"" + name + "\" cannot be a name");
    }
    return name;
  }

  private static List<Tree> trees(List<Term> terms) {
    return terms.stream().map(term -> term.tree).toList();
  }

  /** Returns the connection of this term with another. */
  public Connection to(Term other) {
    return new Connection(this, other);
  }

  /**
   * Returns arithmetic on this term and another, for a guard or as a number. The operands are
   * numbers, names of attributes, or more arithmetic.
   *
   * @param operator one of {@code + - * / % == != < <= > >= && ||}
   * @throws IllegalArgumentException for any other operator
   */
  public Term apply(String operator, Term other) {
    return new Term(Tree.operation(Operator.of(operator), tree, other.tree, NOWHERE));
  }

  /** Returns {@link #apply(String, Term)} with a number. */
  public Term apply(String operator, long number) {
    return apply(operator, number(number));
  }

  /** Returns whether this is a number. */
  public boolean isNumber() {
    return tree instanceof Numeral;
  }

  /** Returns whether this is an agent; tuples and lists are agents. */
  public boolean isAgent() {
    return tree instanceof Node;
  }

  /**
   * Returns the value of a number.
   *
   * @throws IllegalStateException if this is not a number
   */
  public long value() {
    if (tree instanceof Numeral numeral) {
      return numeral.value();
    }
    throw new IllegalStateException(symbol() + " is not a number");
  }

  /** Returns the name of an agent or a wire, the digits of a number, or an operator. */
  public String symbol() {
    return symbol(tree);
  }

  private static String symbol(Tree tree) {
    if (tree instanceof Node node) {
      return node.agent();
    }
    return tree instanceof Tree.Operation operation
        ? operation.operator().symbol()
        : Printer.print(tree);
  }

  /** Returns the terms on an agent's auxiliary ports, or the operands of arithmetic. */
  public List<Term> arguments() {
    return tree.parts().stream().map(Term::new).toList();
  }

  /**
   * Returns the elements of a list.
   *
   * @throws IllegalStateException if this is not a list that ends in {@code Nil}
   */
  public List<Term> elements() {
    List<Term> elements = new ArrayList<>();
    Tree rest = tree;
    for (; rest instanceof Node cell && cell.is(Tree.CONS, 2); rest = rest.parts().get(1)) {
      elements.add(new Term(rest.parts().get(0)));
    }
    if (!(rest instanceof Node end && end.is(Tree.NIL, 0))) {
      throw new IllegalStateException("expected a list, but found " + symbol(rest));
    }
    return List.copyOf(elements);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Term other && spelling().equals(other.spelling());
  }

  @Override
  public int hashCode() {
    return spelling().hashCode();
  }

  private List<Object> spelling() {
    List<Object> spelling = new ArrayList<>();
    for (Tree part : Tree.bottomUp(tree, true)) {
      Collections.addAll(spelling, part.getClass().getName(), symbol(part), part.parts().size());
    }
    return spelling;
  }

  /** Returns the term as a rule file prints it. */
  @Override
  public String toString() {
    return Printer.print(tree);
  }
}
