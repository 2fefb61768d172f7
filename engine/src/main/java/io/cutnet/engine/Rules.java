package io.cutnet.engine;

import io.cutnet.engine.internal.notation.Loading;
import io.cutnet.engine.internal.notation.Program;
import io.cutnet.engine.internal.notation.Source;
import io.cutnet.engine.internal.notation.Statement;
import io.cutnet.engine.internal.notation.Statement.Definition;
import io.cutnet.engine.internal.notation.Statement.Graph;
import io.cutnet.engine.internal.notation.Workspaces;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An immutable system of interaction rules, on top of the built-in ones. Threads may share it. It
 * keeps its compiled code from one reduction to the next.
 *
 * <pre>{@code
 * Rules rules = Rules.parse("twice(r) >< (int n) => r ~ 2 * n;");
 * Reduction reduction = rules.start("twice(r) ~ 21;");
 * reduction.run();
 * long answer = reduction.net().read("r").value();
 * }</pre>
 */
public final class Rules {
  private final Program program;
  private final long seed;
  private final Workspaces workspaces;

  private Rules(Program program, long seed) {
    this(program, seed, new Workspaces());
  }

  private Rules(Program program, long seed, Workspaces workspaces) {
    this.program = program;
    this.seed = seed;
    this.workspaces = workspaces;
  }

  /**
   * Returns a system of these rules. Of two rules for one pair, the later counts.
   *
   * @throws RuleException if a name or an arity is misused
   * @throws IllegalArgumentException if a rule lacks its last case
   */
  public static Rules of(Rule... rules) {
    List<Statement> definitions = new ArrayList<>();
    for (Rule rule : rules) {
      definitions.add(rule.definition());
    }
    return new Rules(new Program(definitions, Map.of()), 0);
  }

  /**
   * Reads rules and constants in the notation of rule files. No file is read: {@code use} is
   * refused.
   *
   * @throws RuleException if the text has a mistake, a net or a command
   */
  public static Rules parse(String text) {
    Loading loading = load(new Source("rules", text), Map.of());
    return new Rules(new Program(loading.only(Definition.class, "a rule"), loading.constants()), 0);
  }

  /**
   * Returns these rules followed by others, whose rules and constants win where both have one.
   *
   * @throws RuleException if they disagree on an arity
   */
  public Rules and(Rules others) {
    return new Rules(followedBy(others.program.statements(), others.program.constants()), seed);
  }

  /** Returns these rules with another seed for {@code rand}. It is 0 at first. */
  public Rules withSeed(long seed) {
    return new Rules(program, seed, workspaces);
  }

  /**
   * Builds a net, ready to be reduced by these rules. Names used once are its loose ends.
   *
   * @throws RuleException if a name or an arity is misused
   */
  public Reduction start(Term.Connection... connections) {
    Graph graph = new Graph(Source.JAVA, Source.NOWHERE, Rule.body(connections));
    return new Reduction(followedBy(List.of(graph), Map.of()), seed, workspaces);
  }

  /**
   * Builds a net written in the notation of rule files, such as {@code "fib(r) ~ 10;"}.
   *
   * @throws RuleException if the text has a mistake, a rule or a command
   */
  public Reduction start(String text) {
    List<Statement> nets =
        load(new Source("net", text), program.constants()).only(Graph.class, "a net");
    return new Reduction(followedBy(nets, Map.of()), seed, workspaces);
  }

  private static Loading load(Source source, Map<String, Long> constants) {
    Source.Loader refusal =
        (name, user) -> {
          throw new IOException("only a rule file can use another");
        };
    return new Loading(source, refusal, constants);
  }

  private Program followedBy(List<Statement> more, Map<String, Long> moreConstants) {
    List<Statement> statements = new ArrayList<>(program.statements());
    statements.addAll(more);
    Map<String, Long> constants = new HashMap<>(program.constants());
    constants.putAll(moreConstants);
    return new Program(statements, constants);
  }
}
