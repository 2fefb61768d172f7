package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a program smaller while it stays well typed, to explain a failure. */
public final class Shrinker {
  private Shrinker() {}

  /**
   * The well-typed programs one edit away, largest cuts first, made on demand. An edit removes an
   * input, replaces a node by one of its parts or by a leaf, or replaces a {@code let} by its body
   * with the first input for what it bound. The primal type does not change.
   */
  public static Stream<LinearProgram> candidates(LinearProgram program) {
    Type type = Core.of(program).primalType();
    List<Expr> nodes = new ArrayList<>();
    program.body().fold((node, parts) -> nodes.add(node));
    Stream<LinearProgram> cuts =
        IntStream.iterate(nodes.size() - 1, i -> i >= 0, i -> i - 1)
            .boxed()
            .flatMap(
                i ->
                    replacements(program, nodes.get(i)).stream()
                        .map(by -> replace(program, i, by)));
    Stream<LinearProgram> fewerInputs =
        program.primals().stream().map(input -> without(program, input));
    return Stream.concat(cuts, fewerInputs).filter(candidate -> hasType(candidate, type));
  }

  /** Shrinks a program that fails until none of its candidates does. */
  public static LinearProgram minimise(LinearProgram program, Predicate<LinearProgram> fails) {
    LinearProgram smallest = program;
    while (true) {
      LinearProgram next = candidates(smallest).filter(fails).findFirst().orElse(null);
      if (next == null) {
        return smallest;
      }
      smallest = next;
    }
  }

  private static List<Expr> replacements(LinearProgram program, Expr node) {
    List<Expr> smaller = new ArrayList<>(node.parts());
    if (!node.parts().isEmpty()) {
      smaller.addAll(List.of(Expr.numeral(1), Expr.unit(false), Expr.of(new Form.Zero(Type.REAL))));
      program.primals().forEach(input -> smaller.add(Expr.variable(input.name())));
    }
    if (node.form() instanceof Form.Let let && !program.primals().isEmpty()) {
      List<Form.Variable> bound = let.names().stream().map(Form.Variable::new).toList();
      Expr input = Expr.variable(program.primals().get(0).name());
      smaller.add(
          node.part(1)
              .<Expr>fold(
                  (part, parts) ->
                      part.form() instanceof Form.Variable use && bound.contains(use)
                          ? input
                          : part.withParts(parts)));
    }
    return smaller;
  }

  /** Replaces the node at a position of the fold, and removes the tangent inputs left unused. */
  private static LinearProgram replace(LinearProgram program, int position, Expr by) {
    int[] seen = {0};
    Expr body =
        program
            .body()
            .<Expr>fold((node, parts) -> seen[0]++ == position ? by : node.withParts(parts));
    Set<Form> forms = new HashSet<>();
    body.fold((node, parts) -> forms.add(node.form()));
    List<LinearProgram.Input> tangents =
        program.tangents().stream()
            .filter(in -> forms.contains(new Form.Variable(in.name())))
            .toList();
    return new LinearProgram(program.primals(), tangents, body);
  }

  private static LinearProgram without(LinearProgram program, LinearProgram.Input input) {
    List<LinearProgram.Input> others = new ArrayList<>(program.primals());
    others.remove(input);
    return new LinearProgram(others, program.tangents(), program.body());
  }

  private static boolean hasType(LinearProgram candidate, Type type) {
    try {
      return Core.of(candidate).primalType().equals(type);
    } catch (SourceException illTyped) {
      return false;
    }
  }
}
