package io.cutnet.autodiff.internal.kernel;

import io.cutnet.autodiff.internal.circuit.Circuit;

/** A compiled circuit. Any number of threads may run it at once, and a run allocates nothing. */
public sealed interface Kernel permits BytecodeKernel, InstructionKernel {
  /**
   * The most nodes and outputs that are compiled to bytecode. Past it the code outgrows the caches,
   * and gains too little for the time that the JIT needs.
   */
  int LARGEST_BYTECODE = 30_000;

  /** The system property that forces a form: {@code bytecode} or {@code instructions}. */
  String FORM_PROPERTY = "cutnet.kernel";

  /** The two forms, which give the same bits. */
  enum Form {
    BYTECODE,
    INSTRUCTIONS
  }

  /** Compiles a circuit to the form that suits its size. */
  static Kernel compile(Circuit circuit) {
    boolean small = circuit.nodes().size() + circuit.outputs() <= LARGEST_BYTECODE;
    return switch (System.getProperty(FORM_PROPERTY, small ? "bytecode" : "instructions")) {
      case "bytecode" -> compile(circuit, Form.BYTECODE);
      case "instructions" -> compile(circuit, Form.INSTRUCTIONS);
      default ->
          throw new IllegalArgumentException(FORM_PROPERTY + " must be bytecode or instructions");
    };
  }

  static Kernel compile(Circuit circuit, Form form) {
    Instructions instructions = Lowering.lower(circuit);
    return form == Form.BYTECODE
        ? new BytecodeKernel(instructions)
        : new InstructionKernel(instructions);
  }

  /** Fills the start of one array with the outputs at the inputs in the start of another. */
  void run(double[] inputs, double[] outputs);
}
