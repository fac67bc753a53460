package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.solver.Termination;
import org.dsm.monotone.solver.smooth.Feature;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;

/** The sentences that tell a user how a run ended, and what to try. */
final class Wording {
  private Wording() {}

  static String space(Smoothness smoothness, boolean isChosen) {
    String lead =
        isChosen ? "Of the spaces tried, the data favours " : "The solution is sought under ";
    if (smoothness.isNone()) {
      return lead + "plain L², which assumes no smoothness.";
    }
    String kind =
        smoothness.order() < 1 ? "rough" : smoothness.order() < 3 ? "fairly smooth" : "very smooth";
    return lead
        + smoothness.formula()
        + ": "
        + kind
        + " functions"
        + switch (smoothness.envelope().form()) {
          case FLAT -> ".";
          case ARCH, BELL -> " that fade towards the ends.";
          case FROM_ZERO -> " that start from zero.";
          case TO_ZERO -> " that end at zero.";
          case DECAYING -> " that decay.";
          case GROWING -> " that grow.";
          case PULSE -> " that are confined to one part of the axis.";
        };
  }

  static String features(List<Feature> features, Grid grid) {
    return features.stream()
        .sorted(Comparator.comparingDouble(Feature::position))
        .map(
            feature -> "a " + feature.kind().name().toLowerCase(Locale.ROOT) + place(feature, grid))
        .collect(Collectors.joining(", "));
  }

  private static String place(Feature feature, Grid grid) {
    return Double.isNaN(feature.position())
        ? ""
        : " near " + grid.axis(0).name() + " = " + Numbers.brief(feature.position());
  }

  static String outcome(
      Termination solution,
      double residual,
      Target target,
      InverseProblem posed,
      Monotonicity monotonicity) {
    String steps =
        solution.iterations() + (solution.iterations() == 1 ? " iteration" : " iterations");
    String gap =
        "the residual "
            + Numbers.brief(residual)
            + " is above the threshold "
            + Numbers.brief(solution.threshold())
            + ".";
    String kept = " The best iterate is kept.";
    return switch (solution.ending()) {
      case THRESHOLD ->
          solution.iterations() == 0
              ? atStart(target)
              : "Converged in "
                  + steps
                  + ": the residual "
                  + Numbers.brief(residual)
                  + " is within "
                  + target.wording()
                  + " (threshold "
                  + Numbers.brief(solution.threshold())
                  + ").";
      case ROUNDING ->
          "Converged in "
              + steps
              + ": the residual "
              + Numbers.brief(residual)
              + " is all rounding error.";
      case LIMIT ->
          "Stopped at the limit of "
              + steps
              + ": "
              + gap
              + kept
              + " "
              + afterLimit(posed, target)
              + estimate(target);
      case NOISE_FLOOR ->
          "Stopped after " + steps + " rather than fit the noise: " + gap + estimate(target);
      case NO_PROGRESS ->
          "Stalled after "
              + steps
              + ": "
              + gap
              + kept
              + " "
              + afterStall(solution, posed, target, monotonicity)
              + estimate(target);
      case NOT_FINITE ->
          "Diverged after "
              + steps
              + ": F overflowed or became undefined."
              + kept
              + " "
              + afterDivergence(posed);
      case GROWTH ->
          "Diverged after "
              + steps
              + ": the residual grew without bound."
              + kept
              + " "
              + afterDivergence(posed);
      case CANCELLED -> "Cancelled after " + steps + ": " + gap + kept;
    };
  }

  private static String atStart(Target target) {
    return "The start already meets the threshold "
        + Numbers.brief(target.threshold())
        + ", so no step was taken."
        + (target.isDiscrepancy()
            ? " If the start is not the answer, the noise level is too large."
            : "");
  }

  private static String afterLimit(InverseProblem posed, Target target) {
    Option method = posed.settings().method();
    String raise =
        "aise the limit with stop = "
            + (target.isDiscrepancy() ? "discrepancy" : "tolerance")
            + "(limit = …).";
    if (method.has("d") || method.has("C0")) {
      return "The residual cannot fall below about a‖u‖: leave out d and C0, or r" + raise;
    }
    return method.is("auto") || method.is("conjugate")
        ? "R" + raise + noiseHint(target)
        : "Try method = auto, or r" + raise;
  }

  private static String afterStall(
      Termination solution, InverseProblem posed, Target target, Monotonicity monotonicity) {
    List<String> causes = new ArrayList<>();

    if (!posed.model().operator().traits().linear()
        && (solution.iterations() == 0
            || monotonicity.verdict() == Monotonicity.Verdict.VIOLATED)) {
      causes.add("another start may help");
    }
    if (!posed.settings().method().is("auto")) {
      causes.add("method = auto may get further");
    }
    String more = causes.isEmpty() ? "" : "; " + String.join(", and ", causes);
    String level =
        target.isDiscrepancy() ? " The noise level may be stated too low." : noiseHint(target);
    String lead =
        posed.settings().bounds().touch(solution.u())
            ? "It touches the bounds, which may exclude every solution"
            : "The equation may have no solution: check that F can produce this data";
    return lead + more + "." + level;
  }

  private static String noiseHint(Target target) {
    return target.noise().isPresent() ? "" : " If the data is noisy, say so with noise = estimate.";
  }

  private static String afterDivergence(InverseProblem posed) {
    return posed.settings().method().has("step")
        ? "Give a smaller step, or leave it out to have it chosen."
        : "Try another start, or bounds that keep the solution where F is defined.";
  }

  private static String estimate(Target target) {
    Noise.Seen seen = target.noise().seen();
    if (seen == null || seen.safe() <= target.noise().delta()) {
      return "";
    }
    return " The stated noise level δ = "
        + Numbers.brief(target.noise().delta())
        + " is too small: the estimate from the data's scatter is "
        + Numbers.brief(seen.delta())
        + ". Try noise = estimate.";
  }
}
