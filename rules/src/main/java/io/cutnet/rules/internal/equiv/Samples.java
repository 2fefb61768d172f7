package io.cutnet.rules.internal.equiv;

import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Makes random closed terms of a given type. A function takes its argument apart, down to reals,
 * and each real that it returns depends on as many of those as linearity allows, so that a wrong
 * argument shows in its result.
 */
final class Samples {
  private static final int ATTEMPTS = 8;
  private static final double[] MAGNITUDES = {1, 3, 3, 20};

  private record Definition(Pattern pattern, Term bound) {}

  /** The definitions in front of a term in the making, and the reals that they leave to it. */
  private static final class Block {
    final List<Definition> definitions = new ArrayList<>();

    /** A variable that must be used once. */
    @Nullable Term linear;

    /** A variable that may be used at will. */
    @Nullable Term free;

    Block(@Nullable Term linear, @Nullable Term free) {
      this.linear = linear;
      this.free = free;
    }

    Term around(Term body) {
      Term term = body;
      for (int i = definitions.size() - 1; i >= 0; i--) {
        term = Term.let(definitions.get(i).pattern(), definitions.get(i).bound(), term);
      }
      return term;
    }
  }

  private final SplittableRandom random;
  private final double magnitude;
  private final boolean positive;
  private Names names = new Names();

  /** Whether a linear real has been left with nowhere to go, so that the term is ill typed. */
  private boolean stranded;

  /** A supply whose numbers keep to one range, so that some supply stays in any usual domain. */
  Samples(SplittableRandom random) {
    this.random = random;
    this.magnitude = MAGNITUDES[random.nextInt(MAGNITUDES.length)];
    this.positive = random.nextInt(3) == 0;
  }

  /** A term of this type, or null if none was found: {@code R ⊸ 1}, for one, has none. */
  @Nullable Term of(Type type) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      stranded = false;
      names = new Names();
      Term term = produce(type, null, null).run();
      if (!stranded) {
        return term;
      }
    }
    return null;
  }

  private Term number() {
    double size = Math.ceil((1 - random.nextDouble()) * magnitude * 1000) / 1000;
    return Term.numeral(positive || random.nextBoolean() ? size : -size);
  }

  private Trampoline<Term> produce(Type type, @Nullable Term linear, @Nullable Term free) {
    return Trampoline.defer(
        () -> {
          if (type instanceof Type.Tensor pair) {
            boolean left = prefersLeft(pair.left(), pair.right());
            return produce(pair.left(), left ? linear : null, free)
                .and(produce(pair.right(), left ? null : linear, free), Term::tensor);
          } else if (type instanceof Type.With pair) {
            return produce(pair.left(), linear, free)
                .and(produce(pair.right(), linear, free), Term::with);
          } else if (type instanceof Type.Arrow arrow) {
            return function(arrow, new Block(linear, free));
          } else if (type == Type.Atom.REAL) {
            return Trampoline.done(real(linear, free));
          } else if (type == Type.Atom.TOP) {
            return Trampoline.done(Term.TOP);
          }
          stranded |= linear != null;
          return type instanceof Type.Bang bang
              ? produce(bang.body(), null, free).map(Term::bang)
              : Trampoline.done(Term.UNIT);
        });
  }

  /** Which of two types should take a linear real: one that has a linear real itself, if any. */
  private boolean prefersLeft(Type left, Type right) {
    boolean takes = left.workload() > 0;
    return takes == right.workload() > 0 ? random.nextBoolean() : takes;
  }

  private Term real(@Nullable Term linear, @Nullable Term free) {
    Term weight = number();
    if (free != null) {
      weight = Term.sum(weight, Term.scale(free, Term.sum(number(), Term.scale(number(), free))));
    }
    return linear == null ? weight : Term.scale(weight, linear);
  }

  private Trampoline<Term> function(Type.Arrow arrow, Block block) {
    String name = names.fresh("x");
    return consume(Term.variable(name), arrow.domain(), block)
        .then(done -> produce(arrow.codomain(), done.linear, done.free))
        .map(body -> Term.lambda(Pattern.variable(name), arrow.domain(), block.around(body)));
  }

  /** Uses a term up, and leaves what it learns from it in the reals of the block. */
  private Trampoline<Block> consume(Term term, Type type, Block block) {
    return Trampoline.defer(
        () -> {
          if (type instanceof Type.Tensor pair) {
            String left = names.fresh("a");
            String right = names.fresh("b");
            Pattern both = Pattern.tensor(Pattern.variable(left), Pattern.variable(right));
            block.definitions.add(new Definition(both, term));
            return consume(Term.variable(left), pair.left(), block)
                .then(done -> consume(Term.variable(right), pair.right(), done));
          } else if (type instanceof Type.With pair) {
            return consumeWith(term, pair, block);
          } else if (type instanceof Type.Bang bang) {
            return consumeBang(term, bang, block);
          } else if (type instanceof Type.Arrow arrow) {
            Term passed = null;
            if (arrow.domain().workload() > 0 && random.nextBoolean()) {
              passed = block.linear;
              block.linear = null;
            }
            return produce(arrow.domain(), passed, block.free)
                .then(argument -> consume(Term.apply(term, argument), arrow.codomain(), block));
          } else if (type == Type.Atom.ONE) {
            block.definitions.add(new Definition(Pattern.UNIT, term));
          } else if (type == Type.Atom.TOP) {
            multiply(block, Term.let(Pattern.variable(names.fresh("t")), term, Term.numeral(0)));
          } else {
            multiply(block, term);
          }
          return Trampoline.done(block);
        });
  }

  /** Adds up what both slices show or, as a result under {@code !} requires, takes one of them. */
  private Trampoline<Block> consumeWith(Term term, Type.With pair, Block block) {
    String left = names.fresh("a");
    String right = names.fresh("b");
    Pattern both = Pattern.with(Pattern.variable(left), Pattern.variable(right));
    if (pair.workload() > 0 && random.nextInt(4) > 0) {
      return observe(left, pair.left(), block.free)
          .and(observe(right, pair.right(), block.free), Term::sum)
          .map(sum -> multiply(block, Term.let(both, term, sum)));
    }
    block.definitions.add(new Definition(both, term));
    return random.nextBoolean()
        ? consume(Term.variable(left), pair.left(), block)
        : consume(Term.variable(right), pair.right(), block);
  }

  private Trampoline<Block> consumeBang(Term term, Type.Bang bang, Block block) {
    String name = names.fresh("y");
    block.definitions.add(new Definition(Pattern.bang(name), term));
    if (bang.body() == Type.Atom.REAL && block.free == null) {
      block.free = Term.variable(name);
      return Trampoline.done(block);
    }
    return observe(name, bang.body(), null)
        .map(
            seen -> {
              String sum = names.fresh("w");
              Term value = block.free == null ? seen : Term.sum(block.free, seen);
              block.definitions.add(new Definition(Pattern.bang(sum), Term.bang(value)));
              block.free = Term.variable(sum);
              return block;
            });
  }

  /** A real that depends on a variable and uses it up. */
  private Trampoline<Term> observe(String name, Type type, @Nullable Term free) {
    return consume(Term.variable(name), type, new Block(null, free))
        .map(done -> done.around(real(done.linear, done.free)));
  }

  private Block multiply(Block block, Term factor) {
    if (block.linear == null && factor instanceof Term.Variable) {
      block.linear = factor;
      return block;
    }
    String name = names.fresh("r");
    Term product = block.linear == null ? factor : Term.scale(block.linear, factor);
    block.definitions.add(new Definition(Pattern.variable(name), product));
    block.linear = Term.variable(name);
    return block;
  }
}
