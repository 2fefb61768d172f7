package io.cutnet.engine.internal.rule;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of two agents whose principal ports meet.
 *
 * <p>The <em>ports</em> of the redex are numbered from 0: the left agent's auxiliary ports, then
 * the right agent's. A port may be an <em>attribute</em>: the rule waits for a number there and
 * consumes it. Variable i is the attribute at port i. The variable after the last port is the right
 * agent's own number, or its count of references if it is shared. A clause's bindings come next.
 *
 * <p>A rule on a {@linkplain Agent#value value} gives up its reference to that, and has its own to
 * each part. Its variable after the last port tells whether the value equals that at the
 * {@linkplain #compared compared} port.
 *
 * <p>A number or a shared agent stands on the right. New nodes go into the left node's box.
 */
public final class Rule {
  /** One case of a rule. The first clause whose guard is not 0 applies. */
  public record Clause(Expr guard, List<Expr> bindings, Template template) {}

  /** A rule written in Java, for what no template can say. Only the stepper runs it. */
  @FunctionalInterface
  public interface Rewrite {
    /** Replaces the redex, whose nodes it must remove or unlink. */
    void apply(Net net, int left, int right);
  }

  /** The name of a rule of the packed heap that only finishes what another began. */
  public static final String UNCOUNTED = "uncounted";

  private final String name;
  private final Agent left;
  private final Agent right;
  private final BitSet attributes;
  private final List<Clause> clauses;
  private final @Nullable Rewrite rewrite;
  private final @Nullable Object origin;
  private final int variables;
  private int compared = Net.NONE;
  private Rule packed = this;
  private @Nullable Object family;

  Rule(
      String name,
      Agent left,
      Agent right,
      BitSet attributes,
      List<Clause> clauses,
      @Nullable Rewrite rewrite,
      @Nullable Object origin) {
    if (left.kind() != Agent.Kind.CONSTRUCTOR && left.kind() != Agent.Kind.FUNCTION) {
      throw new IllegalArgumentException(left + " cannot stand on the left of a rule");
    }
    this.name = name;
    this.left = left;
    this.right = right;
    this.attributes = attributes;
    this.clauses = clauses;
    this.rewrite = rewrite;
    this.origin = origin;
    int bindings = 0;
    for (Clause clause : clauses) {
      bindings = Math.max(bindings, clause.bindings().size());
    }
    variables = left.arity() + right.arity() + 1 + bindings;
  }

  /** A rule of one clause, whose right-hand side {@code wiring} builds. */
  public static Rule of(String name, Agent left, Agent right, Consumer<RightSide> wiring) {
    RuleBuilder builder = new RuleBuilder(name, left, right);
    wiring.accept(builder.otherwise());
    return builder.build();
  }

  /** The rule that opens a {@linkplain Agent#sealing sealed} box. */
  public static Rule opening(String name, Agent opener, Agent box) {
    Net body = box.body();
    if (body == null) {
      throw new IllegalArgumentException(box + " is not a sealed box");
    }
    Clause clause =
        new Clause(Expr.TRUE, List.of(), new Template(body, opener.arity() + box.arity()));
    return new Rule(name, opener, box, new BitSet(), List.of(clause), null, null);
  }

  /** A rule written in Java. */
  public static Rule rewriting(String name, Agent left, Agent right, Rewrite rewrite) {
    return new Rule(name, left, right, new BitSet(), List.of(), rewrite, null);
  }

  /**
   * Says that the rule does the same as that of its left agent for {@link Agent#any}, which has an
   * equal family, with its right agent in place of that one.
   */
  public Rule inFamily(Object family) {
    this.family = family;
    return this;
  }

  public @Nullable Object family() {
    return family;
  }

  /** Gives the packed heap another rule for this pair; see {@link RuleSet.Packing}. */
  public Rule packedAs(Rule rule) {
    packed = rule;
    return this;
  }

  /** The rule that the packed heap applies for this one, which is nearly always the same. */
  public Rule packed() {
    return packed;
  }

  /** Whether it is a rewrite of its own, and not the end of one that another rule began. */
  public boolean isCounted() {
    return !name.equals(UNCOUNTED);
  }

  /** The name that the rule is counted under. Several rules may share one. */
  public String name() {
    return name;
  }

  public Agent left() {
    return left;
  }

  public Agent right() {
    return right;
  }

  /** The number of ports of the redex, which is also the variable of the right agent's number. */
  public int ports() {
    return left.arity() + right.arity();
  }

  public int variables() {
    return variables;
  }

  /** The first attribute at or after a port, or -1. */
  public int nextAttribute(int port) {
    return attributes.nextSetBit(port);
  }

  Rule comparing(int port) {
    compared = port;
    return this;
  }

  /** The port whose value the guards compare with the right agent's, or {@link Net#NONE}. */
  public int compared() {
    return compared;
  }

  /**
   * How many nodes the net gains when a right-hand side of this rule replaces the redex. Shared
   * nodes are left out, since their references decide when they go. So are the atoms and references
   * of values, which take no memory.
   */
  public int growth(Template template) {
    if (!right.isValue()) {
      return template.size() - (template.keeps() ? 1 : 0) - 2 - attributes.cardinality();
    }
    int functions = 0;
    for (int node = 0; node < template.size(); node++) {
      functions += template.agent(node).kind() == Agent.Kind.FUNCTION ? 1 : 0;
    }
    return functions - 1;
  }

  /** The names that one firing is counted under: its own, or none. */
  public List<String> counts() {
    return isCounted() && !right.isAny() ? List.of(name) : List.of();
  }

  /** The clauses, the last of which always holds; none for a rule written in Java. */
  public List<Clause> clauses() {
    return clauses;
  }

  public @Nullable Rewrite rewrite() {
    return rewrite;
  }

  /** Where the rule was written, for messages. */
  public @Nullable Object origin() {
    return origin;
  }

  /**
   * Finds the clause that holds and sets its bindings.
   *
   * @throws ArithmeticException on division by zero
   */
  public Template select(long[] variables) {
    int index = 0;
    while (clauses.get(index).guard().evaluate(variables) == 0) {
      index++;
    }
    Clause clause = clauses.get(index);
    for (int i = 0; i < clause.bindings().size(); i++) {
      variables[ports() + 1 + i] = clause.bindings().get(i).evaluate(variables);
    }
    return clause.template();
  }

  @Override
  public String toString() {
    return name;
  }
}
