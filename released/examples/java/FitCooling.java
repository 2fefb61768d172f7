import io.cutnet.autodiff.DataSum;
import io.cutnet.autodiff.Real;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer.Formula;

/**
 * Fits Newton's law of cooling to a CSV file of minutes and degrees, by least squares. Cutnet gives
 * the gradient, and Commons Math follows it.
 *
 * <p>The readings in cooling.csv are simulated: a drink at 88 degrees in a room at 21, with a time
 * constant of 14 minutes and some noise.
 */
public class FitCooling {
  public static void main(String[] args) throws IOException {
    double[] rows =
        Files.readAllLines(Path.of(args[0])).stream()
            .skip(1)
            .flatMap(line -> Arrays.stream(line.split(",")))
            .mapToDouble(Double::parseDouble)
            .toArray();

    DataSum loss =
        DataSum.of(
            3,
            2,
            (p, row) -> {
              Real room = p[0];
              Real excess = p[1].sub(room).mul(row[0].div(p[2]).neg().exp());
              return room.add(excess).sub(row[1]).pow(2);
            });

    double[] best =
        new NonLinearConjugateGradientOptimizer(
                Formula.POLAK_RIBIERE, new SimpleValueChecker(1e-12, 1e-12))
            .optimize(
                new ObjectiveFunction(p -> loss.value(p, rows)),
                new ObjectiveFunctionGradient(
                    p -> {
                      double[] gradient = new double[p.length];
                      loss.valueAndGrad(p, rows, gradient);
                      return gradient;
                    }),
                GoalType.MINIMIZE,
                new InitialGuess(new double[] {15, 100, 10}),
                new MaxEval(100_000))
            .getPoint();

    System.out.printf(Locale.ROOT, "room temperature: %.1f%n", best[0]);
    System.out.printf(Locale.ROOT, "first temperature: %.1f%n", best[1]);
    System.out.printf(Locale.ROOT, "time constant: %.1f%n", best[2]);
  }
}
