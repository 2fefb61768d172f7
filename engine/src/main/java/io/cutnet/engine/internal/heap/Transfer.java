package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Trees;
import io.cutnet.engine.internal.rule.RuleSet;
import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * Moves a net into the packed heap and back. Free nodes stay behind, linked to themselves. A closed
 * circle of nodes, which no free node or active pair leads into, does not come back.
 */
final class Transfer {
  private static final Agent JOINT = Agent.constructor("joint", 2);

  private final Net net;
  private final Program program;
  private final Symbols symbols;
  private final Worker worker;
  private final IntArrayList freeNodes = new IntArrayList();
  private final LongArrayList freeWords;

  /** Words still to unload, and the ports they are to be linked to. */
  private long[] pendingWords = new long[16];

  private int[] pendingPorts = new int[16];
  private int pending;
  private final IntArrayList wireEnds = new IntArrayList();

  Transfer(Net net, Program program, Worker worker, LongArrayList roots) {
    freeWords = roots;
    this.net = net;
    this.program = program;
    this.symbols = program.symbols();
    this.worker = worker;
  }

  void load() {
    RuleSet.Packing packing = program.rules().packing();
    if (packing != null) {
      packing.pack(net);
    }
    // By port: the word that stands for it wherever it is linked.
    long[] words = new long[net.portLimit()];
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node)) {
        words[net.port(node, 0)] = allocate(node);
      }
    }
    long[] cells = program.rules().isStrict() ? words.clone() : words;
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (isIncomplete(node)) {
        words[net.port(node, 0)] = worker.newWire();
      }
    }
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node) && net.agent(node) == Agent.REFERENCE) {
        words[net.port(node, 0)] = words[net.port((int) net.payload(node), 0)];
      }
    }
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node)) {
        fill(node, Word.address(cells[net.port(node, 0)]), words);
      }
    }
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (isIncomplete(node)) {
        worker.link(worker.promise(cells[net.port(node, 0)]), words[net.port(node, 0)]);
      }
    }
    IntArrayList order = Precedence.of(net, program.polarity());
    for (int i = order.size() - 1; i >= 0; i--) {
      int principal = net.port(order.get(i), 0);
      if (standsForPair(order.get(i))) {
        worker.link(words[principal], words[net.peer(principal)]);
      }
    }
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node) && net.agent(node) == Agent.FREE) {
        net.link(net.port(node, 0), net.port(node, 0));
      } else if (net.isLive(node)) {
        net.remove(node);
      }
    }
  }

  /** Whether a node is a value that lacks a part. It then stands behind a wire. */
  private boolean isIncomplete(int node) {
    return net.isLive(node)
        && net.agent(node).kind() == Agent.Kind.SHARED
        && net.payload(node) == 0;
  }

  /** The function of a pair stands for it, or else the lower node. */
  private boolean standsForPair(int node) {
    int partner = net.partner(node);
    if (partner == Net.NONE) {
      return false;
    }
    boolean function = net.agent(node).kind() == Agent.Kind.FUNCTION;
    return function == (net.agent(partner).kind() == Agent.Kind.FUNCTION)
        ? node < partner
        : function;
  }

  private long allocate(int node) {
    Agent agent = net.agent(node);
    return switch (agent.kind()) {
      case FREE, REFERENCE -> Word.EMPTY;
      case NUMBER -> worker.number(symbols.encode(net.payload(node)));
      case CONSTRUCTOR, FUNCTION, SHARED ->
          Word.of(worker.allocate(Symbols.cellSize(agent)), symbols.key(agent));
    };
  }

  private void fill(int node, int cell, long[] words) {
    Agent agent = net.agent(node);
    int principal = net.port(node, 0);
    if (agent == Agent.FREE) {
      freeNodes.add(node);
      freeWords.add(facing(principal, words));
      return;
    }
    for (int slot = 1; slot <= agent.arity(); slot++) {
      long word = facing(principal + slot, words);
      worker.heap[cell + Symbols.offset(agent, slot)] = word;
    }
    if (agent.kind() == Agent.Kind.SHARED) {
      worker.heap[cell] = Math.max(1, net.payload(node));
      worker.sharedNodes++;
    }
  }

  /** The word for what an auxiliary port or a free node is linked to. */
  private long facing(int port, long[] words) {
    int peer = net.peer(port);
    if (peer != Net.NONE && words[peer] != Word.EMPTY) {
      return words[peer];
    }
    words[port] = worker.newWire();
    return words[port];
  }

  /** The result as it lies in the heap. */
  Trees trees() {
    return new PackedTrees(worker.heap, symbols, free -> freeWords.get(freeNodes.indexOf(free)));
  }

  /** Rebuilds the net from its free nodes and these pairs. The heap is of no use afterwards. */
  void unload(LongArrayList pairs) {
    IntArrayList joints = new IntArrayList();
    for (int i = 0; i < freeNodes.size(); i++) {
      unload(freeWords.get(i), net.port(freeNodes.get(i), 0));
    }
    for (int i = 0; i < pairs.size(); i += 2) {
      // One side may be a waiter, which is a wire by now, so the two are joined through a node.
      int joint = net.add(JOINT);
      unload(pairs.get(i), net.port(joint, 1));
      unload(pairs.get(i + 1), net.port(joint, 2));
      joints.add(joint);
    }
    for (int i = 0; i < wireEnds.size(); i++) {
      if (net.peer(wireEnds.get(i)) == wireEnds.get(i)) {
        net.link(wireEnds.get(i), net.port(net.add(Agent.FREE), 0));
      }
    }
    for (int i = 0; i < joints.size(); i++) {
      net.link(net.peer(joints.get(i), 1), net.peer(joints.get(i), 2));
      net.remove(joints.get(i));
    }
    linkUniqueValues();
    RuleSet.Packing packing = program.rules().packing();
    if (packing != null) {
      packing.unpack(net);
    }
  }

  /** A value with one reference needs none, and may lack a part. The stepper will see to that. */
  private void linkUniqueValues() {
    for (int node = 0; node < net.nodeLimit(); node++) {
      int value = net.isLive(node) ? net.subject(node) : node;
      if (value != node && net.agent(value).isValue() && net.payload(value) == 1) {
        net.link(net.port(value, 0), net.peer(node, 0));
        net.setPayload(value, 0);
        net.remove(node);
      }
    }
  }

  private void unload(long root, int rootPort) {
    long[] heap = worker.heap;
    defer(root, rootPort);
    while (pending > 0) {
      long word = Word.past(pendingWords[--pending], heap);
      if (Waiters.isWaiter(word)) {
        word = Word.past(Word.of(Word.address(word), Word.WIRE), heap);
      }
      int port = pendingPorts[pending];
      if (Word.isWire(word)) {
        heap[Word.address(word)] = Word.of(port, Word.PORT);
        net.link(port, port);
        wireEnds.add(port);
      } else {
        net.link(port, Word.key(word) == Word.PORT ? Word.address(word) : rebuild(word));
      }
    }
  }

  /** Adds the node for a word, defers its auxiliary ports, and gives its principal port. */
  private int rebuild(long word) {
    long[] heap = worker.heap;
    Agent agent = symbols.agent(word);
    int cell = Word.address(word);
    if (agent.kind() == Agent.Kind.SHARED) {
      // The count of references gives way to the complement of the node, once there is one.
      if (heap[cell] >= 0) {
        heap[cell] = ~add(agent, word);
      }
      int shared = (int) ~heap[cell];
      int reference = net.add(Agent.REFERENCE);
      net.setPayload(reference, shared);
      net.setPayload(shared, net.payload(shared) + 1);
      return net.port(reference, 0);
    }
    return net.port(add(agent, word), 0);
  }

  private int add(Agent agent, long word) {
    int node = net.add(agent);
    if (agent.kind() == Agent.Kind.NUMBER) {
      net.setPayload(node, symbols.decode(worker.take(word)));
    }
    for (int slot = agent.arity(); slot >= 1; slot--) {
      defer(worker.heap[Word.address(word) + Symbols.offset(agent, slot)], net.port(node, slot));
    }
    return node;
  }

  private void defer(long word, int port) {
    if (pending == pendingWords.length) {
      pendingWords = Arrays.copyOf(pendingWords, 2 * pending);
      pendingPorts = Arrays.copyOf(pendingPorts, 2 * pending);
    }
    pendingWords[pending] = word;
    pendingPorts[pending++] = port;
  }
}
