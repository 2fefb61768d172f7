package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Exports;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Another program uses the library jars as modules. */
class ConsumerIT extends InFolder {
  /** Its run is long enough, and its kernel forced, to define classes in both generators. */
  private static final String PROGRAM =
      """
      package host;

      import io.cutnet.autodiff.RealFunction;
      import io.cutnet.engine.Reduction;
      import io.cutnet.engine.Rules;
      import io.cutnet.viz.Pictures;

      public class Host {
        public static void main(String[] arguments) {
          double[] gradient = RealFunction.of(2, x -> x[0].mul(x[1])).grad().at(2, 3);
          System.out.println(gradient[0] + " " + gradient[1]);
          Reduction sum =
              Rules.parse("sum(r, int s) >< (int n) | n == 0 => r ~ s | _ => sum(r, s + n) ~ n - 1;")
                  .start("sum(r, 0) ~ 1000000;");
          System.out.println(Pictures.svg(sum.net()).contains(">sum"));
          sum.threads(2).run();
          System.out.println(sum.net().read("r"));
        }
      }
      """;

  private static String libraries() throws IOException {
    String own = "cutnet-(engine|calculus|rules|autodiff|viz)";
    return Stream.concat(
            Jars.named(own + "|asm|eclipse-collections|jackson-core").stream(),
            Jars.beside().stream())
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  @Test
  void aModuleDifferentiatesReducesAndDraws() throws IOException, InterruptedException {
    shell.save("Host.java", PROGRAM);
    shell.save(
        "module-info.java", "module host { requires io.cutnet.autodiff; requires io.cutnet.viz; }");
    List<String> javac = new ArrayList<>(List.of("-p", libraries(), "-d"));
    Stream.of("out", "module-info.java", "Host.java")
        .forEach(name -> javac.add(shell.file(name).toString()));
    ToolProvider compiler = ToolProvider.findFirst("javac").orElseThrow();
    assertEquals(0, compiler.run(System.out, System.err, javac.toArray(String[]::new)));

    List<String> java =
        List.of(
            "-Dcutnet.kernel=bytecode",
            "-Dcutnet.graphviz=js",
            "--module-path=out" + File.pathSeparator + libraries(),
            "--module=host/host.Host");
    assertEquals(
        List.of("3.0 2.0", "true", "500000500000"),
        new Processes(shell).java(java).ok().lines().toList());
  }

  @ParameterizedTest
  @CsvSource({
    "engine, io.cutnet.engine",
    "calculus, ''",
    "rules, ''",
    "autodiff, io.cutnet.autodiff",
    "viz, io.cutnet.viz"
  })
  void othersSeeOnlyTheApi(String module, String api) {
    ModuleDescriptor descriptor =
        ModuleFinder.of(Jars.named("cutnet-" + module).get(0))
            .find("io.cutnet." + module)
            .orElseThrow()
            .descriptor();
    assertFalse(descriptor.isAutomatic() || descriptor.isOpen() || descriptor.opens().size() > 0);
    assertEquals(
        api,
        descriptor.exports().stream()
            .filter(export -> !isToCutnetOnly(export))
            .map(Exports::source)
            .collect(Collectors.joining(" ")));
  }

  private static boolean isToCutnetOnly(Exports export) {
    return export.isQualified()
        && export.targets().stream().allMatch(target -> target.startsWith("io.cutnet."));
  }
}
