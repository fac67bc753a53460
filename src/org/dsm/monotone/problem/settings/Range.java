package org.dsm.monotone.problem.settings;

import java.util.function.DoublePredicate;
import org.dsm.monotone.prior.Smoothness;

/** The values that make sense for an option's parameter, and how to say so. */
record Range(DoublePredicate holds, String wording) {
  private static final Range POSITIVE =
      new Range(v -> v > 0 && Double.isFinite(v), "a positive number");
  private static final Range NOT_NEGATIVE =
      new Range(v -> v >= 0 && Double.isFinite(v), "zero or a positive number");
  private static final Range FINITE = new Range(Double::isFinite, "a finite number");

  static Range of(String parameter) {
    return switch (parameter) {
      case "delta", "level", "s", "d", "C0", "r" -> NOT_NEGATIVE;
      case "b", "zeta" -> FINITE;
      case "lo" -> new Range(v -> v < Double.POSITIVE_INFINITY, "a number or -inf");
      case "hi" -> new Range(v -> v > Double.NEGATIVE_INFINITY, "a number or inf");
      case "seed" -> new Range(v -> isWhole(v) && Math.abs(v) < 0x1p53, "a whole number");
      case "limit" -> new Range(v -> isWhole(v) && v >= 0, "a whole number of iterations");
      case "order" ->
          new Range(
              v -> isWhole(v - 0.5) && v > 0 && v <= Smoothness.HIGHEST_ORDER,
              "one of 0.5, 1.5, 2.5, … " + Smoothness.HIGHEST_ORDER);
      default -> POSITIVE;
    };
  }

  private static boolean isWhole(double value) {
    return value == Math.rint(value);
  }
}
