package io.cutnet.engine.internal.net;

/** The outline of an agent in pictures. */
public enum Shape {
  ROUNDED,
  RECTANGLE,
  CIRCLE,
  DOUBLE_CIRCLE,
  TRIANGLE,
  TRAPEZIUM,
  INVERTED_TRAPEZIUM,
  HOUSE,
  INVERTED_HOUSE,
  DIAMOND,
  HEXAGON,
  OCTAGON,
  DOT
}
