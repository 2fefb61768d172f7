package io.cutnet.cli.internal.input;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Failure;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens the files that commands are given. */
public final class Texts {
  /** The name that stands for standard input. */
  public static final String STANDARD_INPUT = "-";

  private static final int MOST_CHARACTERS = 200_000_000;

  /** Trees take far more memory than their text, so a longer file could only fail later. */
  private static final int BYTES_OF_MEMORY_A_CHARACTER = 16;

  private Texts() {}

  /** The name that messages use. */
  public static String shown(String name) {
    return name.equals(STANDARD_INPUT) ? "<stdin>" : name;
  }

  public static Reader open(Console console, String name) throws IOException {
    if (!name.equals(STANDARD_INPUT)) {
      console.reads(console.path(name));
      return open(console.path(name));
    }
    // Where the system has this link, it leads to a redirected file until the stream is closed.
    File redirected = new File("/dev/stdin");
    if (redirected.isFile()) {
      console.reads(redirected.getCanonicalFile().toPath());
    }
    return new Decoder(console.in());
  }

  private static Reader open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("it is a folder");
    }
    return new Decoder(Files.newInputStream(file));
  }

  public static Source read(Console console, String name) {
    try {
      return new Source(shown(name), whole(open(console, name), shown(name)));
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  static String read(Path file, String name) throws IOException {
    return whole(open(file), name);
  }

  public static SourceException unreadable(String name, IOException e) {
    return Failure.input("cannot read " + shown(name) + ": " + Failure.reason(e));
  }

  private static String whole(Reader source, String name) throws IOException {
    long most =
        Math.min(MOST_CHARACTERS, Runtime.getRuntime().maxMemory() / BYTES_OF_MEMORY_A_CHARACTER);
    try (Reader reader = source) {
      StringBuilder text = new StringBuilder();
      char[] buffer = new char[1 << 13];
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        if (text.append(buffer, 0, count).length() > most) {
          throw new SourceException(
              SourceException.Kind.LIMIT,
              name + " is longer than the limit of " + most + " characters");
        }
      }
      // DOS ends a text file with this mark.
      int end = text.length() - (!text.isEmpty() && text.charAt(text.length() - 1) == 0x1A ? 1 : 0);
      return text.substring(0, end);
    }
  }
}
