package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What Git and the build do to the files of a checkout. */
class CheckoutIT extends InFolder {
  private static final String BATCH = "cli/src/dist/bin/cutnet.bat";
  private static final List<String> SCRIPTS =
      List.of("cutnet", "cli/src/dist/bin/cutnet", ".ci/run", "docs/pictures/regenerate");

  @Test
  void scriptsKeepTheirLineEndsUnderAutocrlf() throws IOException, InterruptedException {
    for (List<String> names : List.of(SCRIPTS, List.of(BATCH, ".gitattributes"))) {
      for (String name : names) {
        shell.save(name, Files.readAllBytes(Shell.PROJECT.resolve(name)));
      }
    }
    git("init");
    git("add .");
    git("checkout-index --all --prefix=copy/");
    for (String script : SCRIPTS) {
      assertFalse(shell.read("copy/" + script).contains("\r"), script);
    }
    assertFalse(shell.read("copy/" + BATCH).replace("\r\n", "").contains("\n"));
  }

  private void git(String words) throws InterruptedException {
    List<String> command = List.of(("git -c core.autocrlf=true " + words).split(" ", -1));
    try {
      new Processes(shell).run(Map.of(), command).ok();
    } catch (IOException e) {
      abort("git is not installed");
    }
  }

  /** A reduced POM would lie among the sources, and be installed in place of the real one. */
  @Test
  void shadingLeavesThePomAlone() {
    assertEquals(Shell.PROJECT.resolve("cli/pom.xml"), Path.of(System.getProperty("pom")));
  }
}
