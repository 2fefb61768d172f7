package io.cutnet.engine.internal.compile;

import java.util.function.Supplier;
import org.objectweb.asm.Opcodes;

/**
 * The code for one {@link CallPattern}: a class with the static methods {@link #RUN} and {@link
 * #SUSPEND}. What does not fit in it is left to its {@link Cases}.
 */
final class Version implements Supplier<byte[]> {
  /** Applies whichever rule fits. */
  static final String RUN = "run";

  /** Gives the agent a cell and hands the pair to the worker. */
  static final String SUSPEND = "suspend";

  final String name;
  private final Unit unit;
  private final CallPattern pattern;

  Version(Unit unit, CallPattern pattern) {
    this.unit = unit;
    this.pattern = pattern;
    name = unit.linker.newName(pattern.toString());
  }

  @Override
  public byte[] get() {
    for (int attempt = 0; ; attempt++) {
      GeneratedClass owner =
          new GeneratedClass(unit.linker, name, GeneratedClass.OBJECT, Opcodes.ACC_FINAL);
      try {
        Code run = owner.method(Opcodes.ACC_STATIC, RUN, pattern.descriptor());
        new MethodCompiler(unit, run, pattern, null, Budget.IN_TURN.get(attempt)).compileRun();
      } catch (Code.TooLarge e) {
        continue;
      }
      compileSuspend(owner.method(Opcodes.ACC_STATIC, SUSPEND, pattern.descriptor()));
      return owner.bytes();
    }
  }

  private void compileSuspend(Code code) {
    Cells cells = new Cells(unit, code, false);
    Sketch sketch = new Sketch(Code.FIRST_FREE_LOCAL);
    Call parameters = Call.parameters(pattern, sketch);
    int result = sketch.newLong();
    int port = sketch.net.port(parameters.resultIn(result).addTo(sketch), 0);
    int peer = sketch.net.peer(port);
    int node = cells.word(sketch, port);
    int operand = cells.word(sketch, peer);
    cells.values.publish(operand);
    code.worker();
    code.loadLong(node);
    code.loadLong(operand);
    code.offset(Code.STACK, 2 + parameters.locals.length / 2);
    code.onWorker("suspend", "(JJI)V");
    if (unit.strict && pattern.returns()) {
      // Or each call that is given this result would be suspended in its turn.
      cells.resolve(sketch, result);
    }
    code.leave(pattern, result);
    code.end();
  }
}
