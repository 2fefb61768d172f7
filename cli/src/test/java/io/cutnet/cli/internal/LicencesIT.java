package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The jars carry the notices that passing them on requires. */
class LicencesIT {
  private static final Path JAR = Jars.LIB.resolve("cutnet.jar");

  private static String read(Path jar, String entry) throws IOException {
    try (FileSystem files = FileSystems.newFileSystem(jar)) {
      return Files.readString(files.getPath("META-INF", entry));
    }
  }

  @Test
  void everyJarOfCutnetHasItsLicence() throws IOException {
    List<Path> jars = new ArrayList<>(Jars.named("cutnet-"));
    jars.add(JAR);
    assertEquals(8, jars.size(), jars.toString());
    for (Path jar : jars) {
      assertEquals(Files.readString(Shell.PROJECT.resolve("LICENSE")), read(jar, "LICENSE"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "asm.txt, INRIA",
    "eclipse-collections-api/LICENSE-EDL-1.0.txt, Eclipse",
    "jackson-core/LICENSE, Apache License",
    "jackson-core/NOTICE, Jackson"
  })
  void theLibrariesInsideHaveTheirNotices(String entry, String word) throws IOException {
    assertTrue(read(JAR, "licenses/" + entry).contains(word));
  }

  @Test
  void theListNamesEveryLibraryThatIsShipped() throws IOException {
    String list = read(JAR, "licenses/THIRD-PARTY.txt");
    List<Path> jars = new ArrayList<>(Jars.beside());
    jars.addAll(Jars.named("asm|eclipse-collections|picocli|jackson-core"));
    for (Path jar : jars) {
      String name = jar.getFileName().toString().replaceFirst("-([\\d.]+)\\.jar", ":$1");
      assertTrue(list.contains(":" + name), name);
    }
    assertFalse(list.contains("junit"));
  }
}
