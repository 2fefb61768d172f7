package io.cutnet.autodiff.internal.net;

import io.cutnet.autodiff.internal.circuit.CircuitBuilder;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.rules.internal.proof.Nesting;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.proof.WireTypes;
import java.util.Arrays;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;

/**
 * Reads what a flat net computes into a circuit, by following its wires back from the result. The
 * net is a primal program or a derivative of one, so each λ is applied once at most.
 */
final class NetReader {
  private static final int UNKNOWN = Integer.MIN_VALUE;

  private final ProofNet proof;
  private final Net net;
  private final CircuitBuilder builder;
  private final SymbolicValues values;

  /** By node: what it gives; for a pattern, what it takes; for a λ, its argument. */
  private final int[] known;

  private final IntArrayList pending = new IntArrayList();
  private final Nesting branches;

  /** By branch, or root: the condition under which it is taken. */
  private final IntIntHashMap guards = new IntIntHashMap();

  /** Starts with a node of the circuit for each real of the inputs, by its index. */
  NetReader(ProofNet proof, CircuitBuilder builder, IntUnaryOperator inputs) {
    this.proof = proof;
    this.net = proof.net();
    this.builder = builder;
    values = new SymbolicValues(builder);
    known = new int[net.nodeLimit()];
    Arrays.fill(known, UNKNOWN);
    branches = new Nesting(net, owner -> Role.of(net, owner) == Role.IF);
    guards.put(Boxes.ROOT, builder.constant(1));
    IntSupplier reals = inTurn(inputs);
    for (ProofNet.Input input : proof.inputs()) {
      known[input.node()] = values.ofType(input.type(), reals);
    }
  }

  /** The reals of the result of a primal program. */
  int[] result() {
    return values.reals(read(proof.source()));
  }

  /** The reals of the value, in a net of type {@code !E ⊗ §(L ⊸ H)}. */
  int[] value() {
    return values.reals(values.part(read(proof.source()), true));
  }

  /** The image of a vector under the linear map of such a net. A reader can give only one. */
  int[] image(IntUnaryOperator vector) {
    int map = values.part(values.part(read(proof.source()), false), false);
    int lambda = values.closure(map).whenTrue();
    known[lambda] = values.ofType(WireTypes.domain(net, lambda), inTurn(vector));
    return values.reals(read(net.peer(lambda, 2)));
  }

  private static IntSupplier inTurn(IntUnaryOperator entries) {
    int[] next = {0};
    return () -> entries.applyAsInt(next[0]++);
  }

  private int read(int source) {
    int value = given(source);
    while (pending.notEmpty()) {
      int node = pending.getLast();
      known[node] = evaluate(node);
      if (known[node] != UNKNOWN) {
        pending.removeAtIndex(pending.size() - 1);
      }
    }
    return value == UNKNOWN ? given(source) : value;
  }

  /** What a source gives; or unknown, and then its node is pending. */
  private int given(int source) {
    int node = net.node(source);
    Role role = Role.of(net, node);
    if (role == Role.LAMBDA && net.isPrincipal(source)) {
      return values.lambda(node);
    } else if (known[node] == UNKNOWN) {
      pending.add(node);
      return UNKNOWN;
    }
    return role == Role.MATCH_TENSOR || role == Role.MATCH_WITH
        ? values.part(known[node], net.slot(source) == 1)
        : known[node];
  }

  private int taken(int node, int slot) {
    return given(net.peer(node, slot));
  }

  private int evaluate(int node) {
    return switch (Role.of(net, node)) {
      case NUMBER -> builder.constant(net.real(node));
      case ZERO -> SymbolicValues.ZERO;
      case UNIT, TOP -> SymbolicValues.EMPTY;
      case BANG -> taken(node, 1);
      case COPY, MATCH_BANG, MATCH_TENSOR, MATCH_WITH -> taken(node, 0);
      case TENSOR, WITH -> {
        int left = taken(node, 1);
        int right = left == UNKNOWN ? UNKNOWN : taken(node, 2);
        yield right == UNKNOWN ? UNKNOWN : values.pair(left, right);
      }
      case OPERATION -> operation(node, Operation.of(net, node));
      case IF -> branch(node);
      case APPLY -> apply(node);
      default -> throw new IllegalArgumentException(net.agent(node) + " has no value to read");
    };
  }

  private int operation(int node, Operation operation) {
    int[] operands = new int[operation.arity()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = taken(node, operation.slot(i));
      if (operands[i] == UNKNOWN) {
        return UNKNOWN;
      }
    }
    if (operation.isSum()) {
      return values.sum(operands[0], operands[1]);
    } else if (operation.isScale()) {
      return values.scale(operation.primitive(), operands[0], operands[1]);
    }
    for (int i = 0; i < operands.length; i++) {
      operands[i] = values.number(operands[i]);
    }
    builder.setGuard(guard(node));
    int call = builder.call(operation.primitive(), operands);
    return operation.isShare() ? values.share(call) : call;
  }

  private int branch(int node) {
    int test = taken(node, 0);
    if (test == UNKNOWN) {
      return UNKNOWN;
    }
    int condition = values.number(test);
    int first = net.boxes().ownedBy(node);
    guards.put(first, builder.and(guard(node), condition));
    guards.put(first + 1, builder.and(guard(node), builder.not(condition)));
    return choose(condition, net.peer(node, 2), net.peer(node, 3));
  }

  private int apply(int node) {
    int function = taken(node, 0);
    int argument = function == UNKNOWN ? UNKNOWN : taken(node, 1);
    if (argument == UNKNOWN) {
      return UNKNOWN;
    }
    SymbolicValues.Closure closure = values.closure(function);
    known[closure.whenTrue()] = argument;
    known[closure.whenFalse()] = argument;
    return choose(
        closure.condition(), net.peer(closure.whenTrue(), 2), net.peer(closure.whenFalse(), 2));
  }

  private int choose(int condition, int trueSource, int falseSource) {
    int whenTrue = given(trueSource);
    int whenFalse = whenTrue == UNKNOWN ? UNKNOWN : given(falseSource);
    return whenFalse == UNKNOWN ? UNKNOWN : values.choose(condition, whenTrue, whenFalse);
  }

  private int guard(int node) {
    return guards.get(branches.around(net.boxes().of(node)));
  }
}
