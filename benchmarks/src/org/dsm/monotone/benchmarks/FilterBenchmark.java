package org.dsm.monotone.benchmarks;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.model.Model;

/** Times {@code filter} on a million samples against the same convolution as an integral. */
public final class FilterBenchmark {
  private static final String RECORD =
      """
      x = grid(0, 1, 1000000)
      exact = sin(40 * x) * exp(-((x - 0.5) / 0.2)^2)
      noise = simulate(1%)
      """;

  /** A name, the response, and the integral. */
  private static final String[][] SENSORS = {
    {
      "Gaussian blur",
      "exp(-(pi * nu * 0.002)^2)",
      "integral(exp(-((x - y) / 0.002)^2) / (0.002 * sqrt(pi)) * u(y), y)"
    },
    {
      "Resonance",
      "1e6 / ((1e3 + 2i * pi * nu)^2 + 1e6)",
      "integral(1e3 * exp(-1e3 * (x - y)) * sin(1e3 * (x - y)) * u(y), y, 0, x)"
    }
  };

  private static final int PRODUCTS = 40;

  private FilterBenchmark() {}

  public static void main(String[] arguments) {
    System.out.println("| Sensor | Step | `filter` | `integral` | Ratio |\n|---|---|---|---|---|");
    for (String[] sensor : SENSORS) {
      String filter = RECORD + "F(u) = filter(u, H)\nH(nu) = " + sensor[1];
      String integral = RECORD + "F(u) = " + sensor[2];
      LongSupplier[] products = {product(filter), product(integral)};
      double[] least = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
      // They take turns, so that other work on the machine slows both alike.
      for (int run = 0; run < 2 * PRODUCTS; run++) {
        least[run % 2] = Math.min(least[run % 2], products[run % 2].getAsLong() / 1e9);
      }
      print(sensor[0], "F′ and its adjoint", least[0], least[1]);
      double[] first = {solve(filter), solve(integral)};
      print(
          sensor[0],
          "Whole solve, best of two",
          Math.min(first[0], solve(filter)),
          Math.min(first[1], solve(integral)));
    }
  }

  private static void print(String sensor, String step, double filter, double integral) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %.3g s | %.3g s | %.2f |%n",
        sensor,
        step,
        filter,
        integral,
        filter / integral);
  }

  private static LongSupplier product(String text) {
    Operator operator =
        new Model(Program.parse(text), Path.of(""), () -> false).equation().operator();
    double[] in = operator.grid().weights().clone();
    double[] out = new double[in.length];
    Linearization at = operator.linearize(in);
    return () -> {
      long started = System.nanoTime();
      at.apply(in, out);
      at.applyAdjoint(in, out);
      return System.nanoTime() - started;
    };
  }

  private static double solve(String text) {
    Result result =
        Equations.solve(new Source("filter.meq", Path.of(""), text), new RunListener() {});
    if (!(result.last().relativeError() < 0.01)) {
      throw new IllegalStateException("Not solved: " + result.message());
    }
    return result.seconds();
  }
}
