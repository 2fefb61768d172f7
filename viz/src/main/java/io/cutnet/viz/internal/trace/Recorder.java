package io.cutnet.viz.internal.trace;

import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.LimitReached.Limit;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Observer;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.viz.internal.layout.PictureException;
import io.cutnet.viz.internal.scene.Scene;
import io.cutnet.viz.internal.scene.View;
import io.cutnet.viz.internal.svg.Text;
import io.cutnet.viz.internal.trace.Trace.Frame;
import io.cutnet.viz.internal.trace.Trace.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Watches one run, and keeps the chosen frames. A step that is not chosen costs a few tests. */
public final class Recorder implements Observer {
  public static final int MOST_FRAMES = 2_000;

  /** Reading a larger net back for each frame would be slow, and the term would not fit. */
  private static final int LARGEST_READ_BACK = 5_000;

  public static final int LONGEST_TERM = 2_000;
  private static final int MOST_SAMPLES = 1_000;

  /** Unwinds the run once the last wanted step has passed. */
  private static final class Enough extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Enough() {
      super(null, null, false, false);
    }
  }

  private final String title;
  private final Run run;
  private final Selection selection;
  private final View view;
  private final Predicate<String> isFlop;
  private final Function<Net, @Nullable String> readBack;
  private final List<Frame> frames = new ArrayList<>();
  private final List<Sample> samples = new ArrayList<>();
  private String stage = "";
  private long candidates;
  private long stride = 1;
  private long nextSample;
  private int peak;
  private @Nullable Net current;
  private @Nullable Net latest;
  private int nets;

  /**
   * Prepares to watch a run that has not begun.
   *
   * @param isFlop whether the rule of this name is a flop
   * @param readBack the term of a net, or null where it has none; it must not change the net
   */
  public Recorder(
      String title,
      Run run,
      Selection selection,
      View view,
      Predicate<String> isFlop,
      Function<Net, @Nullable String> readBack) {
    this.title = title;
    this.run = run;
    this.selection = selection;
    this.view = view;
    this.isFlop = isFlop;
    this.readBack = readBack;
  }

  /**
   * Runs a job, to its end or just past the last wanted step. The trace ends with the final net if
   * the job gets that far, whatever the selection.
   *
   * @param job builds its nets, rewrites them under the run, which is observed by then, and gives
   *     the final one; it must let exceptions through
   * @throws LimitReached as soon as too many frames are chosen
   */
  public Trace record(Runnable job) {
    run.observedBy(this);
    try {
      job.run();
    } catch (Enough e) {
      return trace("The run goes on after step " + Text.count(selection.to()) + ".");
    }
    if (current == null) {
      throw new PictureException("there is no net to trace", null);
    }
    keep(current, "", Net.NONE, Net.NONE);
    sample(current.size());
    return trace("");
  }

  /** After the job has thrown: the frames up to the failure, if there are any. */
  public Optional<Trace> interrupted(String reason) {
    return frames.isEmpty() ? Optional.empty() : Optional.of(trace(reason));
  }

  private Trace trace(String ending) {
    return new Trace(title, List.copyOf(frames), List.copyOf(samples), ending);
  }

  @Override
  public void stage(Net net, String name) {
    current = net;
    stage = name;
    if (run.rewrites() >= selection.from() && !selection.onlyFlops()) {
      keep(net, "", Net.NONE, Net.NONE);
    }
  }

  @Override
  public void rewriting(Net net, String rule, int node, int other) {
    current = net;
    long step = run.rewrites();
    peak = Math.max(peak, net.size());
    if (step >= nextSample || step >= selection.to()) {
      sample(net.size());
    }
    boolean eligible = step >= selection.from() && (!selection.onlyFlops() || isFlop.test(rule));
    boolean chosen = eligible && candidates++ % selection.every() == 0;
    boolean last = step >= selection.to();
    if (chosen || (last && frames.isEmpty())) {
      keep(net, rule, node, other);
    }
    if (last) {
      throw new Enough();
    }
  }

  private void keep(Net net, String rule, int node, int other) {
    nets += net == latest ? 0 : 1;
    latest = net;
    // The start of a stage shows nothing that the next frame of the same step does not.
    if (!frames.isEmpty()) {
      Frame before = frames.get(frames.size() - 1);
      if (before.step() == run.rewrites() && before.stage().equals(stage) && before.net() == nets) {
        frames.remove(frames.size() - 1);
      }
    }
    if (frames.size() == MOST_FRAMES) {
      frames.clear();
      throw new LimitReached(
          Limit.MEMORY,
          ("a trace holds at most " + Text.count(MOST_FRAMES) + " frames; ")
              + "choose fewer with --from, --to, --every or --only flop");
    }
    String term = net.size() <= LARGEST_READ_BACK ? readBack.apply(net) : null;
    SortedMap<String, Long> counts = run.counts();
    frames.add(
        new Frame(
            run.rewrites(),
            stage,
            rule,
            !rule.isEmpty() && isFlop.test(rule),
            term == null ? "" : Text.clipped(term, LONGEST_TERM),
            counts,
            flops(counts),
            net.size(),
            nets,
            Scene.of(net, view, node, other)));
  }

  private long flops(Map<String, Long> counts) {
    long flops = 0;
    for (Map.Entry<String, Long> count : counts.entrySet()) {
      flops += isFlop.test(count.getKey()) ? count.getValue() : 0;
    }
    return flops;
  }

  /** When there are too many samples, neighbours merge and later ones come half as often. */
  private void sample(int nodes) {
    if (samples.size() == MOST_SAMPLES) {
      List<Sample> all = List.copyOf(samples);
      samples.clear();
      samples.add(all.get(0));
      for (int i = 2; i < all.size(); i += 2) {
        int larger = Math.max(all.get(i - 1).nodes(), all.get(i).nodes());
        samples.add(new Sample(all.get(i).step(), all.get(i).flops(), larger));
      }
      peak = Math.max(peak, all.get(all.size() - 1).nodes());
      stride *= 2;
    }
    samples.add(new Sample(run.rewrites(), flops(run.counts()), Math.max(peak, nodes)));
    nextSample = run.rewrites() + stride;
    peak = 0;
  }
}
