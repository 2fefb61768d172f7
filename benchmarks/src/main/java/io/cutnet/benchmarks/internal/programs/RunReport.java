package io.cutnet.benchmarks.internal.programs;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code cutnet run --json} says of a file, which is one object for each of its terms. */
final class RunReport {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNestingDepth(Integer.MAX_VALUE)
                  .build())
          .build();

  /** The lines that a rule file prints, or the normal forms. */
  final List<String> answer = new ArrayList<>();

  /** The rules that a rewriting system applied. */
  @Nullable Long steps;

  long rewrites;
  long peakNodes;
  double seconds;

  /** Whether a {@code Merger} took part, whose result depends on the order of rewrites. */
  boolean merges;

  /** The message of an error, with its place. */
  @Nullable String error;

  /** Reads the output, in which the lines of standard error are passed over. */
  RunReport(String output) throws IOException {
    String objects =
        output.lines().filter(line -> line.startsWith("{\"")).collect(Collectors.joining());
    try (JsonParser parser = FACTORY.createParser(objects)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue() && parser.getParsingContext().getNestingDepth() <= 2) {
          take(parser.getParsingContext().pathAsPointer().toString(), parser);
        }
      }
    }
  }

  private void take(String path, JsonParser parser) throws IOException {
    if (path.startsWith("/output/") || path.equals("/normalForm")) {
      answer.add(parser.getText());
    } else if (path.startsWith("/rewrites/")) {
      rewrites += parser.getLongValue();
      // A rule of a rewriting system is named as in Merger#1, and is no built-in.
      merges |= path.contains("Merger") && !path.contains("#");
    } else if (path.equals("/steps")) {
      steps = parser.getLongValue();
    } else if (path.equals("/peakNodes")) {
      peakNodes = Math.max(peakNodes, parser.getLongValue());
    } else if (path.equals("/seconds")) {
      seconds += parser.getDoubleValue();
    } else if (path.equals("/error/message")) {
      error = parser.getText();
    } else if (path.equals("/error/file")) {
      error += ", at " + parser.getText();
    } else if (path.equals("/error/line") || path.equals("/error/column")) {
      error += ":" + parser.getText();
    }
  }
}
