package io.cutnet.engine.internal.notation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.engine.RuleException;
import io.cutnet.engine.RuleException.Kind;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistakesTest {
  /** In each text, ¶ is a line end and ^ marks the place to blame. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          x ~ A, x ~ B,¶^x ~ C;                       # TYPE   # the name x is used three times
          f(r) >< S(x) =>¶r ~ P(x, ^x);               # TYPE   # x is used three times, in the rule f >< S
          f(r) >< S(^x) => r ~ Z;                     # TYPE   # x is used only once, in the rule f >< S
          f(r) >< Z => r ~ S(^y);                     # TYPE   # y is used only once
          f(r) >< S(^r) => ;                          # TYPE   # stands twice in the active pair
          f(r) >< S(^Z) => r ~ Z;                     # TYPE   # can be matched here
          ^x >< (int n) => x ~ n;                     # TYPE   # one side must be an agent
          f(r) >< S(x) => r ~ ^x + 1;                 # TYPE   # x is not an `int` attribute
          f(r) >< Z => r ~ 1 where ^r = 2;            # TYPE   # r is a wire
          r ~ 1 + ^N;                                 # TYPE   # the agent N is not a number
          r ~ A(^int n);                              # TYPE   # belongs in the active pair
          r ~ S(Z);¶f(r) >< Z => r ~ ^S(Z, Z);        # TYPE   # S has arity 2 here but 1 on line 1, in the rule f >< Z
          ^Add(r) ~ 1;                                # TYPE   # arity 1 here but 2 as a built-in agent
          r ~ ^%f;                                    # TYPE   # %f needs an agent f
          const N = 1; const ^N = 2;                  # TYPE   # already 1
          f(r) >< Z =>¶^g(r) ~ Z;¶f(r) ~ Z;           # INPUT  # no rule for g >< Z
          r ~ 1;¶^2 ~ 3;                              # INPUT  # no rule for int >< int
          r ~ 1;¶^Add(s, Z) ~ 3;                      # INPUT  # no rule for _Add >< Z
          ¶^f(r, int a) >< Z => r ~ a;¶f(r, Z) ~ Z;   # INPUT  # the rule f >< Z needs a number at port 2 of f, but finds Z
          ¶^f(r, int a) >< Z => r ~ a;¶f(r, x) ~ Z;   # INPUT  # none arrives
          ¶^f(r) >< (int n) => r ~ 1 / n;¶f(r) ~ 0;   # INPUT  # the rule f >< int divides by zero
          Div(a, 1) ~ 1;¶f(r) >< Z => ^Div(r, 1) ~ 0;¶f(r) ~ Z; # INPUT # divides by zero, in the rule f >< Z
          r ~ 1 ^% 0;                                 # INPUT  # divides by zero
          r ~ S(1);¶^prnat r;                         # INPUT  # not a number of S and Z
          use ^"gone";                                # INPUT  # no such file
          r ~ (1, 2^;                                 # SYNTAX # expected `)`
          r ~ 1^¶                                     # SYNTAX # expected `;`, but the text ends
          f(r) >< (int n) | n => r ~ 1^;              # SYNTAX # another case
          r << ^(1, 2);                               # SYNTAX # an agent with arguments
          r ~ ^9223372036854775808;                   # SYNTAX # 64 bits
          r ~ ^$;                                     # SYNTAX # unexpected character `$`
          ^/* r                                       # SYNTAX # not closed
          use ^"a                                     # SYNTAX # not closed
          """)
  void blamesThePlace(String marked, Kind kind, String message) {
    String before = marked.substring(0, marked.indexOf('^'));
    for (Run.Path path : Run.Path.values()) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        String text = marked.replace("^", "").replace("¶", end);
        RuleException e =
            assertThrows(
                RuleException.class,
                () ->
                    Programs.output(Programs.read(text), new Run().on(path), Session.Strategy.ALL));
        assertTrue(e.getMessage().contains(message), e.getMessage());
        assertEquals(kind, e.kind());
        assertEquals(before.split("¶", -1).length, e.line());
        assertEquals(before.length() - before.lastIndexOf('¶'), e.column());
      }
    }
  }

  @Test
  void describesWithTheLineAndACaret() {
    RuleException e = assertThrows(RuleException.class, () -> Programs.read("a;\n\tb ~\u00a0;"));
    assertEquals(
        "main.in:2:6: syntax error: expected a term, but found `;`\n   b ~\u00a0;\n       ^",
        e.describe());
  }

  @Test
  void refusesEndlessAndExplodingUses() {
    Map<String, String> files = new HashMap<>(Map.of("a", "use \"b\";", "b", "use \"a\";"));
    for (int i = 0; i < 60; i++) {
      files.put("f" + i, i == 0 ? "" : ("use \"f" + (i - 1) + "\";").repeat(2));
    }
    for (String file : List.of("a", "f59")) {
      String text = "use \"" + file + "\";";
      assertEquals(
          Kind.LIMIT, assertThrows(RuleException.class, () -> Programs.read(text, files)).kind());
    }
  }

  @Property(tries = 1000, seed = "5")
  @SuppressWarnings("OrphanedFormatString") // %f is the notation's own.
  void damagedTextRunsOrIsRefusedWithAPlace(@ForAll Random random) {
    StringBuilder text =
        new StringBuilder(
            """
            const N = 2; f(r, int k) >< (int x):xs | x > k => r ~ y:w, f(w, k) ~ xs where y = x / N
            | _ => r << f(k, xs); f(r, k) >< z => r ~ (k, z); a << Merger([1], b), b << f(0, [4, 0]);
            %f ~ ((c, 1), [A]), d, e << Dup(c); a d; free e; ifce; prnat d;
            """);
    for (int i = random.nextInt(3); i >= 0; i--) {
      char other = text.charAt(random.nextInt(text.length()));
      text.setCharAt(random.nextInt(text.length()), other);
    }
    Session.Strategy strategy = random.nextBoolean() ? Session.Strategy.ALL : Session.Strategy.WEAK;
    Run run = new Run(Limits.NONE.withRewrites(500));
    try {
      Programs.output(Programs.read(text.toString()), run, strategy);
    } catch (RuleException e) {
      assertTrue(e.line() > 0 && e.describe().endsWith("^"), e.describe());
    } catch (LimitReached e) {
      assertEquals(500, run.rewrites());
    }
  }
}
