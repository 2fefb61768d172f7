package io.cutnet.viz.internal;

import io.cutnet.engine.internal.net.Net;
import io.cutnet.viz.internal.draw.DotText;
import io.cutnet.viz.internal.draw.Drawing;
import io.cutnet.viz.internal.draw.Legend;
import io.cutnet.viz.internal.draw.Png;
import io.cutnet.viz.internal.draw.Sheet;
import io.cutnet.viz.internal.layout.Backend;
import io.cutnet.viz.internal.layout.Layout;
import io.cutnet.viz.internal.layout.Layout.Progress;
import io.cutnet.viz.internal.scene.Scene;
import io.cutnet.viz.internal.scene.View;
import io.cutnet.viz.internal.trace.Animation;
import io.cutnet.viz.internal.trace.Film;
import io.cutnet.viz.internal.trace.Page;
import io.cutnet.viz.internal.trace.Trace;
import java.util.List;
import java.util.SortedMap;

/**
 * The entry point: nets and traces as the contents of files.
 *
 * <p>Each method throws {@link io.cutnet.engine.internal.net.LimitReached} before any long work if
 * it is asked for too much, and {@link io.cutnet.viz.internal.layout.PictureException} if Graphviz
 * or the platform fails.
 */
public record Illustrator(Backend backend, Progress progress) {
  public Illustrator() {
    this(Backend.detect(), Progress.SILENT);
  }

  public static String dot(Net net, String title, View view) {
    return DotText.of(Scene.of(net, view), title);
  }

  public String svg(Net net, String title, View view) {
    List<Scene> scenes = List.of(Scene.of(net, view));
    Drawing drawing = Drawing.of(Layout.of(scenes, backend, progress).get(0));
    Sheet.Caption caption = new Sheet.Caption("", "", scenes.get(0).omission());
    return Sheet.still(title, drawing, caption, Legend.of(scenes));
  }

  /** The same picture as {@link #svg}, on either back end. */
  public byte[] png(Net net, String title, View view) {
    return Png.of(svg(net, title, view));
  }

  /** One SVG a frame, all of one size, by file names that sort in the order of the frames. */
  public SortedMap<String, String> steps(Trace trace) {
    return film(trace).stills();
  }

  /** One SVG that plays the trace in a loop, without script. */
  public String animation(Trace trace) {
    return Animation.of(film(trace));
  }

  /** One HTML page that steps through the trace, and needs nothing else. */
  public String page(Trace trace) {
    return Page.of(trace.title(), List.of(film(trace)));
  }

  /** One HTML page that steps two traces side by side. Their titles name them. */
  public String comparison(String title, Trace left, Trace right) {
    return Page.of(title, Film.of(List.of(left, right), backend, progress));
  }

  private Film film(Trace trace) {
    return Film.of(List.of(trace), backend, progress).get(0);
  }
}
