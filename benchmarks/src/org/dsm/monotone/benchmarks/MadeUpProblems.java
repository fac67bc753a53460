package org.dsm.monotone.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/** Operator files with a random operator, true solution, grid and noise level. */
final class MadeUpProblems {
  private static final Pattern RANGE = Pattern.compile("<([-\\d.]+) ([-\\d.]+)>");

  private static final List<String> LEVELS = List.of("5%", "2%", "1%", "0.3%", "0.1%", "0.01%");

  /** A problem with the names of its two families. */
  record Problem(String operator, String solution, String text) {}

  private MadeUpProblems() {}

  /** Returns every operator with every solution. */
  static List<Problem> draw(List<Family> operators, List<Family> solutions, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return operators.stream()
        .flatMap(operator -> solutions.stream().map(solution -> draw(operator, solution, random)))
        .toList();
  }

  private static Problem draw(Family operator, Family solution, SplittableRandom random) {
    String text =
        String.join(
            "\n",
            "x = grid(0, 1, " + random.nextInt(80, 220) + ")",
            "F(u) = " + operator.formula(),
            "exact = " + solution.formula(),
            "level = " + LEVELS.get(random.nextInt(LEVELS.size())),
            "noise = simulate(level, seed = " + random.nextInt(1_000_000) + ")");
    return new Problem(
        operator.name(),
        solution.name(),
        RANGE.matcher(text).replaceAll(range -> between(range.group(1), range.group(2), random)));
  }

  private static String between(String low, String high, SplittableRandom random) {
    double value = random.nextDouble(Double.parseDouble(low), Double.parseDouble(high));
    return String.format(Locale.ROOT, "(%.4f)", value);
  }
}
