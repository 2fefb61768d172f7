package io.cutnet.calculus.internal.source;

/** A bound on the steps of a computation that might not end, or not soon. */
public final class Budget {
  private final long limit;
  private long spent;

  public Budget(long limit) {
    this.limit = limit;
  }

  /** Takes one step, or throws a limit error if there is none left. */
  public void spend() {
    spend(1);
  }

  public long spent() {
    return spent;
  }

  /** The same for several steps. */
  public void spend(long steps) {
    spent += steps;
    if (spent > limit) {
      throw new SourceException(SourceException.Kind.LIMIT, "no result within " + limit + " steps");
    }
  }
}
