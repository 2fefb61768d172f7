package io.cutnet.rules.internal.equiv;

import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.rules.internal.proof.ProofNet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A {@link Graph} spelt out in an order that does not depend on how its nodes are numbered. Equal
 * spellings always mean equal graphs.
 *
 * <p>Ports are ordered, so a search from the result numbers all that it needs in one way only. Work
 * whose result is erased has no such order, and comparing it is as hard as graph isomorphism. It is
 * ordered by fingerprints, which fail only to separate look-alike parts of dead code.
 */
final class CanonicalForm {
  private static final int REFINEMENTS = 3;

  private final Graph graph;
  private final Net net;
  private final IntArrayList numbered = new IntArrayList();

  /** By node: one more than its place in {@link #numbered}, or 0. */
  private final int[] numbers;

  private final List<Object> labels = new ArrayList<>();
  private final IntArrayList wires = new IntArrayList();

  private CanonicalForm(ProofNet proof) {
    net = proof.net();
    graph = new Graph(net);
    numbers = new int[net.nodeLimit()];
    spell(proof.result());
    List<Integer> dead = new ArrayList<>();
    for (int i = 0; i < graph.order().size(); i++) {
      int kept = graph.kept(graph.order().get(i));
      if (kept != Net.NONE && numbers[kept] == 0) {
        dead.add(kept);
      }
    }
    if (!dead.isEmpty()) {
      long[] fingerprints = fingerprints();
      dead.sort(Comparator.comparingLong(node -> fingerprints[node]));
      dead.forEach(this::spell);
    }
  }

  /** Whether two closed, flat nets are the same up to σ moves and the shape of copy trees. */
  static boolean same(ProofNet first, ProofNet second) {
    CanonicalForm one = new CanonicalForm(first);
    CanonicalForm other = new CanonicalForm(second);
    return one.wires.equals(other.wires) && one.labels.equals(other.labels);
  }

  /** Spells a node and all that it depends on, as far as they are not spelt yet. */
  private void spell(int root) {
    number(root);
    while (labels.size() < numbered.size()) {
      int node = numbered.get(labels.size());
      labels.add(graph.label(node));
      int region = graph.region(node);
      if (region == Boxes.ROOT) {
        wires.add(0);
      } else {
        int owner = net.boxes().owner(region);
        wires.addAll(number(owner), region - net.boxes().ownedBy(owner));
      }
      for (int port : graph.sources(node).toArray()) {
        wires.addAll(number(net.node(port)), net.slot(port));
      }
    }
  }

  private int number(int node) {
    if (numbers[node] == 0) {
      numbered.add(node);
      numbers[node] = numbered.size();
    }
    return numbers[node];
  }

  /** By node: a hash of its surroundings, gathered along the flow of values and against it. */
  private long[] fingerprints() {
    IntArrayList nodes = new IntArrayList();
    long[] hashes = new long[numbers.length];
    for (int node : graph.order().toArray()) {
      hashes[node] = numbers[node];
      if (numbers[node] == 0 && !graph.isPlumbing(node)) {
        hashes[node] = mix(graph.label(node).hashCode(), 0);
        nodes.add(node);
      }
    }
    for (int round = 0; round < REFINEMENTS; round++) {
      long[] before = hashes.clone();
      for (int node : nodes.toArray()) {
        hashes[node] = downstream(node, hashes, before);
      }
      long[] users = new long[hashes.length];
      for (int i = nodes.size() - 1; i >= 0; i--) {
        int node = nodes.get(i);
        hashes[node] = mix(hashes[node], users[node]);
        IntArrayList sources = graph.sources(node);
        for (int k = 0; k < sources.size(); k++) {
          int port = sources.get(k);
          if (!graph.isVariable(port)) {
            users[net.node(port)] += mix(mix(hashes[node], k), net.slot(port));
          }
        }
      }
    }
    return hashes;
  }

  /** The owners of boxes come later in the order, so they count as they were before the round. */
  private long downstream(int node, long[] hashes, long[] before) {
    long hash = hashes[node];
    int region = graph.region(node);
    if (region != Boxes.ROOT) {
      int owner = net.boxes().owner(region);
      hash = mix(mix(hash, before[owner]), region - net.boxes().ownedBy(owner));
    }
    IntArrayList sources = graph.sources(node);
    for (int k = 0; k < sources.size(); k++) {
      int port = sources.get(k);
      hash =
          mix(
              mix(hash, (graph.isVariable(port) ? before : hashes)[net.node(port)]),
              net.slot(port));
    }
    return hash;
  }

  private static long mix(long hash, long next) {
    long mixed = (hash + 1) * 0x9E3779B97F4A7C15L + next;
    return (mixed ^ mixed >>> 31) * 0xBF58476D1CE4E5B9L;
  }
}
