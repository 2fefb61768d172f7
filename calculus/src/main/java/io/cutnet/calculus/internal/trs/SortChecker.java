package io.cutnet.calculus.internal.trs;

import static io.cutnet.calculus.internal.source.Lexer.quote;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Spelling;
import io.cutnet.calculus.internal.trs.FirstOrderTerm.Compound;
import io.cutnet.calculus.internal.trs.FirstOrderTerm.RuleVariable;
import io.cutnet.calculus.internal.trs.RewriteRule.Condition;
import io.cutnet.calculus.internal.trs.SpecificationFile.Declared;
import io.cutnet.calculus.internal.trs.SpecificationFile.Mention;
import io.cutnet.calculus.internal.trs.SpecificationFile.Postfix;
import io.cutnet.calculus.internal.trs.SpecificationFile.WrittenCondition;
import io.cutnet.calculus.internal.trs.SpecificationFile.WrittenRule;
import io.cutnet.calculus.internal.trs.SpecificationReader.Checked;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Looks up the names of parsed files and checks their sorts. Sorts and symbols belong to the whole
 * specification, and variables to a file and those that include it.
 */
final class SortChecker {
  /** The most symbols in a left side. */
  static final int LARGEST_PATTERN = 10_000;

  /** What a term may do with variables. */
  private enum VariableUse {
    BINDS,
    USES,
    GROUND
  }

  private final Map<String, SourcePlace> sorts = new LinkedHashMap<>();
  private final Map<String, FunctionSymbol> symbols = new LinkedHashMap<>();
  private final Map<String, SourcePlace> symbolPlaces = new HashMap<>();
  private final Map<String, RuleVariable> variables = new HashMap<>();
  private final Set<String> bound = new HashSet<>();
  private Source source;

  private SortChecker(Source source) {
    this.source = source;
  }

  /** The specification of these files, of which the last includes the others. */
  static Checked check(List<SpecificationFile> files, List<SpecificationWarning> warnings) {
    SpecificationFile root = files.get(files.size() - 1);
    SortChecker checker = new SortChecker(root.source);
    for (SpecificationFile file : files) {
      checker.source = file.source;
      for (Mention sort : file.sorts) {
        checker.declare("the sort ", sort, checker.sorts);
      }
    }
    for (SpecificationFile file : files) {
      checker.declareSymbols(file);
    }
    List<RewriteRule> rules = new ArrayList<>();
    for (SpecificationFile file : files) {
      checker.enter(file);
      for (WrittenRule rule : file.rules) {
        rules.add(checker.rule(rule));
      }
    }
    List<FirstOrderTerm> terms = new ArrayList<>();
    for (Postfix term : root.terms) {
      terms.add(checker.term(term, VariableUse.GROUND));
    }
    Specification specification =
        new Specification(
            root.name,
            List.copyOf(checker.sorts.keySet()),
            List.copyOf(checker.symbols.values()),
            rules,
            terms);
    return new Checked(specification, checker.symbolPlaces, warnings);
  }

  static FirstOrderTerm groundTerm(Specification specification, Source source, Postfix term) {
    SortChecker checker = new SortChecker(source);
    for (FunctionSymbol symbol : specification.symbols()) {
      checker.symbols.put(symbol.name(), symbol);
    }
    return checker.term(term, VariableUse.GROUND);
  }

  private void declare(String what, Mention name, Map<String, SourcePlace> declared) {
    SourcePlace first = declared.putIfAbsent(name.name(), new SourcePlace(source, name.offset()));
    if (first != null) {
      throw twice(what, name, first);
    }
  }

  private SourceException twice(String what, Mention name, SourcePlace first) {
    Source.Location at = first.location();
    return error(
        name,
        what + quote(name.name()) + " is already declared, at " + at.file() + ":" + at.line());
  }

  private void declareSymbols(SpecificationFile file) {
    source = file.source;
    for (Declared symbol : file.symbols) {
      declare("", symbol.name(), symbolPlaces);
      List<String> arguments = new ArrayList<>();
      for (Mention argument : symbol.arguments()) {
        arguments.add(sort(argument));
      }
      String name = symbol.name().name();
      symbols.put(
          name,
          new FunctionSymbol(
              name, List.copyOf(arguments), sort(symbol.sort()), symbol.constructor()));
    }
  }

  private String sort(Mention sort) {
    if (!sorts.containsKey(sort.name())) {
      throw error(
          sort,
          "the sort "
              + quote(sort.name())
              + " is not declared"
              + Spelling.hint(sort.name(), sorts.keySet()));
    }
    return sort.name();
  }

  /** Brings a file's variables into scope, then those of what it includes, nearest first. */
  private void enter(SpecificationFile file) {
    source = file.source;
    variables.clear();
    List<SpecificationFile> reached = new ArrayList<>(List.of(file));
    Set<SpecificationFile> seen = new HashSet<>(reached);
    boolean hasTerms = !file.rules.isEmpty() || !file.terms.isEmpty();
    for (int i = 0; hasTerms && i < reached.size(); i++) {
      for (SpecificationFile included : reached.get(i).included) {
        if (seen.add(included)) {
          reached.add(included);
        }
      }
    }
    Map<String, SourcePlace> own = new HashMap<>();
    for (Declared variable : file.variables) {
      Mention name = variable.name();
      declare("the variable ", name, own);
      SourcePlace symbol = symbolPlaces.get(name.name());
      if (symbol != null && symbol.source().name().equals(source.name())) {
        throw twice("", name, symbol);
      }
      variables.put(name.name(), new RuleVariable(name.name(), sort(variable.sort())));
    }
    for (SpecificationFile included : reached.subList(1, reached.size())) {
      for (Declared variable : included.variables) {
        String name = variable.name().name();
        if (!symbols.containsKey(name)) {
          variables.putIfAbsent(name, new RuleVariable(name, variable.sort().name()));
        }
      }
    }
  }

  private RewriteRule rule(WrittenRule rule) {
    Mention head = rule.left().head();
    if (rule.left().mentions().size() > LARGEST_PATTERN) {
      throw source.error(
          SourceException.Kind.LIMIT,
          head.offset(),
          "a left side may have at most " + LARGEST_PATTERN + " symbols");
    }
    bound.clear();
    if (!(term(rule.left(), VariableUse.BINDS) instanceof Compound left)) {
      throw error(head, "a left side cannot be a variable, as " + quote(head.name()) + " is");
    }
    FirstOrderTerm right = sameSort(left, rule.right(), "the rule");
    List<Condition> conditions = new ArrayList<>();
    for (WrittenCondition condition : rule.conditions()) {
      FirstOrderTerm first = term(condition.left(), VariableUse.USES);
      conditions.add(
          new Condition(
              first, condition.equal(), sameSort(first, condition.right(), "the condition")));
    }
    return new RewriteRule(left, right, conditions, source, head.offset());
  }

  private FirstOrderTerm sameSort(FirstOrderTerm left, Postfix written, String whole) {
    FirstOrderTerm right = term(written, VariableUse.USES);
    if (!right.sort().equals(left.sort())) {
      throw error(
          written.head(),
          "the right side of "
              + whole
              + " has sort "
              + right.sort()
              + ", but its left side has sort "
              + left.sort());
    }
    return right;
  }

  private FirstOrderTerm term(Postfix term, VariableUse side) {
    List<FirstOrderTerm> done = new ArrayList<>();
    List<Mention> heads = new ArrayList<>();
    for (Mention mention : term.mentions()) {
      FunctionSymbol symbol = symbols.get(mention.name());
      RuleVariable variable = variables.get(mention.name());
      if (variable != null
          && (symbol == null || (mention.arity() == 0 && side != VariableUse.GROUND))) {
        done.add(variable(variable, mention, side));
      } else if (symbol == null) {
        List<String> known = new ArrayList<>(symbols.keySet());
        known.addAll(side == VariableUse.GROUND ? Set.of() : variables.keySet());
        throw error(
            mention,
            quote(mention.name()) + " is not declared" + Spelling.hint(mention.name(), known));
      } else {
        done.add(new Compound(symbol, takeArguments(symbol, mention, done, heads)));
      }
      heads.add(mention);
    }
    return done.get(0);
  }

  private RuleVariable variable(RuleVariable variable, Mention mention, VariableUse side) {
    if (mention.arity() > 0) {
      throw error(mention, "the variable " + quote(mention.name()) + " takes no arguments");
    } else if (side == VariableUse.GROUND) {
      throw error(mention, "a term to reduce cannot hold the variable " + quote(mention.name()));
    } else if (side == VariableUse.BINDS) {
      bound.add(mention.name());
    } else if (!bound.contains(mention.name())) {
      throw error(
          mention,
          "the variable " + quote(mention.name()) + " is unbound: the rule's left side lacks it");
    }
    return variable;
  }

  /** Pops the arguments of a symbol, with the names at their heads. */
  private List<FirstOrderTerm> takeArguments(
      FunctionSymbol symbol, Mention mention, List<FirstOrderTerm> done, List<Mention> heads) {
    int arity = symbol.arity();
    if (mention.arity() != arity) {
      String takes = arity == 0 ? "no arguments" : arity == 1 ? "1 argument" : arity + " arguments";
      throw error(mention, quote(symbol.name()) + " takes " + takes + ", not " + mention.arity());
    }
    int first = done.size() - arity;
    List<FirstOrderTerm> arguments = List.copyOf(done.subList(first, done.size()));
    for (int i = 0; i < arity; i++) {
      if (!arguments.get(i).sort().equals(symbol.arguments().get(i))) {
        throw error(
            heads.get(first + i),
            "argument "
                + (i + 1)
                + " of "
                + quote(symbol.name())
                + " must have sort "
                + symbol.arguments().get(i)
                + ", not "
                + arguments.get(i).sort());
      }
    }
    done.subList(first, done.size()).clear();
    heads.subList(first, heads.size()).clear();
    return arguments;
  }

  private SourceException error(Mention at, String message) {
    return source.error(SourceException.Kind.TYPE, at.offset(), message);
  }
}
