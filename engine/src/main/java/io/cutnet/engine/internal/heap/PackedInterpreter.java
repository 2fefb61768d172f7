package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleFailure;
import io.cutnet.engine.internal.rule.Template;

/** Carries out on the packed heap the rules that are too large or too rare to compile. */
final class PackedInterpreter {
  private final Symbols symbols;
  private final Worker worker;
  private long[] variables = new long[8];

  /** By end of the template: its word, if it has one. */
  private long[] words = new long[32];

  /** By end of the template: the address that takes its word, if it has none. */
  private int[] addresses = new int[32];

  PackedInterpreter(Symbols symbols, Worker worker) {
    this.symbols = symbols;
    this.worker = worker;
  }

  private static int address(Rule rule, long left, long right, int port) {
    int leftPorts = rule.left().arity();
    return port < leftPorts ? Word.address(left) + port : Word.address(right) + port - leftPorts;
  }

  /** Resolves the attributes in place, and gives the first that is no number, or the empty word. */
  long obstacle(Rule rule, long left, long right) {
    for (int port = rule.nextAttribute(0); port >= 0; port = rule.nextAttribute(port + 1)) {
      int address = address(rule, left, right, port);
      long word = worker.resolve(worker.heap[address]);
      worker.heap[address] = word;
      if (!Word.isNumber(word)) {
        return word;
      }
    }
    return Word.EMPTY;
  }

  void apply(Rule rule, long left, long right) {
    if (variables.length < rule.variables()) {
      variables = new long[rule.variables()];
    }
    for (int port = rule.nextAttribute(0); port >= 0; port = rule.nextAttribute(port + 1)) {
      variables[port] = symbols.decode(worker.take(worker.heap[address(rule, left, right, port)]));
    }
    int cell = Word.address(right);
    if (Word.isNumber(right)) {
      variables[rule.ports()] = symbols.decode(worker.take(right));
    } else if (rule.right().kind() == Agent.Kind.SHARED) {
      variables[rule.ports()] = worker.heap[cell + 1];
    }
    try {
      Template template = rule.select(variables);
      if (words.length < template.ends()) {
        words = new long[template.ends()];
        addresses = new int[template.ends()];
      }
      for (int port = 0; port < rule.ports(); port++) {
        hasWord(port, worker.heap[address(rule, left, right, port)]);
      }
      worker.releaseAny(Word.address(left), rule.left().arity());
      if (template.keeps()) {
        worker.heap[cell + 1] += template.references() - 1;
      } else {
        worker.releaseAny(cell, Symbols.cellSize(rule.right()));
      }
      addNodes(template, right);
      connect(template);
    } catch (ArithmeticException e) {
      throw RuleFailure.divisionByZero(rule);
    }
  }

  private void hasWord(int end, long word) {
    words[end] = word;
    addresses[end] = 0;
  }

  private void addNodes(Template template, long right) {
    for (int node = 0; node < template.size(); node++) {
      Agent agent = template.agent(node);
      Expr value = template.value(node);
      int end = template.end(node, 0);
      if (value != null) {
        hasWord(end, worker.number(symbols.encode(value.evaluate(variables))));
      } else if (agent == Template.KEEP) {
        addresses[end] = Word.address(right);
      } else if (agent == Agent.REFERENCE) {
        hasWord(end, right);
      } else {
        int cell = worker.allocateAny(Symbols.cellSize(agent));
        hasWord(end, Word.of(cell, symbols.key(agent)));
        for (int slot = 1; slot <= agent.arity(); slot++) {
          addresses[end + slot] = cell + slot - 1;
        }
        if (agent.kind() == Agent.Kind.SHARED) {
          worker.heap[cell + 1] = 1;
        }
      }
    }
  }

  /** Fills every cell before it links any, since a link may show a node to another thread. */
  private void connect(Template template) {
    for (int end = 0; end < template.ends(); end++) {
      int mate = template.mate(end);
      if (addresses[end] != 0 && addresses[mate] == 0) {
        worker.heap[addresses[end]] = words[mate];
      } else if (addresses[end] != 0 && end < mate) {
        long wire = worker.newWire();
        worker.heap[addresses[end]] = wire;
        worker.heap[addresses[mate]] = wire;
      }
    }
    for (int end = 0; end < template.ends(); end++) {
      int mate = template.mate(end);
      if (end < mate && addresses[end] == 0 && addresses[mate] == 0) {
        worker.link(words[end], words[mate]);
      }
    }
  }
}
