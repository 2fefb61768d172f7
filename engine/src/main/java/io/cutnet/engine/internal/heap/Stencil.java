package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.Polarity;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.Template;
import java.util.BitSet;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * A rule compiled so that no size is too large for it: its arithmetic is bytecode in as many
 * methods as it takes, and each right-hand side is a table of cells, stores and links. It fires
 * once, and leaves the pairs that it makes on the stack.
 *
 * <p>It works on <em>registers</em>: the rule's variables, then a word for each end of the
 * template.
 */
public final class Stencil {
  /** One right-hand side. */
  public static final class Image {
    private final Template template;
    private final int counter;
    private final List<Arithmetic> arithmetic;

    /** For each node with a key: its register, its key and the size of its cell. */
    private final int[] nodes;

    /** The registers that get a new wire. */
    private final int[] wires;

    /** For each store: the register of a node, an offset in its cell, the register of a word. */
    private final int[] stores;

    /** For each link, the last to fire first: two registers. */
    private final int[] links;

    /** For each number that is a constant: its register and its value. */
    private final long[] constants;

    private final int[] numbers;
    private final int[] references;
    private final int[] sharedNodes;

    /** For each value that waits for a part: the register of its node, and that of its wire. */
    private final int[] incomplete;

    /** The register that stands for the shared node that is kept, or 0. */
    private int keeper;

    /**
     * Lays a template out.
     *
     * @param arithmetic sets the bindings, then puts each number that is not a constant in its
     *     {@linkplain #register register}
     */
    public Image(
        Rule rule,
        Template template,
        List<Arithmetic> arithmetic,
        Symbols symbols,
        Polarity polarity,
        Counters counters) {
      counter = counters.of(rule.counts(), rule.growth(template));
      this.template = template;
      this.arithmetic = arithmetic;
      IntArrayList nodes = new IntArrayList();
      LongArrayList constants = new LongArrayList();
      IntArrayList numbers = new IntArrayList();
      IntArrayList references = new IntArrayList();
      IntArrayList sharedNodes = new IntArrayList();
      IntArrayList wires = new IntArrayList();
      IntArrayList incomplete = new IntArrayList();
      IntArrayList order = inOrder(polarity);
      BitSet waiting = waitingValues(order);
      // By node: the register with its word. That of its principal port may have a wire instead.
      int[] cells = new int[template.size()];
      for (int node = 0; node < template.size(); node++) {
        Agent agent = template.agent(node);
        int register = register(rule, template.end(node, 0));
        if (waiting.get(node)) {
          wires.add(register);
          incomplete.addAll(register(rule, template.ends() + node), register);
          register = register(rule, template.ends() + node);
        }
        cells[node] = register;
        if (agent.kind() == Agent.Kind.NUMBER) {
          numbers.add(register);
          if (template.value(node) instanceof Expr.Constant constant) {
            constants.addAll(register, constant.value());
          }
        } else if (agent == Agent.REFERENCE) {
          references.add(register);
        } else if (agent == Template.KEEP) {
          keeper = register;
        } else {
          nodes.addAll(register, symbols.key(agent), Symbols.cellSize(agent));
          if (agent.kind() == Agent.Kind.SHARED) {
            sharedNodes.add(register);
          }
        }
      }
      IntArrayList stores = new IntArrayList();
      IntArrayList links = new IntArrayList();
      for (int end = 0; end < template.ends(); end++) {
        int mate = template.mate(end);
        if (isField(end)) {
          int word = isField(mate) ? wireRegister(rule, end, mate) : register(rule, mate);
          if (isField(mate) && end < mate) {
            wires.add(word);
          }
          Agent agent = template.agent(template.node(end));
          int offset = agent == Template.KEEP ? 1 : Symbols.offset(agent, template.slot(end));
          stores.addAll(cells[template.node(end)], offset, word);
        } else if (end < mate && mate < rule.ports()) {
          links.addAll(register(rule, end), register(rule, mate));
        }
      }
      boolean[] linked = new boolean[template.ends()];
      for (int i = 0; i < order.size(); i++) {
        int end = template.end(order.get(i), 0);
        if (!isField(end) && !isField(template.mate(end))) {
          linked[end] = true;
          if (template.mate(end) < rule.ports() || linked[template.mate(end)]) {
            links.addAll(register(rule, end), register(rule, template.mate(end)));
          }
        }
      }
      this.nodes = nodes.toArray();
      this.constants = constants.toArray();
      this.numbers = numbers.toArray();
      this.references = references.toArray();
      this.sharedNodes = sharedNodes.toArray();
      this.incomplete = incomplete.toArray();
      this.wires = wires.toArray();
      this.stores = stores.toArray();
      this.links = links.reverseThis().toArray();
    }

    /** The new nodes, each after those that make its inputs. */
    private IntArrayList inOrder(Polarity polarity) {
      int[] nodeOfSource = new int[template.net().nodeLimit()];
      for (int node = 0; node < template.size(); node++) {
        nodeOfSource[template.source(node)] = node + 1;
      }
      IntArrayList sources = Precedence.of(template.net(), polarity);
      IntArrayList order = new IntArrayList();
      for (int i = 0; i < sources.size(); i++) {
        if (nodeOfSource[sources.get(i)] > 0) {
          order.add(nodeOfSource[sources.get(i)] - 1);
        }
      }
      return order;
    }

    /** The new values that hold the result of a new function, at any depth. */
    private BitSet waitingValues(IntArrayList order) {
      BitSet waiting = new BitSet();
      for (int i = 0; i < order.size(); i++) {
        int node = order.get(i);
        Agent agent = template.agent(node);
        for (int slot = 1; agent.isValue() && slot <= agent.arity(); slot++) {
          int part = template.mate(template.end(node, slot));
          if (isField(part)
              || (part >= template.outerPorts() && waiting.get(template.node(part)))) {
            waiting.set(node);
          }
        }
      }
      return waiting;
    }

    /** The register of the first end, unless that is taken by the node that is kept. */
    private int wireRegister(Rule rule, int end, int mate) {
      int first = register(rule, Math.min(end, mate));
      return first == keeper ? register(rule, Math.max(end, mate)) : first;
    }

    /** Whether an end is a word of a cell, which is to be filled. */
    private boolean isField(int end) {
      return end >= template.outerPorts()
          && (template.slot(end) > 0 || template.agent(template.node(end)) == Template.KEEP);
    }
  }

  private final Rule rule;
  private final Symbols symbols;
  private final List<Arithmetic> guards;
  private final LazyTable images;

  /**
   * Puts the parts together.
   *
   * @param guards each gives the first of its clauses that holds, or -1
   * @param images an {@link Image} for each clause
   */
  public Stencil(Rule rule, Symbols symbols, List<Arithmetic> guards, LazyTable images) {
    this.rule = rule;
    this.symbols = symbols;
    this.guards = guards;
    this.images = images;
  }

  /** The register for an end of a template. */
  public static int register(Rule rule, int end) {
    return rule.variables() + end;
  }

  /** The registers that a firing needs. */
  static int registers(Rule rule) {
    int ends = 0;
    for (Rule.Clause clause : rule.clauses()) {
      ends = Math.max(ends, clause.template().ends() + clause.template().size());
    }
    return register(rule, ends);
  }

  /** Where a port of the redex lies in the heap. */
  static int address(Rule rule, long left, long right, int port) {
    int leftPorts = rule.left().arity();
    return port < leftPorts
        ? Word.address(left) + port
        : Word.address(right) + Symbols.offset(rule.right(), port - leftPorts + 1);
  }

  /** Rewrites a pair whose attributes are numbers. */
  void fire(Worker worker, long left, long right, long[] registers) {
    for (int port = 0; port < rule.ports(); port++) {
      registers[register(rule, port)] = worker.heap[address(rule, left, right, port)];
    }
    for (int port = rule.nextAttribute(0); port >= 0; port = rule.nextAttribute(port + 1)) {
      registers[port] = symbols.decode(worker.take(registers[register(rule, port)]));
    }
    int cell = Word.address(right);
    if (Word.isNumber(right)) {
      registers[rule.ports()] = symbols.decode(worker.take(right));
    } else if (rule.compared() != Net.NONE) {
      registers[rule.ports()] = worker.equal(right, registers[register(rule, rule.compared())]);
    } else if (rule.right().kind() == Agent.Kind.SHARED) {
      registers[rule.ports()] = worker.heap[cell];
    }
    long clause = -1;
    for (int i = 0; clause < 0; i++) {
      clause = i < guards.size() ? guards.get(i).evaluate(registers) : rule.clauses().size() - 1;
    }
    Image image = (Image) images.get((int) clause);
    for (int i = 0; i < image.constants.length; i += 2) {
      registers[(int) image.constants[i]] = image.constants[i + 1];
    }
    for (int i = 0; i < image.arithmetic.size(); i++) {
      image.arithmetic.get(i).evaluate(registers);
    }
    worker.count(image.counter);
    worker.release(Word.address(left), rule.left().arity());
    if (image.template.keeps()) {
      worker.heap[cell] += image.template.references() - 1;
      registers[image.keeper] = right;
    } else if (rule.right().isValue()) {
      for (int slot = 1; slot <= rule.right().arity(); slot++) {
        worker.retain(worker.heap[cell + slot]);
      }
      for (int i = 0; i < image.references.length; i++) {
        worker.retain(right);
      }
      worker.drop(right);
    } else {
      worker.release(cell, Symbols.cellSize(rule.right()));
      worker.sharedNodes -= rule.right().kind() == Agent.Kind.SHARED ? 1 : 0;
    }
    for (int register : image.references) {
      registers[register] = right;
    }
    stamp(worker, image, registers);
  }

  /** Fills every cell before it links any, since a link may show a node to another thread. */
  private void stamp(Worker worker, Image image, long[] registers) {
    for (int register : image.numbers) {
      registers[register] = worker.number(symbols.encode(registers[register]));
    }
    int[] nodes = image.nodes;
    for (int i = 0; i < nodes.length; i += 3) {
      registers[nodes[i]] = Word.of(worker.allocate(nodes[i + 2]), nodes[i + 1]);
    }
    for (int register : image.wires) {
      registers[register] = worker.newWire();
    }
    long[] heap = worker.heap;
    for (int register : image.sharedNodes) {
      heap[Word.address(registers[register])] = 1;
    }
    worker.sharedNodes += image.sharedNodes.length;
    int[] stores = image.stores;
    for (int i = 0; i < stores.length; i += 3) {
      heap[Word.address(registers[stores[i]]) + stores[i + 1]] = registers[stores[i + 2]];
    }
    int[] incomplete = image.incomplete;
    for (int i = 0; i < incomplete.length; i += 2) {
      worker.link(worker.promise(registers[incomplete[i]]), registers[incomplete[i + 1]]);
    }
    int[] links = image.links;
    for (int i = 0; i < links.length; i += 2) {
      worker.link(registers[links[i]], registers[links[i + 1]]);
    }
  }
}
