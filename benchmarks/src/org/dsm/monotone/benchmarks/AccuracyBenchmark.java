package org.dsm.monotone.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Grid;

/** Prints the solver's error as a multiple of the least error that Tikhonov's method can reach. */
public final class AccuracyBenchmark {
  private static final Path CASES = Path.of("src_test", "cases", "accuracy");
  private static final long SEED = 12240856;
  private static final List<String> COLUMNS = List.of("", "noise = estimate", "method = conjugate");

  private AccuracyBenchmark() {}

  /** Takes another seed for the made-up problems, or nothing. */
  public static void main(String[] arguments) throws IOException {
    System.out.println("| Problems | No settings | `noise = estimate` | `method = conjugate` |");
    System.out.println("|---|---|---|---|");
    print("Reference cases", referenceCases());
    long seed = arguments.length > 0 ? Long.parseLong(arguments[0]) : SEED;
    List<Family> solutions = HeldOutKinds.SOLUTIONS;
    print("Held out, linear", madeUp(HeldOutKinds.LINEAR, solutions, seed + 1));
    print("Held out, nonlinear", madeUp(HeldOutKinds.NONLINEAR, solutions, seed + 2));
    print("Held out, severely smoothing", madeUp(HeldOutKinds.SEVERE, solutions, seed + 3));
    List<Family> known = DevelopmentKinds.SOLUTIONS;
    print("Development", madeUp(DevelopmentKinds.OPERATORS, known, seed));
    print("Development, severely smoothing", madeUp(DevelopmentKinds.SEVERE, known, seed + 4));
    System.out.printf(
        Locale.ROOT,
        "%nOn one of two solutions with the same data, any method has a ratio of %.1f or more.%n",
        unavoidableRatio());
  }

  private static List<double[]> madeUp(List<Family> operators, List<Family> solutions, long seed) {
    return MadeUpProblems.draw(operators, solutions, seed).parallelStream()
        .map(AccuracyBenchmark::ratios)
        .toList();
  }

  private static Source measured(Result simulated) {
    return simulated
        .source()
        .with(
            List.of(
                "f = " + Arrays.toString(simulated.inputs().data()),
                "noise = absolute(" + simulated.inputs().delta() + ")"));
  }

  /** An answer within r times Tikhonov's error of both solutions bounds their distance. */
  private static double unavoidableRatio() {
    String text =
        """
        x = grid(0, 1, 200)
        F(u) = integral(x * y * u(y), y)
        exact = 1
        noise = simulate(5%)
        """;
    Result constant = solve(new Source("Twins", CASES, text));
    Result ramp = solve(measured(constant).with(List.of("exact = 1.5 * x")));
    Grid grid = constant.inputs().grid();
    double[] one = Objects.requireNonNull(constant.inputs().exact());
    double[] other = Objects.requireNonNull(ramp.inputs().exact());
    return grid.distance(one, other)
        / (TunedTikhonov.error(constant) * grid.norm(one)
            + TunedTikhonov.error(ramp) * grid.norm(other));
  }

  private static List<double[]> referenceCases() throws IOException {
    List<double[]> rows = new ArrayList<>();
    List<String> lines = Files.readAllLines(CASES.resolve("expected.csv"));
    int tikhonov = List.of(lines.get(0).split(",")).indexOf("best_tikhonov_error");
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",");
      Source source =
          Source.read(CASES.resolve(cells[0] + ".meq"))
              .with(List.of("exact = file(\"" + cells[0] + ".truth.csv\", column = 2)"));
      rows.add(ratios(source, Double.parseDouble(cells[tikhonov])));
    }
    return rows;
  }

  private static double[] ratios(MadeUpProblems.Problem problem) {
    String name = problem.operator() + ", " + problem.solution();
    Result simulated = solve(new Source(name, CASES, problem.text()));
    // As a list, the same noisy data can also be solved without knowing its noise level.
    return ratios(measured(simulated), TunedTikhonov.error(simulated));
  }

  private static double[] ratios(Source source, double tikhonov) {
    return COLUMNS.stream()
        .map(setting -> solve(setting.isEmpty() ? source : source.with(List.of(setting))))
        .mapToDouble(run -> run.last().relativeError() / tikhonov)
        .toArray();
  }

  private static Result solve(Source source) {
    Result result = Equations.solve(source, new RunListener() {});
    if (result.status() != Status.CONVERGED) {
      System.err.println(source.name() + ": " + result.message());
    }
    return result;
  }

  private static void print(String name, List<double[]> rows) {
    StringBuilder line = new StringBuilder("| " + name + " (" + rows.size() + ") |");
    for (int k = 0; k < COLUMNS.size(); k++) {
      int column = k;
      double[] ratios = rows.stream().mapToDouble(row -> row[column]).sorted().toArray();
      double mean = Math.exp(Arrays.stream(ratios).map(Math::log).average().orElseThrow());
      line.append(String.format(Locale.ROOT, " %.2f, %.1f |", mean, ratios[ratios.length - 1]));
    }
    System.out.println(line);
  }
}
