package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.cutnet.cli.internal.Shell.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/**
 * Replays the transcript of the released commands on the released examples. In it a command, whose
 * words hold no spaces, is followed by its output and its exit code.
 */
class ReleasedResultsTest extends InFolder {
  private static final Path TRANSCRIPT = Released.FOLDER.resolve("results.txt");
  private static final Path EXAMPLES = Released.FOLDER.resolve("examples");
  private static final String PROMPT = "$ ";
  private static final ObjectMapper JSON = new ObjectMapper();

  @Test
  void noResultHasChanged() throws IOException, InterruptedException {
    Map<String, List<String>> transcript = transcript();
    if (Released.RECORDING) {
      adoptNewExamples(transcript);
    }
    for (Path file : filesUnder(EXAMPLES)) {
      shell.save(file.toString(), Files.readAllBytes(EXAMPLES.resolve(file)));
    }
    List<Executable> checks = new ArrayList<>();
    StringBuilder renewed = new StringBuilder();
    for (String command : transcript.keySet()) {
      Result result = run(command);
      List<String> old = transcript.get(command);
      List<String> now = (result.out() + "exit " + result.code()).lines().toList();
      if (!Released.RECORDING || !old.isEmpty()) {
        checks.add(() -> check(command, old, now, result.err()));
      }
      renewed.append(PROMPT).append(command).append('\n');
      for (String line : promises(command, now)) {
        renewed.append(line).append('\n');
      }
    }
    assertAll(checks);
    if (Released.RECORDING) {
      Files.writeString(TRANSCRIPT, renewed);
    }
  }

  private static void check(String command, List<String> old, List<String> now, String errors)
      throws IOException {
    assertTrue(old.size() > 0, command + ": nothing is recorded; run mvn verify -Drecord");
    List<String> lines = isListing(command) ? promises(command, now) : now;
    assertEquals(old.size(), lines.size(), command + ": the lines of " + lines + errors);
    for (int i = 0; i < old.size(); i++) {
      if (isJson(old.get(i)) && isJson(lines.get(i))) {
        new Promise(JSON.readTree(old.get(i)))
            .breach(JSON.readTree(lines.get(i)))
            .ifPresent(breach -> fail(command + ": " + breach));
      } else {
        assertEquals(old.get(i), lines.get(i), command);
      }
    }
  }

  private static List<String> promises(String command, List<String> lines) throws IOException {
    List<String> promises = new ArrayList<>();
    for (String line : lines) {
      promises.add(isJson(line) ? promise(command, JSON.readTree(line)).json().toString() : line);
    }
    return isListing(command) ? promises.stream().distinct().toList() : promises;
  }

  /** A benchmark gives measurements and a picture gives its size, and neither is a result. */
  private static Promise promise(String command, JsonNode json) {
    return command.startsWith("bench ") || command.startsWith("draw ")
        ? Promise.ofFields(json)
        : Promise.ofResults(json);
  }

  /** A listing may grow, so only the forms of its lines are kept. */
  private static boolean isListing(String command) {
    return command.contains(" --list");
  }

  private static boolean isJson(String line) {
    return line.startsWith("{");
  }

  private Result run(String command) throws IOException, InterruptedException {
    String[] parts = command.split(" < ", 2);
    String[] words = parts[0].split(" ", -1);
    if (words[0].equals("java")) {
      List<String> java = new ArrayList<>(List.of("-cp", System.getProperty("java.class.path")));
      java.addAll(Arrays.asList(words).subList(1, words.length));
      return new Processes(shell).java(java);
    }
    return shell.feed(
        parts.length == 1 ? new byte[0] : Files.readAllBytes(shell.file(parts[1])), words);
  }

  private static Map<String, List<String>> transcript() throws IOException {
    Map<String, List<String>> transcript = new LinkedHashMap<>();
    List<String> output = new ArrayList<>();
    for (String line : Files.readAllLines(TRANSCRIPT)) {
      if (line.startsWith(PROMPT)) {
        output = new ArrayList<>();
        transcript.put(line.substring(PROMPT.length()), output);
      } else {
        output.add(line);
      }
    }
    return transcript;
  }

  /** An example that was released before keeps its released text. */
  private static void adoptNewExamples(Map<String, List<String>> transcript) throws IOException {
    Path current = Shell.PROJECT.resolve("examples");
    for (Path file : filesUnder(current)) {
      Path copy = EXAMPLES.resolve(file);
      if (!Files.exists(copy)) {
        Files.createDirectories(copy.getParent());
        Files.copy(current.resolve(file), copy);
      }
      String name = file.toString();
      if (file.getNameCount() == 1 && transcript.keySet().stream().noneMatch(names(name))) {
        transcript.put("check " + name + " --json", List.of());
        transcript.put("run " + name + " --json", List.of());
      }
    }
  }

  private static Predicate<String> names(String file) {
    return command -> List.of(command.split(" ", -1)).contains(file);
  }

  private static List<Path> filesUnder(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).map(folder::relativize).sorted().toList();
    }
  }
}
