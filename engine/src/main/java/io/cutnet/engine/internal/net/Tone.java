package io.cutnet.engine.internal.net;

/** The part of a computation that a node belongs to. Pictures colour it; reduction ignores it. */
public enum Tone {
  PRIMAL,
  TANGENT,
  TRANSPOSED
}
