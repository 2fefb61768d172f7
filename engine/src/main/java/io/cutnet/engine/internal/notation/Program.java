package io.cutnet.engine.internal.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The checked statements of a file and of those it uses. Immutable; each session starts afresh. */
public final class Program {
  private final List<Statement> statements;
  private final Map<String, Long> constants;
  private final Signature signature;
  private final List<Warning> warnings;

  /**
   * Checks statements.
   *
   * @throws RuleException if names or arities are wrong
   */
  public Program(List<Statement> statements, Map<String, Long> constants) {
    this(statements, constants, List.of());
  }

  private Program(List<Statement> statements, Map<String, Long> constants, List<Warning> warnings) {
    this.warnings = new ArrayList<>(warnings);
    this.statements = List.copyOf(statements);
    this.constants = Map.copyOf(constants);
    for (Statement statement : statements) {
      Linearity.check(statement, this.warnings);
    }
    this.signature = new Signature(statements);
  }

  /**
   * Parses and checks a file, up to its {@code exit} if it has one. Nothing is reduced.
   *
   * @throws RuleException at the first mistake
   */
  public static Program read(Source source, Source.Loader loader) {
    return read(source, loader, Map.of());
  }

  /** As {@link #read(Source, Source.Loader)}, with constants that override the file's own. */
  public static Program read(Source source, Source.Loader loader, Map<String, Long> given) {
    Loading loading = new Loading(source, loader, given);
    return new Program(loading.statements(), loading.constants(), loading.warnings());
  }

  public List<Statement> statements() {
    return statements;
  }

  public Map<String, Long> constants() {
    return constants;
  }

  /** What is doubtful in the text that was read, by file and then in the order written. */
  public List<Warning> warnings() {
    List<Warning> all = new ArrayList<>(warnings);
    for (Statement statement : statements) {
      if (statement instanceof Statement.Definition rule) {
        Symmetry.check(rule, all);
      }
    }
    // A file that is used twice is read twice.
    return all.isEmpty() ? all : all.stream().distinct().sorted(Warning::compare).toList();
  }

  Signature signature() {
    return signature;
  }
}
