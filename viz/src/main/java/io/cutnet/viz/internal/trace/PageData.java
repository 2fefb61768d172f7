package io.cutnet.viz.internal.trace;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.cutnet.viz.internal.chart.Palette;
import io.cutnet.viz.internal.draw.Mark;
import io.cutnet.viz.internal.svg.Point;
import io.cutnet.viz.internal.svg.Text;
import io.cutnet.viz.internal.trace.Trace.Frame;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Films as the JSON that the page's script reads. A mark is an array: its key and its look, both as
 * numbers, its layer, and then its coordinates, two for a figure and more for a line.
 */
final class PageData {
  private final JsonGenerator json;
  private final Map<String, Integer> keys = new LinkedHashMap<>();
  private final Map<String, Integer> looks = new LinkedHashMap<>();

  private PageData(JsonGenerator json) {
    this.json = json;
  }

  /** The result has no {@code <}, so nothing in it can end the element that holds it. */
  static String of(List<Film> films) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      new PageData(json).write(films);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().replace("<", "\\u003c");
  }

  private void write(List<Film> films) throws IOException {
    json.writeStartObject();
    json.writeArrayFieldStart("films");
    for (int i = 0; i < films.size(); i++) {
      write(films.get(i), Palette.colour(i));
    }
    json.writeEndArray();
    json.writeArrayFieldStart("looks");
    for (String look : looks.keySet()) {
      json.writeString(look);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void write(Film film, String colour) throws IOException {
    json.writeStartObject();
    text("title", film.trace.title());
    text("colour", colour);
    json.writeBooleanField("hasFlops", film.hasFlops());
    json.writeArrayFieldStart("frames");
    for (int i = 0; i < film.drawings.size(); i++) {
      writeFrame(film, i);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void writeFrame(Film film, int index) throws IOException {
    Frame frame = film.trace.frames().get(index);
    json.writeStartObject();
    json.writeNumberField("step", frame.step());
    json.writeNumberField("flops", frame.flops());
    json.writeNumberField("nodes", frame.nodes());
    json.writeBooleanField("isFlop", frame.isFlop());
    text("stage", frame.stage());
    text("rule", frame.rule());
    text("next", film.next(index));
    text("note", film.captions.get(index).note());
    json.writeStringField(
        "term", String.join("\n", frame.term().lines().map(Text::printable).toList()));
    json.writeArrayFieldStart("counts");
    for (Map.Entry<String, Long> count : frame.counts().entrySet()) {
      json.writeStartArray();
      json.writeString(Text.printable(count.getKey()));
      json.writeNumber(count.getValue());
      json.writeEndArray();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("bounds");
    write(film.bounds.get(index).get(0));
    write(film.bounds.get(index).get(1));
    json.writeEndArray();
    json.writeArrayFieldStart("marks");
    for (Mark mark : film.drawings.get(index).marks()) {
      write(mark);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void write(Mark mark) throws IOException {
    json.writeStartArray();
    json.writeNumber(number(keys, mark.key()));
    json.writeNumber(number(looks, mark.look()));
    json.writeNumber(mark.layer());
    if (mark instanceof Mark.Figure figure) {
      write(figure.at());
    } else if (mark instanceof Mark.Line line) {
      for (Point point : line.curve().points()) {
        write(point);
      }
    }
    json.writeEndArray();
  }

  private void write(Point point) throws IOException {
    json.writeNumber(Math.round(point.x()));
    json.writeNumber(Math.round(point.y()));
  }

  private void text(String field, String text) throws IOException {
    json.writeStringField(field, Text.printable(text));
  }

  private static int number(Map<String, Integer> numbers, String text) {
    return numbers.computeIfAbsent(text, unused -> numbers.size());
  }
}
