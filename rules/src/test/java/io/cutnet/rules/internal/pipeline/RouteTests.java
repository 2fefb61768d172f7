package io.cutnet.rules.internal.pipeline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.linear.LinearParser;
import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.ad.Derivative;
import io.cutnet.rules.internal.proof.Dataflow;
import io.cutnet.rules.internal.proof.ProofNet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RouteTests {
  private static final Stage RUNNING =
      Stage.of(LinearParser.parse(new Source("test", "sin(x)*y + cos(x)")));

  private static List<String> steps(String text) {
    return List.of(text.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource({
    "forward unzip transpose, false, true, delta-b=4 forward=18 unzip=18 transpose=17",
    "forward unzip transpose, true, true, delta-b=4 forward=18 unzip=18 transpose=17",
    "forward unzip transpose, false, false, delta-b=4 forward=14 unzip=14 transpose=13",
    "forward-jax unzip-jax transpose, false, true, forward-jax=18 unzip-jax=18 delta=18 transpose=17",
    "forward sigma-out transpose, true, true, delta-b=4 forward=18 sigma-out=18 transpose=17"
  })
  void stagesHaveThePapersWorkloads(String steps, boolean onTrees, boolean literal, String stops) {
    assertEquals(
        stops,
        Route.follow(RUNNING, steps(steps), onTrees, literal, new Run()).stream()
            .map(stop -> stop.step() + "=" + stop.stage().workload())
            .collect(Collectors.joining(" ")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "forward transpose simplify",
        "forward dual",
        "forward-jax unzip-jax transpose-jax"
      })
  void theLastNetGivesTheGradientAndKeepsItsTones(String steps) {
    ProofNet proof = Route.net(RUNNING, steps(steps), true, new Run());
    Set<Tone> tones = new HashSet<>();
    Dataflow.order(proof.net()).forEach(node -> tones.add(proof.net().tone(node)));
    assertEquals(Set.of(Tone.PRIMAL, Tone.TRANSPOSED), tones);
    assertArrayEquals(
        new double[] {0.23913362692838303, 0.8414709848078965},
        new Derivative(proof, true, true).at(new double[] {1, 2}, new Run()).row(0),
        1e-15);
  }

  @ParameterizedTest
  @CsvSource({
    "forward simplfy, did you mean 'simplify'",
    "zzz, sigma-out",
    "forward unzip-jax, no way back",
    "transpose, apply forward first"
  })
  void saysWhyAStepCannotBeTaken(String steps, String reason) {
    SourceException refusal =
        assertThrows(
            SourceException.class,
            () -> Route.follow(RUNNING, steps(steps), false, true, new Run()));
    assertEquals(SourceException.Kind.INPUT, refusal.kind());
    assertTrue(refusal.getMessage().contains(reason), refusal.getMessage());
  }
}
