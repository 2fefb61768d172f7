package io.cutnet.rules.internal.pipeline;

import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.paper.Step;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.ad.NetStage;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.readback.ReadBack;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A path through the paper's diagram. Steps on the net that follow one another rewrite the same
 * net. Where a step needs λLL and the program is in Linear A, δᴮ or δ comes first.
 */
public final class Route {
  private final boolean onTrees;
  private final boolean literal;
  private final Run run;

  /** The last stage that was written as a term. The net, if there is one, is further on. */
  private Stage stage;

  private @Nullable ProofNet proof;

  /** The tone of the linear maps, which a term does not keep. */
  private Tone tone = Tone.PRIMAL;

  private Route(Stage start, boolean onTrees, boolean literal, Run run) {
    this.stage = start;
    this.onTrees = onTrees;
    this.literal = literal;
    this.run = run;
    if (start instanceof Stage.Linear) {
      tone = Tone.TANGENT;
    }
  }

  /** The names of all the steps. */
  public static List<String> names() {
    Set<String> names = new LinkedHashSet<>();
    for (Step step : Step.values()) {
      names.add(step.label());
    }
    for (NetStage step : NetStage.values()) {
      names.add(step.text());
    }
    return List.copyOf(names);
  }

  /**
   * Takes steps in order, and gives every stage as a well-typed program.
   *
   * @param onTrees whether forward, unzip and transpose follow the paper's rules on terms
   * @param literal whether those three keep to the paper on the net too
   * @throws SourceException if a step is unknown, or not defined on the stage before it
   */
  public static List<Stop> follow(
      Stage start, List<String> steps, boolean onTrees, boolean literal, Run run) {
    requireKnown(steps);
    Route route = new Route(start, onTrees, literal, run);
    List<Stop> stops = new ArrayList<>();
    for (String step : steps) {
      if (route.needsTranslation(step)) {
        stops.add(new Stop(route.translate().label(), route.stage));
      }
      route.take(step);
      stops.add(new Stop(step, route.term()));
    }
    return stops;
  }

  /** The labelled net at the end of the steps. It is read back only for a step on trees. */
  public static ProofNet net(Stage start, List<String> steps, boolean literal, Run run) {
    requireKnown(steps);
    Route route = new Route(start, false, literal, run);
    for (String step : steps) {
      if (route.needsTranslation(step)) {
        route.translate();
      }
      route.take(step);
    }
    if (route.stage instanceof Stage.Linear) {
      route.translate();
    }
    return route.currentNet();
  }

  private static void requireKnown(List<String> steps) {
    List<String> names = names();
    for (String step : steps) {
      if (!names.contains(step)) {
        throw Step.unknown(step, names);
      }
    }
  }

  private boolean needsTranslation(String name) {
    return stage instanceof Stage.Linear
        && (onNet(name) != null || !Step.named(name).takesLinearA());
  }

  private Step translate() {
    Step translation = Step.translating((Stage.Linear) stage);
    stage = translation.apply(stage);
    return translation;
  }

  private @Nullable NetStage onNet(String name) {
    for (NetStage step : NetStage.values()) {
      if (step.text().equals(name)) {
        boolean hasTreeForm =
            step == NetStage.FORWARD || step == NetStage.UNZIP || step == NetStage.TRANSPOSE;
        return onTrees && hasTreeForm ? null : step;
      }
    }
    return null;
  }

  private void take(String name) {
    NetStage step = onNet(name);
    if (step != null) {
      proof = step.apply(currentNet(), literal, run);
    } else {
      stage = Step.named(name).apply(term());
      proof = null;
    }
    tone =
        switch (name) {
          case "forward", "forward-jax" -> Tone.TANGENT;
          case "transpose", "transpose-jax", "dual", "backprop" -> Tone.TRANSPOSED;
          default -> tone;
        };
  }

  private Stage term() {
    return proof == null ? stage : Stage.of(ReadBack.program(proof));
  }

  private ProofNet currentNet() {
    if (proof != null) {
      return proof;
    }
    ProofNet made = ProofNet.labelled(((Stage.Lambda) stage).program());
    LinearMaps.paint(made.net(), tone);
    return made;
  }
}
