package io.cutnet.engine.internal.net;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A sort of node: one principal port, numbered 0, and auxiliary ports numbered from 1.
 *
 * <p>Agents are compared by identity. Each method that adds a trait returns a new agent.
 */
public final class Agent {
  private static final AtomicInteger IDS = new AtomicInteger();

  /** How the engine treats the nodes of an agent. */
  public enum Kind {
    /** Its principal port gives a value. */
    CONSTRUCTOR,
    /** Its principal port takes a value. */
    FUNCTION,
    /** A constructor whose payload is a 64-bit number. */
    NUMBER,
    /** A loose end. It never interacts. */
    FREE,
    /**
     * A node with a count of references, which is its payload: a {@code !} box, copied in constant
     * time. It interacts through those references, and its own principal port is unconnected. Only
     * a {@linkplain #value value} that was never copied is linked directly.
     */
    SHARED,
    /** One branch of a shared node, whose number is the payload. */
    REFERENCE
  }

  /** A loose end of the net. In a right-hand side its payload numbers the port it stands for. */
  public static final Agent FREE = new Agent("free", 0, Kind.FREE);

  /** A signed integer. */
  public static final Agent INTEGER = new Agent("int", 0, Kind.NUMBER);

  /** A double, as its bits. */
  public static final Agent REAL = new Agent("real", 0, Kind.NUMBER);

  /** A reference to a shared node. */
  public static final Agent REFERENCE = new Agent("reference", 0, Kind.REFERENCE);

  /** Stands in a rule for each value that its function has no other rule for. No net holds it. */
  public static final Agent ANY_VALUE = value("other", 0);

  /** The most ports of an agent from {@link #any}. */
  public static final int WIDEST_ANY = 5;

  private static final Agent[] ANY = new Agent[WIDEST_ANY + 1];

  static {
    for (int arity = 0; arity < ANY.length; arity++) {
      ANY[arity] = new Agent("any", arity, Kind.CONSTRUCTOR);
    }
  }

  private final int id = IDS.getAndIncrement();
  private final String name;
  private final int arity;
  private final Kind kind;
  private long outputs;
  private String symbol;
  private Shape shape = Shape.ROUNDED;
  private int boxes;
  private boolean closed;
  private boolean value;
  private boolean continuation;
  private @Nullable Net body;
  private @Nullable Object meaning;

  private Agent(String name, int arity, Kind kind) {
    this.name = name;
    this.arity = arity;
    this.kind = kind;
    this.symbol = name;
  }

  private Agent(Agent original) {
    this(original.name, original.arity, original.kind);
    outputs = original.outputs;
    symbol = original.symbol;
    shape = original.shape;
    boxes = original.boxes;
    closed = original.closed;
    value = original.value;
    continuation = original.continuation;
    body = original.body;
    meaning = original.meaning;
  }

  /**
   * An agent that is data. Kinds and outputs guide pictures and the rule compiler; any choice gives
   * the same results and counts.
   *
   * @param outputs the auxiliary ports, below 64, through which a value leaves the node
   */
  public static Agent constructor(String name, int arity, int... outputs) {
    return new Agent(name, arity, Kind.CONSTRUCTOR).giving(outputs);
  }

  /** An agent that consumes data; see {@link #constructor}. */
  public static Agent function(String name, int arity, int... outputs) {
    return new Agent(name, arity, Kind.FUNCTION).giving(outputs);
  }

  /**
   * A {@linkplain Kind#SHARED shared} agent with one port, whose content rules may replace. That
   * must never refer to the node itself.
   */
  public static Agent shared(String name) {
    return new Agent(name, 1, Kind.SHARED);
  }

  /**
   * A constructor of values, which never change. A node is a value once all its parts are; until
   * then its payload is 0, and it meets nothing. One without parts is an <em>atom</em>, and any
   * other is {@linkplain Kind#SHARED shared}.
   */
  public static Agent value(String name, int arity) {
    Agent agent = new Agent(name, arity, arity == 0 ? Kind.CONSTRUCTOR : Kind.SHARED);
    agent.value = true;
    return agent;
  }

  public boolean isValue() {
    return value;
  }

  /** A function that only goes on with the work of another, and is best compiled as part of it. */
  public Agent continuing() {
    Agent agent = new Agent(this);
    agent.continuation = true;
    return agent;
  }

  public boolean isContinuation() {
    return continuation;
  }

  /**
   * Stands in a rule for any agent with so many ports or, with none, for any node as a whole. No
   * net holds it.
   */
  public static Agent any(int arity) {
    return ANY[arity];
  }

  public boolean isAny() {
    return arity < ANY.length && this == ANY[arity];
  }

  private Agent giving(int... ports) {
    for (int port : ports) {
      if (port < 1 || port > Math.min(arity, Long.SIZE - 1)) {
        throw new IllegalArgumentException(name + " cannot have output port " + port);
      }
      outputs |= 1L << port;
    }
    return this;
  }

  public Agent drawnAs(String symbol, Shape shape) {
    Agent agent = new Agent(this);
    agent.symbol = symbol;
    agent.shape = shape;
    return agent;
  }

  /**
   * An agent whose nodes may own boxes; see {@link Boxes}.
   *
   * @param closed whether a weak reduction waits outside them
   */
  public Agent owning(int boxes, boolean closed) {
    Agent agent = new Agent(this);
    agent.boxes = boxes;
    agent.closed = closed;
    return agent;
  }

  /**
   * An agent that stands for a sealed box: its auxiliary ports are the captured wires, and the rule
   * that opens it has {@code body} as its right-hand side. The free nodes of the body are numbered
   * as in that rule: the opener's auxiliary ports, then the captured wires.
   */
  public Agent sealing(Net body) {
    Agent agent = new Agent(this);
    agent.body = body;
    return agent;
  }

  /** An agent that carries what it stands for in the layer above, such as a primitive. */
  public Agent meaning(Object meaning) {
    Agent agent = new Agent(this);
    agent.meaning = meaning;
    return agent;
  }

  public @Nullable Object meaning() {
    return meaning;
  }

  /** A number that no other agent has. */
  public int id() {
    return id;
  }

  public String name() {
    return name;
  }

  /** The number of auxiliary ports. */
  public int arity() {
    return arity;
  }

  public Kind kind() {
    return kind;
  }

  /** Whether a value is declared to leave the node through this port. */
  public boolean isOutput(int slot) {
    return slot == 0 ? kind != Kind.FUNCTION : slot < Long.SIZE && (outputs >>> slot & 1) != 0;
  }

  public String symbol() {
    return symbol;
  }

  public Shape shape() {
    return shape;
  }

  public int boxes() {
    return boxes;
  }

  public boolean isClosed() {
    return closed;
  }

  public @Nullable Net body() {
    return body;
  }

  @Override
  public String toString() {
    return name;
  }
}
