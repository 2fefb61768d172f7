package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.Template;
import java.util.Arrays;
import java.util.BitSet;
import org.objectweb.asm.Label;

/**
 * One rule applied to one pair of a sketch: first its checks and guards, which consume nothing,
 * then any one of its clauses.
 */
final class Firing {
  final Rule rule;
  final Expressions expressions;
  private final Code code;
  private final Cells cells;
  private final int left;
  private final int right;

  /** The right node may be a leaf, if it is known to be a number. */
  Firing(Code code, Cells cells, Rule rule, Sketch sketch, int host) {
    this.code = code;
    this.cells = cells;
    this.rule = rule;
    int operand = sketch.net.partner(host);
    left = sketch.net.agent(host) == rule.left() ? host : operand;
    right = left == host ? operand : host;
    expressions = Expressions.inLocals(code, rule);
  }

  /** What is linked to a port of the redex; for the port after the last, the right node. */
  private int outer(Sketch sketch, int port) {
    int leftPorts = rule.left().arity();
    if (port == rule.ports()) {
      return sketch.net.port(right, 0);
    }
    return port < leftPorts
        ? sketch.net.peer(left, port + 1)
        : sketch.net.peer(sketch.net.partner(left), port - leftPorts + 1);
  }

  /** The first variable from this one on that is a number of the redex, or -1. */
  private int nextNumber(int variable) {
    int attribute = rule.nextAttribute(variable);
    boolean last = variable <= rule.ports() && rule.right().kind() == Agent.Kind.NUMBER;
    return attribute < 0 && last ? rule.ports() : attribute;
  }

  /** Whether every attribute is a number leaf or, if {@code words}, a leaf that may be one. */
  boolean attributesAre(Sketch sketch, boolean words) {
    for (int port = rule.nextAttribute(0); port >= 0; port = rule.nextAttribute(port + 1)) {
      Agent found = sketch.agentAt(outer(sketch, port));
      if (!Sketch.isNumber(found) && !(words && found == Sketch.WORD)) {
        return false;
      }
    }
    return true;
  }

  /** Jumps away unless each attribute is a number. */
  void check(Sketch sketch, Label otherwise) {
    for (int port = rule.nextAttribute(0); port >= 0; port = rule.nextAttribute(port + 1)) {
      if (sketch.agentAt(outer(sketch, port)) == Sketch.WORD) {
        int word = sketch.localAt(outer(sketch, port));
        Label isNumber = new Label();
        code.jumpIfNumber(word, isNumber);
        cells.resolve(sketch, word);
        code.jumpIfNumber(word, isNumber);
        code.goTo(otherwise);
        code.mark(isNumber);
      }
    }
  }

  /** Reads the numbers that guards and clauses see. */
  void begin(Sketch sketch) {
    for (int variable = nextNumber(0); variable >= 0; variable = nextNumber(variable + 1)) {
      int port = outer(sketch, variable);
      expressions.define(
          variable,
          sketch.agentAt(port) == Sketch.WORD
              ? cells.bits(sketch, sketch.localAt(port))
              : sketch.bitsAt(port));
    }
    if (rule.compared() != Net.NONE) {
      code.worker();
      code.loadLong(sketch.localAt(outer(sketch, rule.ports())));
      code.loadLong(sketch.localAt(outer(sketch, rule.compared())));
      code.onWorker("equal", "(JJ)J");
      expressions.define(rule.ports(), code.storeLong(sketch.newLong()));
    } else if (isUpdate()) {
      code.read(cells.addressOf(sketch, (int) sketch.net.payload(right)), 0);
      expressions.define(rule.ports(), code.storeLong(sketch.newLong()));
    }
  }

  private boolean isUpdate() {
    return rule.right().kind() == Agent.Kind.SHARED && !rule.right().isValue();
  }

  /**
   * Gives the tops of the references that a template makes to the value on the right, and leaves a
   * node of the rule's agent in its place.
   */
  private int[] matchValue(Sketch sketch, Template template) {
    Net net = sketch.net;
    int principal = net.port(left, 0);
    int[] references = new int[template.references()];
    boolean whole = rule.right() == Agent.ANY_VALUE;
    int copies = references.length - (whole ? 1 : 0);
    if (copies > 0 && !Sketch.isLeaf(net.agent(right)) && !sketch.isGround(net.peer(principal))) {
      cells.values.toLeaf(sketch, net.peer(principal));
    }
    if (!whole && rule.right().arity() == 0 && net.agent(right) == Sketch.VALUE) {
      cells.references.open(sketch, net.peer(principal), rule.right());
    }
    int top = net.peer(principal);
    for (int i = 0; i < references.length; i++) {
      references[i] = i < copies ? sketch.copy(top) : top;
    }
    if (whole) {
      if (references.length == 0) {
        sketch.erase(top);
      }
      net.link(net.port(net.add(Agent.ANY_VALUE), 0), principal);
    } else if (sketch.agentAt(top) == Sketch.VALUE) {
      cells.references.open(sketch, top, rule.right());
    }
    return references;
  }

  /** Replaces the pair by the clause's right-hand side. */
  void apply(Sketch sketch, Rule.Clause clause) {
    sketch.fired.add(rule);
    sketch.uncounted.addAll(rule.counts());
    sketch.growth += rule.growth(clause.template());
    if (rule.right().isAny()) {
      code.worker();
      code.loadInt(sketch.familyCounter);
      code.onWorker("count", "(I)V");
    }
    // By variable: the local of its word, if it came as one.
    int[] words = new int[rule.ports() + 1];
    Arrays.fill(words, Net.NONE);
    for (int variable = nextNumber(0); variable >= 0; variable = nextNumber(variable + 1)) {
      int port = outer(sketch, variable);
      boolean boxed = sketch.agentAt(port) != Sketch.NUMBER;
      int local = sketch.pluck(port);
      words[variable] = boxed ? local : Net.NONE;
    }
    for (int i = 0; i < clause.bindings().size(); i++) {
      expressions.push(clause.bindings().get(i));
      expressions.define(rule.ports() + 1 + i, code.storeLong(sketch.newLong()));
    }
    Net net = sketch.net;
    Template template = clause.template();
    BitSet passedOn = new BitSet();
    int[] references =
        rule.right().isValue() ? matchValue(sketch, template) : store(sketch, template);
    int[] ports = addNodes(sketch, template, references, words, passedOn);
    for (int variable = 0; variable < words.length; variable++) {
      if (words[variable] != Net.NONE && !passedOn.get(variable)) {
        cells.discard(words[variable]);
      }
    }
    for (int end = 0; end < template.ends(); end++) {
      int mate = template.mate(end);
      if (end < mate) {
        net.link(
            end < rule.ports() ? outer(sketch, end) : ports[end],
            mate < rule.ports() ? outer(sketch, mate) : ports[mate]);
      }
    }
    if (isUpdate() && !template.keeps()) {
      cells.releaseShared(sketch, (int) net.payload(right));
    }
    if (rule.right().kind() != Agent.Kind.NUMBER) {
      net.remove(net.partner(left));
    }
    net.remove(left);
  }

  /**
   * Adds the store for a template that keeps its shared node. Gives its outputs, then its input.
   */
  private int[] store(Sketch sketch, Template template) {
    int[] ports = new int[template.keeps() ? template.references() + 1 : 0];
    if (template.keeps()) {
      Net net = sketch.net;
      int store = net.add(Agent.function("store", template.references()).meaning(Sketch.STORE));
      net.setPayload(store, net.payload(right));
      for (int i = 0; i < ports.length; i++) {
        ports[i] = net.port(store, (i + 1) % ports.length);
      }
    }
    return ports;
  }

  /** Adds the new nodes, and gives the port for each of their ends. */
  private int[] addNodes(
      Sketch sketch, Template template, int[] references, int[] words, BitSet passedOn) {
    Net net = sketch.net;
    int[] ports = new int[template.ends()];
    int made = 0;
    for (int i = 0; i < template.size(); i++) {
      Agent agent = template.agent(i);
      Expr value = template.value(i);
      int end = template.end(i, 0);
      if (value != null) {
        ports[end] = number(sketch, value, words, passedOn);
      } else if (agent == Agent.any(0)) {
        ports[end] = sketch.leaf(Sketch.WORD, (int) net.payload(right));
      } else if (agent == Template.KEEP) {
        ports[end] = references[template.references()];
      } else if (agent == Agent.REFERENCE) {
        ports[end] = references[made++];
      } else {
        int node = net.add(agent);
        net.setPayload(node, agent.isAny() ? net.payload(right) : 0);
        for (int slot = 0; slot <= agent.arity(); slot++) {
          ports[end + slot] = net.port(node, slot);
        }
      }
    }
    return ports;
  }

  /** A number that only passes through keeps its word, so it need not be boxed or stored again. */
  private int number(Sketch sketch, Expr value, int[] words, BitSet passedOn) {
    if (!(value instanceof Expr.Variable variable) || !expressions.isDefined(variable.index())) {
      expressions.push(value);
      return sketch.leaf(Sketch.NUMBER, code.storeLong(sketch.newLong()));
    }
    int index = variable.index();
    if (index >= words.length || words[index] == Net.NONE) {
      return sketch.leaf(Sketch.NUMBER, expressions.local(index));
    } else if (passedOn.get(index)) {
      code.onWorker("copy", words[index], 'J');
      return sketch.boxed(code.storeLong(sketch.newLong()), expressions.local(index));
    }
    passedOn.set(index);
    return sketch.boxed(words[index], expressions.local(index));
  }
}
