package io.cutnet.viz.internal.layout;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import guru.nidi.graphviz.engine.GraphvizException;
import io.cutnet.viz.internal.svg.Point;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Where Graphviz put the parts of one graph, read from its JSON. The y axis is turned down. */
final class Positions {
  private static final List<String> GEOMETRY = List.of("bb", "pos", "lp");

  /** By the name or id of a part, then a dot, then an attribute. */
  private final Map<String, List<Point>> points = new HashMap<>();

  private Positions() {}

  /** Reads graphs that follow one another. */
  static List<Positions> read(String json) throws IOException {
    List<Positions> graphs = new ArrayList<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      while (parser.nextToken() == JsonToken.START_OBJECT) {
        Positions graph = new Positions();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
          if (parser.nextToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() == JsonToken.START_OBJECT) {
              graph.readPart(parser);
            }
          }
        }
        graphs.add(graph);
      }
    }
    return graphs;
  }

  private void readPart(JsonParser parser) throws IOException {
    Map<String, String> fields = new HashMap<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      if (parser.nextToken() == JsonToken.VALUE_STRING) {
        fields.put(parser.currentName(), parser.getText());
      }
      parser.skipChildren();
    }
    String name = fields.getOrDefault("id", fields.get("name"));
    for (String attribute : GEOMETRY) {
      String value = fields.getOrDefault(attribute, "");
      if (!value.isEmpty()) {
        points.put(name + "." + attribute, parse(value));
      }
    }
  }

  private static List<Point> parse(String value) {
    String[] numbers = value.replace(' ', ',').replace(';', ',').split(",", -1);
    List<Point> points = new ArrayList<>();
    for (int i = 0; i + 1 < numbers.length; i += 2) {
      points.add(new Point(Double.parseDouble(numbers[i]), -Double.parseDouble(numbers[i + 1])));
    }
    return points;
  }

  Positions moved(UnaryOperator<Point> move) {
    Positions moved = new Positions();
    points.forEach((name, list) -> moved.points.put(name, list.stream().map(move).toList()));
    return moved;
  }

  Point centre(String node) {
    List<Point> found = get(node, "pos");
    if (found.isEmpty()) {
      throw new GraphvizException("it gave no position for a node");
    }
    return found.get(0).rounded();
  }

  /** The points of an attribute; none if Graphviz left it out, as for an empty cluster. */
  List<Point> get(String part, String attribute) {
    return points.getOrDefault(part + "." + attribute, List.of());
  }
}
