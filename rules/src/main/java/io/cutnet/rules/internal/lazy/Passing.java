package io.cutnet.rules.internal.lazy;

/** What a function receives for its argument. */
public enum Passing {
  /** Its value, which is computed whether it is used or not. */
  BY_VALUE,
  /** A thunk, which is copied for each use. */
  BY_NAME,
  /** A thunk, which its uses share. */
  BY_NEED
}
