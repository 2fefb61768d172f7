package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.linear.Core;
import io.cutnet.calculus.internal.source.Scope;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.calculus.internal.typing.Annotations;
import io.cutnet.calculus.internal.typing.TypeChecker;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Checks that a well-typed program is in the {@link Fragment}, and brings it to that shape. */
final class Recogniser {
  /** What a name stands for: a variable of some sort, and the pattern that binds it. */
  private record Binding(String name, Fragment.Sort sort, Pattern owner) {}

  private final Program program;
  private final Annotations annotations;
  private final Names names = new Names();
  private final Scope<Binding> scope = new Scope<>();
  private final Map<String, Type> types = new HashMap<>();

  /** The one &amp;-pattern that a tangent term may mention. */
  private Pattern live = Pattern.UNIT;

  Recogniser(Program program) {
    this.program = program;
    this.annotations = TypeChecker.annotate(program);
  }

  Fragment run() {
    List<Program.Assumption> context = new ArrayList<>();
    for (Program.Assumption input : program.context()) {
      Pattern pattern = input.pattern();
      if (!(pattern instanceof Pattern.Bang) && Shapes.mapName(pattern) == null) {
        throw outside(pattern.offset(), "an input must be !x or $f");
      }
      context.add(new Program.Assumption(bind(pattern, false), input.type()));
    }
    Type type = annotations.typing().type();
    Fragment.Sort sort =
        type instanceof Type.Bang
            ? Fragment.Sort.PRIMAL
            : type instanceof Type.Arrow ? Fragment.Sort.FUNCTION : Fragment.Sort.MIXED;
    Term term = walk(program.term(), sort).run();
    return new Fragment(new Program(context, term, program.source()), sort, types);
  }

  private Trampoline<Term> walk(Term term, Fragment.Sort sort) {
    return Trampoline.defer(
        () -> {
          if (term instanceof Term.If) {
            throw program.error(SourceException.Kind.INPUT, term.offset(), Core.NO_CONDITIONAL);
          } else if (term instanceof Term.Let let) {
            return let(let, sort);
          } else if (term instanceof Term.Apply redex
              && redex.function() instanceof Term.Lambda f) {
            return let(new Term.Let(f.pattern(), redex.argument(), f.body(), term.offset()), sort);
          }
          Trampoline<Term> known =
              switch (sort) {
                case PRIMAL -> primal(term);
                case TANGENT -> tangent(term);
                case FUNCTION -> function(term);
                case MIXED -> mixed(term);
              };
          if (known == null) {
            throw outside(term.offset(), "expected " + sort.description);
          }
          return known;
        });
  }

  private Trampoline<Term> parts(Term term, Fragment.Sort first, Fragment.Sort second) {
    List<Term> children = term.children();
    return walk(children.get(0), first)
        .and(walk(children.get(1), second), (a, b) -> term.withChildren(List.of(a, b)));
  }

  private @Nullable Trampoline<Term> primal(Term term) {
    if (term instanceof Term.Apply call && call.function() instanceof Term.Operation operation) {
      return Trampoline.each(
              Shapes.components(call.argument()), operand -> walk(operand, Fragment.Sort.PRIMAL))
          .map(operands -> nameOperands(operation, operands));
    }
    if (!(term instanceof Term.Bang bang)) {
      return null;
    } else if (bang.body() instanceof Term.Tensor) {
      return parts(bang.body(), Fragment.Sort.PRIMAL, Fragment.Sort.PRIMAL).map(Term::bang);
    } else if (bang.body() instanceof Term.Variable) {
      return Trampoline.done(Term.bang(variable(bang.body(), Fragment.Sort.PRIMAL)));
    }
    boolean constant = bang.body() instanceof Term.Numeral || bang.body() instanceof Term.Unit;
    return constant ? Trampoline.done(term) : null;
  }

  /** {@code f (P, !y) ⟶ let !v = P in f (!v, !y)}. */
  private Term nameOperands(Term.Operation operation, List<Term> operands) {
    List<Term> variables = new ArrayList<>();
    Lets lets = new Lets();
    for (Term operand : operands) {
      if (operand instanceof Term.Bang bang && bang.body() instanceof Term.Variable) {
        variables.add(operand);
      } else {
        String name = names.fresh("v1");
        types.put(name, Type.REAL);
        lets.add(Pattern.bang(name), operand);
        variables.add(Shapes.bang(name));
      }
    }
    return lets.around(Term.apply(operation, Term.tensor(variables)));
  }

  private @Nullable Trampoline<Term> tangent(Term term) {
    if (term instanceof Term.Variable) {
      return Trampoline.done(variable(term, Fragment.Sort.TANGENT));
    } else if (term instanceof Term.With) {
      return parts(term, Fragment.Sort.TANGENT, Fragment.Sort.TANGENT);
    } else if (term instanceof Term.Apply) {
      return parts(term, Fragment.Sort.FUNCTION, Fragment.Sort.TANGENT);
    }
    boolean zero = term instanceof Term.Top || (term instanceof Term.Numeral n && n.value() == 0);
    return zero ? Trampoline.done(term) : null;
  }

  private @Nullable Trampoline<Term> function(Term term) {
    if (term instanceof Term.Variable) {
      return Trampoline.done(variable(term, Fragment.Sort.FUNCTION));
    } else if (term instanceof Term.Lambda lambda) {
      return under(
          lambda.pattern(),
          lambda.body(),
          Fragment.Sort.TANGENT,
          (pattern, body) -> Term.lambda(pattern, lambda.type(), body));
    } else if (term instanceof Term.Apply scale && scale.function() instanceof Term.Scale) {
      Term factor = scale.argument();
      Term known = factor instanceof Term.Numeral ? factor : variable(factor, Fragment.Sort.PRIMAL);
      return Trampoline.done(Term.apply(Term.SCALE, known));
    }
    return term instanceof Term.Sum ? Trampoline.done(term) : null;
  }

  private @Nullable Trampoline<Term> mixed(Term term) {
    return term instanceof Term.Tensor pair
        ? walk(pair.left(), Fragment.Sort.PRIMAL).and(affine(pair.right()), Term::tensor)
        : null;
  }

  private Trampoline<Term> affine(Term term) {
    Term map = Shapes.unwrap(term);
    if (map == null) {
      throw outside(term.offset(), "expected a linear function under $");
    }
    return walk(map, Fragment.Sort.FUNCTION).map(Term::affine);
  }

  private Trampoline<Term> let(Term.Let let, Fragment.Sort sort) {
    Pattern pattern = let.pattern();
    boolean bindsPrimals = sort == Fragment.Sort.PRIMAL || sort == Fragment.Sort.MIXED;
    Trampoline<Term> bound;
    if (sort == Fragment.Sort.TANGENT) {
      bound = walk(let.bound(), sort);
    } else if (sort != Fragment.Sort.PRIMAL && Shapes.mapName(pattern) != null) {
      bound = affine(let.bound());
    } else if (sort == Fragment.Sort.MIXED && Shapes.mixedName(pattern) != null) {
      bound = walk(let.bound(), sort);
    } else if (bindsPrimals && pattern instanceof Pattern.Bang) {
      bound = walk(let.bound(), Fragment.Sort.PRIMAL);
    } else if (bindsPrimals && opens(pattern)) {
      bound = Trampoline.done(variable(let.bound(), Fragment.Sort.PRIMAL));
    } else {
      throw outside(pattern.offset(), "this pattern has no place in " + sort.description);
    }
    return bound.then(
        value -> under(pattern, let.body(), sort, (p, body) -> Term.let(p, value, body)));
  }

  private static boolean opens(Pattern pattern) {
    return pattern instanceof Pattern.Unit
        || (pattern instanceof Pattern.Tensor pair
            && pair.left() instanceof Pattern.Bang
            && pair.right() instanceof Pattern.Bang);
  }

  private Trampoline<Term> under(
      Pattern pattern, Term body, Fragment.Sort sort, BiFunction<Pattern, Term, Term> build) {
    int depth = scope.depth();
    Pattern outer = live;
    Pattern renamed = bind(pattern, sort == Fragment.Sort.TANGENT);
    live = pattern;
    return walk(body, sort)
        .map(
            known -> {
              scope.unwind(depth);
              live = outer;
              return build.apply(renamed, known);
            });
  }

  private Pattern bind(Pattern pattern, boolean tangent) {
    if (tangent && !Vectors.isSequence(annotations.typeOf(pattern))) {
      throw outside(pattern.offset(), "a tangent pattern must have a type made of R, Top and &");
    }
    List<String> fresh = new ArrayList<>();
    for (Pattern.Binder binder : pattern.binders()) {
      Type type = annotations.typeOf(binder);
      Fragment.Sort sort = tangent ? Fragment.Sort.TANGENT : Fragment.Sort.FUNCTION;
      if (binder instanceof Pattern.Bang) {
        sort = Fragment.Sort.PRIMAL;
        if (!isPrimalData(type)) {
          throw outside(binder.offset(), "a primal variable must be a real, () or a pair (!a, !b)");
        }
        type = ((Type.Bang) type).body();
      } else if (!tangent && !Signature.isLinearMap(type)) {
        throw outside(binder.offset(), "$f must be a function between types made of R, Top and &");
      }
      String name = names.fresh(binder.name());
      fresh.add(name);
      types.put(name, type);
      scope.bind(binder.name(), new Binding(name, sort, pattern));
    }
    Iterator<String> next = fresh.iterator();
    return pattern.rename(name -> next.next());
  }

  private static boolean isPrimalData(Type type) {
    ArrayDeque<Type> pending = new ArrayDeque<>(List.of(type));
    while (!pending.isEmpty()) {
      if (!(pending.pop() instanceof Type.Bang bang)) {
        return false;
      } else if (bang.body() instanceof Type.Tensor pair) {
        pending.addAll(List.of(pair.left(), pair.right()));
      } else if (!bang.body().equals(Type.REAL) && !bang.body().equals(Type.ONE)) {
        return false;
      }
    }
    return true;
  }

  private Term variable(Term term, Fragment.Sort sort) {
    Binding binding = term instanceof Term.Variable use ? scope.lookup(use.name()) : null;
    if (binding == null || binding.sort() != sort) {
      throw outside(
          term.offset(), "expected a " + sort.name().toLowerCase(Locale.ROOT) + " variable");
    }
    if (sort == Fragment.Sort.TANGENT && !binding.owner().equals(live)) {
      throw outside(term.offset(), "a tangent term may use only the innermost tangent pattern");
    }
    return Term.variable(binding.name());
  }

  private SourceException outside(int offset, String why) {
    return program.error(
        SourceException.Kind.INPUT,
        offset,
        "outside the fragment that forward, unzip and transpose are defined on: " + why);
  }
}
