package io.cutnet.engine.internal.notation;

import io.cutnet.engine.RuleException;
import io.cutnet.engine.RuleException.Kind;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Wiring;
import io.cutnet.engine.internal.notation.Statement.Definition;
import io.cutnet.engine.internal.notation.Statement.Graph;
import io.cutnet.engine.internal.rule.RuleFailure;
import io.cutnet.engine.internal.rule.RuleSet;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** One net, the names of its loose ends, and the rules of one program that are defined so far. */
public final class Workspace {
  private final Signature signature;
  private final Rulebook rulebook;
  private final Net net = new Net();

  /** The interface: by name, its free node. */
  private final Map<String, Integer> names = new LinkedHashMap<>();

  private Site latest = new Site(Source.JAVA, Source.NOWHERE, null);

  /**
   * Starts with no rule and an empty net.
   *
   * @param labelsWires whether inner wires carry their names, for pictures
   */
  Workspace(Program program, long seed, boolean labelsWires) {
    this(program, seed, new Rulebook(program.signature(), labelsWires));
  }

  /** Starts with the rules of a rulebook that knows the program's agents. */
  Workspace(Program program, long seed, Rulebook rulebook) {
    signature = program.signature();
    this.rulebook = rulebook;
    rulebook.dice().seed(seed);
  }

  Rulebook rulebook() {
    return rulebook;
  }

  public Net net() {
    return net;
  }

  public RuleSet rules() {
    return rulebook.rules();
  }

  Map<String, Integer> names() {
    return names;
  }

  /** Defines a rule of the program, or adds one of its nets unreduced. Commands do nothing. */
  void add(Statement statement) {
    if (statement instanceof Definition definition) {
      rulebook.define(definition);
    } else if (statement instanceof Graph graph) {
      addGraph(graph);
    }
  }

  /** A name used once joins the interface or, if it is there already, leaves it. */
  private void addGraph(Graph graph) {
    latest = new Site(graph.source(), graph.at(), null);
    Wiring wiring = new Wiring(net);
    Assembler assembler = new Assembler(rulebook, wiring, latest, Map.of());
    assembler.add(graph.body());
    IntArrayList joints = new IntArrayList();
    for (Map.Entry<String, Integer> end : assembler.ends().entrySet()) {
      int free = net.addFree(end.getKey());
      wiring.link(net.port(free, 0), end.getValue());
      Integer earlier = names.remove(end.getKey());
      if (earlier == null) {
        names.put(end.getKey(), free);
      } else {
        joints.addAll(earlier, free);
      }
    }
    wiring.finish();
    for (int i = 0; i < joints.size(); i += 2) {
      int port = net.peer(joints.get(i), 0);
      net.link(port, net.peer(joints.get(i + 1), 0));
      if (rulebook.labelsWires() && net.label(port) == null) {
        net.setLabel(port, net.label(net.port(joints.get(i), 0)));
      }
      net.remove(joints.get(i));
      net.remove(joints.get(i + 1));
    }
  }

  /** Removes a name and the term that it leads to. Wires out of the term end loose and nameless. */
  void free(String name) {
    Integer root = names.get(name);
    if (root == null) {
      return;
    }
    // The nodes of a term are reached once each, through their principal ports.
    IntArrayList doomed = IntArrayList.newListWith(root);
    BitSet isDoomed = new BitSet();
    isDoomed.set(root);
    IntArrayList borders = new IntArrayList();
    for (int i = 0; i < doomed.size(); i++) {
      int node = doomed.get(i);
      for (int slot = i == 0 ? 0 : 1; slot <= net.agent(node).arity(); slot++) {
        int peer = net.peer(node, slot);
        if (net.isPrincipal(peer)) {
          doomed.add(net.node(peer));
          isDoomed.set(net.node(peer));
        } else {
          borders.add(peer);
        }
      }
    }
    for (int i = 0; i < borders.size(); i++) {
      if (!isDoomed.get(net.node(borders.get(i)))) {
        net.link(borders.get(i), net.port(net.add(Agent.FREE), 0));
      }
    }
    for (int i = 0; i < doomed.size(); i++) {
      int node = doomed.get(i);
      if (net.agent(node) == Agent.FREE) {
        names.remove(net.label(net.port(node, 0)), node);
      }
      net.remove(node);
    }
  }

  void freeAll() {
    names.clear();
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node)) {
        net.remove(node);
      }
    }
  }

  /** The error for a pair that could not be rewritten, at the nearest place that is known. */
  public RuleException explain(RuleFailure failure) {
    String problem = String.valueOf(failure.getMessage());
    if (failure.origin() instanceof Site site) {
      boolean named = site.rule() == null || problem.startsWith("the rule " + site.rule() + " ");
      return named
          ? site.source().error(Kind.INPUT, site.at(), problem)
          : site.error(Kind.INPUT, problem);
    }
    // Compiled and built-in rules keep no notes, so only the agent is known, not its occurrence.
    Agent function = failure.left();
    String name = function.name();
    String written =
        name.startsWith("_") && signature.maker(name) == null ? name.substring(1) : name;
    Site maker = function.kind() == Agent.Kind.FUNCTION ? signature.maker(written) : null;
    return maker == null
        ? latest.error(Kind.INPUT, problem + ", while this net is reduced")
        : maker.error(Kind.INPUT, problem + "; " + written + " is first made here");
  }
}
