package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.Inference;
import org.dsm.monotone.inference.Intervals;
import org.dsm.monotone.inference.Posterior;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.noise.NoiseShape;
import org.dsm.monotone.noise.NoiseStatement;
import org.dsm.monotone.noise.Staircase;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.solver.Ending;
import org.dsm.monotone.solver.Method;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.solver.Termination;
import org.dsm.monotone.space.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what a run found besides u.
 *
 * @param trial the fit that a method which ran by itself took its noise and constants from
 */
record Assessor(
    InverseProblem posed,
    Inference inference,
    Doubts doubts,
    @Nullable Refinement refinement,
    @Nullable Posterior trial) {
  Assessment of(Termination end, Method method) {
    if (end.ending().status() != Status.CANCELLED) {
      try {
        return assessed(end, method);
      } catch (CancellationException cancelled) {
        // The solution is there, and a cancel must not lose it.
        return assessment(
            List.of(), null, "The run was cancelled before there was a band.", Double.NaN);
      }
    }
    return assessment(List.of(), null, "A run that was cancelled has no band.", Double.NaN);
  }

  private Assessment assessed(Termination end, Method method) {
    double[] u = end.u();
    Intervals intervals = null;
    if (refinement != null) {
      intervals = inference.intervals(u);
    } else if (posed.settings().method().is("auto")
        && inference.noise().isPresent()
        && (end.ending() == Ending.THRESHOLD || end.ending() == Ending.SOLVED)
        && !posed.settings().bounds().isObstacle()
        && posed.model().operator().traits().differential()
        && inference.whitened().problem().isSquare()) {
      intervals = inference.propagatedIntervals(u);
    }
    if (refinement != null || trial != null) {
      doubts.afterFit(u, intervals, refinement != null);
    }
    List<Constant> constants = posed.model().family().constants();
    double[] values = inference.whitened().constants(u);
    List<Assessment.FittedConstant> fitted = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      fitted.add(
          new Assessment.FittedConstant(
              constants.get(k).name(),
              values[k],
              intervals == null ? Double.NaN : intervals.lowerConstants()[k],
              intervals == null ? Double.NaN : intervals.upperConstants()[k]));
    }
    double size =
        refinement == null
            ? Math.sqrt(method.iterate().squaredSize())
            : refinement.posterior().size();
    return intervals == null
        ? assessment(fitted, null, whyNoBand(), size)
        : assessment(fitted, new Assessment.Band(intervals.lower(), intervals.upper()), "", size);
  }

  private Assessment assessment(
      List<Assessment.FittedConstant> constants,
      Assessment.@Nullable Band band,
      String whyNoBand,
      double size) {
    NoiseModel model = inference.noise().model();
    List<Assessment.EquationNoise> noise =
        IntStream.range(0, hasNoise() ? model.samples().equations() : 0)
            .mapToObj(this::noise)
            .toList();
    return new Assessment(
        constants,
        noise,
        model.missing().stream().toArray(),
        model.outliers().stream().toArray(),
        band,
        whyNoBand,
        choices(),
        size);
  }

  private boolean hasNoise() {
    return posed.noise().isPresent();
  }

  private Assessment.EquationNoise noise(int equation) {
    Staircase stairs = inference.noises().staircase(equation).orElse(null);
    if (stairs != null) {
      double sigma = stairs.sigma();
      return new Assessment.EquationNoise(sigma, sigma, sigma, stairs.correlation(), 0, false);
    }
    NoiseModel model = inference.noise().model();
    int points = model.samples().points();

    DoubleSummaryStatistics variances =
        model
            .used()
            .filter(i -> i / points == equation)
            .mapToDouble(i -> Math.pow(model.deviation(i), 2))
            .summaryStatistics();
    NoiseShape shape = model.shapes().get(equation);
    return new Assessment.EquationNoise(
        Math.sqrt(variances.getAverage()),
        Math.sqrt(variances.getMin()),
        Math.sqrt(variances.getMax()),
        shape.correlation(),
        inference.noise().statement() instanceof NoiseStatement.Counts ? 0.5 : shape.growth(),
        !inference.noise().isEstimated());
  }

  private String whyNoBand() {
    Option method = posed.settings().method();
    if (!hasNoise()) {
      return "The data is taken as exact, so there is no band.";
    } else if (!posed.takesPrior()) {
      return "There is no band with obstacles, nor for this fit of several functions.";
    } else if (!method.is("auto")) {
      return "There is no band, since "
          + method.name()
          + " assumes nothing about u that one could be drawn from. method = auto gives one.";
    }
    return "There is no band, since the run ended before the solution was fitted to the noise.";
  }

  /** Noise that is not white has no spelling, so it is left to be estimated again. */
  private List<String> choices() {
    List<String> choices = new ArrayList<>();
    Posterior posterior = refinement == null ? trial : refinement.posterior();
    Option smoothness = posed.settings().smoothness();
    boolean isChosen =
        refinement == null
            ? smoothness.is("auto")
            : !smoothness.has("penalty") && !smoothness.is("none");
    if (posterior != null && isChosen && posed.grid().isContinuous()) {
      Prior prior = posterior.plain();
      choices.add(
          "smoothness = " + (refinement == null ? prior.smoothness().formula() : prior.formula()));
    }
    Noise noise = inference.noise();
    if (noise.isEstimated() && noise.model().isWhite()) {
      choices.add("noise = sigma(" + Numbers.brief(noise.model().sigma()) + ")");
    }
    return choices;
  }
}
