package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A quick, seeded run of the fuzz target on damaged examples and on past findings. */
class FuzzTest {
  private static final int MUTANTS = 1_500;

  @ParameterizedTest
  @ValueSource(strings = {"lll", "lina", "lam", "in", "rec", "csv"})
  void damagedFilesAreReadOrRefused(String format) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (Path folder :
        List.of(Shell.PROJECT.resolve("examples"), Path.of("src/test/resources/fuzz"))) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file :
            files.filter(path -> path.toString().endsWith("." + format)).sorted().toList()) {
          seeds.add(Files.readAllBytes(file));
        }
      }
    }
    Random random = new Random(1);
    int accepted = 0;
    for (int i = 0; i < MUTANTS; i++) {
      byte[] seed = seeds.get(i % seeds.size());
      byte[] data = i < seeds.size() ? seed : mutant(seed, random);
      accepted +=
          assertDoesNotThrow(
                  () -> Fuzz.accepts(format, data), new String(data, StandardCharsets.UTF_8))
              ? 1
              : 0;
    }
    assertTrue(accepted > 0 && accepted < MUTANTS, accepted + " accepted");
  }

  /** Replaces a short stretch by another stretch of the file, or by any byte. */
  private static byte[] mutant(byte[] seed, Random random) {
    int at = random.nextInt(seed.length);
    int from = random.nextInt(seed.length);
    int resume = Math.min(seed.length, at + random.nextInt(4));
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    data.write(seed, 0, at);
    if (random.nextInt(4) == 0) {
      data.write(random.nextInt(256));
    } else {
      data.write(seed, from, Math.min(seed.length - from, random.nextInt(12)));
    }
    data.write(seed, resume, seed.length - resume);
    return data.toByteArray();
  }
}
