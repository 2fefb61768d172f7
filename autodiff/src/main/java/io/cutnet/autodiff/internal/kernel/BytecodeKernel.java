package io.cutnet.autodiff.internal.kernel;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A kernel as JVM bytecode, in hidden classes that are unloaded with it. */
final class BytecodeKernel implements Kernel {
  private final Segment[] segments;
  private final Pool<Workspace> pool;

  /** The workspace of all threads, if the code never writes to it. */
  private final @Nullable Workspace unused;

  BytecodeKernel(Instructions instructions) {
    SegmentWriter writer = new SegmentWriter(instructions);
    List<byte[]> classes = writer.write();
    segments = new Segment[classes.size()];
    Arrays.setAll(segments, i -> load(classes.get(i)));
    int slots = writer.slots();
    Action[] actions = instructions.actions();
    pool = new Pool<>(() -> new Workspace(slots, actions));
    boolean writes = slots > 0;
    for (Action action : actions) {
      writes |= action.opcode() == Opcode.FOREIGN;
    }
    unused = writes ? null : pool.take();
  }

  private static Segment load(byte[] bytes) {
    try {
      Class<?> loaded = MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
      return (Segment) loaded.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a generated segment has a constructor in this package", e);
    }
  }

  @Override
  public void run(double[] inputs, double[] outputs) {
    Workspace workspace = unused != null ? unused : pool.take();
    for (Segment segment : segments) {
      segment.run(inputs, outputs, workspace.slots, workspace.calls);
    }
    if (unused == null) {
      pool.giveBack(workspace);
    }
  }
}
