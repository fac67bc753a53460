package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.ChosenPrior;
import org.dsm.monotone.inference.Fit;
import org.dsm.monotone.inference.Inference;
import org.dsm.monotone.inference.Intervals;
import org.dsm.monotone.inference.Uncertainty;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.noise.NoiseShape;
import org.dsm.monotone.noise.NoiseStatement;
import org.dsm.monotone.noise.Staircase;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.problem.settings.Settings;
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
    @Nullable Fit trial) {
  Assessment of(Termination end, Method method) {
    if (end.ending().status() != Status.CANCELLED) {
      try {
        return assessed(end, method);
      } catch (CancellationException cancelled) {
        // The solution is there, and a cancel must not lose it.
        return assessment(
            List.of(), null, null, "The run was cancelled before there was a band.", Double.NaN);
      }
    }
    return assessment(List.of(), null, null, "A run that was cancelled has no band.", Double.NaN);
  }

  private Assessment assessed(Termination end, Method method) {
    double[] u = end.u();
    Uncertainty uncertainty = null;
    if (refinement != null) {
      doubts.afterChoice(refinement.fit().priors());
      uncertainty = inference.uncertainty(u);
    } else if (posed.settings().method().is("auto")
        && inference.noise().isPresent()
        && (end.ending() == Ending.THRESHOLD || end.ending() == Ending.SOLVED)
        && !posed.settings().bounds().isObstacle()
        && posed.model().operator().traits().differential()
        && inference.whitened().problem().isSquare()) {
      uncertainty = inference.propagatedUncertainty(u);
    }
    Intervals intervals = uncertainty == null ? null : uncertainty.intervals();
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
        refinement == null ? Math.sqrt(method.iterate().squaredSize()) : refinement.fit().size();
    return assessment(fitted, uncertainty, intervals, intervals == null ? whyNoBand() : "", size);
  }

  private static Draws draws(Uncertainty uncertainty) {
    return index -> {
      Uncertainty.Draw draw = uncertainty.draw(index);
      return new Draws.Draw(draw.u(), draw.constants());
    };
  }

  private Assessment assessment(
      List<Assessment.FittedConstant> constants,
      @Nullable Uncertainty uncertainty,
      @Nullable Intervals intervals,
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
        model.missing().stream()
            .filter(i -> Double.isNaN(posed.data()[i]) && model.samples().exists(i))
            .toArray(),
        model.outliers().stream().toArray(),
        uncertainty == null || intervals == null
            ? null
            : new Assessment.Band(intervals.lower(), intervals.upper(), draws(uncertainty)),
        whyNoBand,
        choices(),
        size,
        uncertainty == null ? null : uncertainty.gridError().orElse(null),
        Answers.NONE);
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
            .filter(i -> i / points == equation && !posed.noise().model().missing().get(i))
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
    } else if (posed.settings().bounds().isObstacle()) {
      return "There is no band with obstacles.";
    } else if (!method.is("auto")) {
      return "There is no band, since "
          + method.name()
          + " assumes nothing about u that one could be drawn from. method = auto gives one.";
    }
    return "There is no band, since the run ended before the solution was fitted to the noise.";
  }

  /**
   * Returns only statements that reproduce the run. Envelopes, features, a mixture of priors and
   * noise that is not white have no spelling, so they are left to be chosen again.
   */
  private List<String> choices() {
    List<String> choices = new ArrayList<>();
    Fit fit = refinement == null ? trial : refinement.fit();
    List<Option> written = posed.settings().priors();
    boolean isChosen =
        refinement == null
            ? posed.settings().smoothness().is("auto") && written.size() == 1
            : written.stream().noneMatch(one -> one.has("penalty") || one.is("none"))
                && Arrays.equals(refinement.u(), refinement.fit().u())
                && refinement.fit().priors().stream().allMatch(ChosenPrior::isSpelled);
    if (fit != null && isChosen && posed.grid().isContinuous()) {
      choices.add(
          "smoothness = "
              + Settings.list(
                  fit.priors().stream()
                      .map(chosen -> refinement == null ? chosen.prior().formula() : chosen.plain())
                      .toList()));
    }
    Noise noise = inference.noise();
    if (noise.isEstimated() && noise.model().isWhite()) {
      choices.add("noise = sigma(" + Numbers.brief(noise.model().sigma()) + ")");
    }
    return choices;
  }
}
