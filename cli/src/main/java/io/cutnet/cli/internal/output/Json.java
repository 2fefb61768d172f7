package io.cutnet.cli.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.syntax.Numerals;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A JSON object whose fields keep their order. */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
          .build();

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  /** Sets a field to text, a number, a truth, a value, null, or a list, map or object of those. */
  public Json with(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  /** Sets a field unless the value is null. */
  public Json withAny(String name, @Nullable Object value) {
    return value == null ? this : with(name, value);
  }

  /** The object on one line. */
  @Override
  public String toString() {
    return writeTo(new StringWriter()).toString();
  }

  /** The same, for an object that holds a {@link LongText}, whose pieces it shares. */
  public LongText toLongText() {
    return writeTo(new LongText());
  }

  private <W extends Writer> W writeTo(W text) {
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(json, fields);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text;
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof Json object) {
      write(json, object.fields);
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        json.writeFieldName(field.getKey().toString());
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        write(json, element);
      }
      json.writeEndArray();
    } else if (value instanceof LongText term) {
      writeTerm(json, term);
    } else if (value instanceof Value tree) {
      writeTree(json, tree);
    } else if (value instanceof Double real) {
      writeReal(json, real);
    } else if (value instanceof OptionalLong count) {
      write(json, count.isPresent() ? count.getAsLong() : null);
    } else {
      json.writeObject(value);
    }
  }

  /** Writes a term of a rewriting system, in which only a quotation mark needs an escape. */
  private static void writeTerm(JsonGenerator json, LongText term) throws IOException {
    json.writeRawValue("\"");
    json.flush();
    for (String piece : term.pieces()) {
      ((Writer) json.getOutputTarget()).write(piece.replace("\"", "\\\""));
    }
    json.writeRaw('"');
  }

  private static void writeTree(JsonGenerator json, Value tree) throws IOException {
    int open = 0;
    for (Value part : tree.preorder()) {
      if (part instanceof Value.Pair) {
        json.writeStartArray();
        open++;
        continue;
      } else if (part instanceof Value.Real real) {
        writeReal(json, real.value());
      } else {
        write(json, List.of());
      }
      for (; open > 0 && json.getOutputContext().getEntryCount() == 2; open--) {
        json.writeEndArray();
      }
    }
  }

  private static void writeReal(JsonGenerator json, double real) throws IOException {
    if (Double.isFinite(real)) {
      json.writeNumber(Numerals.format(real));
    } else {
      json.writeString(Double.toString(real));
    }
  }
}
