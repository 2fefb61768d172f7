package io.cutnet.engine.internal.step;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleFailure;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import java.util.SplittableRandom;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a net one rewrite at a time, in the order of the run. Until it is closed it learns of
 * every cut that is made in the net, by a rule or by anyone else. Under strict rules it learns only
 * of those that rules make, once their inputs are values.
 */
public final class Stepper implements AutoCloseable {
  private record Match(@Nullable Rule rule, Run.@Nullable Counter counter) {}

  private final Net net;
  private final RuleSet rules;
  private final Run run;
  private final Interpreter interpreter;
  private final LongObjectHashMap<Match> matches = new LongObjectHashMap<>();
  private final SplittableRandom random;
  private final @Nullable Barriers barriers;

  /** One node of each cut, and stale entries, which are dropped when their turn comes. */
  private final IntArrayList cuts = new IntArrayList();

  /** The rest of this round: a node and the serials of the pair, for each redex. */
  private final IntArrayList round = new IntArrayList();

  /** Redexes whose attributes had not arrived. */
  private final IntArrayList waiting = new IntArrayList();

  /** Takes the cuts in turns, where any order gives the same rewrites and none is prescribed. */
  private final @Nullable Turns turns;

  private boolean roundCounted;
  private boolean firedSinceRetry;

  /**
   * Starts on a net.
   *
   * @param strong whether to reduce inside closed boxes
   */
  public Stepper(Net net, RuleSet rules, Run run, boolean strong) {
    this.net = net;
    this.rules = rules;
    this.run = run;
    NetValues values = new NetValues(net, cuts);
    this.interpreter = new Interpreter(net, values);
    this.random = new SplittableRandom(run.seed());
    this.barriers = strong ? null : new Barriers(net, cuts);
    boolean takesTurns = rules.isComplete() && !rules.isStrict() && run.order() == Order.ANY;
    this.turns = takesTurns ? new Turns(net, run, cuts) : null;
    if (rules.isStrict()) {
      values.start();
      return;
    }
    for (int node = net.nodeLimit() - 1; node >= 0; node--) {
      if (net.isLive(node) && net.partner(node) > node) {
        cuts.add(node);
      }
    }
    net.reportCutsTo(cuts);
    if (barriers != null && net.boxes().limit() > 1) {
      net.boxes().reportOpeningsTo(barriers::opened);
    }
  }

  /**
   * Makes the next rewrite, or returns false if there is none.
   *
   * @throws RuleFailure if a pair cannot be rewritten
   * @throws io.cutnet.engine.internal.net.LimitReached if the run may not go on
   */
  public boolean step() {
    for (int node = next(); node != Net.NONE; node = next()) {
      int other = net.isLive(node) ? net.partner(node) : Net.NONE;
      if (other != Net.NONE && (barriers == null || !barriers.holds(node, other)) && fire(node)) {
        if (run.order() == Order.ROUNDS && !roundCounted) {
          roundCounted = true;
          run.addRound();
        }
        return true;
      }
    }
    run.sawNodes(net.size());
    failIfWaiting();
    return false;
  }

  /**
   * Rewrites the active pair of this node, for a scheduler that chooses by itself. Returns false if
   * the pair has no rule or waits for an attribute.
   */
  public boolean fire(int node) {
    int other = net.partner(node);
    Match match = match(node, other);
    Rule rule = match.rule();
    if (rule == null || match.counter() == null) {
      if (rules.isComplete()) {
        Object note = net.note(node) != null ? net.note(node) : net.note(other);
        throw RuleFailure.noRule(agent(node), agent(other), note);
      }
      return false;
    }
    int left = rule.left() == agent(node) ? node : other;
    int right = left == node ? other : node;
    if (interpreter.missingAttribute(rule, left, right) >= 0) {
      waiting.add(left);
      return false;
    }
    run.rewriting(match.counter(), net, left, right);
    Rule.Rewrite rewrite = rule.rewrite();
    if (rewrite == null) {
      interpreter.apply(rule, left, right);
    } else {
      rewrite.apply(net, left, right);
    }
    firedSinceRetry = true;
    return true;
  }

  private int next() {
    if (run.order() == Order.ROUNDS) {
      return nextInRound();
    }
    if (turns != null) {
      turns.advance();
    }
    if (cuts.isEmpty()) {
      retry();
    }
    if (cuts.isEmpty()) {
      return Net.NONE;
    }
    int chosen = run.order() == Order.RANDOM ? random.nextInt(cuts.size()) : cuts.size() - 1;
    int node = cuts.get(chosen);
    cuts.set(chosen, cuts.getLast());
    pop(cuts);
    return node;
  }

  private int nextInRound() {
    while (round.notEmpty() || startRound()) {
      int otherSerial = pop(round);
      int serial = pop(round);
      int node = pop(round);
      if (net.isLive(node) && net.serial(node) == serial) {
        int other = net.partner(node);
        if (other != Net.NONE && net.serial(other) == otherSerial) {
          return node;
        }
      }
    }
    return Net.NONE;
  }

  /** Takes the redexes that are available now; those that the round frees wait for the next. */
  private boolean startRound() {
    retry();
    roundCounted = false;
    while (cuts.notEmpty()) {
      int node = pop(cuts);
      int other = net.isLive(node) ? net.partner(node) : Net.NONE;
      if (other == Net.NONE || (barriers != null && barriers.holds(node, other))) {
        continue;
      }
      if (missingAttribute(node, other) >= 0) {
        waiting.add(node);
      } else {
        round.addAll(node, net.serial(node), net.serial(other));
      }
    }
    return round.notEmpty();
  }

  private void retry() {
    if (firedSinceRetry && waiting.notEmpty()) {
      cuts.addAll(waiting);
      waiting.clear();
    }
    firedSinceRetry = false;
  }

  private void failIfWaiting() {
    for (int i = 0; i < waiting.size() && rules.isComplete(); i++) {
      int node = waiting.get(i);
      int other = net.isLive(node) ? net.partner(node) : Net.NONE;
      Rule rule = other == Net.NONE ? null : match(node, other).rule();
      if (rule != null) {
        throw RuleFailure.notANumber(rule, missingAttribute(node, other), null);
      }
    }
  }

  private int missingAttribute(int node, int other) {
    Rule rule = match(node, other).rule();
    if (rule == null) {
      return -1;
    }
    return rule.left() == agent(node)
        ? interpreter.missingAttribute(rule, node, other)
        : interpreter.missingAttribute(rule, other, node);
  }

  private Match match(int node, int other) {
    Agent one = agent(node);
    Agent two = agent(other);
    long key = (long) one.id() << 32 | two.id();
    Match match = matches.get(key);
    if (match == null) {
      Rule rule = rules.find(one, two);
      match = new Match(rule, rule == null ? null : run.counter(rule.name()));
      matches.put(key, match);
    }
    return match;
  }

  private Agent agent(int node) {
    return net.agent(net.subject(node));
  }

  private static int pop(IntArrayList list) {
    return list.removeAtIndex(list.size() - 1);
  }

  @Override
  public void close() {
    net.reportCutsTo(null);
    net.boxes().reportOpeningsTo(null);
  }
}
