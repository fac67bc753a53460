package org.dsm.monotone.problem;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dsm.monotone.inference.Fit;
import org.dsm.monotone.inference.FitSettings;
import org.dsm.monotone.inference.Inference;
import org.dsm.monotone.inference.PriorRequest;
import org.dsm.monotone.inference.Progress;
import org.dsm.monotone.inference.SizeLimits;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.solver.PlainDescent;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.Stopping;
import org.dsm.monotone.solver.Termination;

/**
 * The phase after the method's steps, which goes to the most probable solution under a prior that
 * is chosen from the data. Stopping on the threshold itself would throw signal away: C = 1.01
 * leaves a seventh of the noise's norm unexplained.
 *
 * @param u the fit's solution, unless further steps were needed to meet the threshold
 */
record Refinement(Fit fit, double[] u, double residual) {
  /** The steps that lead up to a refinement, and those that may close a small gap after it. */
  static final int MOST_PLAIN_STEPS = Inference.PILOT_STEPS;

  /** A fit that ends further than this above the threshold is not just unlucky. */
  private static final double NEAR_THRESHOLD = 1.3;

  /** Refines the rough solution at which some steps have ended. */
  static Refinement of(
      InverseProblem posed, Inference inference, double[] pilot, Progress progress) {
    return of(posed, inference, pilot, SizeLimits.USUAL, progress);
  }

  static Refinement of(
      InverseProblem posed,
      Inference inference,
      double[] pilot,
      SizeLimits limits,
      Progress progress) {
    Fit fit =
        inference.refine(
            pilot,
            progress,
            noise -> settings(posed, inference, noise, limits, progress),
            (constants, u) ->
                posed.isDataModelled()
                    ? Optional.empty()
                    : QuadratureError.at(posed.model(), constants, u));
    Refinement fitted = new Refinement(fit, fit.u(), fit.residual());
    Stopping stopping = StoppingRule.Discrepancy.of(posed, inference.noise()).stopping();
    boolean isFinal = inference.noise().isRefuted() || posed.settings().smoothness().has("penalty");
    return fitted.residual <= stopping.threshold() || isFinal
        ? fitted
        : fitted.carriedOn(posed, inference, pilot, stopping).orElse(fitted);
  }

  /** Where F is linear and ill-posed, many steps past a fit could only follow the noise. */
  private Optional<Refinement> carriedOn(
      InverseProblem posed, Inference inference, double[] pilot, Stopping stopping) {
    Problem problem = inference.whitened().problem();
    double threshold = stopping.threshold();
    boolean mayGoFar = !posed.model().isFirstKind() || !problem.operator().traits().linear();
    long steps = mayGoFar ? stopping.limit() : 0;
    return Optional.of(u)
        .filter(start -> residual <= NEAR_THRESHOLD * threshold)
        .flatMap(start -> reaching(threshold, problem, start, MOST_PLAIN_STEPS))
        .filter(moved -> Fit.isNear(fit.u(), moved.u, problem.grid()))
        .or(
            () ->
                inference.noise().isUnderstated()
                    ? Optional.empty()
                    : reaching(threshold, problem, pilot, steps));
  }

  private Optional<Refinement> reaching(
      double threshold, Problem problem, double[] start, long steps) {
    Termination end = PlainDescent.from(start, threshold, problem, steps);
    return Optional.of(new Refinement(fit, end.u(), end.residual()))
        .filter(found -> found.residual <= threshold);
  }

  /** Returns whether the threshold sets the prior's weight, and not the evidence. */
  static boolean usesDiscrepancy(Settings settings, Noise noise) {
    boolean isMeant =
        settings.stop().has("C") || settings.stop().has("zeta") || settings.smoothness().is("none");
    return (isMeant || noise.isColoured()) && !noise.isRefuted();
  }

  private static FitSettings settings(
      InverseProblem posed,
      Inference inference,
      Noise noise,
      SizeLimits limits,
      Progress progress) {
    Settings settings = posed.settings();
    boolean isAuto = settings.method().is("auto");
    boolean isTiny =
        posed.grid().isContinuous()
            && posed.grid().axes().stream().anyMatch(axis -> axis.size() < 8);
    List<PriorRequest> requests =
        settings.priors().stream()
            .map(
                option ->
                    new PriorRequest(
                        Settings.prior(option)
                            .or(() -> Optional.<Prior>of(Smoothness.NONE).filter(unused -> isTiny)),
                        isAuto ? option.find("penalty") : OptionalDouble.empty()))
            .toList();
    boolean usesDiscrepancy = usesDiscrepancy(settings, noise);
    double delta =
        usesDiscrepancy ? noise.delta() : inference.noises().revision().mostAllowed(noise);
    return new FitSettings(
        noise.sigma(),
        noise.isRefuted()
            ? StoppingRule.Discrepancy.of(posed, noise).levels()[0]
            : StoppingRule.Discrepancy.threshold(settings, delta),
        usesDiscrepancy,
        noise.isEstimated(),
        requests,
        !isAuto
            ? FitSettings.Effort.SPACES
            : inference.noises().revision().isFloored()
                ? FitSettings.Effort.FEATURES
                : FitSettings.Effort.ALL,
        limits,
        progress);
  }
}
