package io.cutnet.engine.internal.rule;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A right-hand side, numbered for quick use. It is made from a net, which must not change after,
 * and whose boxes it ignores. In that net:
 *
 * <ul>
 *   <li>a free node whose payload is i stands for port i of the redex, as {@link Rule} numbers
 *       them;
 *   <li>a number whose note is an {@link Expr} gets that value;
 *   <li>a node of a shared agent makes a shared node with one reference;
 *   <li>{@link Agent#REFERENCE} is a reference to the right node of the redex, if that is shared or
 *       a value;
 *   <li>{@link #KEEP} takes the new content of a shared node that is no value. Without it, that
 *       node is removed.
 * </ul>
 *
 * <p>An <em>end</em> is a port of the redex, below {@link #outerPorts}, or a port of a new node.
 */
public final class Template {
  /** Takes the new content of the shared node of the redex. */
  public static final Agent KEEP = Agent.constructor("keep", 0);

  private final Net net;
  private final int outerPorts;
  private final int[] sources;
  private final int[] firstEnds;
  private final int[] mates;
  private final int[] nodes;
  private final @Nullable Expr[] values;
  private int references;
  private boolean keeps;

  public Template(Net net, int outerPorts) {
    this.net = net;
    this.outerPorts = outerPorts;
    int[] found = new int[net.size()];
    int[] firstEndOf = new int[net.nodeLimit()];
    int count = 0;
    int ends = outerPorts;
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (!net.isLive(node)) {
        continue;
      }
      if (net.agent(node) == Agent.FREE) {
        firstEndOf[node] = (int) net.payload(node);
      } else {
        found[count++] = node;
        firstEndOf[node] = ends;
        ends += net.agent(node).arity() + 1;
      }
    }
    sources = Arrays.copyOf(found, count);
    firstEnds = new int[count];
    values = new Expr[count];
    nodes = new int[ends];
    mates = new int[ends];
    Arrays.fill(nodes, Net.NONE);
    Arrays.fill(mates, Net.NONE);
    for (int i = 0; i < count; i++) {
      index(i, firstEndOf[sources[i]]);
    }
    for (int port = 0; port < net.portLimit(); port++) {
      if (net.isLive(net.node(port))) {
        int peer = net.peer(port);
        if (peer == Net.NONE) {
          throw new IllegalArgumentException(net.agent(net.node(port)) + " has an unlinked port");
        }
        mates[firstEndOf[net.node(port)] + net.slot(port)] =
            firstEndOf[net.node(peer)] + net.slot(peer);
      }
    }
  }

  private void index(int node, int firstEnd) {
    Agent agent = agent(node);
    firstEnds[node] = firstEnd;
    Arrays.fill(nodes, firstEnd, firstEnd + agent.arity() + 1, node);
    references += agent == Agent.REFERENCE ? 1 : 0;
    keeps |= agent == KEEP;
    if (agent.kind() == Agent.Kind.NUMBER) {
      int source = sources[node];
      values[node] =
          net.note(source) instanceof Expr value ? value : new Expr.Constant(net.payload(source));
    }
  }

  /** The net that this template was made from. */
  public Net net() {
    return net;
  }

  /** The node of {@link #net} that a new node is modelled on. */
  public int source(int node) {
    return sources[node];
  }

  /** The number of new nodes. */
  public int size() {
    return sources.length;
  }

  public Agent agent(int node) {
    return net.agent(sources[node]);
  }

  /** The value of a new node that is a number. */
  public @Nullable Expr value(int node) {
    return values[node];
  }

  public int outerPorts() {
    return outerPorts;
  }

  /** The number of ends. */
  public int ends() {
    return mates.length;
  }

  public int end(int node, int slot) {
    return firstEnds[node] + slot;
  }

  /** The other end of the wire; {@link Net#NONE} for a port that holds an attribute. */
  public int mate(int end) {
    return mates[end];
  }

  /** The new node that has this end; {@link Net#NONE} for a port of the redex. */
  public int node(int end) {
    return nodes[end];
  }

  /** Which port of its new node an end is. */
  public int slot(int end) {
    return end - firstEnds[nodes[end]];
  }

  /** How many references to the shared node of the redex this makes. */
  public int references() {
    return references;
  }

  /** Whether the shared node of the redex stays. */
  public boolean keeps() {
    return keeps;
  }
}
