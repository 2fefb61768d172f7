package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.linear.OutputLimit;
import io.cutnet.calculus.internal.linear.SequenceTypes;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Tuples;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The forward transformation on trees. Each rule is given an enumeration θ of primal variables, and
 * its linear map takes their tangents apart once. A variable of θ that the term does not use is
 * erased there, and one used twice is copied by the additive pair.
 */
public final class Forward {
  private final Fragment fragment;
  private final Names names;
  private final OutputLimit limit = new OutputLimit();
  private final IdentityHashMap<Term, Set<String>> free = new IdentityHashMap<>();
  private final Map<String, String> tangents = new HashMap<>();
  private final String nothing;

  /** The variables known to depend on no input. The literal rules know of none. */
  private final Set<String> constants = new HashSet<>();

  private final boolean literal;

  private Forward(Fragment fragment, boolean literal) {
    this.literal = literal;
    this.fragment = fragment;
    this.names = fragment.names();
    this.nothing = names.fresh("u");
  }

  /**
   * From {@code !x : !A, !y : !B ⊢ P : !E} to the same context and {@code !E ⊗ §(A & B ⊸ E)}.
   *
   * @throws SourceException if the program is not a primal term of the {@link Fragment}
   */
  public static Program apply(Program program) {
    return new Forward(Fragment.primal(program, "forward"), true).run();
  }

  /**
   * Like {@link #apply}, but takes no partial in an operand that depends on no input. The literal
   * rules multiply such a partial by 0, which gives NaN for {@code x^2} at a negative x.
   */
  public static Program skippingConstants(Program program) {
    return new Forward(Fragment.primal(program, "forward"), false).run();
  }

  private Program run() {
    collect(fragment.term()).run();
    return fragment.program().withTerm(image(fragment.term(), fragment.inputs()).run());
  }

  /**
   * The workload of {@link #apply}'s result, from the program alone: three for each operand of each
   * primitive, and one for each real of each variable that is never used.
   */
  public static long predictWorkload(Program program) {
    Fragment fragment = Fragment.primal(program, "forward");
    Set<String> unused = new HashSet<>(fragment.types().keySet());
    long workload = 0;
    ArrayDeque<Term> pending = new ArrayDeque<>(List.of(fragment.term()));
    while (!pending.isEmpty()) {
      Term next = pending.pop();
      if (next instanceof Term.Operation operation) {
        workload += 3L * operation.primitive().arity();
      } else if (next instanceof Term.Variable variable) {
        unused.remove(variable.name());
      }
      pending.addAll(next.children());
    }
    for (String name : unused) {
      workload += SequenceTypes.tangent(fragment.typeOf(name)).workload();
    }
    return workload;
  }

  private Trampoline<Set<String>> collect(Term term) {
    return Trampoline.each(term.children(), this::collect)
        .map(
            parts -> {
              Set<String> found = new HashSet<>();
              parts.forEach(found::addAll);
              if (term instanceof Term.Variable variable) {
                found.add(variable.name());
              } else if (term instanceof Term.Let let) {
                Shapes.names(let.pattern()).forEach(found::remove);
                limit.spend(found.size());
              } else if (term instanceof Term.Tensor) {
                limit.spend(found.size());
              }
              Set<String> compact = Set.copyOf(found);
              free.put(term, compact);
              return compact;
            });
  }

  private List<String> restrict(List<String> enumeration, Term term) {
    return enumeration.stream().filter(Objects.requireNonNull(free.get(term))::contains).toList();
  }

  private Trampoline<Term> image(Term term, List<String> live) {
    return Trampoline.defer(
        () -> {
          if (term instanceof Term.Let let) {
            if (!literal && constants.containsAll(restrict(live, let.bound()))) {
              constants.addAll(Shapes.names(let.pattern()));
            }
            return let.pattern() instanceof Pattern.Bang binder
                ? let(binder.name(), let, live)
                : open(let, live);
          } else if (term instanceof Term.Apply call) {
            return Trampoline.done(primitive(call, live));
          }
          Term body = ((Term.Bang) term).body();
          if (body instanceof Term.Tensor pair) {
            return pair(pair, live);
          }
          // !x ⟶ (!x, §λθ. x'),  !r ⟶ (!r, §λθ. 0),  !() ⟶ (!(), §λθ. ⟨⟩)
          Term tangent =
              body instanceof Term.Variable variable
                  ? Term.variable(tangent(variable.name()))
                  : body instanceof Term.Numeral ? Term.numeral(0) : Term.TOP;
          return Trampoline.done(Shapes.mixed(term, map(live, tangent)));
        });
  }

  // f (!x, !y) ⟶ let !w₁ = f'1 (!x, !y) in let !w₂ = … in (f (!x, !y), §λθ. w₁ *. x' +. w₂ *. y')
  private Term primitive(Term.Apply call, List<String> live) {
    Map<Integer, String> partials = new LinkedHashMap<>();
    List<Term> products = new ArrayList<>();
    List<String> operands = Shapes.operands(call);
    for (int i = 0; i < operands.size(); i++) {
      if (!constants.contains(operands.get(i))) {
        String partial = names.fresh("w1");
        partials.put(i, partial);
        products.add(Term.scale(Term.variable(partial), Term.variable(tangent(operands.get(i)))));
      }
    }
    Term sum = Tuples.nest(products, Term.numeral(0), Term::sum);
    return Shapes.letPartials(partials, call, Shapes.mixed(call, map(live, sum)));
  }

  // !(P, Q) ⟶ let (!a, §f) = F P in let (!b, §g) = F Q in (!(!a, !b), §λθ. ⟨f θ_P, g θ_Q⟩)
  private Trampoline<Term> pair(Term.Tensor pair, List<String> live) {
    List<String> inLeft = restrict(live, pair.left());
    List<String> inRight = restrict(live, pair.right());
    String a = names.fresh("z1");
    String b = names.fresh("z1");
    String f = names.fresh("f1");
    String g = names.fresh("g1");
    Term both = Term.with(Shapes.call(f, tuple(inLeft)), Shapes.call(g, tuple(inRight)));
    Term value = Term.bang(Term.tensor(Shapes.bang(a), Shapes.bang(b)));
    Term result = Shapes.mixed(value, map(live, both));
    return image(pair.left(), inLeft)
        .and(
            image(pair.right(), inRight),
            (left, right) -> Shapes.letMixed(a, f, left, Shapes.letMixed(b, g, right, result)));
  }

  // let !x = Q in P ⟶ let (!x, §f) = F Q in let (!y, §g) = F P in (!y, §λθ. g ⟨f θ_Q, θ_P⟩)
  private Trampoline<Term> let(String name, Term.Let let, List<String> live) {
    List<String> inBound = restrict(live, let.bound());
    String f = names.fresh("f1");
    List<Term> tangentOfName = List.of(Shapes.call(f, tuple(inBound)));
    return image(let.bound(), inBound)
        .and(
            body(let, live, tangentOfName, Map.of()),
            (bound, body) -> Shapes.letMixed(name, f, bound, body));
  }

  // let (!a, !b) = z in P ⟶ let (!a, !b) = z in let (!y, §g) = F P in (!y, §λθ. g ⟨a', b', θ_P⟩)
  // Here ⟨a', b'⟩ stands for z' in θ, so that P may use z again.
  private Trampoline<Term> open(Term.Let let, List<String> live) {
    List<String> parts = Shapes.names(let.pattern()).stream().map(this::tangent).toList();
    Map<String, List<String>> opened = Map.of(((Term.Variable) let.bound()).name(), parts);
    return body(let, live, parts.stream().map(Term::variable).toList(), opened)
        .map(body -> Term.let(let.pattern(), let.bound(), body));
  }

  /** {@code let (!y, §g) = F P in (!y, §λθ. g ⟨the tangents of what the let binds, θ_P⟩)}. */
  private Trampoline<Term> body(
      Term.Let let, List<String> live, List<Term> bound, Map<String, List<String>> opened) {
    List<String> inBody = new ArrayList<>(Shapes.names(let.pattern()));
    List<Term> arguments = new ArrayList<>(bound);
    for (String name : restrict(live, let.body())) {
      inBody.add(name);
      arguments.add(Shapes.tuple(opened.getOrDefault(name, List.of(tangent(name)))));
    }
    String y = names.fresh("z1");
    String g = names.fresh("g1");
    Term result =
        Shapes.mixed(Shapes.bang(y), map(live, opened, Shapes.call(g, Term.with(arguments))));
    return image(let.body(), inBody).map(body -> Shapes.letMixed(y, g, body, result));
  }

  private Term map(List<String> live, Term body) {
    return map(live, Map.of(), body);
  }

  private Term map(List<String> live, Map<String, List<String>> opened, Term body) {
    List<Pattern> patterns = new ArrayList<>();
    List<Type> types = new ArrayList<>();
    for (String name : live) {
      Type type = fragment.typeOf(name);
      limit.spend(type.size());
      types.add(SequenceTypes.tangent(type));
      patterns.add(Shapes.pattern(opened.getOrDefault(name, List.of()), tangent(name)));
    }
    Pattern pattern = live.isEmpty() ? Pattern.variable(nothing) : Pattern.with(patterns);
    return Term.lambda(pattern, Type.with(types), body);
  }

  private Term tuple(List<String> enumeration) {
    return Shapes.tuple(enumeration.stream().map(this::tangent).toList());
  }

  private String tangent(String name) {
    return tangents.computeIfAbsent(name, primal -> names.fresh(primal + "'"));
  }
}
