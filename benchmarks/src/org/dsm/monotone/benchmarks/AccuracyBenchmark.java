package org.dsm.monotone.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dsm.monotone.benchmarks.MadeUpProblems.Problem;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.DoubtCodes;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Grid;

/**
 * Prints the solver's error as a multiple of the least error that Tikhonov's method can reach, and
 * how much of the truth its band holds.
 */
public final class AccuracyBenchmark {
  private static final long SEED = 12240856;

  /** A smaller relative error counts as this one, since nobody would notice the difference. */
  private static final double NEGLIGIBLE = 0.002;

  /**
   * How one solve went.
   *
   * @param width the band's deviation over the error
   * @param isDoubted whether it missed its threshold or doubted the formula, which is right
   */
  private record Score(
      Problem problem, double ratio, double cover, double width, boolean isDoubted) {}

  private AccuracyBenchmark() {}

  /** Takes another seed, or nothing. */
  public static void main(String[] arguments) {
    long seed = arguments.length > 0 ? Long.parseLong(arguments[0]) : SEED;
    List<Score> scores = scores(Kinds.OPERATORS, seed);
    printHead("Noise");
    for (NoiseKind kind : NoiseKind.values()) {
      print(kind.label(), scores, problem -> problem.noise() == kind);
    }
    printHead("With noise, by signal");
    Predicate<Problem> isNoisy = problem -> problem.noise() != NoiseKind.PRINTED;
    for (Family signal : Kinds.SIGNALS) {
      print(signal.name(), scores, isNoisy.and(problem -> problem.signal().equals(signal.name())));
    }
    print("All", scores, isNoisy);
    print("All, severely smoothed", scores(Kinds.SEVERE, seed + 1), isNoisy);
  }

  private static List<Score> scores(List<Family> operators, long seed) {
    return MadeUpProblems.draw(operators, seed).parallelStream()
        .map(AccuracyBenchmark::score)
        .toList();
  }

  private static Score score(Problem problem) {
    Result result = Equations.solve(problem.source(), new RunListener() {});
    double ratio =
        Math.max(NEGLIGIBLE, result.last().relativeError())
            / Math.max(NEGLIGIBLE, TunedTikhonov.error(result));
    boolean isDoubted = result.status() != Status.CONVERGED || DoubtCodes.isDoubtful(result);
    System.err.printf(
        Locale.ROOT, "%s: %.2f. %s%n", problem.source().name(), ratio, result.message());
    Assessment.Band band = result.assessment().band();
    if (band == null) {
      return new Score(problem, ratio, 0, Double.NaN, isDoubted);
    }
    double[] exact = Objects.requireNonNull(result.inputs().exact());
    Grid grid = result.inputs().grid();
    long inside =
        IntStream.range(0, exact.length)
            .filter(i -> band.lower()[i] <= exact[i] && exact[i] <= band.upper()[i])
            .count();
    double width =
        grid.distance(band.upper(), band.lower())
            / 3.92
            / grid.distance(result.last().solution(), exact);
    return new Score(problem, ratio, (double) inside / exact.length, width, isDoubted);
  }

  private static void printHead(String title) {
    System.out.printf(
        "%n| %s | Error | Worst | Truth in band | Width | Doubted |%n|---|---|---|---|---|---|%n",
        title);
  }

  private static void print(String name, List<Score> all, Predicate<Problem> belongs) {
    List<Score> scores = all.stream().filter(score -> belongs.test(score.problem())).toList();
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f | %.1f | %.0f %% | %.1f | %d of %d |%n",
        name,
        geometricMean(scores, Score::ratio),
        scores.stream().mapToDouble(Score::ratio).max().orElseThrow(),
        100 * scores.stream().mapToDouble(Score::cover).average().orElseThrow(),
        geometricMean(scores, Score::width),
        scores.stream().filter(Score::isDoubted).count(),
        scores.size());
  }

  private static double geometricMean(List<Score> scores, ToDoubleFunction<Score> figure) {
    return Math.exp(
        scores.stream()
            .mapToDouble(figure)
            .filter(Double::isFinite)
            .map(Math::log)
            .average()
            .orElseThrow());
  }
}
