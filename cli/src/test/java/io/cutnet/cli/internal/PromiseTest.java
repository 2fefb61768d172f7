package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The guard of the release lets additions through, and nothing else. */
class PromiseTest {
  private static Optional<String> breach(String old, String now) throws IOException {
    return Promise.ofResults(json(old)).breach(json(now));
  }

  private static JsonNode json(String text) throws IOException {
    return new ObjectMapper().readTree(text.replaceAll("[a-zA-Z]+", "\"$0\""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {value:1}                   | {value:1,more:2}
          {value:0.1}                 | {value:0.10000000000000002}
          {seconds:1,peakNodes:2}     | {seconds:0.5,peakNodes:9}
          {rows:[{name:a},{name:b}]}  | {rows:[{name:a},{name:c},{name:b,more:1}]}
          """)
  void kept(String old, String now) throws IOException {
    assertEquals(Optional.empty(), breach(old, now));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {value:1}                   | {result:1}                  | .value is gone
          {value:0.1}                 | {value:0.100001}            | .value was 0.1
          {value:[1,2]}               | {value:[2,1]}               | .value[0] was 1
          {output:[a]}                | {output:[a,b]}              | .output was
          {peakNodes:2}               | {}                          | .peakNodes is gone
          {seconds:1}                 | {seconds:soon}              | .seconds was
          {statements:3}              | {statements:4}              | .statements was 3
          {rewrites:{beta:1}}         | {rewrites:{beta:2}}         | .rewrites.beta was 1
          {rewrites:{beta:1}}         | {rewrites:{beta:1,copy:1}}  | .rewrites was
          {rows:[{name:a,flops:1}]}   | {rows:[{name:a,flops:2}]}   | .rows has lost
          """)
  void broken(String old, String now, String where) throws IOException {
    String breach = breach(old, now).orElse("no breach");
    assertTrue(breach.startsWith(where), breach);
  }
}
