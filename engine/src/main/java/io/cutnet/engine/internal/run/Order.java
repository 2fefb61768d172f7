package io.cutnet.engine.internal.run;

/** Which of the available redexes fires next. */
public enum Order {
  /** Whichever is quickest. Only this order is compiled or run on several threads. */
  ANY,
  /** All that are available, then all that these made, and so on. The rounds are counted. */
  ROUNDS,
  /** Any, from the seed. */
  RANDOM
}
