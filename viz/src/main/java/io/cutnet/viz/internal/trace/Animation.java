package io.cutnet.viz.internal.trace;

import io.cutnet.viz.internal.draw.Mark;
import io.cutnet.viz.internal.draw.Mark.Figure;
import io.cutnet.viz.internal.draw.Mark.Line;
import io.cutnet.viz.internal.svg.Markup;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A film as one SVG that plays by SMIL. Each mark is written once, with only the moments at which
 * it changes. A viewer that does not animate shows the first frame.
 *
 * <p>Time is in beats. Frame n holds from beat n, and then glides to the next.
 */
public final class Animation {
  private static final double SECONDS_A_BEAT = 1.2;
  private static final double GLIDE = 0.4;

  /** What appears or vanishes does so within this part of a glide, where it fits the rest. */
  private static final double FADE = 0.4 * GLIDE;

  private static final int BEATS_AT_THE_END = 3;

  /** One mark in one look. */
  private record Part(String key, String look) {}

  private final Film film;
  private final int beats;
  private final Markup svg = new Markup();

  /** By key, then by frame. */
  private final Map<String, NavigableMap<Integer, Mark>> histories = new HashMap<>();

  private Animation(Film film) {
    this.film = film;
    beats = film.drawings.size() - 1 + BEATS_AT_THE_END;
  }

  public static String of(Film film) {
    Animation animation = new Animation(film);
    return film.sheet.document(animation.marks(), animation.captions());
  }

  private String marks() {
    Map<Part, NavigableMap<Integer, Mark>> parts = new LinkedHashMap<>();
    for (int frame = 0; frame < film.drawings.size(); frame++) {
      for (Mark mark : film.drawings.get(frame).marks()) {
        histories.computeIfAbsent(mark.key(), unused -> new TreeMap<>()).put(frame, mark);
        Part part = new Part(mark.key(), mark.look());
        parts.computeIfAbsent(part, unused -> new TreeMap<>()).put(frame, mark);
      }
    }
    parts.values().stream()
        .sorted(Comparator.comparingInt(shown -> shown.lastEntry().getValue().layer()))
        .forEachOrdered(this::write);
    return svg.toString();
  }

  private void write(NavigableMap<Integer, Mark> shown) {
    Mark first = shown.firstEntry().getValue();
    NavigableMap<Integer, Mark> history = Objects.requireNonNull(histories.get(first.key()));
    // One look hands over to another on the move, so it needs a place just outside its own frames.
    NavigableMap<Integer, Mark> places =
        history.subMap(shown.firstKey() - 1, true, shown.lastKey() + 1, true);
    Mark start = places.firstEntry().getValue();
    String hidden = shown.containsKey(0) ? "" : Markup.attribute("opacity", 0);
    if (start instanceof Line) {
      int segments =
          places.values().stream().mapToInt(m -> ((Line) m).curve().segments()).max().orElse(1);
      Function<Mark, String> data = mark -> ((Line) mark).curve().split(segments).data();
      svg.raw("<path" + Markup.attribute("d", data.apply(start)) + first.look() + hidden + ">");
      animate("animate attributeName=\"d\"", moves(places, data));
    } else {
      svg.raw("<g transform=\"translate(" + position(start) + ")\"" + hidden + ">" + first.look());
      String element = "animateTransform attributeName=\"transform\" type=\"translate\"";
      animate(element, moves(places, Animation::position));
    }
    animate("animate attributeName=\"opacity\"", fades(shown, history));
    svg.close(start instanceof Line ? "path" : "g").raw("\n");
  }

  private static String position(Mark mark) {
    return Markup.number(((Figure) mark).at().x()) + " " + Markup.number(((Figure) mark).at().y());
  }

  private static NavigableMap<Double, String> moves(
      NavigableMap<Integer, Mark> places, Function<Mark, String> geometry) {
    NavigableMap<Double, String> values = new TreeMap<>();
    String before = geometry.apply(places.firstEntry().getValue());
    for (Map.Entry<Integer, Mark> place : places.entrySet()) {
      String now = geometry.apply(place.getValue());
      if (!now.equals(before)) {
        values.put(place.getKey() - GLIDE, before);
        values.put((double) place.getKey(), now);
      }
      before = now;
    }
    return values;
  }

  private NavigableMap<Double, String> fades(
      NavigableMap<Integer, Mark> shown, NavigableMap<Integer, Mark> history) {
    NavigableMap<Double, String> values = new TreeMap<>();
    for (int frame : shown.keySet()) {
      if (frame > 0 && !shown.containsKey(frame - 1)) {
        values.put(frame - (history.containsKey(frame - 1) ? GLIDE : FADE), "0");
        values.put((double) frame, "1");
      }
      if (frame + 1 < film.drawings.size() && !shown.containsKey(frame + 1)) {
        values.put(frame + 1 - GLIDE, "1");
        values.put(frame + 1 - (history.containsKey(frame + 1) ? 0 : GLIDE - FADE), "0");
      }
    }
    return values;
  }

  private void animate(String element, NavigableMap<Double, String> values) {
    if (!values.isEmpty()) {
      values.put(0.0, values.firstEntry().getValue());
      values.put((double) beats, values.lastEntry().getValue());
      svg.raw(timed(element, values));
    }
  }

  private String timed(String element, NavigableMap<Double, String> values) {
    int digits = Integer.toString(beats).length() + 2;
    StringJoiner times = new StringJoiner(";");
    for (double beat : values.keySet()) {
      long scaled = Math.round(beat / beats * Math.pow(10, digits));
      String time = BigDecimal.valueOf(scaled, digits).stripTrailingZeros().toPlainString();
      times.add(time.startsWith("0.") ? time.substring(1) : time);
    }
    return ("<" + element + " dur=\"" + Markup.number(beats * SECONDS_A_BEAT) + "s\"")
        + (" repeatCount=\"indefinite\" keyTimes=\"" + times + "\"")
        + (" values=\"" + String.join(";", values.values()) + "\"/>");
  }

  private String captions() {
    Markup captions = new Markup();
    for (int frame = 0; frame < film.captions.size(); frame++) {
      NavigableMap<Double, String> values = new TreeMap<>(Map.of(0.0, "0"));
      values.put(Math.max(0, frame - GLIDE / 2), "1");
      if (frame + 1 < film.captions.size()) {
        values.put(frame + 1 - GLIDE / 2, "0");
      }
      captions
          .open("g", "opacity", frame == 0 ? 1 : 0)
          .raw(film.sheet.markup(film.captions.get(frame)))
          .raw(timed("animate attributeName=\"opacity\" calcMode=\"discrete\"", values))
          .raw("</g>\n");
    }
    return captions.toString();
  }
}
