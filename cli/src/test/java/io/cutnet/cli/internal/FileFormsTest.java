package io.cutnet.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each language, as people save it. */
class FileFormsTest extends InFolder {
  static Map<String, byte[]> savedForms(String text) {
    Map<String, byte[]> forms = new LinkedHashMap<>();
    forms.put("plain", text.getBytes(UTF_8));
    forms.put("byte-order mark", ("\uFEFF" + text).getBytes(UTF_8));
    forms.put("UTF-16LE", ("\uFEFF" + text).getBytes(UTF_16LE));
    forms.put("UTF-16BE", ("\uFEFF" + text).getBytes(UTF_16BE));
    forms.put("unmarked UTF-16LE", text.getBytes(UTF_16LE));
    forms.put("unmarked UTF-16BE", text.getBytes(UTF_16BE));
    forms.put("Windows-1252", text.getBytes(Charset.forName("windows-1252")));
    forms.put("CR LF", text.replace("\n", "\r\n").getBytes(UTF_8));
    forms.put("CR", text.replace("\n", "\r").getBytes(UTF_8));
    forms.put("no final line end", text.stripTrailing().getBytes(UTF_8));
    forms.put("non-breaking spaces", text.replace(' ', '\u00A0').getBytes(UTF_8));
    return forms;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lll  | # café “x”/let !v = !7 - !1 in/!v * !2/                       | !12",
        "lina | # café “x”/let v = 7 - 1 in/v * 2/                            | 12",
        "lam  | -- café “x”/let v = \\a.a/in v (\\b.c) v/                     | c",
        "in   | %% café “x”/f(r) >< (int v) => r ~ (v - 1) * 2;/f(r) ~ 7; r;/ | 12"
      })
  void everyFormGivesTheCleanResult(String extension, String lines, String expected) {
    String text = lines.replace('/', '\n').replace("%%", "//");
    Map<String, byte[]> forms = savedForms(text);
    forms.put("tabs", text.replace(' ', '\t').getBytes(UTF_8));
    forms.put("pasted signs", text.replace(" - ", " − ").replace('*', '×').getBytes(UTF_8));
    forms.put("Greek names", text.replace('v', 'θ').getBytes(UTF_8));
    forms.forEach(
        (form, bytes) -> {
          String name = shell.save("my files/a b." + extension.toUpperCase(Locale.ROOT), bytes);
          assertEquals(expected, first(shell.run("run", name)), form);
          assertEquals(expected, first(shell.feed(bytes, "run", "-")), form + " on standard input");
        });
  }

  private static String first(Shell.Result result) {
    return result.ok().lines().findFirst().orElseThrow();
  }

  @Test
  void numbersAndPowersAreSpeltInManyWays() {
    assertEquals("0.25", first(shell.run("run", "-e", ".5 ** 2")));
    assertEquals("1", first(shell.run("run", "-e", "1e-3 * 1E3")));
    assertEquals("-3", first(shell.run("run", "-e", "2 × θ", "--at", "θ = −1.5")));
  }

  @Test
  void textInNoLanguageIsReadAsTheNearest() {
    shell
        .feed("let t = sin(x) in\nt * * 2".getBytes(UTF_8), "check", "-")
        .fails(1, "--language", "<stdin>:2:5");
  }
}
