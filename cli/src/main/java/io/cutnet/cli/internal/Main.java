package io.cutnet.cli.internal;

import io.cutnet.cli.internal.command.Cutnet;
import io.cutnet.cli.internal.output.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.file.Path;
import java.util.Locale;

/** The process that the launcher starts. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    configure();
    Console console =
        new Console(
            Path.of(""),
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Boolean.getBoolean("cutnet.terminal"));
    CtrlC hook = new CtrlC(console);
    Runtime.getRuntime().addShutdownHook(hook);
    int code = Cutnet.run(console, arguments);
    if (!hook.finish()) {
      System.exit(code);
    }
  }

  static void configure() {
    Locale.setDefault(Locale.ROOT);
    // Picocli would load converters for SQL and dates, and look for Groovy.
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    System.setProperty("picocli.disable.closures", "true");
    // Reading its annotations would make the JVM generate accessors.
    System.setProperty("sun.reflect.inflationThreshold", "100000");
  }
}
