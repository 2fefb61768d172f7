package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.cli.internal.Shell.Result;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs other programs in a shell's folder. */
record Processes(Shell shell) {
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  /** Runs the JVM of the tests, tuned for a short life. */
  Result java(List<String> arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of(JAVA.toString(), "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(arguments);
    return run(Map.of(), command);
  }

  /** Writes a shell script that stands in for a program. */
  Path script(String name, String body) {
    Path file = shell.file(shell.save(name, "#!/bin/sh\n" + body + "\n"));
    assertTrue(file.toFile().setExecutable(true));
    return file;
  }

  Result run(Map<String, String> environment, List<String> command)
      throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(shell.folder().toFile());
    builder.environment().putAll(environment);
    Process process = builder.redirectError(shell.file("err").toFile()).start();
    process.getOutputStream().close();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Result(process.waitFor(), out, shell.read("err"));
  }
}
