package io.cutnet.calculus.internal.trs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.random.RandomSpecifications;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecificationReaderTest {
  private static final String HEAD =
      "REC-SPEC T SORTS N B CONS z : -> N s : N -> N yes : -> B OPNS add : N N -> N VARS X Y : N\n";

  /** Reads the first of these files, given as names and texts. */
  private static SpecificationReader.Checked read(String... files) {
    Map<String, Source> folder = new HashMap<>();
    for (int i = 0; i < files.length; i += 2) {
      folder.put(files[i], new Source(files[i], files[i + 1]));
    }
    return SpecificationReader.read(new Source(files[0], files[1]), folder::get);
  }

  private static String refusal(String... files) {
    String message = assertThrows(SourceException.class, () -> read(files)).describe();
    return message.substring(0, message.indexOf('\n'));
  }

  private static List<String> rules(Specification specification) {
    return specification.rules().stream().map(SpecificationPrinter::rule).toList();
  }

  @Test
  void readsEveryDialect() {
    SpecificationReader.Checked checked =
        read(
            "t",
            """
            REC-SPEC Odd-Names # a comment
            SORTS N
            CONS 0 : -> N  s' : N -> N
            OPNS if : N N -> N
            VARS X"1 _y : N
            RULES
              if (X"1; _y)
                -> 0 if X"1 -><- 0 and-if _y<>0
              if(X"1, X"1)->s'(X"1)
              if(0, 0()) -> 0
            EVAL 0 s' (0)
            META
              print "END-META $ {"
              END-META
              if(0,0)
            END-SPEC""");
    Specification read = checked.specification();
    assertEquals(
        List.of(
            "if(X\"1,_y) -> 0 if X\"1 = 0 and-if _y <> 0",
            "if(X\"1,X\"1) -> s'(X\"1)",
            "if(0,0) -> 0"),
        rules(read));
    assertEquals(List.of("if#1", "if#2", "if#3"), read.ruleNames());
    assertEquals("[0, s'(0), if(0,0)]", read.terms().toString());
    assertEquals(
        List.of(12),
        checked.warnings().stream().map(each -> each.place().location().line()).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          RULES add(X, yes) -> X | 14: type error: argument 2 of 'add' must have sort N, not B
          RULES add(X) -> X | 7: type error: 'add' takes 2 arguments, not 1
          RULES add(X, z) -> Y | 20: type error: the variable 'Y' is unbound
          RULES add(X, z) -> z if Y = z | 25: type error: the variable 'Y' is unbound
          RULES add(X, z) -> yes | 20: type error: the right side of the rule has sort B
          RULES s(X) -> z if X = yes | 24: type error: the right side of the condition has sort B
          RULES X -> z | 7: type error: a left side cannot be a variable
          RULES s(X(z)) -> z | 9: type error: the variable 'X' takes no arguments
          EVAL ad(z, z) | 6: type error: 'ad' is not declared; did you mean 'add'?
          EVAL s(X) | 8: type error: a term to reduce cannot hold the variable 'X'
          OPNS s : -> N | 6: type error: 's' is already declared, at t:1
          SORTS B | 7: type error: the sort 'B' is already declared
          VARS X : B | 6: type error: the variable 'X' is already declared
          VARS z : N | 6: type error: 'z' is already declared
          OPNS f : M -> N | 10: type error: the sort 'M' is not declared
          OPNS f : N | 10: syntax error: expected '->' before the sort of the result
          RULE s(X) -> X | 1: syntax error: there is no section 'RULE'; did you mean 'RULES'?
          RULES s(X) = X | 12: syntax error: expected '->', found '='; a rule is written
          RULES s(X) -> X if X | 22: syntax error: expected '=' or '<>'
          EVAL s(z | 10: syntax error: expected ',' or ')' in the arguments of 's'
          % note | 1: syntax error: unexpected character '%' (U+0025); a comment starts with #
          META print | 1: syntax error: this META has no END-META
          END-SPEC | 10: syntax error: expected nothing after END-SPEC
          """)
  void namesEachMistakeAtItsPlace(String text, String message) {
    String refusal = refusal("t", HEAD + text + " END-SPEC");
    assertTrue(refusal.startsWith("t:2:" + message), refusal);
  }

  @Test
  void refusesAFileThatIsCutShort() {
    assertEquals(
        "t:2:7: syntax error: expected END-SPEC, found the end of the input",
        refusal("t", HEAD + "EVAL z\n"));
  }

  @Test
  void includesEachFileOnceAndItsRulesFirst() {
    Specification read =
        read(
                "top.rec",
                "REC-SPEC Top : Left Right OPNS late : -> N RULES f(X) -> X EVAL f(z) END-SPEC",
                "left.rec",
                "REC-SPEC Left : Base RULES f(z) -> late EVAL z END-SPEC",
                "Right.rec",
                "REC-SPEC Right : Base VARS Y : N RULES f(f(Y)) -> Y END-SPEC",
                "base.rec",
                "REC-SPEC Base SORTS N M CONS z : -> N OPNS f : N -> N VARS X : N Y : M END-SPEC")
            .specification();
    assertEquals(List.of("f(z) -> late", "f(f(Y)) -> Y", "f(X) -> X"), rules(read));
    assertEquals("[f(z)]", read.terms().toString());
  }

  @Test
  void refusesMissingAndCircularIncludes() {
    assertEquals(
        "a.rec:1:14: input error: cannot include B: there is no b.rec in the same folder",
        refusal("a.rec", "REC-SPEC A : B END-SPEC"));
    assertEquals(
        "b.rec:1:14: input error: circular include: A includes B, which includes A",
        refusal("a.rec", "REC-SPEC A : B END-SPEC", "b.rec", "REC-SPEC B : A END-SPEC"));
    assertEquals(
        "a.rec:1:14: input error: circular include: A includes itself",
        refusal("a.rec", "REC-SPEC A : A END-SPEC"));
  }

  @Test
  void readsAndPrintsATermAMillionDeep() {
    String deep = "s(".repeat(1_000_000) + "z" + ")".repeat(1_000_000);
    Specification read = read("t", HEAD + "END-SPEC").specification();
    FirstOrderTerm term = SpecificationReader.term(read, new Source("deep", deep));
    assertEquals(deep, SpecificationPrinter.term(term));
    assertEquals("s(s(s...", SpecificationPrinter.term(term, 5));
  }

  @Test
  void refusesAHugeLeftSide() {
    String deep = "s(".repeat(10_000) + "z" + ")".repeat(10_000);
    assertEquals(
        "t:2:7: limit error: a left side may have at most 10000 symbols",
        refusal("t", HEAD + "RULES " + deep + " -> z END-SPEC"));
  }

  @Test
  void readsBackWhatItPrints() {
    for (int seed = 0; seed < 200; seed++) {
      Specification made = RandomSpecifications.of(seed);
      Specification read =
          SpecificationReader.read(new Source("t", SpecificationPrinter.specification(made)));
      assertEquals(made.symbols(), read.symbols());
      assertEquals(rules(made), rules(read));
      assertEquals(made.terms().toString(), read.terms().toString());
    }
  }
}
