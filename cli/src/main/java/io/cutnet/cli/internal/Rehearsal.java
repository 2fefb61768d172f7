package io.cutnet.cli.internal;

import io.cutnet.cli.internal.command.Cutnet;
import io.cutnet.cli.internal.output.Console;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;

/** Runs the commonest commands once, so that the launcher can archive the classes they load. */
public final class Rehearsal {
  private static final String RULES =
      """
      sum(r) >< (int n) | n == 0 => r~[] | _ => r~m:t, sum(t)~(n - 1) where m = rand(9) % 2;
      sum(a)~20000, Dup(b, c)~a, Eraser~b, Eraser~c, Add(r, 1)~2; r; free r;
      """;

  /** Long enough to be compiled, with a condition, a copy and a stuck term. */
  private static final String SYSTEM =
      """
      REC-SPEC Rehearsal
      SORTS N
      CONS z : -> N  s : N -> N  p : N N -> N
      OPNS add : N N -> N  pow : N -> N  odd : N -> N
      VARS X Y : N
      RULES
        add(z, Y) -> Y  add(s(X), Y) -> s(add(X, Y))
        pow(z) -> s(z)  pow(s(X)) -> add(pow(X), pow(X))
        odd(s(s(X))) -> odd(X) if X <> z  odd(p(X, X)) -> z
      EVAL p(odd(p(s(z), s(z))), odd(pow(s(s(s(s(s(s(s(s(s(s(s(s(s(s(s(z))))))))))))))))))
      END-SPEC
      """;

  private static final String[][] COMMANDS = {
    {"grad", "-e", "let t = sin(x) in t * y + x^2 / 3", "--at", "x=1,y=2"},
    {"grad", "-e", "exp(x) - y", "--at", "x=1,y=2", "--via", "tuf", "--json"},
    {"check", "-e", "x * y"},
    {"run", "--language", "lll", "-e", "let !f = !(\\x : R . 2 *. x) in <f 1, f 2>", "--json"},
    {"run", "--language", "lam", "-e", "(\\x.x x) (\\f.\\x.f (f x))"},
    {"run", "--language", "in", "-e", RULES, "--threads", "2", "--json"},
    {"run", Path.of("no", "such", "file.in").toString()},
    // Any file will do to load what reads files.
    {"run", "--language", "in", Path.of(System.getProperty("java.home"), "release").toString()},
    {"run", "--language", "in", "-e", RULES},
    {"run", "--language", "rec", "-e", SYSTEM, "--json"},
    {"run", "--language", "rec", "-e", SYSTEM, "--counts"},
    {"run", "--language", "rec", "-e", "REC-SPEC A : NoSuchFile END-SPEC"},
  };

  private Rehearsal() {}

  public static void main(String[] arguments) {
    Main.configure();
    OutputStream nowhere = OutputStream.nullOutputStream();
    for (String[] command : COMMANDS) {
      Cutnet.run(
          new Console(Path.of(""), InputStream.nullInputStream(), nowhere, nowhere, false),
          command);
    }
  }
}
