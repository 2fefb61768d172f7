package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * The calling convention. A method of an agent takes, in order: the word that its principal port
 * meets; for each auxiliary port a word or, if the port is an output, a hole; and the top of the
 * stack of results.
 */
final class Calls {
  /** The arguments of a call, by slot, as leaves that are no longer in any sketch. */
  static final class Arguments {
    final Agent agent;
    final Agent[] leaves;
    final int[] locals;

    /** By slot: the port that gets the word left in this hole, or {@link Net#NONE}. */
    private final int[] receivers;

    private Arguments(Agent agent) {
      this.agent = agent;
      leaves = new Agent[agent.arity() + 1];
      locals = new int[leaves.length];
      receivers = new int[leaves.length];
    }

    /** Adds the call to a sketch, and gives its node. */
    int addTo(Sketch sketch) {
      int node = sketch.net.add(agent);
      for (int slot = 0; slot < leaves.length; slot++) {
        sketch.attach(sketch.net.port(node, slot), leaves[slot], locals[slot]);
      }
      return node;
    }
  }

  private final Polarity polarity;
  private final Code code;
  private final Cells cells;
  private final int stack;

  /** For a method whose local {@code stack} holds the top of the stack of results. */
  Calls(Polarity polarity, Code code, Cells cells, int stack) {
    this.polarity = polarity;
    this.code = code;
    this.cells = cells;
    this.stack = stack;
  }

  static String descriptor(Polarity polarity, Agent agent) {
    StringBuilder descriptor = new StringBuilder("(");
    for (int slot = 0; slot <= agent.arity(); slot++) {
      descriptor.append(polarity.isOutput(agent, slot) ? 'I' : 'J');
    }
    return descriptor.append("I)V").toString();
  }

  /** The parameters of an agent's method, taking their locals from a sketch that has none yet. */
  static Arguments parameters(Polarity polarity, Agent agent, Sketch sketch) {
    Arguments parameters = new Arguments(agent);
    for (int slot = 0; slot <= agent.arity(); slot++) {
      boolean output = polarity.isOutput(agent, slot);
      parameters.leaves[slot] = output ? Sketch.HOLE : Sketch.WORD;
      parameters.locals[slot] = output ? sketch.newInt() : sketch.newLong();
    }
    return parameters;
  }

  /**
   * Takes a node and its inputs out of the sketch, and finds a hole for each output.
   *
   * @param keepNumbers whether numbers may stay as they are, for code that is inlined
   */
  Arguments prepare(Sketch sketch, int node, boolean keepNumbers) {
    Net net = sketch.net;
    Arguments arguments = new Arguments(net.agent(node));
    for (int slot = 1; slot < arguments.leaves.length; slot++) {
      int peer = net.peer(node, slot);
      if (polarity.isOutput(arguments.agent, slot)
          && !net.isPrincipal(peer)
          && sketch.endsInHole(peer)) {
        cells.flushPair(sketch, sketch.top(net.node(peer)));
      }
    }
    for (int slot = 0; slot < arguments.leaves.length; slot++) {
      int peer = net.peer(node, slot);
      arguments.receivers[slot] = Net.NONE;
      if (!polarity.isOutput(arguments.agent, slot)) {
        boolean number = keepNumbers && sketch.agentAt(peer) == Sketch.NUMBER;
        arguments.leaves[slot] = number ? Sketch.NUMBER : Sketch.WORD;
        arguments.locals[slot] = number ? sketch.pluck(peer) : cells.word(sketch, peer);
      }
    }
    for (int slot = 1; slot < arguments.leaves.length; slot++) {
      if (polarity.isOutput(arguments.agent, slot)) {
        destination(sketch, net.port(node, slot), arguments, slot);
      }
    }
    net.remove(node);
    return arguments;
  }

  private void destination(Sketch sketch, int port, Arguments arguments, int slot) {
    int peer = sketch.net.peer(port);
    arguments.leaves[slot] = Sketch.HOLE;
    if (sketch.agentAt(peer) == Sketch.HOLE) {
      arguments.locals[slot] = sketch.pluck(peer);
      return;
    }
    code.offset(stack, sketch.newSlot());
    arguments.locals[slot] = code.storeInt(sketch.newInt());
    arguments.receivers[slot] = sketch.leaf(Sketch.WORD, sketch.newLong());
    sketch.net.link(peer, arguments.receivers[slot]);
  }

  /** Calls a generated method on arguments that are all words and holes. */
  void invoke(Sketch sketch, Arguments arguments, String method) {
    code.self();
    push(arguments);
    code.offset(stack, sketch.frame());
    code.onSelf(method, descriptor(polarity, arguments.agent));
  }

  /** Makes such arguments this method's parameters. */
  void assign(Arguments arguments, Arguments parameters) {
    push(arguments);
    for (int slot = arguments.leaves.length - 1; slot >= 0; slot--) {
      if (arguments.leaves[slot] == Sketch.HOLE) {
        code.storeInt(parameters.locals[slot]);
      } else {
        code.storeLong(parameters.locals[slot]);
      }
    }
  }

  /** Leaves such arguments on the stack of results, for the host to go on with after the return. */
  void handBack(Arguments arguments) {
    for (int slot = 0; slot < arguments.leaves.length; slot++) {
      code.element(stack, slot);
      if (arguments.leaves[slot] == Sketch.HOLE) {
        code.loadInt(arguments.locals[slot]);
        code.visitInsn(Opcodes.I2L);
      } else {
        code.loadLong(arguments.locals[slot]);
      }
      code.visitInsn(Opcodes.LASTORE);
    }
    setHandedBack(true);
  }

  /** If the call just made handed arguments back, makes them the parameters and jumps. */
  void takeBack(Sketch sketch, Arguments parameters, Label loop) {
    Label done = new Label();
    code.self();
    code.getfield(Code.WORKER, "handedBack", "Z");
    code.ifeq(done);
    setHandedBack(false);
    for (int slot = 0; slot < parameters.leaves.length; slot++) {
      code.read(stack, sketch.frame() + slot);
      if (parameters.leaves[slot] == Sketch.HOLE) {
        code.visitInsn(Opcodes.L2I);
        code.storeInt(parameters.locals[slot]);
      } else {
        code.storeLong(parameters.locals[slot]);
      }
    }
    code.goTo(loop);
    code.mark(done);
  }

  private void setHandedBack(boolean value) {
    code.self();
    code.iconst(value ? 1 : 0);
    code.putfield(Code.WORKER, "handedBack", "Z");
  }

  private void push(Arguments arguments) {
    for (int slot = 0; slot < arguments.leaves.length; slot++) {
      if (arguments.leaves[slot] == Sketch.HOLE) {
        code.loadInt(arguments.locals[slot]);
      } else {
        code.loadLong(arguments.locals[slot]);
      }
    }
  }

  /** Reads the results that the call left on the stack of results. */
  void collect(Sketch sketch, Arguments arguments) {
    for (int slot = 1; slot < arguments.leaves.length; slot++) {
      if (arguments.receivers[slot] != Net.NONE) {
        code.read(arguments.locals[slot], 0);
        code.storeLong(sketch.localAt(arguments.receivers[slot]));
      }
    }
  }
}
