package io.cutnet.calculus.internal.trs;

import io.cutnet.calculus.internal.source.Source;
import java.util.ArrayList;
import java.util.List;

/** One {@code .rec} file as it is written, before its names are looked up. */
final class SpecificationFile {
  /** A name at its offset, and how many arguments it has there. */
  record Mention(String name, int offset, int arity) {}

  /** A symbol or a variable with its sorts. */
  record Declared(Mention name, List<Mention> arguments, Mention sort, boolean constructor) {}

  /** A term, flat: each name comes after its arguments. */
  record Postfix(List<Mention> mentions) {
    Mention head() {
      return mentions.get(mentions.size() - 1);
    }
  }

  record WrittenCondition(Postfix left, boolean equal, Postfix right) {}

  record WrittenRule(Postfix left, Postfix right, List<WrittenCondition> conditions) {}

  final Source source;
  final String name;
  final List<Mention> includes = new ArrayList<>();
  final List<Mention> sorts = new ArrayList<>();
  final List<Declared> symbols = new ArrayList<>();
  final List<Declared> variables = new ArrayList<>();
  final List<WrittenRule> rules = new ArrayList<>();
  final List<Postfix> terms = new ArrayList<>();

  /** The offsets of its {@code META} blocks. */
  final List<Integer> scripts = new ArrayList<>();

  /** The files that {@link #includes} names, once they are read. */
  final List<SpecificationFile> included = new ArrayList<>();

  SpecificationFile(Source source, String name) {
    this.source = source;
    this.name = name;
  }
}
