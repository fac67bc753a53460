package org.dsm.monotone.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dsm.monotone.benchmarks.MadeUpProblems.Problem;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.DoubtCodes;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.solver.Status;

/** Prints how often the 95 % band and the intervals hold the truth, where that is hardest. */
public final class CalibrationBenchmark {
  private static final long SEED = 5511;
  private static final double[] CONSTANTS = {1.5, 0.25};

  private final Map<String, DoubleSummaryStatistics> shares = new LinkedHashMap<>();
  private final SplittableRandom random = new SplittableRandom(SEED);

  private CalibrationBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    CalibrationBenchmark benchmark = new CalibrationBenchmark();
    Path file = Files.createTempFile("calibration", ".csv");
    try {
      for (Problem problem : MadeUpProblems.draw(Kinds.OPERATORS, SEED)) {
        if (problem.noise() == NoiseKind.WHITE || problem.noise() == NoiseKind.CORRELATED) {
          benchmark.withGap(problem, file);
        } else if (problem.noise() == NoiseKind.SPIKES) {
          benchmark.withSecondSensor(problem);
        }
      }
    } finally {
      Files.delete(file);
    }
    System.out.printf("| Share | Measured | Runs |%n|---|---|---|%n");
    benchmark.shares.forEach(
        (name, share) ->
            System.out.printf(
                Locale.ROOT,
                "| %s | %.0f %% | %d |%n",
                name,
                100 * share.getAverage(),
                share.getCount()));
  }

  /** A tenth of the record is missing. */
  private void withGap(Problem problem, Path file) throws IOException {
    double[] data = problem.noise().spoil(problem.exact(), problem.level(), random);
    int tenth = data.length / 10;
    int from = random.nextInt(2 * tenth, 7 * tenth);
    Arrays.fill(data, from, from + tenth, Double.NaN);
    Files.write(file, Arrays.stream(data).mapToObj(Double::toString).toList());
    Result result = solve(problem, "f = file(\"" + file.toString().replace('\\', '/') + "\")");
    double[] truth = Objects.requireNonNull(result.inputs().exact());
    double high = Arrays.stream(truth).sorted().toArray()[truth.length - tenth];
    cover("Truth in the band", result, i -> true);
    cover("At the highest tenth of the nodes", result, i -> truth[i] >= high);
    cover("In the gap", result, i -> i >= from && i < from + tenth);
    cover("At the three nodes of each end", result, i -> i < 3 || i >= truth.length - 3);
  }

  /** The second sensor has an unknown gain and an unknown zero. */
  private void withSecondSensor(Problem problem) {
    String formula =
        problem
            .source()
            .text()
            .lines()
            .filter(line -> line.startsWith("F(u) = "))
            .findFirst()
            .orElseThrow()
            .substring("F(u) = ".length());
    double[] second = NoiseKind.WHITE.spoil(problem.exact(), problem.level(), random);
    double[][] data = {
      NoiseKind.WHITE.spoil(problem.exact(), problem.level(), random),
      Arrays.stream(second).map(value -> CONSTANTS[0] * value + CONSTANTS[1]).toArray()
    };
    Result result =
        solve(
            problem,
            "gain = unknown(1)",
            "zero = unknown",
            "F(u) = [" + formula + ", zero + gain * (" + formula + ")]",
            "f = " + Arrays.deepToString(data));
    List<Assessment.FittedConstant> found = result.assessment().constants();
    add(
        "Constants in their intervals",
        IntStream.range(0, found.size())
                .filter(
                    k ->
                        found.get(k).lower() <= CONSTANTS[k]
                            && CONSTANTS[k] <= found.get(k).upper())
                .count()
            / 2.0);
  }

  private Result solve(Problem problem, String... statements) {
    Result result =
        Equations.solve(problem.source().with(List.of(statements)), new RunListener() {});
    System.err.println(problem.source().name() + ": " + result.message());
    add(
        "Doubted, although the formula is right",
        result.status() != Status.CONVERGED || DoubtCodes.isDoubtful(result) ? 1 : 0);
    return result;
  }

  private void cover(String name, Result result, IntPredicate counts) {
    Assessment.Band band = result.assessment().band();
    double[] truth = Objects.requireNonNull(result.inputs().exact());
    add(
        name,
        IntStream.range(0, truth.length)
            .filter(counts)
            .map(
                i ->
                    band != null && band.lower()[i] <= truth[i] && truth[i] <= band.upper()[i]
                        ? 1
                        : 0)
            .average()
            .orElseThrow());
  }

  private void add(String name, double share) {
    shares.computeIfAbsent(name, unused -> new DoubleSummaryStatistics()).accept(share);
  }
}
