package io.cutnet.rules.internal.lazy;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.source.Scope;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.rules.internal.lazy.Frame.Binding;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.Operation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Translates a term to a net that computes its weak head form and nothing more, so that every
 * active pair is needed. Functions, and the arguments and components that compute, are sealed.
 *
 * <p>Each method is given the port that wants a term's value. Types play no part.
 */
final class Translation {
  /** Nested functions may capture quadratically many wires. */
  private static final long MOST_CAPTURES = 20_000_000;

  // No source can spell these names.
  private static final String FIRST = "#a";
  private static final String SECOND = "#b";

  private final Passing passing;
  private final Scope<Binding> scope = new Scope<>();
  private final ArrayDeque<Runnable> agenda = new ArrayDeque<>();
  private final Map<LongArrayList, Agent> thunks = new HashMap<>();
  private long captures;

  private Translation(Passing passing) {
    this.passing = passing;
  }

  /**
   * Builds a term's net in a frame.
   *
   * @param free the free variables; the one at index i becomes the integer -1 - i
   */
  static void translate(Term term, List<String> free, Passing passing, Frame frame, int port) {
    Translation translation = new Translation(passing);
    for (String name : free) {
      translation.scope.bind(name, frame.bind(name, null));
    }
    translation.compute(term, frame, port);
    while (!translation.agenda.isEmpty()) {
      translation.agenda.pop().run();
    }
    for (int i = 0; i < free.size(); i++) {
      int uses = frame.gather(translation.binding(free.get(i)));
      frame.net().setPayload(frame.give(Agent.INTEGER, uses), -1L - i);
    }
  }

  /** Puts a term first on the agenda. Whatever it adds there comes before what was there. */
  private void compute(Term term, Frame frame, int port) {
    agenda.push(() -> build(term, frame, port));
  }

  /** Like {@link #compute}, but any work waits in a thunk. */
  private void delay(Term term, Frame frame, int port) {
    boolean works =
        term instanceof Term.Apply || term instanceof Term.Let || term instanceof Term.If;
    if (works && passing != Passing.BY_VALUE) {
      agenda.push(() -> box(term, null, term, frame, port));
    } else {
      compute(term, frame, port);
    }
  }

  private void build(Term term, Frame frame, int port) {
    if (term instanceof Term.Variable variable) {
      frame.use(binding(variable.name()), port);
    } else if (term instanceof Term.Apply apply) {
      apply(apply, frame, port);
    } else if (term instanceof Term.Lambda lambda) {
      box(term, lambda.pattern(), lambda.body(), frame, port);
    } else if (term instanceof Term.Let let) {
      let(let.pattern(), let.bound(), let.body(), frame, port);
    } else if (term instanceof Term.Numeral numeral) {
      frame.net().setReal(frame.give(Agent.REAL, port), numeral.value());
    } else if (term instanceof Term.If branch) {
      int node = frame.add(LazyAgents.IF, Agents.RESULT, port);
      delay(branch.whenFalse(), frame, frame.net().port(node, 3));
      delay(branch.whenTrue(), frame, frame.net().port(node, 2));
      unwrap(branch.condition(), frame, frame.net().port(node, 0));
    } else if (term instanceof Term.Operation
        || term instanceof Term.Sum
        || term instanceof Term.Scale) {
      box(term, Pattern.variable(FIRST), Term.apply(term, Term.variable(FIRST)), frame, port);
    } else {
      int node = frame.give(LazyAgents.constructorOf(term), port);
      List<Term> parts = term.children();
      for (int i = parts.size() - 1; i >= 0; i--) {
        delay(parts.get(i), frame, frame.net().port(node, i + 1));
      }
    }
  }

  private void apply(Term.Apply apply, Frame frame, int port) {
    Net net = frame.net();
    Term function = apply.function();
    Term argument = apply.argument();
    if (function instanceof Term.Operation operation) {
      call(operation.primitive(), argument, frame, port);
    } else if (function instanceof Term.Sum && argument instanceof Term.With pair) {
      linear(Operation.SUM, pair.left(), pair.right(), frame, port);
    } else if (function instanceof Term.Sum) {
      Pattern both = Pattern.with(Pattern.variable(FIRST), Pattern.variable(SECOND));
      let(both, argument, Term.sum(Term.variable(FIRST), Term.variable(SECOND)), frame, port);
    } else if (function instanceof Term.Apply inner && inner.function() instanceof Term.Scale) {
      linear(Operation.SCALE, inner.argument(), argument, frame, port);
    } else if (function instanceof Term.Scale) {
      delay(argument, frame, net.port(frame.give(LazyAgents.MULTIPLIER, port), 1));
    } else if (function instanceof Term.Lambda lambda) {
      int node = frame.add(Agents.APPLY, 2, port);
      int binder = frame.give(LazyAgents.LAMBDA, net.port(node, 0));
      cut(
          lambda.pattern(),
          argument,
          lambda.body(),
          frame,
          net.port(binder, 2),
          wanted -> {
            net.link(net.port(binder, 1), wanted);
            return net.port(node, 1);
          });
    } else {
      int node = frame.add(Agents.APPLY, 2, port);
      delay(argument, frame, net.port(node, 1));
      compute(function, frame, net.port(node, 0));
    }
  }

  private void linear(Operation operation, Term left, Term right, Frame frame, int port) {
    int node = frame.add(operation.agent(), Agents.RESULT, port);
    compute(right, frame, frame.net().port(node, operation.slot(1)));
    compute(left, frame, frame.net().port(node, operation.slot(0)));
  }

  private void call(Primitive primitive, Term argument, Frame frame, int port) {
    List<Term> operands = new ArrayList<>();
    Term rest = argument;
    while (operands.size() + 1 < primitive.arity() && rest instanceof Term.Tensor pair) {
      operands.add(pair.left());
      rest = pair.right();
    }
    operands.add(rest);
    if (operands.size() < primitive.arity()) {
      List<Pattern> parts = new ArrayList<>();
      operands.clear();
      for (int i = 0; i < primitive.arity(); i++) {
        parts.add(Pattern.variable(FIRST + i));
        operands.add(Term.variable(FIRST + i));
      }
      let(Pattern.tensor(parts), argument, Term.call(primitive, operands), frame, port);
      return;
    }
    int result = frame.net().port(frame.give(Agents.BANG, port), 1);
    Operation operation = Operation.of(primitive);
    int node = frame.add(operation.agent(), Agents.RESULT, result);
    for (int i = operands.size() - 1; i >= 0; i--) {
      unwrap(operands.get(i), frame, frame.net().port(node, operation.slot(i)));
    }
  }

  /** Gives a port what is under the {@code !} of a term. */
  private void unwrap(Term term, Frame frame, int port) {
    if (term instanceof Term.Bang bang) {
      compute(bang.body(), frame, port);
    } else {
      compute(term, frame, frame.net().port(frame.add(Agents.MATCH_BANG, 1, port), 0));
    }
  }

  private void let(Pattern pattern, Term bound, Term body, Frame frame, int port) {
    cut(pattern, bound, body, frame, port, IntUnaryOperator.identity());
  }

  /**
   * Translates a body in the scope of a pattern, and the term that the pattern matches.
   *
   * @param route given the port of the pattern, the port that the bound term goes to
   */
  private void cut(
      Pattern pattern, Term bound, Term body, Frame frame, int port, IntUnaryOperator route) {
    int depth = scope.depth();
    if (pattern instanceof Pattern.Variable variable && bound instanceof Term.Lambda lambda) {
      seal(
          lambda,
          lambda.pattern(),
          lambda.body(),
          frame,
          (box, inner) -> {
            scope.bind(variable.name(), frame.bind(variable.name(), box.arity() == 0 ? box : null));
            agenda.push(
                () -> frame.place(box, inner, route.applyAsInt(match(pattern, frame, depth))));
            compute(body, frame, port);
          });
      return;
    }
    bind(pattern, frame);
    agenda.push(
        () -> {
          int wanted = route.applyAsInt(match(pattern, frame, depth));
          if (pattern instanceof Pattern.Variable) {
            delay(bound, frame, wanted);
          } else {
            compute(bound, frame, wanted);
          }
        });
    compute(body, frame, port);
  }

  private void box(Term source, @Nullable Pattern parameter, Term body, Frame frame, int port) {
    seal(source, parameter, body, frame, (box, inner) -> frame.place(box, inner, port));
  }

  /** Makes the box of a function or, with no parameter, of a thunk, and goes on with it. */
  private void seal(
      Term source,
      @Nullable Pattern parameter,
      Term body,
      Frame frame,
      BiConsumer<Agent, Frame> next) {
    Frame inner = new Frame();
    int argument = parameter == null ? Net.NONE : inner.looseEnd();
    int depth = scope.depth();
    if (parameter != null) {
      bind(parameter, inner);
    }
    agenda.push(
        () -> {
          if (parameter != null) {
            inner.net().link(argument, match(parameter, inner, depth));
          }
          captures += inner.width();
          if (captures > MOST_CAPTURES) {
            throw new SourceException(
                SourceException.Kind.LIMIT,
                "the functions and thunks capture more than " + MOST_CAPTURES + " variables");
          }
          Agent box = inner.seal(parameter != null, source, thunks);
          frame.enclose(inner);
          next.accept(box, inner);
        });
    compute(body, inner, inner.looseEnd());
  }

  private void bind(Pattern pattern, Frame frame) {
    for (Pattern.Binder binder : pattern.binders()) {
      scope.bind(binder.name(), frame.bind(binder.name(), null));
    }
  }

  /** Ends the scope of a pattern, and gives the port that takes the value to be matched. */
  private int match(Pattern pattern, Frame frame, int depth) {
    ArrayDeque<Runnable> parts = new ArrayDeque<>();
    int port = matchOutermost(pattern, frame, parts);
    while (!parts.isEmpty()) {
      parts.remove().run();
    }
    scope.unwind(depth);
    return port;
  }

  private int matchOutermost(Pattern pattern, Frame frame, ArrayDeque<Runnable> parts) {
    if (pattern instanceof Pattern.Variable variable) {
      return frame.gather(binding(variable.name()));
    }
    Net net = frame.net();
    int node = net.add(LazyAgents.matcherOf(pattern));
    List<Pattern> inside = List.of();
    if (pattern instanceof Pattern.Bang bang) {
      inside = List.of(Pattern.variable(bang.name()));
    } else if (pattern instanceof Pattern.Tensor pair) {
      inside = List.of(pair.left(), pair.right());
    } else if (pattern instanceof Pattern.With pair) {
      inside = List.of(pair.left(), pair.right());
    }
    for (int i = 0; i < inside.size(); i++) {
      Pattern part = inside.get(i);
      int output = net.port(node, i + 1);
      parts.add(() -> net.link(output, matchOutermost(part, frame, parts)));
    }
    return net.port(node, 0);
  }

  private Binding binding(String name) {
    return Objects.requireNonNull(scope.lookup(name), name);
  }
}
