package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.linear.OutputLimit;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Transposition on trees: every linear map turns round, and the primal work stays as it is. */
public final class Transpose {
  /** The transpose of a function, and the codomain of that function. */
  private record Turned(Term term, Type codomain) {}

  /**
   * The transpose of a tangent term.
   *
   * @param output the pattern, free in the term, for the cotangent of what was the result
   * @param used the variables that occurred; the term returns their cotangents in pattern order
   */
  private record Reversed(Pattern output, Type type, Term term, Set<String> used) {}

  private final Fragment fragment;
  private final Names names;
  private final OutputLimit limit = new OutputLimit();

  /** The maps that the output calls. A body goes first, so that a map it drops is not made. */
  private final Set<String> called = new HashSet<>();

  private Transpose(Fragment fragment) {
    this.fragment = fragment;
    this.names = fragment.names();
  }

  /**
   * From {@code !E ⊗ §(L ⊸ H)} to {@code !E ⊗ §(H ⊸ L)}, or from {@code L ⊸ H} to {@code H ⊸ L}.
   * The maps in the context turn round too.
   *
   * @throws SourceException if the program is outside the {@link Fragment}, or primal
   */
  public static Program apply(Program program) {
    Fragment fragment = Fragment.linear(program, "transpose");
    Transpose transpose = new Transpose(fragment);
    List<Program.Assumption> context = new ArrayList<>();
    for (Program.Assumption input : fragment.program().context()) {
      String map = Shapes.mapName(input.pattern());
      Type type = input.type();
      if (map != null && fragment.typeOf(map) instanceof Type.Arrow arrow) {
        type = Type.affine(new Type.Arrow(arrow.codomain(), arrow.domain()));
      }
      context.add(new Program.Assumption(input.pattern(), type));
    }
    Term term =
        fragment.sort() == Fragment.Sort.MIXED
            ? transpose.mixed(fragment.term()).run()
            : transpose.function(fragment.term()).run().term();
    return new Program(context, term, program.source());
  }

  private Trampoline<Term> mixed(Term term) {
    return Trampoline.defer(
        () -> {
          if (term instanceof Term.Let let) {
            return mixed(let.body()).then(body -> let(let, body));
          }
          // (P, §F) ⟶ (P, §T F)
          Term.Tensor pair = (Term.Tensor) term;
          return function(Shapes.map(pair.right()))
              .map(map -> Shapes.mixed(pair.left(), map.term()));
        });
  }

  /** A {@code let} of a mixed term or of a function, around its transposed body. */
  private Trampoline<Term> let(Term.Let let, Term body) {
    String mixed = Shapes.mixedName(let.pattern());
    String alone = Shapes.mapName(let.pattern());
    if (mixed != null && called.contains(mixed)) {
      // let (!x, §f) = R in S ⟶ let (!x, §f) = T R in T S
      return mixed(let.bound()).map(bound -> Term.let(let.pattern(), bound, body));
    } else if (mixed != null) {
      // let (!x, §f) = R in S ⟶ let !x = the primal half of R in T S, if T S does not call f
      Pattern value = ((Pattern.Tensor) let.pattern()).left();
      return Trampoline.done(Term.let(value, Unzip.primalHalf(let.bound()), body));
    } else if (alone != null) {
      // let §f = §F in S ⟶ let §f = §T F in T S, or T S alone if that does not call f
      return called.contains(alone)
          ? function(Shapes.map(let.bound())).map(map -> Shapes.letMap(alone, map.term(), body))
          : Trampoline.done(body);
    }
    // let p = P in S ⟶ let p = P in T S
    return Trampoline.done(Term.let(let.pattern(), let.bound(), body));
  }

  private Trampoline<Turned> function(Term term) {
    return Trampoline.defer(
        () -> {
          if (term instanceof Term.Lambda lambda) {
            return lambda(lambda.pattern(), lambda.body());
          } else if (term instanceof Term.Let let) {
            return function(let.body())
                .then(body -> let(let, body.term()).map(all -> new Turned(all, body.codomain())));
          } else if (term instanceof Term.Variable variable) {
            // f ⟶ f, which now names the transpose
            called.add(variable.name());
            Type codomain = ((Type.Arrow) fragment.typeOf(variable.name())).codomain();
            return Trampoline.done(new Turned(term, codomain));
          } else if (term instanceof Term.Sum) {
            // (+.) ⟶ λu. ⟨u, u⟩
            Term copy =
                Term.lambda(Pattern.variable("u"), Type.REAL, Shapes.tuple(List.of("u", "u")));
            return Trampoline.done(new Turned(copy, Type.REAL));
          }
          // (*.) x ⟶ (*.) x
          return Trampoline.done(new Turned(term, Type.REAL));
        });
  }

  // λp. U ⟶ λq. let α⟨p⟩ = T U in ν(p, α, ∅), where α is the identity on what U uses
  private Trampoline<Turned> lambda(Pattern input, Term body) {
    return tangent(body, input, input.binders().size())
        .map(
            reversed -> {
              Renaming used = Renaming.identity(reversed.used());
              Term padded = used.sum(Renaming.EMPTY, input, this::typeOf);
              Term let = Term.let(used.apply(input, names), reversed.term(), padded);
              return new Turned(
                  Term.lambda(reversed.output(), reversed.type(), let), reversed.type());
            });
  }

  private Trampoline<Reversed> tangent(Term term, Pattern input, int width) {
    return Trampoline.defer(
        () -> {
          if (term instanceof Term.With pair) {
            limit.spend(width);
            return tangent(pair.left(), input, width)
                .and(tangent(pair.right(), input, width), (a, b) -> pair(a, b, input));
          } else if (term instanceof Term.Apply apply) {
            return function(apply.function())
                .and(tangent(apply.argument(), input, width), this::application);
          } else if (term instanceof Term.Let let) {
            return lambda(let.pattern(), let.body())
                .and(tangent(let.bound(), input, width), this::application);
          }
          // u ⟶ q,  0 ⟶ ⟨⟩,  ⟨⟩ ⟶ ⟨⟩
          String q = names.fresh("q1");
          Pattern output = Pattern.variable(q);
          if (term instanceof Term.Variable u) {
            Type type = fragment.typeOf(u.name());
            return Trampoline.done(new Reversed(output, type, Term.variable(q), Set.of(u.name())));
          }
          Type type = term instanceof Term.Top ? Type.TOP : Type.REAL;
          return Trampoline.done(new Reversed(output, type, Term.TOP, Set.of()));
        });
  }

  // F U ⟶ let q' = (T F) q in T U
  private Reversed application(Turned map, Reversed argument) {
    String q = names.fresh("q1");
    Term term =
        Term.let(argument.output(), Term.apply(map.term(), Term.variable(q)), argument.term());
    return new Reversed(Pattern.variable(q), map.codomain(), term, argument.used());
  }

  // ⟨U₁, U₂⟩ ⟶ let ⟨α₁⟨p⟩, α₂⟨p⟩⟩ = ⟨T U₁, T U₂⟩ in ν(p', α₁, α₂), where p' is what they use of p
  private Reversed pair(Reversed left, Reversed right, Pattern input) {
    Renaming first = Renaming.identity(left.used());
    Map<String, String> apart = new HashMap<>();
    for (String name : right.used()) {
      apart.put(name, left.used().contains(name) ? names.fresh(name) : name);
    }
    Renaming second = new Renaming(apart);
    Set<String> used = new LinkedHashSet<>(left.used());
    used.addAll(right.used());
    Term sum =
        used.isEmpty()
            ? Term.TOP
            : first.sum(second, Renaming.identity(used).apply(input, names), this::typeOf);
    Pattern both = Pattern.with(first.apply(input, names), second.apply(input, names));
    return new Reversed(
        Pattern.with(left.output(), right.output()),
        new Type.With(left.type(), right.type()),
        Term.let(both, Term.with(left.term(), right.term()), sum),
        used);
  }

  /** The type of a variable whose zero or sum is about to be spelt out. */
  private Type typeOf(String name) {
    Type type = fragment.typeOf(name);
    limit.spend(type.size());
    return type;
  }
}
