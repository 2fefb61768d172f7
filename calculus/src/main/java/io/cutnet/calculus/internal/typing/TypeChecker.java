package io.cutnet.calculus.internal.typing;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.primitive.PrimitiveSpelling;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.source.Scope;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.syntax.Numerals;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The type checker of λLL. One walk finds the simple types and the workload and notes where each
 * variable occurs; {@link Linearity} then takes the patterns one at a time.
 */
public final class TypeChecker {
  /** The most atoms and connectives that an inferred type may have when written out. */
  public static final long MAX_TYPE_SIZE = 10_000_000;

  private static final Type SUM = new Type.Arrow(new Type.With(Type.REAL, Type.REAL), Type.REAL);
  private static final Type SCALE = new Type.Arrow(Type.REAL, new Type.Arrow(Type.REAL, Type.REAL));
  private static final int TYPE_LENGTH = 120;

  /** A pattern that has to fit the subterm at a node. */
  private record Obligation(Pattern pattern, int node, Uses uses) {}

  /** The nodes of two successive occurrences of a variable that is not ground. */
  private record Repeat(String name, Type type, int earlier, int later) {}

  /** A variable in scope. */
  private static final class Binding {
    final Pattern.Binder binder;
    final Type type;
    final int index;
    final boolean exponential;
    final @Nullable Uses uses;
    int lastUse = Skeleton.NONE;

    Binding(Pattern.Binder binder, Type type, int index, @Nullable Uses uses) {
      this.binder = binder;
      this.type = type;
      this.index = index;
      this.exponential = binder instanceof Pattern.Bang;
      this.uses = uses;
    }
  }

  private final Program program;
  private final @Nullable IdentityHashMap<Object, Type> notes;
  private final Skeleton skeleton = new Skeleton();
  private final Scope<Binding> scope = new Scope<>();
  private final List<Obligation> obligations = new ArrayList<>();
  private final Map<Primitive, Type> primitiveTypes = new HashMap<>();

  private final List<Repeat> repeats = new ArrayList<>();

  private int enclosingBangs;
  private long workload;

  /** The first thing found that makes the term unsafe. Placing it takes a pass over the source. */
  private @Nullable Supplier<Hazard> hazard;

  private TypeChecker(Program program, @Nullable IdentityHashMap<Object, Type> notes) {
    this.program = program;
    this.notes = notes;
  }

  /** The typing of a program, or a {@link SourceException} that says which rule it breaks. */
  public static Typing check(Program program) {
    return new TypeChecker(program, null).run();
  }

  /** Why a well-typed program is not safe, or nothing if it is. */
  public static Optional<Hazard> hazard(Program program) {
    TypeChecker checker = new TypeChecker(program, null);
    checker.run();
    return Optional.ofNullable(checker.hazard).map(Supplier::get);
  }

  /** Like {@link #check}, and keeps the type of every subterm and subpattern. */
  public static Annotations annotate(Program program) {
    IdentityHashMap<Object, Type> notes = new IdentityHashMap<>();
    return new Annotations(notes, new TypeChecker(program, notes).run());
  }

  private Typing run() {
    for (Term definition : program.unusedDefinitions()) {
      check(new Program(List.of(), definition, program.source()));
    }
    Set<String> declared = new HashSet<>();
    for (Program.Assumption assumption : program.context()) {
      bind(assumption.pattern(), assumption.type(), declared);
    }
    Type type = infer(program.term(), Skeleton.NONE).run();
    if (!obligations.isEmpty() || !repeats.isEmpty()) {
      skeleton.finish();
      Linearity linearity = new Linearity(program, skeleton);
      for (Obligation obligation : obligations) {
        linearity.check(obligation.pattern(), obligation.node(), obligation.uses());
      }
      for (Repeat repeat : repeats) {
        int meet = skeleton.meet(repeat.earlier(), repeat.later());
        if (hazard == null && skeleton.kind(meet) == Skeleton.Kind.SLICES) {
          hazard = () -> sharedBySlices(repeat);
        }
      }
    }
    return new Typing(type, workload, hazard == null);
  }

  private Hazard sharedBySlices(Repeat repeat) {
    return hazardAt(
        skeleton.offset(repeat.later()),
        ("both slices of <M, N> or M +. N use " + Lexer.quote(repeat.name()))
            + (", whose type " + show(repeat.type()) + " has a function in it,")
            + " so the work of that function may be done twice");
  }

  private Hazard hazardAt(int offset, String reason) {
    return new Hazard(reason, error(offset, reason).location());
  }

  private Trampoline<Type> infer(Term term, int parent) {
    return Trampoline.defer(
        () -> {
          Trampoline<Type> type = rule(term, skeleton.add(kind(term), parent, term.offset()));
          return notes == null ? type : type.map(found -> note(term, found));
        });
  }

  private static Skeleton.Kind kind(Term term) {
    if (term instanceof Term.Apply
        || term instanceof Term.Let
        || term instanceof Term.Tensor
        || term instanceof Term.If) {
      return Skeleton.Kind.SPLIT;
    } else if (term instanceof Term.Bang) {
      return Skeleton.Kind.BANG;
    } else if (term instanceof Term.With) {
      return Skeleton.Kind.SLICES;
    } else if (term instanceof Term.Lambda) {
      return Skeleton.Kind.LAMBDA;
    }
    boolean sink =
        term instanceof Term.Top || (term instanceof Term.Numeral numeral && numeral.value() == 0);
    return sink ? Skeleton.Kind.SINK : Skeleton.Kind.LEAF;
  }

  private Trampoline<Type> rule(Term term, int node) {
    if (term instanceof Term.Variable variable) {
      return Trampoline.done(use(variable, node));
    } else if (term instanceof Term.Apply apply) {
      return infer(apply.function(), node)
          .and(infer(apply.argument(), node), (f, a) -> applied(apply, f, a));
    } else if (term instanceof Term.Bang bang) {
      enclosingBangs++;
      return infer(bang.body(), node)
          .map(
              body -> {
                enclosingBangs--;
                return body == Type.Atom.REAL ? Type.BANG_REAL : bounded(new Type.Bang(body), term);
              });
    } else if (term instanceof Term.Let let) {
      return infer(let.bound(), node).then(bound -> under(let.pattern(), bound, let.body(), node));
    } else if (term instanceof Term.Tensor pair) {
      return infer(pair.left(), node)
          .and(infer(pair.right(), node), (a, b) -> bounded(new Type.Tensor(a, b), term));
    } else if (term instanceof Term.With pair) {
      return infer(pair.left(), node)
          .and(infer(pair.right(), node), (a, b) -> bounded(new Type.With(a, b), term));
    } else if (term instanceof Term.Lambda lambda) {
      Type domain = bounded(lambda.type(), term);
      return under(lambda.pattern(), domain, lambda.body(), node)
          .map(body -> bounded(new Type.Arrow(domain, body), term));
    } else if (term instanceof Term.If branch) {
      return conditional(branch, node);
    }
    return Trampoline.done(constant(term));
  }

  private Type constant(Term term) {
    if (term instanceof Term.Numeral) {
      return Type.REAL;
    } else if (term instanceof Term.Unit || term instanceof Term.Top) {
      return term instanceof Term.Unit ? Type.ONE : Type.TOP;
    }
    charge(1, term.offset(), () -> Lexer.quote(operator(term)));
    if (term instanceof Term.Operation operation) {
      return primitiveTypes.computeIfAbsent(operation.primitive(), Type::of);
    }
    return term instanceof Term.Sum ? SUM : SCALE;
  }

  private static String operator(Term term) {
    return term instanceof Term.Operation operation
        ? operation.primitive().name()
        : term instanceof Term.Sum ? "+." : "*.";
  }

  private Type use(Term.Variable variable, int node) {
    Binding binding = scope.lookup(variable.name());
    if (binding == null) {
      String hint = PrimitiveSpelling.hint(variable.name(), scope.names());
      throw error(variable.offset(), Lexer.quote(variable.name()) + " is not bound" + hint);
    }
    if (binding.uses != null) {
      binding.uses.add(node, binding.index);
    }
    if (binding.lastUse != Skeleton.NONE && !binding.type.isGround()) {
      repeats.add(new Repeat(variable.name(), binding.type, binding.lastUse, node));
    }
    binding.lastUse = node;
    return binding.type;
  }

  private Type applied(Term.Apply apply, Type function, Type argument) {
    String subject =
        apply.function() instanceof Term.Variable variable
            ? Lexer.quote(variable.name())
            : apply.function() instanceof Term.Operation operation
                ? operation.primitive().name()
                : "the function";
    if (!(function instanceof Type.Arrow arrow)) {
      throw error(
          apply.offset(),
          (apply.function() instanceof Term.Variable ? subject : "this term")
              + " is given an argument, but has type "
              + show(function)
              + ", which is not a function type (application)");
    } else if (!arrow.domain().equals(argument)) {
      throw error(
          apply.argument().offset(),
          subject
              + " takes "
              + show(arrow.domain())
              + ", but its argument has type "
              + show(argument)
              + " (application)"
              + promotionAdvice(apply, arrow.domain(), argument));
    }
    return arrow.codomain();
  }

  /** What to write if an argument, or a half of it, lacks only its {@code !}. */
  private String promotionAdvice(Term.Apply apply, Type wanted, Type found) {
    if (!(apply.argument() instanceof Term.Tensor pair
        && wanted instanceof Type.Tensor wants
        && found instanceof Type.Tensor has)) {
      return promotionAdvice(apply.argument(), wanted, found);
    }
    String left = promotionAdvice(pair.left(), wants.left(), has.left());
    String right = promotionAdvice(pair.right(), wants.right(), has.right());
    String advice = left.equals(right) ? left : left + right;
    Primitive called = apply.function() instanceof Term.Operation f ? f.primitive() : null;
    if (found.equals(new Type.Tensor(Type.REAL, Type.REAL))) {
      advice += called == Primitives.MUL ? "; the linear product is written 2 *. x" : "";
      advice += called == Primitives.ADD ? "; the linear sum is written x +. x" : "";
    }
    return advice;
  }

  private String promotionAdvice(Term argument, Type wanted, Type found) {
    if (!(wanted instanceof Type.Bang bang && bang.body().equals(found))) {
      return "";
    } else if (argument instanceof Term.Variable variable) {
      Binding binding = scope.lookup(variable.name());
      String promoted = Lexer.quote("!" + variable.name());
      return binding != null && binding.exponential
          ? "; write " + promoted
          : "; bind it as " + promoted + ", of type " + show(wanted) + ", and write " + promoted;
    }
    return argument instanceof Term.Numeral numeral
        ? "; write " + Lexer.quote("!" + Numerals.format(numeral.value()))
        : "; write !(M) for M";
  }

  private Trampoline<Type> conditional(Term.If branch, int node) {
    return infer(branch.condition(), node)
        .then(
            condition -> {
              if (!condition.equals(Type.BANG_REAL)) {
                throw error(
                    branch.condition().offset(),
                    "a condition must have type !R, not " + show(condition));
              }
              int fork = skeleton.add(Skeleton.Kind.BRANCHES, node, branch.offset());
              return infer(branch.whenTrue(), fork)
                  .and(
                      infer(branch.whenFalse(), fork),
                      (first, second) -> {
                        if (!first.equals(second)) {
                          throw error(
                              branch.whenFalse().offset(),
                              "the branches of an if must have one type, not "
                                  + show(first)
                                  + " and "
                                  + show(second));
                        }
                        return first;
                      });
            });
  }

  private Trampoline<Type> under(Pattern pattern, Type type, Term body, int node) {
    int depth = scope.depth();
    List<Binding> bindings = bind(pattern, type, new HashSet<>());
    return infer(body, node)
        .map(
            result -> {
              for (Binding binding : bindings) {
                if (binding.lastUse == Skeleton.NONE && !binding.exponential) {
                  charge(
                      binding.type.workload(),
                      binding.binder.offset(),
                      () -> "dropping the unused " + Lexer.quote(binding.binder.name()));
                }
              }
              scope.unwind(depth);
              return result;
            });
  }

  /** Brings a pattern's variables into scope over the next node of the skeleton. */
  private List<Binding> bind(Pattern whole, Type wholeType, Set<String> declared) {
    Uses uses = whole instanceof Pattern.Bang ? null : new Uses();
    if (uses != null) {
      obligations.add(new Obligation(whole, skeleton.size(), uses));
    }
    List<Binding> bindings = new ArrayList<>(1);
    ArrayDeque<Program.Assumption> pending = new ArrayDeque<>(2);
    pending.push(new Program.Assumption(whole, wholeType));
    while (!pending.isEmpty()) {
      Program.Assumption next = pending.pop();
      Pattern pattern = next.pattern();
      Type type = note(pattern, next.type());
      if (pattern instanceof Pattern.Tensor pair && type instanceof Type.Tensor parts) {
        pending.push(new Program.Assumption(pair.right(), parts.right()));
        pending.push(new Program.Assumption(pair.left(), parts.left()));
      } else if (pattern instanceof Pattern.With pair && type instanceof Type.With parts) {
        pending.push(new Program.Assumption(pair.right(), parts.right()));
        pending.push(new Program.Assumption(pair.left(), parts.left()));
      } else if (pattern instanceof Pattern.Binder binder
          && (binder instanceof Pattern.Variable || type instanceof Type.Bang)) {
        if (!declared.add(binder.name())) {
          throw error(
              binder.offset(),
              Lexer.quote(binder.name())
                  + " is bound twice; the variables of a pattern or context must differ");
        }
        Type held = binder instanceof Pattern.Bang ? ((Type.Bang) type).body() : type;
        Binding binding = new Binding(binder, held, bindings.size(), uses);
        bindings.add(binding);
        scope.bind(binder.name(), binding);
      } else if (!(pattern instanceof Pattern.Unit && type == Type.Atom.ONE)) {
        throw error(
            pattern.offset(),
            "the pattern "
                + Notation.ASCII.abbreviate(pattern, TYPE_LENGTH)
                + " does not match the type "
                + show(type));
      }
    }
    return bindings;
  }

  /** Work under a {@code !} is left out of the workload, and makes the term unsafe. */
  private void charge(long work, int offset, Supplier<String> what) {
    if (enclosingBangs == 0) {
      workload += work;
    } else if (work > 0 && hazard == null) {
      hazard = () -> hazardAt(offset, what.get() + " is work under a '!', so each copy repeats it");
    }
  }

  private Type bounded(Type type, Term term) {
    if (type.size() > MAX_TYPE_SIZE) {
      throw program.error(
          SourceException.Kind.LIMIT,
          term.offset(),
          "the type of this term has more than " + MAX_TYPE_SIZE + " symbols");
    }
    return type;
  }

  private Type note(Object node, Type type) {
    if (notes != null) {
      notes.put(node, type);
    }
    return type;
  }

  private SourceException error(int offset, String message) {
    return program.error(SourceException.Kind.TYPE, offset, message);
  }

  private static String show(Type type) {
    return Notation.ASCII.abbreviate(type, TYPE_LENGTH);
  }
}
