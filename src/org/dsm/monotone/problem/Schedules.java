package org.dsm.monotone.problem;

import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.noise.SeenLevel;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.solver.Functional;
import org.dsm.monotone.solver.Schedule;

/** Fills in what a file leaves open of a method's schedule a = d/(c + n)ᵇ. */
record Schedules(Settings settings, StoppingRule rule, Noise noise) {
  /** The automatic d‖u‖ as a share of the threshold, for the slow and the fast schedule. */
  private static final double GRADIENT_LEVEL = 0.25;

  private static final double NEWTON_LEVEL = 8;

  boolean isScaleGiven() {
    return settings.method().has("d") || settings.method().has("C0");
  }

  Schedule ofGradient(Functional functional) {
    return of(functional, GRADIENT_LEVEL, 0.25);
  }

  Schedule ofNewton(Functional functional) {
    return of(functional, NEWTON_LEVEL, 1);
  }

  /** Here a is the square of a shift, so it falls twice as fast. */
  Schedule ofNewtonOnSquares(Functional functional) {
    return of(functional, 4 * NEWTON_LEVEL, 2);
  }

  /** Returns the schedule of steps that only lead up to a fit, whatever method the file names. */
  Schedule ofPilot(Functional functional) {
    return Schedule.automatic(functional, GRADIENT_LEVEL * rule.threshold(), 0.25, 1);
  }

  private Schedule of(Functional functional, double share, double defaultPower) {
    Option option = settings.method();
    double b = option.find("b").orElse(defaultPower);
    double c = option.find("c").orElse(1);
    if (option.has("C0")) {
      return Schedule.given(option.get("C0") * Math.pow(level(), settings.zeta()), b, c);
    }
    return option.has("d")
        ? Schedule.given(option.get("d"), b, c)
        : Schedule.automatic(functional, share * reachable(), b, c);
  }

  /** Returns the residual that a run should head for: the threshold, unless noise bars the way. */
  private double reachable() {
    SeenLevel seen = noise.seen();
    return seen != null && seen.isFarAbove(rule.threshold())
        ? seen.delta()
        : Math.min(level(), rule.threshold());
  }

  /** Without noise the threshold stands in for δ. */
  private double level() {
    return noise.isPresent() ? noise.delta() : rule.threshold();
  }
}
