package org.dsm.monotone.problem;

import java.util.LinkedHashMap;
import java.util.Map;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.solver.Iterate;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.Stopping;
import org.dsm.monotone.space.Numbers;

/**
 * The stopping rule of a run, with what the file left open filled in.
 *
 * @param noise as the run treats it
 * @param wording what the threshold is, for messages
 * @param parameters the rule's own figures
 */
record Target(
    Stopping stopping,
    Noise noise,
    boolean isFirstKind,
    String wording,
    Map<String, Object> parameters) {
  private static final double TOLERANCE = 1e-10;

  /** Each further digit of an ill-posed equation costs many times the work, and gains little. */
  private static final double FIRST_KIND_TOLERANCE = 1e-6;

  /** A solution that changes by this much just below the noise level is following the noise. */
  private static final double NOISE_DRIVEN_CHANGE = 0.25;

  static Target of(InverseProblem posed, Problem problem, Collector collector) {
    Option stop = posed.settings().stop();
    boolean isFirstKind = posed.model().isFirstKind();
    NoiseReview review = new NoiseReview(posed, problem, collector);
    Noise noise = review.withoutDetail();
    boolean mayBeExact = !noise.isPresent() || (noise.isFromScatter() && stop.is(Option.UNSET));
    double quadrature =
        isFirstKind && mayBeExact && !stop.has("r") && !posed.isDataModelled()
            ? QuadratureError.of(posed, problem)
            : 0;
    if (noise.isPresent() && QuadratureError.drowns(noise.delta(), quadrature, problem)) {
      noise = noise.without();
    }
    if (noise.isPresent() && !stop.is("tolerance")) {
      return discrepancy(posed, review.checked(noise), isFirstKind, collector);
    }
    if (stop.is("discrepancy")) {
      collector.add(
          Code.NO_EFFECT,
          stop.span(),
          "The discrepancy principle needs a noise level. With none, the run stops at a tolerance.");
    }
    return tolerance(posed, problem, noise, isFirstKind, quadrature);
  }

  double threshold() {
    return stopping.threshold();
  }

  boolean isDiscrepancy() {
    return parameters.containsKey("C");
  }

  /** Returns the residuals on which a step should end rather than pass them. */
  double[] levels() {
    Stopping.NoiseFloor floor = stopping.floor();
    if (floor != null) {
      return new double[] {floor.level(), threshold()};
    }
    return isDiscrepancy() || parameters.containsKey("quadratureError")
        ? new double[] {threshold()}
        : new double[0];
  }

  private static Target discrepancy(
      InverseProblem posed, Noise noise, boolean isFirstKind, Collector collector) {
    Settings settings = posed.settings();
    double threshold = settings.safetyFactor() * Math.pow(noise.delta(), settings.zeta());
    if (threshold < noise.delta()) {
      collector.add(
          Code.THRESHOLD_BELOW_NOISE,
          settings.stop().span(),
          "The threshold C·δ^zeta = "
              + Numbers.brief(threshold)
              + " is below the noise level δ = "
              + Numbers.brief(noise.delta())
              + ", so reaching it means fitting the noise.");
    }
    Noise.Seen seen = noise.seen();
    Stopping.NoiseFloor floor =
        seen == null || threshold >= seen.lowest()
            ? null
            : new Stopping.NoiseFloor(
                1.01 * seen.safe(), seen.isFarAbove(threshold) ? 0 : NOISE_DRIVEN_CHANGE);
    Map<String, Object> parameters = new LinkedHashMap<>();
    parameters.put("stop", "discrepancy");
    parameters.put("C", settings.safetyFactor());
    parameters.put("zeta", settings.zeta());
    Stopping stopping =
        new Stopping(threshold, limit(posed), settings.stop().has("limit"), false, floor);
    String wording = noise.isEstimated() ? "the estimated noise level" : "the noise level";
    return new Target(stopping, noise, isFirstKind, wording, parameters);
  }

  private static Target tolerance(
      InverseProblem posed, Problem problem, Noise noise, boolean isFirstKind, double quadrature) {
    Option stop = posed.settings().stop();
    double ratio = stop.find("r").orElse(isFirstKind ? FIRST_KIND_TOLERANCE : TOLERANCE);
    double threshold = ratio * new Iterate(problem, Smoothness.NONE).residual();
    Map<String, Object> parameters = new LinkedHashMap<>();
    parameters.put("stop", "tolerance");
    parameters.put("r", ratio);
    String wording = "the tolerance";
    if (quadrature > threshold) {
      threshold = quadrature;
      parameters.put("quadratureError", quadrature);
      wording = "the error of the quadrature, which acts as noise";
    }
    Stopping stopping =
        new Stopping(threshold, limit(posed), stop.has("limit"), !stop.has("r"), null);
    return new Target(stopping, noise, isFirstKind, wording, parameters);
  }

  /** The default is as many steps as take seconds, not hours, at this size. */
  private static long limit(InverseProblem posed) {
    double steps =
        switch (posed.settings().method().name()) {
          case "gradient" -> Math.max(1e4, Math.min(1e7, 1e9 / posed.grid().size()));
          case "newton" -> 1000;
          default -> Math.max(2000, Math.min(1e5, 2e7 / posed.grid().size()));
        };
    return (long) posed.settings().stop().find("limit").orElse(steps);
  }
}
