package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.cutnet.cli.internal.command.Cutnet;
import io.cutnet.cli.internal.output.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs commands in a folder, within the test's own process. */
record Shell(Path folder) {
  static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();

  record Result(int code, String out, String err) {
    /** Standard output, of a command that must have succeeded. */
    String ok() {
      assertEquals(0, code, out + err);
      return out;
    }

    List<JsonNode> lines() {
      List<JsonNode> objects = new ArrayList<>();
      try {
        for (String line : out.lines().toList()) {
          objects.add(new ObjectMapper().readTree(line));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return objects;
    }

    JsonNode json() {
      ok();
      assertEquals(1, lines().size(), out);
      return lines().get(0);
    }

    /** Asserts an exit code, and a message with these parts and no stack trace. */
    void fails(int expected, String... parts) {
      assertEquals(expected, code, out + err);
      for (String part : parts) {
        assertTrue(err.contains(part), err);
      }
      assertFalse(err.contains("Exception") || err.contains("fault in Cutnet"), err);
    }
  }

  Result run(String... arguments) {
    return feed(new byte[0], arguments);
  }

  Result feed(byte[] input, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console = new Console(folder, new ByteArrayInputStream(input), out, err, false);
    int code = Cutnet.run(console, arguments);
    return new Result(
        code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Runs a command in a JVM of its own, with these options. */
  Result spawn(List<String> options, String... arguments) throws IOException, InterruptedException {
    Process process = builder(options, arguments).redirectError(file("err").toFile()).start();
    process.getOutputStream().close();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Result(process.waitFor(), out, read("err"));
  }

  ProcessBuilder builder(List<String> options, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(List.of("-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path")));
    command.add(Main.class.getName());
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  String save(String name, String text) {
    return save(name, text.getBytes(StandardCharsets.UTF_8));
  }

  String save(String name, byte[] content) {
    try {
      Files.createDirectories(file(name).getParent());
      Files.write(file(name), content);
      return name;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String read(String name) {
    try {
      return Files.readString(file(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String example(String name) {
    return PROJECT.resolve("examples").resolve(name).toString();
  }
}
