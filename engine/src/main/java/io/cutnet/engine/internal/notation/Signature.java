package io.cutnet.engine.internal.notation;

import io.cutnet.engine.RuleException;
import io.cutnet.engine.RuleException.Kind;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.notation.Statement.Body;
import io.cutnet.engine.internal.notation.Statement.Clause;
import io.cutnet.engine.internal.notation.Statement.Definition;
import io.cutnet.engine.internal.notation.Statement.Graph;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The agents of a program, each with one arity. */
final class Signature {
  /** The first use of an agent. */
  private record Use(int arity, Site site) {}

  private final Map<String, Use> uses = new LinkedHashMap<>();
  private final Map<String, Agent> agents = new HashMap<>();

  /** The agents that some rule of the program matches. */
  private final Set<String> matched = new HashSet<>();

  /** Where each agent is first made. */
  private final Map<String, Site> makers = new HashMap<>();

  Signature(List<Statement> statements) {
    Roles roles = new Roles();
    for (Statement statement : statements) {
      if (statement instanceof Graph graph) {
        addBody(graph.body(), new Site(graph.source(), graph.at(), null), roles);
      } else if (statement instanceof Definition rule) {
        Site site = rule.site();
        for (Tree side : List.of(rule.left(), rule.right())) {
          if (side instanceof Tree.Node node) {
            add(node, site);
            matched.add(node.agent());
          }
        }
        roles.meet(rule.left(), rule.right());
        for (Clause clause : rule.clauses()) {
          addBody(clause.body(), site, roles);
        }
      }
    }
    addBuiltins();
    Set<String> functions = roles.functions(agents);
    for (Map.Entry<String, Use> use : uses.entrySet()) {
      String name = use.getKey();
      int arity = use.getValue().arity();
      if (!agents.containsKey(name) && !isDelayed(name)) {
        boolean function =
            matched.contains(name) ? functions.contains(name) : !Lexer.isCapital(name);
        agents.put(name, function ? Agent.function(name, arity) : Agent.constructor(name, arity));
      }
    }
    for (Map.Entry<String, Use> use : uses.entrySet()) {
      if (isDelayed(use.getKey())) {
        agents.put(use.getKey(), delayed(use.getKey().substring(1), use.getValue().site()));
      }
    }
  }

  private void addBody(Body body, Site site, Roles roles) {
    for (Tree term : body.terms()) {
      if (term instanceof Tree.Node node) {
        add(node, site);
        roles.made(node);
        if (!makers.containsKey(node.agent())) {
          makers.put(node.agent(), site.movedTo(node.at()));
        }
      }
    }
  }

  private void add(Tree.Node node, Site site) {
    int arity = node.parts().size();
    Use first = uses.get(node.agent());
    if (first == null) {
      uses.put(node.agent(), new Use(arity, site.movedTo(node.at())));
    } else if (first.arity() != arity) {
      Source source = first.site().source();
      int at = first.site().at();
      String file = source.equals(site.source()) ? "" : " of " + source.name();
      String where = at == Source.NOWHERE ? "elsewhere" : "on line " + source.line(at) + file;
      throw clash(site.movedTo(node.at()), node.agent(), arity, first.arity() + " " + where);
    }
  }

  /** A built-in name is the program's own if it has another arity and rules of its own. */
  private void addBuiltins() {
    for (Map.Entry<String, Use> entry : uses.entrySet()) {
      String name = entry.getKey();
      Use use = entry.getValue();
      Agent builtin = Builtins.agent(name, use.arity());
      if (builtin != null && builtin.arity() == use.arity()) {
        agents.put(name, builtin);
      } else if (builtin != null && !matched.contains(name)) {
        throw clash(use.site(), name, use.arity(), builtin.arity() + " as a built-in agent");
      }
    }
  }

  private static RuleException clash(Site site, String agent, int arity, String other) {
    return site.error(Kind.TYPE, agent + " has arity " + arity + " here but " + other);
  }

  private static boolean isDelayed(String name) {
    return name.charAt(0) == '%';
  }

  private Agent delayed(String name, Site site) {
    Agent target = find(name, 0);
    if (target == null || target.arity() == 0) {
      throw site.error(Kind.TYPE, "%" + name + " needs an agent " + name + " with a result port");
    }
    return Builtins.delayed(target, find(Tree.tupleName(target.arity()), target.arity()));
  }

  private @Nullable Agent find(String name, int arity) {
    Agent agent = agents.containsKey(name) ? agents.get(name) : Builtins.agent(name, arity);
    if (agent != null) {
      agents.put(name, agent);
    }
    return agent;
  }

  /** The agents by name. */
  Map<String, Agent> agents() {
    return agents;
  }

  boolean isMatched(String name) {
    return matched.contains(name);
  }

  /** The first right-hand side or net that has this agent. */
  @Nullable Site maker(String name) {
    return makers.get(name);
  }
}
