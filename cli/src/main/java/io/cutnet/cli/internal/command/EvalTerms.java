package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.trs.FirstOrderTerm;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.calculus.internal.trs.SpecificationReader;
import io.cutnet.cli.internal.input.Input;
import io.cutnet.cli.internal.input.Language;
import io.cutnet.cli.internal.output.Failure;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that gives a rewriting system other terms to reduce. */
final class EvalTerms {
  static final String OPTION = "--eval";

  @Option(
      names = OPTION,
      order = 2,
      paramLabel = "TERM",
      description = "A term to reduce in place of the EVAL terms of a .rec file. Repeatable.")
  List<String> texts = new ArrayList<>();

  /** The input, unless the option is given and does not fit it. */
  Input admit(Input input) {
    if (!texts.isEmpty() && input.language() != Language.REC) {
      throw input.unfit("a rewriting system for " + OPTION);
    }
    return input;
  }

  /** The input's system with the terms to reduce. Its warnings go to standard error. */
  Specification of(Input input) {
    return in(input.specification());
  }

  Specification in(Specification specification) {
    List<FirstOrderTerm> terms = new ArrayList<>();
    for (String text : texts) {
      terms.add(SpecificationReader.term(specification, new Source(OPTION, text)));
    }
    return terms.isEmpty() ? specification : specification.withTerms(terms);
  }

  /** One term of a system, counted from 1. */
  static FirstOrderTerm term(Input input, Specification specification, long number) {
    if (number > specification.terms().size()) {
      String advice = specification.terms().isEmpty() ? "; give one with " + OPTION : "";
      throw Failure.input("there is no term " + number + " in " + input.name() + advice);
    }
    return specification.terms().get((int) number - 1);
  }
}
