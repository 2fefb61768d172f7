package io.cutnet.engine.internal.notation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.notation.Statement.Definition;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionTest {
  private static final String STREAM =
      """
      copy(a, b) >< (int n):ns => a ~ n:as, b ~ n:bs, copy(as, bs) ~ ns;
      next(out) >< (int n):ns => out ~ (n + 1):rest, next(rest) ~ ns;
      copy(r, next(loop)) ~ 0:loop;
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          x ~ A, x ~ y; y x;                                  # A <NON-DEFINED>          # 0
          x ~ A(y); y ~ B; x y;                               # A(B) <NON-DEFINED>       # 0
          x ~ A(y); x y;                                      # A(y) <EMPTY>             # 0
          x ~ y; y ~ x; ifce;                                 # <NO-INTERFACE>           # 0
          x ~ L(a, a, f(), ()); x;                            # L(<a1>,<a1>,f(),())      # 0
          x ~ 1:2:y, z ~ [1 | [2]]; x z;                      # [1,2,y... [1,2]          # 0
          x ~ A(y), y ~ B(x), r ~ C(z), z2 ~ D(z, z2); r;     # C(<a1>)                  # 0
          x ~ A(y); free x; x y;                              # <NON-DEFINED> <NON-DEFINED> # 0
          x ~ A(w), y ~ B(w); free x; y;                      # B(<a1>)                  # 0
          x ~ A(w, w), y ~ 1; free x; memstat;                # 2 nodes                  # 0
          x ~ A, y ~ B(y); free ifce; memstat;                # 0 nodes                  # 0
          x ~ S(S(Z)); prnat x; exit; @                       # 2                        # 0
          (a, b) ~ (1, 2), [c, d] ~ [3, 4]; a b c d;          # 1 2 3 4                  # 4
          r << Append([A, B, C], [D]); r;                     # [A,B,C,D]                # 4
          r << Zip([A, B, C], [1, 2, 3]); r;                  # [(A,1),(B,2),(C,3)]      # 8
          r << Zip([A], [1, 2]); r;                           # [(A,1)]                  # 7
          r << Merger([1, 1], [1]); r;                        # [1,1,1]                  # 6
          r << Merger([7], s), Dup(out, t) ~ r; t ~ s0:u; s0; # 7                        # 6
          Dup(a, b) ~ [Z, S(Z), S(S(Z))]; b;                  # [Z,S(Z),S(S(Z))]         # 10
          Dup(a, b) ~ Dup(1, 2), Dup(c, d) ~ Eraser; a b c;   # 1 2 Eraser               # 2
          Eraser ~ A(x, 1); x;                                # Eraser                   # 2
          a << Sub(7, 2), b << Div(-7, 2), c << Mod(7, 4); a b c; # 5 -3 3               # 6
          r << Mul(4294967296, 3), s << Add(1, 2); r s;       # 12884901888 3            # 4
          %Sub ~ ((r, 5), 3); r;                              # 2                        # 4
          i(r) >< (int n) => r ~ n + 1; r << Map(%i, [1]); r; # [2]                      # 6
          r ~ [1 + 2 * 3, 7 - 2 - 1, -(1) * 2, !0, 2 < 1]; r; # [7,4,-2,1,0]             # 0
          r ~ (2 == 2 && 2, (2 == 2) and 2, not 0 or 0); r;   # (0,1,1)                  # 0
          r ~ -9223372036854775808 - 1; r;                    # 9223372036854775807      # 0
          const N = -4; r ~ A(N, b) where a = N * 2 b = a + 1; r; # A(-4,-7)             # 0
          let a = 1; b = 2 in r ~ a + b end; {c = 5} s ~ c; r s; # 3 5                   # 0
          α′ ~ 3 × 2 − 1; α′;                                 # 5                        # 0
          f(r, int a) >< (int b) => r ~ a - b; f(r, x) ~ 1, Add(x, 2) ~ 3; r; # 4        # 3
          (int n) >< f(r) => r ~ (*L)A(n, ( *R )[n]); f(r) ~ 1; r; # A(1,[1])            # 1
          f(r) >< Z => r ~ 1; f(a) ~ Z; f(r) >< Z => r ~ 2; f(b) ~ Z; a b; # 1 2         # 2
          f(r) >< x => r ~ W(x); f(r) >< Z => r ~ 0; f(a) ~ Z, f(b) ~ S(Z), f(c) ~ 5; a b c; # 0 W(S(Z)) W(5) # 3
          x >< f(r) => r ~ x; f(a) ~ Z; f(r) >< x => r ~ [x]; f(b) ~ Z; a b; # Z [Z]     # 2
          f(r) >< x => r ~ W(x); f(r) ~ Eraser; r;            # Eraser                   # 1
          Dup(a, b) >< Z => a ~ 1, b ~ 2; Dup(a, b) ~ S(Z); a b; # S(1) S(2)             # 2
          Add(a, b, c) >< Z => a ~ (b, c); Add(r, 1, 2) ~ Z; r; # (1,2)                  # 1
          E >< E => ; g(x) >< E => x ~ E; << g(E, E); memstat; # 0 nodes                 # 2
          """)
  void printsAndCounts(String text, String expected, long rewrites) {
    Run run = new Run();
    assertEquals(expected, Programs.output(Programs.read(text), run, Session.Strategy.ALL));
    assertEquals(rewrites, run.rewrites());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "| n > 0 => | n > 9 => r ~ Big | _ => r ~ Small | n == 0 => r ~ Zero | _ => r ~ Minus",
        "=> if n > 0 then if n > 9 then r ~ Big else r ~ Small"
            + " else if n == 0 then r ~ Zero else r ~ Minus"
      })
  void casesNest(String cases) {
    String text = "f(r) >< (int n) " + cases + "; r << Map(%f, [10, 9, 0, -1]); r;";
    assertEquals("[Big,Small,Zero,Minus]", Programs.output(text));
  }

  @Test
  void printsTheInterface() {
    assertEquals(
        "x y \n\nConnections:\nx ->A(y)\ny -><EMPTY>\n", Programs.output("x ~ A(y); ifce;"));
  }

  @Test
  void usedFilesGiveRulesAndConstants() {
    Map<String, String> files =
        Map.of("a", "use \"b\"; f(r) >< (int n) => r ~ n * K;", "b", "const K = 3;");
    Program program = Programs.read("use \"a\"; use \"b\"; f(r) ~ K; r;", files);
    assertEquals("9", Programs.output(program, new Run(), Session.Strategy.ALL));
  }

  @Test
  void givenConstantsWin() {
    Source source = new Source("a", "const N = 1; r ~ N; r;");
    Program program = Program.read(source, (name, user) -> user, Map.of("N", 2L));
    assertEquals("2", Programs.output(program, new Run(), Session.Strategy.ALL));
  }

  @Test
  void randFollowsTheSeed() {
    Program program = Programs.read("f(r) >< (int n) => r ~ rand(n); r << f(1000000); r;");
    String first = Programs.output(program, new Run().seeded(1), Session.Strategy.ALL);
    assertEquals(first, Programs.output(program, new Run().seeded(1), Session.Strategy.ALL));
    assertNotEquals(first, Programs.output(program, new Run().seeded(2), Session.Strategy.ALL));
    Dice dice = new Dice();
    dice.seed(1);
    Set<Long> seen = new HashSet<>();
    for (int i = 0; i < 100; i++) {
      seen.add(dice.applyAsLong(3));
    }
    assertEquals(Set.of(0L, 1L, 2L), seen);
  }

  @Test
  void theWeakStrategyUnfoldsAnEndlessListOnDemand() {
    assertEquals("[0,<a1>...\n0 1 [2,<a1>...", weakly(STREAM + "r; a:b:c ~ r; a b c;"));
    Run limited = new Run(Limits.NONE.withRewrites(100));
    assertThrows(
        LimitReached.class,
        () -> Programs.output(Programs.read(STREAM), limited, Session.Strategy.ALL));
  }

  @Test
  void theWeakStrategyDemandsAttributesAndLeavesTheRest() {
    String rule = "f(r, int a) >< (int b) => r ~ a - b;";
    assertEquals("4", weakly(rule + "A ~ B, f(r, x) ~ 1, Add(x, 2) ~ 3; r;"));
    assertEquals("<EMPTY>\n8", weakly(rule + "f(r, x) ~ 1; r; x ~ 9; r;"));
    assertEquals("<EMPTY>", weakly(rule + "f(y, x) ~ 1, Dup(r, x) ~ y; r;"));
  }

  private static String weakly(String text) {
    return Programs.output(Programs.read(text), new Run(), Session.Strategy.WEAK);
  }

  @Property(tries = 30, seed = "3")
  void sortsAsJavaDoesInEveryOrder(@ForAll List<Long> numbers, @ForAll Order order) {
    Program program =
        Programs.read(
            """
            sort(r) >< [] => r ~ [];
            sort(r) >< (int p):xs =>
              split(a, b, p) ~ xs, r << Append(c, p:d), c << sort(a), d << sort(b);
            split(a, b, int p) >< [] => a ~ [], b ~ [];
            split(a, b, int p) >< (int x):xs
            | x < p => a ~ x:w, split(w, b, p) ~ xs
            | _ => b ~ x:w, split(a, w, p) ~ xs;
            """
                + ("r << sort(" + numbers + "); r;"));
    Run run = new Run().in(order);
    Run compiled = new Run().on(Run.Path.COMPILED);
    String sorted = numbers.stream().sorted().toList().toString().replace(" ", "");
    assertEquals(sorted, Programs.output(program, run, Session.Strategy.ALL));
    assertEquals(sorted, Programs.output(program, compiled, Session.Strategy.ALL));
    assertEquals(run.counts(), compiled.counts());
  }

  @Test
  void aDraftIsUnreducedAndLabelled() {
    Program program = Programs.read("Add(sum, 1) ~ 2, Dup(a, b) ~ sum; prnat a; c ~ 1;");
    Net net = Session.draft(program, 0, 1);
    Set<String> labels = new HashSet<>();
    for (int port = 0; port < net.portLimit(); port++) {
      if (net.label(port) != null) {
        labels.add(net.label(port));
      }
    }
    assertEquals(Set.of("a", "b", "sum"), labels);
    assertEquals(6, net.size());
    assertEquals(8, Session.draft(program, 0, Integer.MAX_VALUE).size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          (int n) >< F(r) => r ~ n; leaf() >< F(r) => r ~ 0;                           # F
          Z >< Plus(r, y) => r ~ y; S(x) >< Plus(r, y) => r ~ S(w), Plus(w, y) ~ x; Plus(r, Z) ~ S(Z); # Plus
          Z >< not1(r) => r ~ Z;                                                       # not1
          E >< E => ; E >< A => ; E >< L => ; A >< L => ;                              # A E
          Dup(a, b) >< F(r) => a ~ b, r ~ 0; F(r) >< C => r ~ 0;                       # Dup F
          C >< Add(r, y) => r ~ y; C >< G => ;                                         # Add G
          x >< F(r) => r ~ x;                                                          # F
          """)
  void infersFunctions(String text, String functions) {
    Program program = Programs.read(text);
    Set<String> found = new HashSet<>();
    for (Statement statement : program.statements()) {
      if (statement instanceof Definition rule) {
        for (Tree side : List.of(rule.left(), rule.right())) {
          if (side instanceof Tree.Node node
              && program.signature().agents().get(node.agent()).kind() == Agent.Kind.FUNCTION) {
            found.add(node.agent());
          }
        }
      }
    }
    assertEquals(Set.of(functions.split(" ", -1)), found);
  }
}
