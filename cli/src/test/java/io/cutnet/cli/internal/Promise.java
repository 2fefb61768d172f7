package io.cutnet.cli.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * What a release promises of some JSON: its fields, and their values where those are results. Any
 * other value stands as its type, such as {@code "<number>"}.
 */
record Promise(JsonNode json) {
  /** Lists that a later release may add to. */
  private static final Set<String> GROWING = Set.of("rows", "timings", "statements", "squares");

  /** Objects whose keys are part of the result, so that one more is a change. */
  private static final Set<String> CLOSED = Set.of("rewrites", "gradient", "jacobian");

  /** {@code Math.sin} and its like may round another way on another processor. */
  private static final double TOLERANCE = 1e-12;

  private static final boolean TELLS_MEMORY = Files.exists(Path.of("/proc/self/status"));

  static Promise ofResults(JsonNode json) {
    return new Promise(blank("", json, false));
  }

  static Promise ofFields(JsonNode json) {
    return new Promise(blank("", json, true));
  }

  private static JsonNode blank(String field, JsonNode json, boolean free) {
    if (json.isObject()) {
      ObjectNode object = JsonNodeFactory.instance.objectNode();
      for (var entry : json.properties()) {
        String name = entry.getKey();
        object.set(name, blank(name, entry.getValue(), free || isFree(name, entry.getValue())));
      }
      return object;
    } else if (json.isArray()) {
      ArrayNode array = JsonNodeFactory.instance.arrayNode();
      for (JsonNode element : json) {
        JsonNode blanked = blank(field, element, free);
        if (!GROWING.contains(field) || array.valueStream().noneMatch(blanked::equals)) {
          array.add(blanked);
        }
      }
      return array;
    }
    return free ? typeOf(json) : json;
  }

  /** Whether a field tells of the machine, the scheduler, the sampling or the wording. */
  private static boolean isFree(String field, JsonNode value) {
    return switch (field) {
      case "seconds", "peakNodes", "timings", "message", "limit", "input", "values" -> true;
      case "statements", "squares" -> value.isArray();
      case "error" -> value.isTextual();
      default -> false;
    };
  }

  private static JsonNode typeOf(JsonNode json) {
    return new TextNode("<" + json.getNodeType().name().toLowerCase(Locale.ROOT) + ">");
  }

  /** The first place where some JSON breaks this promise. */
  Optional<String> breach(JsonNode actual) {
    return breach("", "", json, actual);
  }

  private static Optional<String> breach(String path, String field, JsonNode old, JsonNode now) {
    if (now.isMissingNode()) {
      return field.equals("peakMegabytes") && !TELLS_MEMORY
          ? Optional.empty()
          : Optional.of(path + " is gone");
    } else if (old.isObject()
        && now.isObject()
        && (!CLOSED.contains(field) || old.size() == now.size())) {
      return old.propertyStream()
          .map(e -> breach(path + "." + e.getKey(), e.getKey(), e.getValue(), now.path(e.getKey())))
          .flatMap(Optional::stream)
          .findFirst();
    } else if (old.isArray() && now.isArray() && GROWING.contains(field)) {
      return old.valueStream()
          .filter(row -> now.valueStream().allMatch(one -> breach("", "", row, one).isPresent()))
          .map(row -> path + " has lost " + row + " and is " + now)
          .findFirst();
    } else if (old.isArray() && now.isArray() && old.size() == now.size()) {
      Optional<String> first = Optional.empty();
      for (int i = 0; i < old.size() && first.isEmpty(); i++) {
        first = breach(path + "[" + i + "]", field, old.get(i), now.get(i));
      }
      return first;
    }
    return old.equals(now) || old.equals(typeOf(now)) || isRounding(old, now)
        ? Optional.empty()
        : Optional.of(path + " was " + old + " and is " + now);
  }

  private static boolean isRounding(JsonNode old, JsonNode now) {
    return old.isFloatingPointNumber()
        && now.isNumber()
        && Math.abs(old.asDouble() - now.asDouble()) <= TOLERANCE * Math.abs(old.asDouble());
  }
}
