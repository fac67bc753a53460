package org.dsm.monotone.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/** Operator files with a random operator, true solution, grid and noise level. */
final class MadeUpProblems {
  /** In a formula, {@code <a b>} stands for a random number between a and b. */
  private static final Pattern RANGE = Pattern.compile("<([-\\d.]+) ([-\\d.]+)>");

  private static final List<Family> OPERATORS =
      List.of(
          new Family("Gaussian blur", "integral(exp(-((x - y) / <0.02 0.1>)^2) * u(y), y)"),
          new Family("Lorentzian blur", "integral(u(y) / (1 + ((x - y) / <0.01 0.1>)^2), y)"),
          new Family("Gravity", "integral((<0.01 0.1> + (x - y)^2)^(-3/2) * u(y), y)"),
          new Family("Box blur", "integral(if(abs(x - y) < <0.03 0.1>, 1, 0) * u(y), y)"),
          new Family("Exponential kernel", "integral(exp(-<1 20> * abs(x - y)) * u(y), y)"),
          new Family("Green's function", "integral(min(x, y) * (1 - max(x, y)) * u(y), y)"),
          new Family("Slow sensor", "integral(exp(-<0 20> * (x - y)) * u(y), y, 0, x)"),
          new Family("Abel", "integral(u(y) * (x - y)^(-<0.2 0.7>), y, 0, x)"),
          new Family("Cubic", "integral(exp(-<1 4> * abs(x - y)) * u(y), y) + <0.1 1> * u^3"),
          new Family("Arctangent", "integral(exp(-abs(x - y)) * u(y), y) + <0.3 1> * atan(u)^3"),
          new Family("Saturation", "tanh(<5 10> * integral(exp(-((x - y) / 0.05)^2) * u(y), y))"));

  private static final List<Family> SOLUTIONS =
      List.of(
          new Family("Wave", "sin(<2 14> * x + <0 3>) + <0 1>"),
          new Family("Arch", "sin(pi * x) + <-0.5 0.5> * sin(2 * pi * x)"),
          new Family("Trend", "<0.3 1> + <-1 1> * x + <-1 1> * x^2"),
          new Family("Decay", "exp(-<1 6> * x) * cos(<0 15> * x)"),
          new Family(
              "Peaks",
              "exp(-((x - <0.2 0.45>) / <0.03 0.12>)^2)"
                  + " + <0.3 1> * exp(-((x - <0.55 0.8>) / <0.03 0.12>)^2)"),
          new Family("Front", "tanh((x - <0.3 0.7>) / <0.03 0.2>) + <0 1>"),
          new Family("Hat", "max(0, 1 - abs(x - <0.35 0.65>) / <0.15 0.45>)"),
          new Family("Cusp", "sqrt(abs(x - <0.2 0.8>))"),
          new Family("Box", "if(abs(x - <0.35 0.65>) < <0.1 0.3>, 1, 0)"),
          new Family("Step on a wave", "if(x < <0.3 0.7>, 0, <0.5 1>) + sin(<2 8> * x) / 2"));

  private static final List<String> LEVELS = List.of("5%", "2%", "1%", "0.3%", "0.1%", "0.01%");

  private record Family(String name, String formula) {}

  /** A problem with the names of its two families. */
  record Problem(String operator, String solution, String text) {}

  private MadeUpProblems() {}

  /** Returns every operator with every solution. */
  static List<Problem> draw(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return OPERATORS.stream()
        .flatMap(operator -> SOLUTIONS.stream().map(solution -> draw(operator, solution, random)))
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
