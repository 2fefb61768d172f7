package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleSet;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Map;

/**
 * A rule set made ready for the packed heap.
 *
 * @param hosts for each compiled rule, the agent whose method holds it
 * @param names the rule names, in the order of the compiled counters
 * @param burst the most rewrites that compiled code makes on one unit of fuel
 * @param workers makes instances of the generated class
 */
public record Program(
    RuleSet rules,
    Symbols symbols,
    Map<Rule, Agent> hosts,
    List<String> names,
    int burst,
    Constructor<? extends Worker> workers) {

  Worker newWorker() {
    try {
      return workers.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the compiled rules do not load", e);
    }
  }
}
