package io.cutnet.rules.internal.ad;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.Dataflow;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.ProofRules;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.proof.RuleName;
import io.cutnet.rules.internal.proof.WireTypes;
import io.cutnet.rules.internal.sigma.Cut;
import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;

/**
 * {@code let §f = §F in (P, §G) ⟶ (P, §(let §f = §F in G))}: σ moves every linear map into the §
 * box of the result. The wires that then enter that box are the tape. Each branch of an {@code if}
 * is unzipped by itself.
 */
public final class Unzip {
  private final Net net;
  private final Run run;
  private final WireTypes types;

  /** By branch, or root: the box of the § in its result. */
  private final IntIntHashMap targets = new IntIntHashMap();

  /** By box: a target that it is known to lie in. */
  private final IntIntHashMap within = new IntIntHashMap();

  private Unzip(ProofNet proof, Run run) {
    this.net = proof.net();
    this.run = run;
    this.types = new WireTypes(proof);
  }

  /**
   * Rewrites a flat net of type {@code !E ⊗ §(L ⊸ H)}.
   *
   * @throws SourceException an input error if it has another type
   */
  public static void apply(ProofNet proof, Run run) {
    Tangents.mapOf(proof, "unzip");
    if (proof.has(Role.MATCH_TENSOR)) {
      // let (!x, §f) = (P, §F) is two cuts, of which only the second moves.
      RuleSet structural = ProofRules.structural();
      RuleSet pairs = new RuleSet(false);
      pairs.add(Objects.requireNonNull(structural.find(Agents.MATCH_TENSOR, Agents.TENSOR)));
      Reducer.normalise(proof.net(), pairs, run);
    }
    new Unzip(proof, run).run(proof.source());
  }

  private void run(int result) {
    IntArrayList order = Dataflow.order(net);
    aim(Boxes.ROOT, result);
    for (int i = order.size() - 1; i >= 0; i--) {
      int node = order.get(i);
      if (Role.of(net, node) == Role.IF) {
        aim(net.boxes().ownedBy(node), net.peer(node, 2));
        aim(net.boxes().ownedBy(node) + 1, net.peer(node, 3));
      } else if (targets.containsKey(net.boxes().of(node)) && givesMap(node)) {
        move(node, net.boxes().of(node));
      }
    }
  }

  private void aim(int box, int result) {
    if (Role.at(net, result) == Role.TENSOR) {
      int affine = net.node(net.peer(net.node(result), 2));
      if (Role.of(net, affine) == Role.WITH && net.boxes().of(affine) == box) {
        int first = net.boxes().ownedBy(affine);
        targets.put(box, (first == Boxes.ROOT ? net.boxes().create(affine) : first) + 1);
      }
    }
  }

  private boolean givesMap(int node) {
    return switch (Role.of(net, node)) {
      case LAMBDA -> true;
      case APPLY, COPY, MATCH_WITH -> !types.of(net.port(node, 2)).isGround();
      default -> false;
    };
  }

  private void move(int node, int home) {
    Cut cut = Cut.at(net, node);
    if (cut == null) {
      return;
    }
    int target = targets.get(home);
    for (int use : cut.uses()) {
      if (!liesIn(use, target, home)) {
        return;
      }
    }
    cut.move(RuleName.SIGMA_IN, target, run);
  }

  private boolean liesIn(int box, int target, int home) {
    int known = box;
    while (known != target && known != home && within.get(known) != target) {
      known = net.boxes().parent(known);
    }
    for (int at = box; known != home && at != known; at = net.boxes().parent(at)) {
      within.put(at, target);
    }
    return known != home;
  }
}
