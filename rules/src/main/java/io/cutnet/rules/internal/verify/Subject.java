package io.cutnet.rules.internal.verify;

import io.cutnet.calculus.internal.linear.Core;
import io.cutnet.calculus.internal.linear.Semantics;
import io.cutnet.calculus.internal.linear.SequenceTypes;
import io.cutnet.calculus.internal.paper.Closing;
import io.cutnet.calculus.internal.paper.Fragment;
import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.paper.Step;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.calculus.internal.typing.Typing;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.ad.Gradient;
import io.cutnet.rules.internal.ad.NetStage;
import io.cutnet.rules.internal.pipeline.Formula;
import io.cutnet.rules.internal.pipeline.Via;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.readback.ReadBack;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A program under verification. Each of its stages is made once, when a statement asks for it. */
final class Subject {
  private static final Limits LIMITS = Limits.NONE.withRewrites(50_000_000).withNodes(10_000_000);

  /**
   * A stage of the diagram, as a term and, from some step on, as a net that is rewritten instead.
   */
  final class Place {
    private final Supplier<Stage> stage;
    private final @Nullable Supplier<ProofNet> rewritten;
    private final Map<Step, Place> byTree = new EnumMap<>(Step.class);
    private final Map<NetStage, Place> byNet = new EnumMap<>(NetStage.class);
    private final Supplier<Image> pushed = once(() -> image(false));
    private final Supplier<Image> pulled = once(() -> image(true));

    private Place(Supplier<Stage> stage, @Nullable Supplier<ProofNet> rewritten) {
      this.stage = once(stage);
      this.rewritten = rewritten;
    }

    /** The place that a step on trees leads to. */
    Place then(Step step) {
      return byTree.computeIfAbsent(
          step, key -> new Place(() -> transformations.onTree().apply(step, stage()), null));
    }

    /** The place that rewriting the net leads to. Its term is the read-back. */
    Place onNet(NetStage step) {
      return byNet.computeIfAbsent(
          step,
          key -> {
            Supplier<ProofNet> net = once(() -> transformations.onNet().apply(step, net()));
            return new Place(() -> Stage.of(ReadBack.program(net.get())), net);
          });
    }

    Stage stage() {
      return stage.get();
    }

    Core core() {
      return ((Stage.Linear) stage()).core();
    }

    Program program() {
      return ((Stage.Lambda) stage()).program();
    }

    Typing typing() {
      return ((Stage.Lambda) stage()).typing();
    }

    Type type() {
      return typing().type();
    }

    long workload() {
      return stage().workload();
    }

    /** A fresh net. */
    ProofNet net() {
      return rewritten != null ? rewritten.get().copy() : ProofNet.of(program());
    }

    /** Its linear map at the tangent that all forward maps of this subject are given. */
    Image pushed() {
      return pushed.get();
    }

    /** The same for a transposed map, with another vector. */
    Image pulled() {
      return pulled.get();
    }

    /** Linear A has a semantics of its own, and λLL is reduced on the net. */
    private Image image(boolean transposed) {
      if (rewritten == null && stage() instanceof Stage.Linear) {
        double[] vector = sampling.vector(domain(core()).workload(), transposed);
        Semantics.Result result = Semantics.evaluate(core(), point(), vector);
        Stream<Double> reals = Stream.concat(result.primal().stream(), result.tangent().stream());
        return new Image(vector, reals.mapToDouble(Double::doubleValue).toArray(), 0);
      }
      return sampling.image(net(), point(), transposed, run());
    }

    /** The closed term that applies its linear map. */
    Program closed(boolean transposed) {
      long dimension = Sampling.map(type()).domain().workload();
      return Closing.along(
          Sampling.bind(program(), Arrays.stream(point())),
          new double[0],
          sampling.vector(dimension, transposed));
    }
  }

  private final Transformations transformations;
  private final Sampling sampling;
  private final Place start;
  private final Supplier<double[]> point;

  Subject(Stage given, long seed, Transformations transformations) {
    Stage stage = paired(given);
    this.transformations = transformations;
    this.sampling = new Sampling(seed);
    this.start = new Place(() -> stage, null);
    this.point = once(() -> RegularPoint.of(stage, sampling));
  }

  /** The sort of a program, or null if it is outside the paper's fragment. */
  static Fragment.@Nullable Sort sort(Program program) {
    try {
      return Fragment.of(program).sort();
    } catch (SourceException outside) {
      return null;
    }
  }

  /** {@code F ⟶ (!(), §F)}: a linear function alone is checked as a mixed term. */
  private static Stage paired(Stage stage) {
    if (stage instanceof Stage.Lambda f && sort(f.program()) == Fragment.Sort.FUNCTION) {
      Term mixed = Term.tensor(Term.bang(Term.UNIT), Term.affine(f.program().term()));
      return Stage.of(f.program().withTerm(mixed));
    }
    return stage;
  }

  /** A run whose limits no fair check reaches. */
  static Run run() {
    return new Run(LIMITS);
  }

  /** The type of the tangent inputs of a program, in λLL. */
  static Type domain(Core core) {
    return Type.with(
        core.program().tangents().stream().map(in -> SequenceTypes.tangent(in.type())).toList());
  }

  Place start() {
    return start;
  }

  Sampling sampling() {
    return sampling;
  }

  /** Where the statements about derivatives are checked. */
  double[] point() {
    return point.get();
  }

  /** The value by a pipeline of {@code grad}, then its derivative along the tangent. */
  double[] pushedBy(Via via, Formula formula) {
    Gradient gradient = transformations.pipeline().apply(via, formula).at(point(), run());
    double[] tangent = sampling.vector(point().length, false);
    int results = gradient.results();
    double[] reals = Arrays.copyOf(gradient.value().numbers(), 2 * results);
    for (int result = 0; result < results; result++) {
      double[] row = gradient.row(result);
      for (int i = 0; i < row.length; i++) {
        reals[results + result] += row[i] * tangent[i];
      }
    }
    return reals;
  }

  /** Keeps a failure too, so that a limit is run into only once. */
  static <T> Supplier<T> once(Supplier<T> source) {
    return new Supplier<>() {
      private @Nullable T value;
      private @Nullable RuntimeException failure;

      @Override
      public T get() {
        if (failure != null) {
          throw failure;
        } else if (value == null) {
          try {
            value = source.get();
          } catch (RuntimeException e) {
            failure = e;
            throw e;
          }
        }
        return value;
      }
    };
  }
}
