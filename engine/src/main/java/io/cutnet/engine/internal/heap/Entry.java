package io.cutnet.engine.internal.heap;

/** The way from an active pair in the heap into the compiled rules of one of its agents. */
public abstract class Entry {
  /** For an agent that has no compiled method, such as one with too many ports. */
  public static final Entry ALONE =
      new Entry() {
        @Override
        public void enter(Worker worker, int stack, long host, long operand) {
          worker.mustPause(stack);
          worker.suspend(host, operand, stack);
        }
      };

  protected Entry() {}

  public abstract void enter(Worker worker, int stack, long host, long operand);
}
