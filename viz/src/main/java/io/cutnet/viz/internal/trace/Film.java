package io.cutnet.viz.internal.trace;

import io.cutnet.viz.internal.draw.Drawing;
import io.cutnet.viz.internal.draw.Legend;
import io.cutnet.viz.internal.draw.Mark;
import io.cutnet.viz.internal.draw.Sheet;
import io.cutnet.viz.internal.draw.Sheet.Caption;
import io.cutnet.viz.internal.layout.Backend;
import io.cutnet.viz.internal.layout.Layout;
import io.cutnet.viz.internal.layout.Layout.Progress;
import io.cutnet.viz.internal.scene.Scene;
import io.cutnet.viz.internal.svg.Point;
import io.cutnet.viz.internal.svg.Text;
import io.cutnet.viz.internal.trace.Trace.Frame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;

/** A trace and its drawings, all on pages of one size, each placed so that little moves. */
public final class Film {
  final Trace trace;
  final List<Drawing> drawings = new ArrayList<>();

  /** By frame: the upper left corner of what it draws, and the lower right. */
  final List<List<Point>> bounds = new ArrayList<>();

  final List<Caption> captions = new ArrayList<>();
  final Sheet sheet;

  /** Films traces, whose frames are laid out together. */
  public static List<Film> of(List<Trace> traces, Backend backend, Progress progress) {
    List<Layout> layouts = Layout.of(scenes(traces), backend, progress);
    List<Film> films = new ArrayList<>();
    int start = 0;
    for (Trace trace : traces) {
      films.add(new Film(trace, layouts.subList(start, start + trace.frames().size())));
      start += trace.frames().size();
    }
    return films;
  }

  static List<Scene> scenes(List<Trace> traces) {
    return traces.stream().flatMap(trace -> trace.frames().stream()).map(Frame::scene).toList();
  }

  private Film(Trace trace, List<Layout> layouts) {
    this.trace = trace;
    Lineage lineage = new Lineage();
    List<Drawing> loose = new ArrayList<>();
    for (int i = 0; i < layouts.size(); i++) {
      int[] names = lineage.follow(trace.frames().get(i));
      loose.add(Drawing.of(layouts.get(i), node -> Integer.toString(names[node])));
      captions.add(caption(i));
    }
    int width = loose.stream().mapToInt(Drawing::width).max().orElseThrow();
    int height = loose.stream().mapToInt(Drawing::height).max().orElseThrow();
    Map<String, Point> before = Map.of();
    for (Drawing drawing : loose) {
      Point offset = steadyOffset(drawing, before, width, height);
      drawings.add(drawing.placed(offset, width, height));
      bounds.add(List.of(offset, offset.plus(drawing.width(), drawing.height())));
      before = figures(drawings.get(drawings.size() - 1));
    }
    sheet = new Sheet(trace.title(), width, height, captions, Legend.of(scenes(List.of(trace))));
  }

  private static Map<String, Point> figures(Drawing drawing) {
    Map<String, Point> places = new HashMap<>();
    for (Mark mark : drawing.marks()) {
      if (mark instanceof Mark.Figure figure) {
        places.put(figure.key(), figure.at());
      }
    }
    return places;
  }

  /** The median move of the figures that stay is undone, as far as the page allows. */
  private static Point steadyOffset(
      Drawing drawing, Map<String, Point> before, int width, int height) {
    List<Double> xs = new ArrayList<>();
    List<Double> ys = new ArrayList<>();
    figures(drawing)
        .forEach(
            (key, now) -> {
              Point then = before.get(key);
              if (then != null) {
                xs.add(then.x() - now.x());
                ys.add(then.y() - now.y());
              }
            });
    return new Point(median(xs, width - drawing.width()), median(ys, height - drawing.height()))
        .rounded();
  }

  /** A small net drifts to the middle, so that the last frames are not left in a corner. */
  private static double median(List<Double> moves, int slack) {
    moves.sort(null);
    double wanted = moves.isEmpty() ? slack / 2.0 : moves.get(moves.size() / 2);
    double leeway = Math.min(slack / 2.0, 80);
    return Math.max(slack / 2.0 - leeway, Math.min(slack / 2.0 + leeway, wanted));
  }

  /** What follows a frame: a rule, the end, or nothing in particular. */
  String next(int index) {
    Frame frame = trace.frames().get(index);
    boolean done = index == trace.frames().size() - 1 && trace.ending().isEmpty();
    return done ? "done" : frame.rule().isEmpty() ? "" : "next: " + frame.rule();
  }

  boolean hasFlops() {
    return trace.frames().stream().anyMatch(frame -> frame.isFlop() || frame.flops() > 0);
  }

  private Caption caption(int index) {
    Frame frame = trace.frames().get(index);
    String flops = Text.count(frame.flops()) + (frame.flops() == 1 ? " flop" : " flops");
    String step = "step " + Text.count(frame.step());
    StringJoiner status = new StringJoiner(" · ");
    for (String part : List.of(frame.stage(), step, hasFlops() ? flops : "", next(index))) {
      if (!part.isEmpty()) {
        status.add(part);
      }
    }
    String ending = index == trace.frames().size() - 1 ? Text.clipped(trace.ending(), 120) : "";
    String note = (frame.scene().omission() + " " + ending).strip();
    return new Caption(status.toString(), frame.term(), note);
  }

  /** One picture a frame, by a file name that holds its number and its step. */
  public SortedMap<String, String> stills() {
    SortedMap<String, String> stills = new TreeMap<>();
    for (int i = 0; i < drawings.size(); i++) {
      String number = Integer.toString(10_000 + i).substring(1);
      stills.put(
          number + "-step-" + trace.frames().get(i).step() + ".svg",
          sheet.document(drawings.get(i).markup(), sheet.markup(captions.get(i))));
    }
    return stills;
  }
}
