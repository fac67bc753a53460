package org.dsm.monotone.problem;

import java.util.Map;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.noise.SeenLevel;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.solver.Iterate;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.Stopping;
import org.dsm.monotone.space.Vectors;

/** When a run has converged, with what the file left open filled in. */
sealed interface StoppingRule {
  Stopping stopping();

  /** Returns what the threshold is, for messages. */
  String wording();

  /** Returns the residuals on which a step should end rather than pass them. */
  double[] levels();

  /** Adds the rule's own figures. */
  void describe(Map<String, Object> parameters);

  default double threshold() {
    return stopping().threshold();
  }

  /** The default is as many steps as take seconds, not hours, at this size. */
  private static long limit(InverseProblem posed) {
    double size = Math.max(posed.grid().size(), posed.data().length);
    double steps =
        switch (posed.settings().method().name()) {
          case "gradient" -> Math.max(1e4, Math.min(1e7, 1e9 / size));
          case "newton" -> 1000;
          default -> Math.max(2000, Math.min(1e5, 2e7 / size));
        };
    return (long) posed.settings().stop().find("limit").orElse(steps);
  }

  /** The residual is down to the noise: C·δ^zeta. */
  record Discrepancy(Stopping stopping, Settings settings, String wording) implements StoppingRule {
    /** A solution that changes by this much just below the noise level is following the noise. */
    private static final double NOISE_DRIVEN_CHANGE = 0.25;

    static Discrepancy of(InverseProblem posed, Noise noise) {
      Settings settings = posed.settings();
      double threshold = threshold(settings, noise.delta());
      SeenLevel seen = noise.seen();
      Stopping.NoiseFloor floor =
          seen == null || threshold >= seen.lowest()
              ? null
              : new Stopping.NoiseFloor(
                  1.01 * seen.safe(), seen.isFarAbove(threshold) ? 0 : NOISE_DRIVEN_CHANGE);
      return new Discrepancy(
          new Stopping(
              threshold,
              limit(posed),
              settings.stop().has("limit"),
              posed.ignoresNoise() ? Stopping.Goal.ROOT : Stopping.Goal.RESIDUAL,
              !posed.ignoresNoise(),
              posed.ignoresNoise() ? null : floor),
          settings,
          noise.isEstimated() ? "the estimated noise level" : "the noise level");
    }

    static double threshold(Settings settings, double delta) {
      return settings.safetyFactor() * Math.pow(delta, settings.zeta());
    }

    @Override
    public double[] levels() {
      Stopping.NoiseFloor floor = stopping.floor();
      return floor == null ? new double[] {threshold()} : new double[] {floor.level(), threshold()};
    }

    @Override
    public void describe(Map<String, Object> parameters) {
      parameters.put("stop", "discrepancy");
      parameters.put("C", settings.safetyFactor());
      parameters.put("zeta", settings.zeta());
    }
  }

  /**
   * The residual is down to a share of the first one.
   *
   * @param isQuadrature whether the quadrature's error lies above that, and takes its place
   */
  record Tolerance(Stopping stopping, double ratio, boolean isQuadrature) implements StoppingRule {
    private static final double RATIO = 1e-10;

    /** Each further digit of an ill-posed equation costs many times the work, and gains little. */
    private static final double FIRST_KIND_RATIO = 1e-6;

    static Tolerance of(InverseProblem posed, Problem problem, Noise noise) {
      Option stop = posed.settings().stop();
      boolean isFirstKind = posed.model().isFirstKind();
      double ratio = stop.find("r").orElse(isFirstKind ? FIRST_KIND_RATIO : RATIO);
      double quadrature =
          isFirstKind && !noise.isPresent() && !stop.has("r") && !posed.isDataModelled()
              ? QuadratureError.level(posed, problem, noise.model())
              : 0;
      double first = new Iterate(problem, Smoothness.NONE).residual();
      double threshold = ratio * (stop.has("r") ? first : reference(problem, first));
      Stopping.Goal goal = stop.has("r") ? Stopping.Goal.RESIDUAL : goal(posed, noise);
      Stopping stopping =
          new Stopping(
              Math.max(threshold, quadrature), limit(posed), stop.has("limit"), goal, false, null);
      return new Tolerance(stopping, ratio, quadrature > threshold);
    }

    private static Stopping.Goal goal(InverseProblem posed, Noise noise) {
      if (!posed.model().isFirstKind() || posed.settings().bounds().isObstacle()) {
        return Stopping.Goal.ROOT;
      }
      return posed.settings().method().is("auto") && !noise.isPresent()
          ? Stopping.Goal.REST
          : Stopping.Goal.RESIDUAL_OR_ROUNDING;
    }

    /** Returns the residual of u = 0, so that the start has no say, unless that is of no use. */
    private static double reference(Problem problem, double first) {
      double atZero =
          Vectors.maxAbs(problem.start()) == 0
              ? first
              : problem.norm().of(problem.range(), problem.misfit(problem.newVector()));
      return atZero > 0 && Double.isFinite(atZero) ? atZero : first;
    }

    @Override
    public String wording() {
      return isQuadrature ? "the error of the quadrature, which acts as noise" : "the tolerance";
    }

    @Override
    public double[] levels() {
      return isQuadrature ? new double[] {threshold()} : new double[0];
    }

    @Override
    public void describe(Map<String, Object> parameters) {
      parameters.put("stop", "tolerance");
      parameters.put("r", ratio);
      if (isQuadrature) {
        parameters.put("quadratureError", threshold());
      }
    }
  }
}
