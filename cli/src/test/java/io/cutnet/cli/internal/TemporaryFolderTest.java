package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.cutnet.cli.internal.Shell.Result;
import io.cutnet.viz.internal.layout.Backend;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Drawing with {@code dot} does not depend on the temporary folder. */
class TemporaryFolderTest extends InFolder {
  @Test
  void aSpaceInItAndAnotherUsersFilesDoNoHarm() throws IOException, InterruptedException {
    assumeTrue(Backend.isDotInstalled(), "dot is not installed");
    // A file where graphviz-java wants its folder bars root too, as another user's folder would
    // not.
    Path foreign = shell.file(shell.save("my temp/GraphvizJava", ""));
    List<String> options = List.of("-Djava.io.tmpdir=" + foreign.getParent());

    Result result = shell.spawn(options, "draw", "-e", "x * y", "-o", "net.svg");
    result.ok();
    assertEquals("", result.err());
    assertTrue(shell.read("net.svg").contains("</svg>"));
    try (Stream<Path> files = Files.list(foreign.getParent())) {
      assertEquals(List.of(foreign), files.toList());
    }
  }
}
