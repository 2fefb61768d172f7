package io.cutnet.rules.internal.proof;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Shape;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.RightSide;
import io.cutnet.engine.internal.rule.RuleBuilder;
import io.cutnet.engine.internal.rule.RuleSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;

/**
 * Closure conversion. Each flat closed box becomes an agent whose ports are the wires that entered
 * it and whose rule is its content, so that all of a net's rules are templates. Copies and erasers
 * reach the same wires either way, so the counts are the same.
 */
public final class Sealing {
  /** A net stays flat if sealing would make more ports than this for each of its nodes. */
  private static final int PORTS_PER_NODE = 64;

  /**
   * What a sealed agent stands for: an owner in a flat net that no longer changes.
   *
   * @param captured the port of that net that takes each captured wire
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
  record Original(Net net, int owner, int[] captured) {}

  private final Net flat;
  private final Nesting closed;
  private final Borders borders;
  private final RuleSet rules;
  private final IntObjectHashMap<IntArrayList> members = new IntObjectHashMap<>();
  private final IntObjectHashMap<Agent> sealed = new IntObjectHashMap<>();

  /** By node: its twin in the net being written. */
  private final int[] twins;

  /** By port that takes a captured wire: the end that gives it in the net being written. */
  private final int[] captures;

  private Sealing(Net flat, Nesting closed, Borders borders, RuleSet rules) {
    this.flat = flat;
    this.closed = closed;
    this.borders = borders;
    this.rules = rules;
    twins = new int[flat.nodeLimit()];
    captures = new int[flat.portLimit()];
  }

  /**
   * A sealed net for a flat one, which must not change afterwards, or the flat net itself if its
   * boxes capture too much. The rules of its {@code if}s are added to the set.
   */
  public static ProofNet seal(ProofNet proof, RuleSet rules) {
    Net flat = proof.net();
    Nesting closed = Nesting.closed(flat);
    Borders borders = Borders.of(flat, closed, (long) PORTS_PER_NODE * flat.size());
    return borders == null ? proof : new Sealing(flat, closed, borders, rules).seal(proof);
  }

  private ProofNet seal(ProofNet proof) {
    IntArrayList order = Dataflow.order(flat);
    for (int i = 0; i < order.size(); i++) {
      int node = order.get(i);
      members.getIfAbsentPut(closed.around(flat.boxes().of(node)), IntArrayList::new).add(node);
      if (flat.agent(node).isClosed()) {
        sealed.put(node, Role.of(flat, node) == Role.IF ? branch(node) : closure(node));
      }
    }
    Net net = new Net();
    write(Boxes.ROOT, net);
    net.link(net.port(twins[proof.result()], 0), giver(flat.port(proof.result(), 0), 0, net));
    List<ProofNet.Input> inputs = new ArrayList<>();
    for (ProofNet.Input input : proof.inputs()) {
      inputs.add(
          new ProofNet.Input(input.name(), input.type(), input.exponential(), twins[input.node()]));
    }
    return new ProofNet(net, twins[proof.result()], proof.context(), inputs);
  }

  private Agent closure(int lambda) {
    int box = flat.boxes().ownedBy(lambda);
    int[] captured = borders.entering(box);
    Net body = new Net();
    twins[lambda] = looseEnd(body, 0);
    for (int i = 0; i < captured.length; i++) {
      captures[captured[i]] = body.port(looseEnd(body, Agents.APPLY.arity() + i), 0);
    }
    write(box, body);
    body.link(body.port(looseEnd(body, 1), 0), giver(flat.port(lambda, 2), box, body));
    return Agent.constructor("closure", captured.length)
        .drawnAs(flat.agent(lambda).symbol(), Shape.HOUSE)
        .sealing(body)
        .meaning(new Original(flat, lambda, captured));
  }

  /** Adds the loose end that stands for a port of the redex. */
  private static int looseEnd(Net body, int port) {
    int node = body.add(Agent.FREE);
    body.setPayload(node, port);
    return node;
  }

  private Agent branch(int branch) {
    int first = flat.boxes().ownedBy(branch);
    int[] whenTrue = borders.entering(first);
    IntArrayList all = IntArrayList.newListWith(whenTrue.clone());
    all.addAll(borders.entering(first + 1));
    int[] captured = all.toArray();
    Agent agent =
        Agent.function("if", 1 + captured.length, Agents.RESULT)
            .drawnAs(Agents.IF.symbol(), Agents.IF.shape())
            .meaning(new Original(flat, branch, captured));
    RuleBuilder rule = new RuleBuilder(RuleName.BETA_IF.text(), agent, Agent.REAL);
    Expr holds = new Expr.RealUnary(x -> x != 0 ? 1 : 0, rule.rightNumber());
    for (int taken = 0; taken < 2; taken++) {
      RightSide side = taken == 0 ? rule.when(holds) : rule.otherwise();
      for (int i = 0; i < captured.length; i++) {
        if ((i < whenTrue.length) == (taken == 0)) {
          captures[captured[i]] = side.left(2 + i);
        } else {
          side.link(side.left(2 + i), side.make(Agents.ERASE));
        }
      }
      write(first + taken, side.net());
      int value = giver(flat.port(branch, 2 + taken), first + taken, side.net());
      side.link(side.left(Agents.RESULT), value);
    }
    rules.add(rule.build());
    return agent;
  }

  /** Writes what lies in a closed box, or outside all, with the closed boxes in it sealed. */
  private void write(int box, Net target) {
    IntArrayList nodes = members.getIfAbsentPut(box, IntArrayList::new);
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.get(i);
      Agent agent = Objects.requireNonNullElse(sealed.get(node), flat.agent(node));
      twins[node] = Wires.add(target, agent, Boxes.ROOT, flat.tone(node));
      if (agent == Agent.REAL) {
        target.setPayload(twins[node], flat.payload(node));
      }
    }
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.get(i);
      Agent agent = target.agent(twins[node]);
      int[] captured =
          agent.meaning() instanceof Original original ? original.captured() : new int[0];
      int firstCaptured = agent.arity() + 1 - captured.length;
      for (int slot = 0; slot <= agent.arity(); slot++) {
        if (!agent.isOutput(slot)) {
          int port = slot < firstCaptured ? flat.port(node, slot) : captured[slot - firstCaptured];
          target.link(target.port(twins[node], slot), giver(port, box, target));
        }
      }
    }
  }

  /** The end that gives, in the net being written for a box, what a flat port takes. */
  private int giver(int port, int box, Net target) {
    int source = flat.peer(port);
    if (closed.around(Wires.box(flat, source)) != box) {
      return captures[port];
    }
    // The variable of a λ is a loose end, and its value is the principal port of a closure.
    int slot = Role.at(flat, source) == Role.LAMBDA ? 0 : flat.slot(source);
    return target.port(twins[flat.node(source)], slot);
  }

  /** Puts the flat box back in place of each sealed node. */
  public static void unseal(Net net) {
    for (int node = 0, limit = net.nodeLimit(); node < limit; node++) {
      if (net.isLive(node) && net.agent(node).meaning() instanceof Original original) {
        // Listing the members of a box writes an index into the original.
        synchronized (original.net()) {
          unseal(net, node, original);
        }
      }
    }
  }

  private static void unseal(Net net, int node, Original original) {
    Net flat = original.net();
    int owner = original.owner();
    boolean branch = Role.of(flat, owner) == Role.IF;
    BoxContents contents =
        branch ? new BoxContents(flat, owner, 2, 3) : new BoxContents(flat, owner, 2);
    IntUnaryOperator twin = contents.repeat(net, net.boxes().of(node));
    int own = branch ? 2 : 1;
    for (int slot = 0; slot <= net.agent(node).arity(); slot++) {
      int port = slot < own ? flat.port(owner, slot) : original.captured()[slot - own];
      net.link(twin.applyAsInt(port), net.peer(node, slot));
    }
    net.remove(node);
  }
}
