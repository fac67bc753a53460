package org.dsm.monotone.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Source;

/** Operator files with a random operator, signal, grid and noise, and data from a finer model. */
final class MadeUpProblems {
  private static final Pattern RANGE = Pattern.compile("<([-\\d.]+) ([-\\d.]+)>");
  private static final double[] LEVELS = {0.03, 0.01, 0.003, 0.001};
  private static final int FINER = 8;

  /**
   * A problem whose file says nothing but that the noise is to be estimated, with its exact data
   * and the noise's share.
   */
  record Problem(String signal, NoiseKind noise, Source source, double[] exact, double level) {}

  private MadeUpProblems() {}

  /** Returns every operator with every signal, under every other kind of noise. */
  static List<Problem> draw(List<Family> operators, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Problem> problems = new ArrayList<>();
    for (int i = 0; i < operators.size(); i++) {
      for (int j = 0; j < Kinds.SIGNALS.size(); j++) {
        for (int k = (i + j) % 2; k < NoiseKind.values().length; k += 2) {
          problems.add(draw(operators.get(i), Kinds.SIGNALS.get(j), NoiseKind.values()[k], random));
        }
      }
    }
    return problems;
  }

  private static Problem draw(
      Family operator, Family signal, NoiseKind noise, SplittableRandom random) {
    String text =
        RANGE
            .matcher("F(u) = " + operator.formula() + "\nexact = " + signal.formula())
            .replaceAll(range -> between(range.group(1), range.group(2), random));
    Source source =
        new Source(
            operator.name() + ", " + signal.name() + ", " + noise.label(), Path.of(""), text);
    int steps = random.nextInt(100, 220);
    List<String> finer =
        List.of(grid(FINER * steps), "method = conjugate", "stop = tolerance(0.9)");
    double[] fine = Equations.solve(source.with(finer), new RunListener() {}).inputs().data();
    double[] exact = IntStream.rangeClosed(0, steps).mapToDouble(i -> fine[FINER * i]).toArray();
    double level = LEVELS[random.nextInt(LEVELS.length)];
    double[] data = noise.spoil(exact, level, random);
    return new Problem(
        signal.name(),
        noise,
        source.with(List.of(grid(steps), "f = " + Arrays.toString(data), "noise = estimate")),
        exact,
        level);
  }

  private static String grid(int steps) {
    return "x = grid(0, 1, " + (steps + 1) + ")";
  }

  private static String between(String low, String high, SplittableRandom random) {
    double value = random.nextDouble(Double.parseDouble(low), Double.parseDouble(high));
    return String.format(Locale.ROOT, "(%.4f)", value);
  }
}
