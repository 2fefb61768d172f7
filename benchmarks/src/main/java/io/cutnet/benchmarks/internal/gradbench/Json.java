package io.cutnet.benchmarks.internal.gradbench;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * JSON as maps, lists, strings, booleans and doubles. An array of numbers is a {@code double[]}.
 * NaN and the infinities are read as Python writes them.
 */
final class Json {
  record Timing(String name, long nanoseconds) {}

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  /** A field named id that holds a whole number, or else a string, or else a bracket. */
  private static final Pattern LANDMARK =
      Pattern.compile("\"id\"\\s*:\\s*(-?\\d{1,18})|\"(?:[^\"\\\\]++|\\\\.)*+\"?|[\\[\\]{}]");

  private Json() {}

  /** The id of the outermost object in a text that need not be well formed. */
  static @Nullable Long findId(String text) {
    int depth = 0;
    for (Matcher landmark = LANDMARK.matcher(text); landmark.find(); ) {
      char first = text.charAt(landmark.start());
      if (first != '"') {
        depth += first == '{' || first == '[' ? 1 : -1;
      } else if (depth == 1 && landmark.group(1) != null) {
        return Long.valueOf(landmark.group(1));
      }
    }
    return null;
  }

  static Object read(String text) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      parser.nextToken();
      return value(parser);
    } catch (IOException e) {
      String why =
          e instanceof JsonProcessingException bad ? bad.getOriginalMessage() : e.getMessage();
      throw new IllegalArgumentException("the message is not JSON: " + why, e);
    }
  }

  /** The parser limits nesting, and so this recursion. A null is read as its text. */
  private static Object value(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, Object> fields = new LinkedHashMap<>();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        fields.put(name, value(parser));
      }
      return fields;
    } else if (token == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser));
      }
      return items.stream().allMatch(Double.class::isInstance)
          ? items.stream().mapToDouble(Double.class::cast).toArray()
          : items;
    } else if (token == null) {
      throw new IOException("it is empty");
    } else if (token.isBoolean()) {
      return parser.getBooleanValue();
    }
    return token.isNumeric() ? (Object) parser.getDoubleValue() : parser.getText();
  }

  static void writeLine(Object value, OutputStream out) throws IOException {
    try (JsonGenerator generator = FACTORY.createGenerator(out)) {
      write(value, generator);
      generator.writeRaw('\n');
    }
    out.flush();
  }

  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value instanceof Map<?, ?> fields) {
      out.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        out.writeFieldName((String) field.getKey());
        write(field.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof Timing timing) {
      out.writeStartObject();
      out.writeStringField("name", timing.name());
      out.writeNumberField("nanoseconds", timing.nanoseconds());
      out.writeEndObject();
    } else if (value instanceof double[] numbers) {
      out.writeArray(numbers, 0, numbers.length);
    } else {
      out.writeObject(value);
    }
  }
}
