package org.dsm.monotone.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Source;

/** Prints how the time of a solve grows with the unknown time constants of 11 slow sensors. */
public final class ConstantsBenchmark {
  private static final int SENSORS = 11;

  private ConstantsBenchmark() {}

  public static void main(String[] arguments) {
    Result simulated = solve(0, "noise = simulate(1%)");
    double[] data = simulated.inputs().data();
    String f =
        "f = "
            + Arrays.deepToString(
                IntStream.range(0, SENSORS)
                    .mapToObj(k -> simulated.inputs().samples().part(data, k))
                    .toArray());
    // The first solve warms the JVM.
    solve(1, f);
    double one = solve(1, f).seconds();
    System.out.printf("| Unknown constants | Time over that of one |%n|---|---|%n");
    for (int unknown : new int[] {3, 10}) {
      System.out.printf(Locale.ROOT, "| %d | %.1f |%n", unknown, solve(unknown, f).seconds() / one);
    }
  }

  private static Result solve(int unknown, String statement) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "t = grid(0, 100, 201)",
                "exact = 20 * exp(-((t - 30) / 6)^2) + 10 * tanh((t - 60) / 3) + 10",
                "noise = estimate"));
    List<String> sensors = new ArrayList<>();
    for (int k = 0; k < SENSORS; k++) {
      double tau = 1 + 1.5 * k;
      lines.add("tau" + k + " = " + (k > 0 && k <= unknown ? "unknown(" + 1.4 * tau + ")" : tau));
      sensors.add(
          "integral(exp(-(t - s) / tau#) / tau# * u(s), s, 0, t)"
              .replace("#", Integer.toString(k)));
    }
    lines.add("F(u) = " + sensors);
    return Equations.solve(
        new Source("sensors", Path.of(""), String.join("\n", lines)).with(List.of(statement)),
        new RunListener() {});
  }
}
