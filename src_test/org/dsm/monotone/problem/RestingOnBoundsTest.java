package org.dsm.monotone.problem;

import static org.dsm.monotone.problem.Measurements.data;
import static org.dsm.monotone.problem.Measurements.doubts;
import static org.dsm.monotone.problem.Measurements.even;
import static org.dsm.monotone.problem.Measurements.noisy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.dsm.monotone.language.Code;
import org.junit.jupiter.api.Test;

/** Lines that are 0 in between, behind a Gaussian blur and on a baseline. */
class RestingOnBoundsTest {
  private static final String SPECTRUM =
      """
      x = grid(0, 1, 161)
      c = unknown
      k(s) = exp(-s^2 / (2 * 0.02^2)) / (0.02 * sqrt(2 * pi))
      F(u) = c + integral(k(x - y) * u(y), y)
      bounds = between(0, inf)
      noise = estimate
      area = report(integral(u(x), x))
      """;

  /** Lines of the areas 1, 2 and 3. */
  private static Result solve(
      double blur, DoubleUnaryOperator baseline, long seed, String... more) {
    double width = Math.hypot(blur, 0.01);
    DoubleUnaryOperator signal =
        x -> {
          double sum = baseline.applyAsDouble(x);
          for (int k = 1; k <= 3; k++) {
            sum +=
                k
                    * Math.exp(-Math.pow((x - 0.26 * k) / width, 2) / 2)
                    / width
                    / Math.sqrt(2 * Math.PI);
          }
          return sum;
        };
    return Cases.solve(SPECTRUM + data(noisy(even(161), signal, 0.2, seed)), more);
  }

  @Test
  void theirAreaGainsNothingFromTheBaseline() {
    int held = 0;
    double width = 0;
    for (long seed = 1; seed <= 6; seed++) {
      Result result = solve(0.02, x -> 30, seed);
      Assessment.FittedConstant area = result.assessment().answers().numbers().get(0);
      held += area.lower() < 6 && 6 < area.upper() ? 1 : 0;
      width += (area.upper() - area.lower()) / 6;

      assertEquals(List.of(), result.warnings());
      assertEquals(6, area.value(), 0.05 * 6);
    }
    // Single intervals are wider where the data leaves room for a level in u that c makes up for.
    assertTrue(width < 0.05 * 6, "mean width " + width);
    // Least squares with the true shapes misses one of these too.
    assertTrue(held >= 5, held + " of 6");
  }

  @Test
  void aBaselineThatTheSolutionMustHelpToMakeIsDoubted() {
    Result result =
        solve(
            0.02,
            x -> 30 + 20 * Math.tanh(10 * x - 6),
            1,
            "z = 2 * x - 1",
            "c1 = unknown",
            "c2 = unknown",
            "c3 = unknown",
            "F(u) = c + c1 * z + c2 * z^2 + c3 * z^3 + integral(k(x - y) * u(y), y)");

    assertTrue(doubts(result).contains(Code.UNDERDETERMINED), result.message());
  }

  @Test
  void smoothHillsOnAMapAreNotTakenForSpikes() {
    Result result =
        Cases.solve(
            """
            T1 = loggrid(1, 3000, 28)
            T2 = loggrid(1, 3000, 28)
            a = samples(loggrid(1, 6000, 30), axis = 1)
            b = samples(loggrid(0.5, 3000, 30), axis = 2)
            F(u) = integral((1 - 2 * exp(-a / T1)) * exp(-b / T2) * u(T1, T2) / (T1 * T2), T1, T2)
            hill(p, q) = exp(-(log(T1 / p)^2 + log(T2 / q)^2) / 0.3)
            exact = hill(500, 200) + 0.5 * hill(40, 10)
            bounds = between(0, inf)
            noise = simulate(0.5%, seed = 1)
            """);

    assertEquals(0, result.last().relativeError(), 0.1);
  }

  @Test
  void aBlurThatIsTypedTooWideDoesNotPassForNoiseThatGrows() {
    Result result = solve(0.013, x -> 0, 1, "c = 0");

    assertEquals(List.of(Code.POOR_FIT), doubts(result));
  }
}
