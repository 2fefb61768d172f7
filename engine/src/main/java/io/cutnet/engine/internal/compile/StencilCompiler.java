package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.Arithmetic;
import io.cutnet.engine.internal.heap.LazyTable;
import io.cutnet.engine.internal.heap.Stencil;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.Template;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Compiles one rule to a {@link Stencil}, and is the table of its images. */
final class StencilCompiler extends LazyTable {
  /** A method is closed beyond this, which leaves room for the largest next statement. */
  private static final int FULL = 2_000;

  private final Unit unit;
  private final Rule rule;

  /** One method of {@link Arithmetic} in the making. */
  private final class Piece {
    final GeneratedClass owner =
        new GeneratedClass(
            unit.linker,
            unit.linker.newName(rule.name()),
            Expressions.ARITHMETIC,
            Opcodes.ACC_FINAL);
    final Code code = owner.method(0, "evaluate", "([J)J");
    final Expressions expressions = Expressions.inRegisters(code, rule, StencilCompiler.this);

    /** Ends it with the value on the stack. */
    Arithmetic load() {
      code.visitInsn(Opcodes.LRETURN);
      code.end();
      return (Arithmetic) unit.linker.instantiate(owner.bytes());
    }
  }

  private StencilCompiler(Unit unit, Rule rule) {
    super(unit.linker);
    this.unit = unit;
    this.rule = rule;
  }

  static Stencil compile(Unit unit, Rule rule) {
    StencilCompiler compiler = new StencilCompiler(unit, rule);
    return new Stencil(rule, unit.symbols, compiler.guards(), compiler);
  }

  Arithmetic compile(Expr expr) {
    Piece piece = new Piece();
    piece.expressions.push(expr);
    return piece.load();
  }

  private List<Arithmetic> guards() {
    List<Arithmetic> pieces = new ArrayList<>();
    int last = rule.clauses().size() - 1;
    for (int clause = 0; clause < last; ) {
      Piece piece = new Piece();
      for (; clause < last && piece.code.size() < FULL; clause++) {
        Label next = new Label();
        piece.expressions.jump(rule.clauses().get(clause).guard(), false, next);
        piece.code.lconst(clause);
        piece.code.visitInsn(Opcodes.LRETURN);
        piece.code.mark(next);
      }
      piece.code.lconst(-1);
      pieces.add(piece.load());
    }
    return pieces;
  }

  @Override
  protected Object compile(int index) {
    Rule.Clause clause = rule.clauses().get(index);
    Template template = clause.template();
    List<Expr> values = new ArrayList<>(clause.bindings());
    List<Integer> registers = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      registers.add(rule.ports() + 1 + i);
    }
    for (int node = 0; node < template.size(); node++) {
      Expr value = template.value(node);
      if (value != null && !(value instanceof Expr.Constant)) {
        values.add(value);
        registers.add(Stencil.register(rule, template.end(node, 0)));
      }
    }
    List<Arithmetic> pieces = new ArrayList<>();
    for (int i = 0; i < values.size(); ) {
      Piece piece = new Piece();
      for (; i < values.size() && piece.code.size() < FULL; i++) {
        piece.code.visitVarInsn(Opcodes.ALOAD, Expressions.REGISTERS);
        piece.code.iconst(registers.get(i));
        piece.expressions.push(values.get(i));
        piece.code.visitInsn(Opcodes.LASTORE);
      }
      piece.code.lconst(0);
      pieces.add(piece.load());
    }
    return new Stencil.Image(
        rule, template, pieces, unit.symbols, unit.candidates.polarity(), unit.counters);
  }
}
