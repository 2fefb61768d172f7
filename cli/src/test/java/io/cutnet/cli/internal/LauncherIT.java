package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.cli.internal.Shell.Result;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher, in an installation whose path has a space. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT extends InFolder {
  /** Dumps its own path as the class archive, and prints the archive that it is started with. */
  private static final String FAKE_JAVA =
      """
      for word; do
        case $word in -XX:SharedArchiveFile=*) archive=${word#*=} ;; esac
      done
      case $* in
        *-Xshare:dump*) echo "$0" | tee -a dumps >"$archive" ;;
        *internal.Main*) cat "$archive" ;;
      esac
      """;

  private Processes processes;
  private Path home;

  @BeforeEach
  void install() throws IOException {
    processes = new Processes(shell);
    home = shell.file("first home");
    Path launcher = Shell.PROJECT.resolve("cli/src/dist/bin/cutnet");
    Files.copy(launcher, Files.createDirectories(home.resolve("bin")).resolve("cutnet"));
    Path lib = Files.createDirectories(home.resolve("lib"));
    Files.copy(Jars.LIB.resolve("cutnet.jar"), lib.resolve("cutnet.jar"));
  }

  /** Only a real JVM needs them. */
  private void installLibraries() throws IOException {
    for (Path jar : Jars.beside()) {
      Files.copy(jar, home.resolve("lib").resolve(jar.getFileName()));
    }
  }

  private Result launch(Map<String, String> variables, String... arguments) throws Exception {
    Map<String, String> environment = new HashMap<>(variables);
    environment.putIfAbsent("JAVA_HOME", System.getProperty("java.home"));
    List<String> command = new ArrayList<>(List.of("sh", home.resolve("bin/cutnet").toString()));
    command.addAll(List.of(arguments));
    return processes.run(environment, command);
  }

  private Map<String, String> jdk(String name, String script) {
    processes.script(name + "/bin/java", script);
    return Map.of("JAVA_HOME", shell.file(name).toString());
  }

  private long dumps() {
    return shell.read("dumps").lines().count();
  }

  private long archives() throws IOException {
    try (Stream<Path> folders = Files.list(home.resolve("lib/classes"))) {
      return folders.count();
    }
  }

  @Test
  void theJvmTakesAnyCollectorAndUsesTheArchiveAfterAMove() throws Exception {
    // Java 17 archives no class of a jar whose path has a space.
    home = Files.move(home, shell.file("here"));
    installLibraries();
    String log = "-Xlog:gc -Xlog:class+load";
    String shared = Main.class.getName() + " source: shared objects file";
    for (String variable : List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "CUTNET_JAVA_OPTS")) {
      Map<String, String> options = new HashMap<>(Map.of("CUTNET_JAVA_OPTS", log));
      options.merge(variable, " -XX:+UseG1GC", String::concat);
      String out = launch(options, "--version").ok();
      assertTrue(out.contains("Using G1") && out.contains(shared), variable);
    }
    home = Files.move(home, shell.file("there"));
    String out = launch(Map.of("CUTNET_JAVA_OPTS", log), "--version").ok();
    assertTrue(out.contains("Using Serial"));
    assertTrue(out.contains(shared));
    assertEquals(1, archives());
  }

  @Test
  void eachJdkKeepsItsOwnArchive() throws Exception {
    Map<String, String> one = jdk("17.jdk/Contents/Home", FAKE_JAVA);
    Map<String, String> other = jdk("21.jdk/Contents/Home", FAKE_JAVA);
    Map<String, String> onPath =
        Map.of("JAVA_HOME", "", "PATH", other.get("JAVA_HOME") + "/bin:" + System.getenv("PATH"));
    assertTrue(launch(one).ok().contains("17.jdk"));
    assertTrue(launch(other).ok().contains("21.jdk"));
    assertTrue(launch(one).ok().contains("17.jdk"));
    assertTrue(launch(onPath).ok().contains("21.jdk"));
    assertEquals(2, dumps());
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdk/bin/java", "first home/lib/cutnet.jar"})
  void anUpdateReplacesTheArchive(String updated) throws Exception {
    Map<String, String> jdk = jdk("jdk", FAKE_JAVA);
    launch(jdk).ok();
    Files.setLastModifiedTime(shell.file(updated), FileTime.fromMillis(1_000_000_000_000L));
    launch(jdk).ok();
    assertEquals(2, dumps());
    assertEquals(1, archives());
  }

  @ParameterizedTest
  @CsvSource({"11.0.2, 11, true", "11.0.2, 11, false", "1.8.0_292, 8, false"})
  void anOldJavaIsNamed(String version, int major, boolean hasReleaseFile) throws Exception {
    if (hasReleaseFile) {
      shell.save("old/release", "JAVA_VERSION=\"" + version + "\"\n");
    }
    String reply = hasReleaseFile ? "Unrecognized option" : "openjdk version \"" + version + "\"";
    launch(jdk("old", "echo '" + reply + "' >&2"), "--version")
        .fails(1, "needs Java 17 or later", "is Java " + major + ";");
  }

  @Test
  void aFailingDotIsReportedAndThePictureStillMade() throws Exception {
    installLibraries();
    Path dot = processes.script("tools/dot", "echo 'Error: no layout plugin' >&2; exit 7");
    String path = dot.getParent() + File.pathSeparator + System.getenv("PATH");
    Map<String, String> environment =
        new HashMap<>(jdk("jdk", "case $* in *Main*) exec '" + Processes.JAVA + "' \"$@\"; esac"));
    environment.put("PATH", path);
    Result result = launch(environment, "draw", "-e", "x * y", "-o", "net.svg");
    result.fails(0, "cutnet: " + dot + " failed (exit code 7: Error: no layout plugin); using the");
    assertEquals(1, result.err().lines().count(), result.err());
    assertFalse(result.err().contains("--show-nodes"));
    assertTrue(shell.read("net.svg").contains("</svg>"));
  }
}
