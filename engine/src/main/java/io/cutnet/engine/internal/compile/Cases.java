package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.LazyTable;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.rule.Rule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * What does not fit in one block of a method. A <em>case</em> is an object with a method of the
 * block's parameters, for one further operand or one further clause of a rule. So a method can have
 * any number of rules, at the cost of one virtual call.
 */
final class Cases {
  /** In a large unit, a pair goes to its stencil so often before it gets a case. */
  private static final int USES_WORTH_A_CLASS = 64;

  private final Unit unit;
  private final CallPattern pattern;
  private final List<CallPattern> blocks;
  private final Map<Rule, LazyTable> clauses = new HashMap<>();

  /**
   * Makes the cases of a block.
   *
   * @param blocks the patterns of all the method's blocks, by the time that it runs
   */
  Cases(Unit unit, CallPattern pattern, List<CallPattern> blocks) {
    this.unit = unit;
    this.pattern = pattern;
    this.blocks = blocks;
  }

  /** The block that a last call can be handed back to, or -1. */
  int blockFor(CallPattern call) {
    int found = blocks.indexOf(call);
    for (int i = 0; found < 0 && i < blocks.size(); i++) {
      found = call.isInstanceOf(blocks.get(i)) ? i : -1;
    }
    return found;
  }

  CallPattern block(int index) {
    return blocks.get(index);
  }

  /** The cases by the index of the operand's agent. */
  LazyTable operands() {
    return new LazyTable(unit.linker) {
      private final IntIntHashMap uses = new IntIntHashMap();
      private @Nullable Object standIn;

      @Override
      protected Object compile(int index) {
        if (unit.isLarge() && uses.addToValue(index, 1) <= USES_WORTH_A_CLASS) {
          standIn = standIn == null ? newCase(null, 0, false) : standIn;
          return standIn;
        }
        Agent operand = unit.symbols.at(index);
        Rule rule = operand == null ? null : unit.candidates.rule(pattern.host(), operand);
        return newCase(rule, 0, false);
      }

      @Override
      protected boolean isLasting(Object compiled) {
        return compiled != standIn;
      }
    };
  }

  /** The cases of a rule: at 2i, clause i; at 2i + 1, the guards from the i-th on. */
  LazyTable clauses(Rule rule) {
    LazyTable table = clauses.get(rule);
    if (table == null) {
      table =
          new LazyTable(unit.linker) {
            @Override
            protected Object compile(int index) {
              return newCase(rule, index / 2, index % 2 == 0);
            }
          };
      clauses.put(rule, table);
    }
    return table;
  }

  private Object newCase(@Nullable Rule rule, int clause, boolean chosen) {
    String hint = pattern + (rule == null ? "" : " " + Candidates.operand(rule, pattern.host()));
    String type = unit.caseType(pattern.descriptor());
    for (int attempt = 0; ; attempt++) {
      GeneratedClass owner =
          new GeneratedClass(unit.linker, unit.linker.newName(hint), type, Opcodes.ACC_FINAL);
      try {
        Code code = owner.method(0, Version.RUN, pattern.descriptor());
        new MethodCompiler(unit, code, pattern, this, Budget.IN_TURN.get(attempt))
            .compileCase(rule, clause, chosen);
      } catch (Code.TooLarge e) {
        continue;
      }
      return unit.linker.instantiate(owner.bytes());
    }
  }
}
