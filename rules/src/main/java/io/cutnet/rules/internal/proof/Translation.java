package io.cutnet.rules.internal.proof;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.source.Scope;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Turns a well-typed program into its flat proof net, making nodes in the order of the text. */
final class Translation {
  /** Holds the two ends of a {@code let}'s cut until both are known. */
  private static final Agent CUT = Agent.function("cut", 1, 1);

  /** What a port takes of a term. */
  private enum Part {
    WHOLE,
    /** What is under its {@code !}. */
    CONTENT,
    /** The same for an operand, where {@code !x} and {@code !1} need no box. */
    OPERAND
  }

  /** A term to translate into a port, after binding the pattern, if any, to the source. */
  private record Task(
      Term term,
      Part part,
      int port,
      int box,
      int depth,
      int scope,
      @Nullable Pattern pattern,
      int source) {}

  private record Match(Pattern pattern, int source) {}

  private final Net net = new Net();
  private final boolean named;
  private final ArrayDeque<Task> tasks = new ArrayDeque<>();
  private final Scope<Occurrences> scope = new Scope<>();
  private final List<Occurrences> variables = new ArrayList<>();
  private final OpenBoxes open = new OpenBoxes();
  private final IntArrayList cuts = new IntArrayList();

  private Translation(boolean named) {
    this.named = named;
  }

  static ProofNet translate(Program program, boolean named) {
    return new Translation(named).run(program);
  }

  private ProofNet run(Program program) {
    List<ProofNet.Input> inputs = inputs(program.context());
    int result = net.add(Agent.FREE);
    later(program.term(), Part.WHOLE, result, 0);
    while (!tasks.isEmpty()) {
      Task task = tasks.pop();
      open.goTo(task.box(), task.depth());
      scope.unwind(task.scope());
      if (task.pattern() != null) {
        bind(task.pattern(), task.source());
      }
      translate(task.term(), task.part(), task.port());
    }
    for (Occurrences variable : variables) {
      variable.finish(net);
    }
    for (int i = 0; i < cuts.size(); i++) {
      splice(cuts.get(i));
    }
    return new ProofNet(net, result, program.context(), inputs);
  }

  /** The patterns of the context are hypotheses, so only their variables appear in the net. */
  private List<ProofNet.Input> inputs(List<Program.Assumption> context) {
    List<ProofNet.Input> inputs = new ArrayList<>();
    ArrayDeque<Program.Assumption> pending = new ArrayDeque<>(context);
    while (!pending.isEmpty()) {
      Program.Assumption next = pending.pop();
      if (next.pattern() instanceof Pattern.Binder binder) {
        int node = net.addFree(binder.name());
        boolean exponential = binder instanceof Pattern.Bang;
        Type type = exponential ? ((Type.Bang) next.type()).body() : next.type();
        inputs.add(new ProofNet.Input(binder.name(), type, exponential, node));
        declare(binder, net.port(node, 0), named);
      } else if (next.pattern() instanceof Pattern.Tensor pair) {
        pending.push(new Program.Assumption(pair.right(), ((Type.Tensor) next.type()).right()));
        pending.push(new Program.Assumption(pair.left(), ((Type.Tensor) next.type()).left()));
      } else if (next.pattern() instanceof Pattern.With pair) {
        pending.push(new Program.Assumption(pair.right(), ((Type.With) next.type()).right()));
        pending.push(new Program.Assumption(pair.left(), ((Type.With) next.type()).left()));
      }
    }
    return inputs;
  }

  private void translate(Term term, Part part, int port) {
    if (term instanceof Term.Let let) {
      let(let, part, port);
    } else if (term instanceof Term.Apply apply && apply.function() instanceof Term.Operation f) {
      call(f.primitive(), apply.argument(), part, port);
    } else if (part == Part.OPERAND && term instanceof Term.Bang bang && isAtom(bang.body())) {
      whole(bang.body(), port);
    } else if (part == Part.WHOLE) {
      whole(term, port);
    } else {
      whole(term, net.port(add(Agents.MATCH_BANG, 1, port), 0));
    }
  }

  private static boolean isAtom(Term term) {
    return term instanceof Term.Variable || term instanceof Term.Numeral;
  }

  private void whole(Term term, int port) {
    if (term instanceof Term.Variable variable) {
      Objects.requireNonNull(scope.lookup(variable.name()), variable.name()).add(net, port, open);
    } else if (term instanceof Term.Numeral numeral) {
      net.setReal(add(Agent.REAL, 0, port), numeral.value());
    } else if (term instanceof Term.Apply apply) {
      apply(apply, port);
    } else if (term instanceof Term.Bang bang) {
      later(bang.body(), Part.WHOLE, add(Agents.BANG, 0, port), 1);
    } else if (term instanceof Term.Tensor pair) {
      both(add(Agents.TENSOR, 0, port), pair.left(), 1, pair.right(), 2);
    } else if (term instanceof Term.With pair) {
      both(add(Agents.WITH, 0, port), pair.left(), 1, pair.right(), 2);
    } else if (term instanceof Term.Lambda lambda) {
      int node = add(Agents.LAMBDA, 0, port);
      net.setNote(node, lambda.type());
      later(lambda.body(), Part.WHOLE, net.port(node, 2), lambda.pattern(), net.port(node, 1));
    } else if (term instanceof Term.If branch) {
      int node = add(Agents.IF, Agents.RESULT, port);
      both(node, branch.whenTrue(), 2, branch.whenFalse(), 3);
      later(branch.condition(), Part.OPERAND, node, 0);
    } else if (term instanceof Term.Unit || term instanceof Term.Top) {
      add(term instanceof Term.Unit ? Agents.UNIT : Agents.TOP, 0, port);
    } else {
      whole(Expansions.constant(term), port);
    }
  }

  private void let(Term.Let let, Part part, int port) {
    int cut = net.add(CUT, open.innermost());
    cuts.add(cut);
    boolean opened = let.pattern() instanceof Pattern.Bang;
    tasks.push(
        new Task(
            let.body(),
            part,
            port,
            open.innermost(),
            open.depth(),
            scope.depth(),
            let.pattern(),
            net.port(cut, 1)));
    later(let.bound(), opened ? Part.CONTENT : Part.WHOLE, cut, 0);
  }

  private void call(Primitive primitive, Term argument, Part part, int port) {
    List<Term> operands = new ArrayList<>(primitive.arity());
    Term rest = argument;
    while (operands.size() + 1 < primitive.arity() && rest instanceof Term.Tensor pair) {
      operands.add(pair.left());
      rest = pair.right();
    }
    operands.add(rest);
    if (operands.size() < primitive.arity()) {
      translate(Expansions.call(primitive, argument), part, port);
      return;
    }
    int result = port;
    if (part == Part.WHOLE) {
      int bang = net.add(Agents.BANG, open.innermost());
      net.link(net.port(bang, 0), port);
      result = net.port(bang, 1);
    }
    boolean known = operands.get(0) instanceof Term.Bang b && b.body() instanceof Term.Numeral;
    operation(Operation.of(primitive), operands, Part.OPERAND, known, result);
  }

  private void apply(Term.Apply apply, int port) {
    Term function = apply.function();
    Term argument = apply.argument();
    if (function instanceof Term.Sum && argument instanceof Term.With pair) {
      operation(Operation.SUM, pair.children(), Part.WHOLE, false, port);
    } else if (function instanceof Term.Apply inner && inner.function() instanceof Term.Scale) {
      boolean known = inner.argument() instanceof Term.Numeral;
      operation(Operation.SCALE, List.of(inner.argument(), argument), Part.WHOLE, known, port);
    } else if (function instanceof Term.Sum) {
      translate(Expansions.sum(argument), Part.WHOLE, port);
    } else if (function instanceof Term.Scale) {
      translate(Expansions.scale(argument), Part.WHOLE, port);
    } else {
      both(add(Agents.APPLY, 2, port), function, 0, argument, 1);
    }
  }

  /** An operation whose first operand is a numeral starts with it in hand. */
  private void operation(Operation first, List<Term> operands, Part part, boolean known, int port) {
    Operation next = first.next();
    Operation operation = known && next != null ? next : first;
    int node = add(operation.agent(), Agents.RESULT, port);
    for (int i = operands.size() - 1; i >= 0; i--) {
      later(operands.get(i), part, node, operation.slot(i));
    }
  }

  private void bind(Pattern whole, int wholeSource) {
    if (whole instanceof Pattern.Binder binder && net.agent(net.node(wholeSource)) == CUT) {
      declare(
          binder, wholeSource, named); // The bound term of let !x has given its content already.
      return;
    }
    // Parameters always keep their names, for the functions in a result.
    boolean label = named || net.agent(net.node(wholeSource)) == Agents.LAMBDA;
    ArrayDeque<Match> pending = new ArrayDeque<>();
    pending.push(new Match(whole, wholeSource));
    while (!pending.isEmpty()) {
      Match next = pending.pop();
      if (next.pattern() instanceof Pattern.Variable variable) {
        declare(variable, next.source(), label);
      } else if (next.pattern() instanceof Pattern.Bang bang) {
        declare(bang, net.port(add(Agents.MATCH_BANG, 0, next.source()), 1), label);
      } else if (next.pattern() instanceof Pattern.Tensor pair) {
        int node = add(Agents.MATCH_TENSOR, 0, next.source());
        pending.push(new Match(pair.right(), net.port(node, 2)));
        pending.push(new Match(pair.left(), net.port(node, 1)));
      } else if (next.pattern() instanceof Pattern.With pair) {
        int node = add(Agents.MATCH_WITH, 0, next.source());
        pending.push(new Match(pair.right(), net.port(node, 2)));
        pending.push(new Match(pair.left(), net.port(node, 1)));
      } else {
        add(Agents.MATCH_UNIT, 0, next.source());
      }
    }
  }

  private void declare(Pattern.Binder binder, int source, boolean label) {
    Agent copy = binder instanceof Pattern.Bang ? Agents.COPY : Agents.ADDITIVE_COPY;
    Occurrences variable = new Occurrences(copy, source);
    variables.add(variable);
    scope.bind(binder.name(), variable);
    if (label) {
      net.setLabel(source, binder.name());
    }
  }

  private void splice(int cut) {
    int source = net.peer(cut, 0);
    if (net.label(source) == null) {
      net.setLabel(source, net.label(net.port(cut, 1)));
    }
    net.link(source, net.peer(cut, 1));
    net.remove(cut);
  }

  /** Adds a node with its boxes, and links one of its slots to a port. */
  private int add(Agent agent, int slot, int port) {
    int node = net.add(agent, open.innermost());
    if (agent.boxes() > 0) {
      net.boxes().create(node);
    }
    net.link(net.port(node, slot), port);
    return node;
  }

  private void both(int node, Term first, int firstSlot, Term second, int secondSlot) {
    later(second, Part.WHOLE, node, secondSlot);
    later(first, Part.WHOLE, node, firstSlot);
  }

  private void later(Term term, Part part, int node, int slot) {
    later(term, part, net.port(node, slot), null, Net.NONE);
  }

  private void later(Term term, Part part, int port, @Nullable Pattern pattern, int source) {
    int box = Wires.box(net, port);
    int depth = open.depth() + (box == open.innermost() ? 0 : 1);
    tasks.push(new Task(term, part, port, box, depth, scope.depth(), pattern, source));
  }
}
