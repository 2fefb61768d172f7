package io.cutnet.engine.internal.notation;

import io.cutnet.engine.RuleException;
import io.cutnet.engine.RuleException.Kind;
import io.cutnet.engine.internal.notation.Statement.Binding;
import io.cutnet.engine.internal.notation.Statement.Body;
import io.cutnet.engine.internal.notation.Statement.Clause;
import io.cutnet.engine.internal.notation.Statement.Definition;
import io.cutnet.engine.internal.notation.Statement.Graph;
import io.cutnet.engine.internal.rule.Expr;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks the names of a statement: wires have two ends, and arithmetic is on integers. */
final class Linearity {
  private final Site site;
  private final List<Warning> warnings;
  private final Set<String> integers = new HashSet<>();

  /** The wires of which one end has been seen. */
  private final Map<String, Tree.Name> loose = new LinkedHashMap<>();

  private final Set<String> whole = new HashSet<>();

  private Linearity(Site site, List<Warning> warnings) {
    this.warnings = warnings;
    this.site = site;
  }

  static void check(Statement statement, List<Warning> warnings) {
    if (statement instanceof Graph graph) {
      new Linearity(new Site(graph.source(), graph.at(), null), warnings).body(graph.body());
    } else if (statement instanceof Definition rule) {
      for (Clause clause : rule.clauses()) {
        new Linearity(rule.site(), warnings).clause(rule, clause);
      }
    }
  }

  private void clause(Definition rule, Clause clause) {
    pattern(rule.left());
    pattern(rule.right());
    if (!(rule.left() instanceof Tree.Node) && !(rule.right() instanceof Tree.Node)) {
      throw error(rule.left(), "one side must be an agent");
    }
    if (clause.guard() != null) {
      arithmetic(clause.guard());
    }
    body(clause.body());
    if (!loose.isEmpty()) {
      Tree.Name name = loose.values().iterator().next();
      throw error(name, "the name " + name.text() + " is used only once");
    }
  }

  private void pattern(Tree side) {
    for (Tree port : side instanceof Tree.Node ? side.parts() : List.of(side)) {
      if (port instanceof Tree.Name name) {
        requireNew(name.text(), port);
        loose.put(name.text(), name);
      } else if (port instanceof Tree.Attribute attribute) {
        requireNew(attribute.name(), port);
        integers.add(attribute.name());
      } else {
        throw error(port, "only a name, or `int` and a name, can be matched here");
      }
    }
  }

  private void requireNew(String name, Tree place) {
    if (integers.contains(name) || loose.containsKey(name)) {
      throw error(place, "the name " + name + " stands twice in the active pair");
    }
  }

  private void body(Body body) {
    for (Binding binding : body.bindings()) {
      arithmetic(binding.value());
      String name = binding.name().text();
      if (loose.containsKey(name)) {
        throw error(binding.name(), name + " is a wire and cannot be given a value");
      }
      if (!integers.add(name)) {
        String message =
            name
                + " is bound already; from here on it has the new value, but Inpla may keep the old";
        warnings.add(new Warning(site.source(), binding.name().at(), message));
      }
    }
    for (Tree term : body.terms()) {
      if (term instanceof Tree.Name name) {
        occurrence(name);
      } else if (!(term instanceof Tree.Node) && !(term instanceof Tree.Numeral)) {
        arithmetic(term);
      }
    }
  }

  private void occurrence(Tree.Name name) {
    String text = name.text();
    if (whole.contains(text)) {
      throw error(name, "the name " + text + " is used three times");
    } else if (loose.remove(text) != null) {
      whole.add(text);
    } else if (!integers.contains(text)) {
      loose.put(text, name);
    }
  }

  private void arithmetic(Tree root) {
    // The arithmetic of a net is worked out at once, on a stack; that of a rule becomes an Expr.
    if (site.rule() != null && root.depth() >= Expr.MAX_DEPTH) {
      throw site.movedTo(root.at())
          .error(Kind.LIMIT, "arithmetic or cases nest " + Expr.MAX_DEPTH + " deep");
    }
    for (Tree term : Tree.bottomUp(root, true)) {
      if (term instanceof Tree.Name name && !integers.contains(name.text())) {
        throw error(term, name.text() + " is not an `int` attribute or bound by `where`");
      } else if (term instanceof Tree.Node node) {
        throw error(term, "the agent " + node.agent() + " is not a number");
      } else if (term instanceof Tree.Attribute) {
        throw error(term, "`int` belongs in the active pair of a rule");
      }
    }
  }

  private RuleException error(Tree place, String problem) {
    return site.movedTo(place.at()).error(Kind.TYPE, problem);
  }
}
