package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.noise.SeenLevel;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.solver.Termination;
import org.dsm.monotone.space.Numbers;

/** The sentences that tell a user how a run ended, and what to try. */
final class Wording {
  private Wording() {}

  private static String space(List<Prior> priors, boolean isChosen) {
    return (isChosen ? "Of the spaces tried, the data favours " : "The solution is sought under ")
        + priors.stream()
            .map(
                prior ->
                    (prior.equals(Smoothness.NONE) ? "" : prior.formula() + ": ")
                        + prior.description())
            .collect(Collectors.joining("; and then "))
        + ".";
  }

  /** Returns what was chosen and why. */
  static String choice(
      Settings settings, Set<Reason> reasons, List<Prior> priors, boolean isRefined) {
    List<String> all = new ArrayList<>();
    if (!settings.method().is("auto")) {
      all.add("The method is set to " + settings.method().name() + ".");
    }
    reasons.forEach(reason -> all.add(reason.sentence()));
    if (isRefined) {
      all.add("A refinement then fits the data under a prior.");
    }
    if (isRefined || !priors.equals(List.of(Smoothness.NONE)) || settings.smoothness().is("auto")) {
      all.add(
          space(priors, settings.priors().stream().anyMatch(one -> Settings.prior(one).isEmpty())));
    }
    return String.join(" ", all);
  }

  static String outcome(
      Termination solution,
      boolean isRefined,
      StoppingRule rule,
      Noise noise,
      InverseProblem posed,
      Monotonicity monotonicity) {
    double residual = solution.residual();
    String steps =
        solution.iterations()
            + (solution.iterations() == 1 ? " iteration" : " iterations")
            + (isRefined ? " and a refinement" : "");
    String gap =
        "the residual "
            + Numbers.brief(residual)
            + " is above the threshold "
            + Numbers.brief(solution.threshold())
            + ".";
    String kept = isRefined ? " The most probable solution is kept." : " The best iterate is kept.";
    return switch (solution.ending()) {
      case THRESHOLD ->
          solution.iterations() == 0 && !isRefined
              ? atStart(rule)
              : "Converged in "
                  + steps
                  + ": the residual "
                  + Numbers.brief(residual)
                  + " is within "
                  + rule.wording()
                  + " (threshold "
                  + Numbers.brief(solution.threshold())
                  + ").";
      case ROUNDING ->
          "Converged in "
              + steps
              + ": the residual "
              + Numbers.brief(residual)
              + " is all rounding error.";
      case SOLVED, ONE_OF_MANY ->
          "Converged in "
              + steps
              + ": the solution no longer changes, and the residual "
              + Numbers.brief(residual)
              + " is negligible beside the terms of the equation.";
      case BROKEN_OFF ->
          "Diverged at %s = %s: there the solution grows without bound, leaves the values at which F is defined, or switches back and forth without end. Up to there it is right, and from there on it is shown level."
              .formatted(posed.grid().axis(0).name(), Numbers.brief(solution.reached()));
      case FLAT ->
          "Stalled after "
              + steps
              + ": the equation is met only where F no longer responds to "
              + posed.model().unknown()
              + ", so that is no root. The data may lie at the very limit of what F can produce.";
      case LIMIT ->
          "Stopped at the limit of "
              + steps
              + ": "
              + gap
              + kept
              + " "
              + afterLimit(posed, rule, noise)
              + understated(noise);
      case NOISE_FLOOR ->
          "Stopped after " + steps + " rather than fit the noise: " + gap + understated(noise);
      case NO_PROGRESS ->
          "Stalled after "
              + steps
              + ": "
              + gap
              + kept
              + " "
              + afterStall(solution, posed, rule, noise, monotonicity)
              + understated(noise);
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

  private static String atStart(StoppingRule rule) {
    return "The start already meets the threshold "
        + Numbers.brief(rule.threshold())
        + ", so no step was taken."
        + (rule instanceof StoppingRule.Discrepancy
            ? " If the start is not the answer, the noise level is too large."
            : "");
  }

  private static String afterLimit(InverseProblem posed, StoppingRule rule, Noise noise) {
    Option method = posed.settings().method();
    String raise =
        "aise the limit with stop = "
            + (rule instanceof StoppingRule.Discrepancy ? "discrepancy" : "tolerance")
            + "(limit = …).";
    if (method.has("d") || method.has("C0")) {
      return "The residual cannot fall below about a‖u‖: leave out d and C0, or r" + raise;
    }
    return method.is("auto") || method.is("conjugate")
        ? "R" + raise + noiseHint(noise)
        : "Try method = auto, or r" + raise;
  }

  private static String afterStall(
      Termination solution,
      InverseProblem posed,
      StoppingRule rule,
      Noise noise,
      Monotonicity monotonicity) {
    if (posed.settings().smoothness().has("penalty")) {
      return "The penalty that is given smooths more than the noise allows.";
    }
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
        rule instanceof StoppingRule.Discrepancy && !noise.isEstimated()
            ? " The noise level may be stated too low."
            : noiseHint(noise);
    Bounds bounds = posed.settings().bounds();
    if (!bounds.isObstacle() && !bounds.isNone()) {
      return (bounds.touch(solution.u()) ? "It touches the bounds, which" : "The bounds")
          + " may exclude every solution"
          + more
          + "."
          + level;
    }
    boolean hasSolution =
        monotonicity.verdict() == Monotonicity.Verdict.PROVED
            && Coercivity.isSeen(posed.model().operator());
    String lead =
        hasSolution
            ? "F is monotone and grows without bound, so only rounding errors or a jump in F can be in the way: try fewer nodes, or round off the sharpest term"
            : "The equation may have no solution: check that F can produce this data";
    return lead + more + "." + (hasSolution && !noise.isPresent() ? "" : level);
  }

  private static String noiseHint(Noise noise) {
    return noise.isPresent() ? "" : " If the data is noisy, say so with noise = estimate.";
  }

  private static String afterDivergence(InverseProblem posed) {
    return posed.settings().method().has("step")
        ? "Give a smaller step, or leave it out to have it chosen."
        : "Try another start, or bounds that keep the solution where F is defined.";
  }

  private static String understated(Noise noise) {
    SeenLevel seen = noise.seen();
    if (seen == null || !noise.isUnderstated()) {
      return "";
    }
    return " The stated noise level δ = "
        + Numbers.brief(noise.delta())
        + " is too small: the data shows about "
        + Numbers.brief(seen.delta())
        + ". Try noise = estimate.";
  }
}
