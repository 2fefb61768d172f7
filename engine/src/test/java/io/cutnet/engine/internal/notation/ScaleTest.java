package io.cutnet.engine.internal.notation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.engine.RuleException;
import io.cutnet.engine.RuleException.Kind;
import io.cutnet.engine.internal.run.Run;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScaleTest {
  @Test
  void aMillionElementsAreWrittenBuiltPrintedAndFreed() {
    String list = "[" + "7,".repeat(999_999) + "8]";
    assertTrue(Programs.output("r ~ " + list + "; r; free r; memstat;").equals(list + "\n0 nodes"));
  }

  @Test
  void termsAndArithmeticNestDeeply() {
    int depth = 50_000;
    String number = "S(".repeat(depth) + "Z" + ")".repeat(depth);
    String rule = "f(r) >< Z => r ~ " + number + ";";
    assertEquals(number + "\n" + depth, Programs.output(rule + "f(r) ~ Z; r; prnat r;"));
    String sum = "(1 + ".repeat(depth) + "0" + ")".repeat(depth);
    assertEquals(Integer.toString(depth), Programs.output("r ~ " + sum + "; r;"));
    for (String deep :
        List.of("r ~ " + sum, "if 1 then ".repeat(depth) + "r ~ 1" + " else r ~ 1".repeat(depth))) {
      RuleException e =
          assertThrows(RuleException.class, () -> Programs.read("f(r) >< Z => " + deep + ";"));
      assertEquals(Kind.LIMIT, e.kind());
      assertTrue(e.describe().length() < 400);
    }
  }

  @Test
  void theWeakStrategyFollowsALongChainOfNeeds() {
    Program program =
        Programs.read(
            "f(r) >< (int n) | n == 0 => r ~ 0 | _ => f(Add(r, 1)) ~ n - 1; f(r) ~ 100000; r;");
    assertEquals("100000", Programs.output(program, new Run(), Session.Strategy.WEAK));
  }
}
