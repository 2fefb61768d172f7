package io.cutnet.calculus.internal.trs;

import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Spelling;
import io.cutnet.calculus.internal.trs.SpecificationFile.Declared;
import io.cutnet.calculus.internal.trs.SpecificationFile.Mention;
import io.cutnet.calculus.internal.trs.SpecificationFile.Postfix;
import io.cutnet.calculus.internal.trs.SpecificationFile.WrittenCondition;
import io.cutnet.calculus.internal.trs.SpecificationFile.WrittenRule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * The grammar of a {@code .rec} file. Line ends mean nothing.
 *
 * <pre>{@code
 * file      = REC-SPEC name [: name...] section... END-SPEC
 * section   = SORTS name... | CONS symbols... | OPNS symbols... | VARS variables...
 *           | RULES rule... | EVAL term... | META text END-META
 * symbols   = name... : name... -> name
 * variables = name... : name
 * rule      = term -> term [if condition [and-if condition]...]
 * condition = term = term | term <> term
 * term      = name [( term [, term]... )]
 * }</pre>
 */
final class SpecificationParser {
  private final Source source;
  private final SpecificationLexer lexer;

  private SpecificationParser(Source source) {
    this.source = source;
    this.lexer = new SpecificationLexer(source);
  }

  static SpecificationFile file(Source source) {
    return new SpecificationParser(source).wholeFile();
  }

  /** A source that is one term. */
  static Postfix loneTerm(Source source) {
    SpecificationParser parser = new SpecificationParser(source);
    Postfix term = parser.term();
    if (!parser.lexer.atEnd()) {
      throw parser.lexer.expected("the end of the term", "");
    }
    return term;
  }

  private SpecificationFile wholeFile() {
    expect("REC-SPEC", "; a specification starts with REC-SPEC and its name");
    SpecificationFile file = new SpecificationFile(source, name("the specification's name").name());
    if (lexer.accept(":")) {
      names(file.includes);
    }
    String section = "";
    while (!lexer.accept("END-SPEC")) {
      switch (lexer.text()) {
        case "SORTS", "CONS", "OPNS", "VARS", "RULES", "EVAL" -> {
          section = lexer.text();
          lexer.advance();
        }
        case "META" -> {
          file.scripts.add(lexer.offset());
          lexer.skipMeta();
        }
        default -> entry(section, file);
      }
    }
    if (!lexer.atEnd()) {
      throw lexer.expected("nothing after END-SPEC", "");
    }
    return file;
  }

  private void entry(String section, SpecificationFile file) {
    if (lexer.atEnd()) {
      throw lexer.expected("END-SPEC", "");
    }
    switch (section) {
      case "SORTS" -> {
        if (!lexer.atName()) {
          throw lexer.expected("a sort", "; symbols are declared under CONS or OPNS");
        }
        names(file.sorts);
      }
      case "CONS", "OPNS" -> symbols(section.equals("CONS"), file.symbols);
      case "VARS" -> variables(file.variables);
      case "RULES" -> file.rules.add(rule());
      case "EVAL" -> file.terms.add(term());
      default ->
          throw lexer.expected(
              "a section such as SORTS", Spelling.hint(lexer.text(), SpecificationLexer.KEYWORDS));
    }
  }

  private void symbols(boolean constructors, List<Declared> into) {
    List<Mention> names = declaredNames("a symbol");
    List<Mention> arguments = new ArrayList<>();
    names(arguments);
    if (!lexer.at("->") && !arguments.isEmpty()) {
      throw source.error(
          SourceException.Kind.SYNTAX,
          arguments.get(0).offset(),
          "expected '->' before the sort of the result, as in 'zero : -> Nat' or 's : Nat -> Nat'");
    }
    expect("->", "");
    Mention sort = name("a sort");
    for (Mention name : names) {
      into.add(new Declared(name, arguments, sort, constructors));
    }
  }

  private void variables(List<Declared> into) {
    List<Mention> names = declaredNames("a variable");
    Mention sort = name("a sort");
    for (Mention name : names) {
      into.add(new Declared(name, List.of(), sort, false));
    }
  }

  /** The names before a colon, and the colon. */
  private List<Mention> declaredNames(String what) {
    List<Mention> names = new ArrayList<>();
    names(names);
    if (names.isEmpty()) {
      throw lexer.expected(what, "");
    }
    refuseMisspeltKeyword(names.get(0));
    expect(":", "");
    return names;
  }

  /** Without this, {@code OPS plus : …} would declare two symbols. */
  private void refuseMisspeltKeyword(Mention name) {
    if (lexer.at(":")) {
      int after = name.offset() + name.name().length();
      if (name.name().length() < 3 || !Source.endsLine(source.text().charAt(after))) {
        return;
      }
    }
    String keyword = Spelling.closest(name.name(), SpecificationLexer.KEYWORDS);
    if (keyword != null) {
      throw source.error(
          SourceException.Kind.SYNTAX,
          name.offset(),
          "there is no section " + Lexer.quote(name.name()) + Spelling.offer(keyword));
    }
  }

  private void names(List<Mention> into) {
    while (lexer.atName()) {
      into.add(name("a name"));
      lexer.accept(",");
    }
  }

  private WrittenRule rule() {
    Postfix left = term();
    if (!lexer.at("->") && left.mentions().size() == 1) {
      refuseMisspeltKeyword(left.head());
    }
    expect("->", lexer.at("=") ? "; a rule is written left -> right" : "");
    Postfix right = term();
    List<WrittenCondition> conditions = new ArrayList<>();
    // No condition starts with a bracket, so a symbol may be called "if".
    if (lexer.at("if") && !lexer.isFollowedBy('(')) {
      do {
        lexer.advance();
        conditions.add(condition());
      } while (lexer.at("and-if"));
    }
    return new WrittenRule(left, right, conditions);
  }

  private WrittenCondition condition() {
    Postfix left = term();
    boolean equal = lexer.accept("=");
    if (!equal && !lexer.accept("<>")) {
      throw lexer.expected("'=' or '<>'", "; a condition compares two terms");
    }
    return new WrittenCondition(left, equal, term());
  }

  private Postfix term() {
    List<Mention> mentions = new ArrayList<>();
    ArrayDeque<Mention> open = new ArrayDeque<>();
    while (true) {
      Mention done = name("a term");
      if (lexer.accept("(") && !lexer.accept(")")) {
        open.push(done);
        continue;
      }
      while (true) {
        mentions.add(done);
        if (open.isEmpty()) {
          return new Postfix(mentions);
        }
        Mention parent = open.pop();
        done = new Mention(parent.name(), parent.offset(), parent.arity() + 1);
        if (lexer.accept(",")) {
          open.push(done);
          break;
        } else if (!lexer.accept(")")) {
          throw lexer.expected("',' or ')' in the arguments of " + Lexer.quote(done.name()), "");
        }
      }
    }
  }

  private Mention name(String what) {
    if (!lexer.atName()) {
      throw lexer.expected(what, "");
    }
    Mention name = new Mention(lexer.text(), lexer.offset(), 0);
    lexer.advance();
    return name;
  }

  private void expect(String token, String advice) {
    if (!lexer.accept(token)) {
      throw lexer.expected("'" + token + "'", advice);
    }
  }
}
