package io.cutnet.rules.internal.readback;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.Dataflow;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.proof.WireTypes;
import io.cutnet.rules.internal.proof.Wires;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes a flat net as a term, with a {@code let} in its own box for each value that is shared,
 * dropped, matched, named or used in another box. All bound names differ. The term means what the
 * net means and has its simple type, but after rewrites it may break the rules of linearity.
 */
final class Sequentialisation {
  /** A {@code let} whose pattern is given, or else is read from the node that heads it. */
  private record Binding(@Nullable Pattern pattern, int head, Term bound) {}

  private static final int LONGEST_SUM = 4;

  private final ProofNet proof;
  private final Net net;
  private final Names names;
  private final Set<String> copied = new HashSet<>();
  private final IntObjectHashMap<List<Binding>> bindings = new IntObjectHashMap<>();

  /** By source: what stands for it. For an inlined call of a primitive, that has type !R. */
  private final @Nullable Term[] terms;

  /** By source: the sums in what stands for it. */
  private final int[] sums;

  private final BitSet inlinedCalls = new BitSet();

  Sequentialisation(ProofNet proof, Names names) {
    this.proof = proof;
    this.net = proof.net();
    this.names = names;
    terms = new Term[net.portLimit()];
    sums = new int[net.portLimit()];
  }

  /** The variables bound by a plain {@code let} whose value came out of a {@code !}. */
  Set<String> copied() {
    return copied;
  }

  Term term() {
    for (String primitive : Primitives.NAMES) {
      names.reserve(primitive);
    }
    for (ProofNet.Input input : proof.inputs()) {
      names.reserve(input.name());
      terms[net.port(input.node(), 0)] = Term.variable(input.name());
    }
    IntArrayList order = Dataflow.order(net);
    for (int i = 0; i < order.size(); i++) {
      write(order.get(i));
    }
    return close(Boxes.ROOT, term(proof.source()));
  }

  private void write(int node) {
    switch (Role.of(net, node)) {
      case FREE, ERASE -> {}
      case NUMBER, ZERO, UNIT, TOP -> terms[net.port(node, 0)] = Values.atom(net, node);
      case COPY -> {
        terms[net.port(node, 1)] = taken(node, 0);
        terms[net.port(node, 2)] = taken(node, 0);
      }
      case TENSOR -> give(node, 0, Term.tensor(taken(node, 1), taken(node, 2)));
      case WITH -> give(node, 0, Term.with(taken(node, 1), taken(node, 2)));
      case BANG -> give(node, 0, exponential(node, 1));
      case APPLY -> give(node, 2, Term.apply(taken(node, 0), taken(node, 1)));
      case IF ->
          give(
              node,
              Agents.RESULT,
              Term.conditional(exponential(node, 0), taken(node, 2), taken(node, 3)));
      case LAMBDA -> {
        Pattern pattern = pattern(net.port(node, 1)).run();
        give(node, 0, Term.lambda(pattern, WireTypes.domain(net, node), taken(node, 2)));
      }
      case OPERATION -> operation(node, Operation.of(net, node));
      case MATCH_UNIT, MATCH_TENSOR, MATCH_WITH, MATCH_BANG -> {
        if (!Wires.isNestedPattern(net, net.peer(node, 0))) {
          bind(node, new Binding(null, node, taken(node, 0)));
        }
      }
      case CLOSURE, SEALED_IF -> throw new IllegalArgumentException("the net is sealed");
    }
  }

  private void operation(int node, Operation operation) {
    if (!operation.isCall()) {
      Term left =
          operation.isQuotient()
              ? reciprocal(node, operation.slot(0))
              : taken(node, operation.slot(0));
      Term right = taken(node, operation.slot(1));
      Term term = operation.isSum() ? Term.sum(left, right) : Term.scale(left, right);
      if (operation.isSum() && isLongTangentSum(node, operation)) {
        bind(node, new Binding(Pattern.variable(name(net.port(node, Agents.RESULT))), node, term));
      } else {
        give(node, Agents.RESULT, term);
      }
      return;
    }
    List<Term> operands = new ArrayList<>();
    for (int i = 0; i < operation.arity(); i++) {
      operands.add(exponential(node, operation.slot(i)));
    }
    Primitive primitive = operation.primitive();
    Term call =
        Term.call(primitive == Primitives.DIV_FROM_ABOVE ? Primitives.DIV : primitive, operands);
    int source = net.port(node, Agents.RESULT);
    int taker = net.node(net.peer(source));
    boolean wantsBang =
        switch (Role.of(net, taker)) {
          case BANG -> net.boxes().ownedBy(taker) == Boxes.ROOT;
          case IF -> net.isPrincipal(net.peer(source));
          case OPERATION -> Operation.of(net, taker).isCall();
          default -> false;
        };
    if (wantsBang && Wires.staysInBox(net, source) && net.label(source) == null) {
      terms[source] = call;
      inlinedCalls.set(source);
    } else {
      bind(node, new Binding(Pattern.bang(name(source)), node, call));
    }
  }

  /** λLL has no linear quotient, so 1/y is bound beside y, and is the factor of a product. */
  private Term reciprocal(int node, int slot) {
    int source = net.peer(node, slot);
    if (Role.at(net, source) == Role.NUMBER) {
      return Term.numeral(1 / net.real(net.node(source)));
    }
    String name = names.fresh("w1");
    Term call =
        Term.call(Primitives.DIV, List.of(Term.bang(Term.numeral(1)), exponential(node, slot)));
    bindings
        .getIfAbsentPut(Wires.box(net, source), ArrayList::new)
        .add(new Binding(Pattern.bang(name), node, call));
    return Term.variable(name);
  }

  /** Such a sum gets a {@code let}, or all its summands would be carried along to its one use. */
  private boolean isLongTangentSum(int node, Operation sum) {
    int length = 1 + sums[net.peer(node, sum.slot(0))] + sums[net.peer(node, sum.slot(1))];
    boolean isLong = length >= LONGEST_SUM && net.tone(node) != Tone.PRIMAL;
    sums[net.port(node, Agents.RESULT)] = isLong ? 0 : length;
    return isLong;
  }

  private void give(int node, int slot, Term term) {
    int source = net.port(node, slot);
    Role taker = Role.at(net, net.peer(source));
    boolean once = taker != Role.COPY && taker != Role.ERASE;
    if (net.agent(node) == Agents.AFFINE_LAMBDA && !(once && taker != Role.APPLY)) {
      Pattern pattern = Pattern.affine(Pattern.variable(name(source)));
      bind(node, new Binding(pattern, node, Term.affine(term)));
    } else if (once
        && Wires.staysInBox(net, source)
        && (net.label(source) == null || taker.isPattern())) {
      terms[source] = term;
    } else {
      if (net.agent(net.node(net.peer(source))) == Agents.COPY) {
        copied.add(name(source));
      }
      bind(node, new Binding(Pattern.variable(name(source)), node, term));
    }
  }

  private Trampoline<Pattern> pattern(int source) {
    return Trampoline.defer(
        () ->
            Wires.isNestedPattern(net, source)
                ? patternOf(net.node(net.peer(source)))
                : Trampoline.done(Pattern.variable(name(source))));
  }

  private Trampoline<Pattern> patternOf(int node) {
    int first = net.port(node, 1);
    return switch (Role.of(net, node)) {
      case MATCH_TENSOR -> pattern(first).and(pattern(first + 1), Pattern::tensor);
      case MATCH_WITH -> pattern(first).and(pattern(first + 1), Pattern::with);
      case MATCH_BANG -> Trampoline.done(Pattern.bang(name(first)));
      default -> Trampoline.done(Pattern.UNIT);
    };
  }

  /** What a port takes, inside the lets of the box that ends there, if one does. */
  private Term taken(int node, int slot) {
    int port = net.port(node, slot);
    int box = Wires.box(net, port);
    Term term = term(net.peer(port));
    return box == net.boxes().of(node) ? term : close(box, term);
  }

  private Term exponential(int node, int slot) {
    Term term = taken(node, slot);
    return inlinedCalls.get(net.peer(node, slot)) ? term : Term.bang(term);
  }

  private Term close(int box, Term result) {
    List<Binding> lets = bindings.remove(box);
    Term term = result;
    for (int i = lets == null ? -1 : lets.size() - 1; lets != null && i >= 0; i--) {
      Binding let = lets.get(i);
      Pattern pattern = let.pattern() != null ? let.pattern() : patternOf(let.head()).run();
      term = Term.let(pattern, let.bound(), term);
    }
    return term;
  }

  private void bind(int node, Binding binding) {
    bindings.getIfAbsentPut(net.boxes().of(node), ArrayList::new).add(binding);
  }

  /** What stands for a source: a fresh variable, unless its node has been written otherwise. */
  private Term term(int source) {
    Term term = terms[source];
    if (term == null) {
      term = Term.variable(names.fresh(hint(source)));
      terms[source] = term;
    }
    return term;
  }

  private String name(int source) {
    return ((Term.Variable) term(source)).name();
  }

  private String hint(int source) {
    String name = Wires.name(net, source);
    int node = net.node(source);
    if (name != null) {
      return name;
    } else if (Role.of(net, node) == Role.LAMBDA && net.isPrincipal(source)) {
      return "f1";
    }
    return switch (net.tone(node)) {
      case PRIMAL -> net.tone(net.node(net.peer(source))) == Tone.PRIMAL ? "v1" : "w1";
      case TANGENT -> "u1";
      case TRANSPOSED -> "z1";
    };
  }
}
