package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.regression.Confidence;
import org.dsm.monotone.inference.regression.Regression;
import org.dsm.monotone.inference.regression.Regression.Level;
import org.dsm.monotone.inference.regression.Residuals;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.model.Equation;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.solver.CountedOperator;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Samples;
import org.jspecify.annotations.Nullable;

/** Takes a problem whose unknown is a few numbers to its result, by least squares. */
final class ConstantFit {
  static final String NAME = "least-squares";

  /** More unknowns on an index are a function, and take a prior. */
  private static final int SMALL_SYSTEM = 12;

  /** An ordinary integral evaluates its integrand some hundreds of times. */
  private static final double INTEGRAL_EFFORT = 300;

  private static final int MOST_FRAMES = 500;

  private final InverseProblem posed;
  private final List<Constant> constants;
  private final Pulse pulse;
  private final CountedOperator operator;
  private final Level level;
  private final double[] data;
  private final List<double[]> course = new ArrayList<>();

  ConstantFit(InverseProblem posed, Pulse pulse) {
    this.posed = posed;
    this.pulse = pulse;
    constants = constantsOf(posed);
    operator = new CountedOperator(posed.model().operator(), pulse);
    Option noise = posed.settings().noise();
    level =
        noise.is("counts")
            ? Level.COUNTS
            : posed.noise().isPresent() && !posed.noise().isEstimated()
                ? Level.STATED
                : Level.ESTIMATED;
    data = posed.data().clone();
  }

  static boolean suits(InverseProblem posed) {
    Settings settings = posed.settings();
    Samples range = posed.model().operator().range();
    Grid grid = posed.grid();
    return !posed.model().hasFunction()
        || (!grid.isContinuous()
            && grid.dimensions() == 1
            && grid.fields() == 1
            && grid.size() <= Math.min(SMALL_SYSTEM, range.size() - 1)
            && range.kind() == Samples.Kind.POINTS
            && posed.noise().isPresent()
            && posed.model().family().constants().isEmpty()
            && settings.method().is("auto")
            && settings.stop().is(Option.UNSET)
            && (settings.smoothness().is(Option.UNSET) || settings.smoothness().is("none")));
  }

  private static List<Constant> constantsOf(InverseProblem posed) {
    Bounds bounds = posed.settings().bounds();
    return posed.model().hasFunction()
        ? IntStream.range(0, posed.grid().size())
            .mapToObj(
                k ->
                    new Constant(
                        posed.model().unknown() + "(" + (k + 1) + ")",
                        posed.start()[k],
                        bounds.lower(k),
                        bounds.upper(k)))
            .toList()
        : posed.model().equation().orElseThrow().alone();
  }

  Result solve(Source source, Collector collector) {
    try {
      return fitted(source, collector);
    } catch (CancellationException cancelled) {
      double[] values = course.get(course.size() - 1);
      course.add(values);
      List<FittedConstant> found =
          IntStream.range(0, posed.model().hasFunction() ? 0 : values.length)
              .mapToObj(
                  k ->
                      new FittedConstant(
                          constants.get(k).name(), values[k], Double.NaN, Double.NaN))
              .toList();
      int[] missing =
          posed.noise().model().missing().stream().filter(operator.range()::exists).toArray();
      return result(
          source,
          Status.CANCELLED,
          "Cancelled. These are the best constants so far, and not a fit.",
          posed.inputs(posed.noise()),
          new Assessment(found, List.of(), missing, new int[0], null, "", List.of(), Double.NaN),
          collector);
    }
  }

  private Result fitted(Source source, Collector collector) {
    pulse.creepTo(1);
    pulse.begin("Fitting the constants");
    Regression fit = fit();
    // One outlier bends the fit so that others look like outliers, so they go one at a time.
    while (posed.settings().omitsOutliers() && fit.residuals().outliers().length > 0) {
      data[fit.residuals().outliers()[0]] = Double.NaN;
      fit = fit();
    }
    pulse.begin("Working out the uncertainty");
    Residuals residuals = fit.residuals();
    boolean isExact = posed.settings().noise().is("none");
    Confidence confidence = fit.confidence(residuals).orElse(null);
    double[] values = fit.values();
    List<FittedConstant> found = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      found.add(
          new FittedConstant(
              constants.get(k).name(),
              values[k],
              confidence == null ? Double.NaN : confidence.end(k, -1),
              confidence == null ? Double.NaN : confidence.end(k, 1)));
    }
    new FitDoubts(posed, collector).about(fit, residuals, confidence, found);
    NoiseModel noise = noise(residuals);
    double sigma = isExact ? 0 : noise.sigma();
    Inputs first = posed.inputs(posed.noise());
    Inputs inputs =
        new Inputs(
            first.grid(),
            first.samples(),
            first.unknown(),
            first.data(),
            first.exact(),
            sigma * noise.ofOne(posed.settings().norm()),
            sigma,
            null,
            first.quantities());
    course.add(values);
    return result(
        source,
        fit.isAtRest() ? Status.CONVERGED : Status.STALLED,
        fit.isAtRest()
            ? "%s fitted to %s samples."
                .formatted(
                    values.length == 1 ? "1 constant was" : values.length + " constants were",
                    noise.count())
            : "The fit did not come to rest: some constants run off, or F is not smooth in them. Give starts nearer to the answer, or limits, as in unknown(1, 0, 10).",
        inputs,
        assessment(fit, residuals, noise, isExact ? null : confidence, found),
        collector);
  }

  private Result result(
      Source source,
      Status status,
      String message,
      Inputs inputs,
      Assessment assessment,
      Collector collector) {
    boolean isExact = posed.settings().noise().is("none");
    return new Result(
        source,
        status,
        message,
        inputs,
        new Approach(
            NAME,
            Map.of(
                "noise",
                level == Level.ESTIMATED && !isExact
                    ? "estimate"
                    : posed.noise().statement().kind()),
            "Levenberg–Marquardt steps minimise the weighted squares of the misfit, from the start and from other guesses.",
            List.of(),
            false,
            "The paper's theorem is about an unknown function."),
        snapshot(),
        assessment,
        List.of(),
        new Monotonicity(Monotonicity.Verdict.INAPPLICABLE, "Only constants are fitted.", null),
        collector.inTextOrder(),
        operator.applications(),
        pulse.seconds());
  }

  private Regression fit() {
    course.clear();
    course.add(posed.start());
    boolean integrates = posed.model().equation().filter(Equation::integrates).isPresent();
    Regression fit =
        new Regression(
            operator,
            data.clone(),
            constants,
            level,
            posed.noise().model()::deviation,
            integrates ? INTEGRAL_EFFORT : 1,
            course::add);
    double[] fitted = fit.fitted();
    for (int entry = 0; entry < data.length; entry++) {
      if (!Double.isNaN(data[entry]) && !Double.isFinite(fitted[entry])) {
        throw new InvalidInputException(
            Code.NOT_FINITE,
            posed.model().span(),
            "F is %s at %s, and no other values of the constants were found to mend that. Give starts where F is defined, as in unknown(0.5)."
                .formatted(Numbers.brief(fitted[entry]), operator.range().describe(entry)));
      }
    }
    return fit;
  }

  private NoiseModel noise(Residuals residuals) {
    NoiseModel given =
        NoiseModel.independent(operator.range(), posed.data(), residuals.deviations());
    IntStream.range(0, data.length)
        .filter(i -> Double.isNaN(data[i]) && !given.missing().get(i))
        .forEach(given.outliers()::set);
    return given;
  }

  private Snapshot snapshot() {
    double[] values = course.get(course.size() - 1);
    int count = Math.min(MOST_FRAMES, course.size());
    double[] steps = new double[count];
    double[] residuals = new double[count];
    double[] errors = new double[count];
    for (int k = 0; k < count; k++) {
      int step = k * (course.size() - 1) / (count - 1);
      double[] fitted = posed.model().operator().linearize(course.get(step)).value();
      double[] misfit = new double[data.length];
      Arrays.setAll(misfit, i -> Double.isNaN(data[i]) ? 0 : fitted[i] - data[i]);
      steps[k] = step;
      residuals[k] = posed.settings().norm().of(operator.range(), misfit);
      errors[k] = posed.relativeError(course.get(step));
    }
    return new Snapshot(
        course.size() - 1,
        Double.NaN,
        residuals[count - 1],
        Double.NaN,
        errors[count - 1],
        values,
        posed.model().operator().linearize(values).value().clone(),
        new History(steps, residuals, new double[count], errors, 0));
  }

  private Assessment assessment(
      Regression fit,
      Residuals residuals,
      NoiseModel noise,
      @Nullable Confidence confidence,
      List<FittedConstant> found) {
    boolean hasFunction = posed.model().hasFunction();
    double[] lower = found.stream().mapToDouble(FittedConstant::lower).toArray();
    double[] upper = found.stream().mapToDouble(FittedConstant::upper).toArray();
    Draws draws =
        confidence == null
            ? null
            : index -> {
              double[] values = confidence.draw(index);
              return new Draws.Draw(values, hasFunction ? new double[0] : values.clone());
            };
    return new Assessment(
        hasFunction
            ? List.of()
            : found.stream()
                .map(
                    one ->
                        draws != null
                            ? one
                            : new FittedConstant(one.name(), one.value(), Double.NaN, Double.NaN))
                .toList(),
        IntStream.range(0, draws == null ? 0 : operator.range().equations())
            .mapToObj(equation -> levelOf(equation, noise, residuals))
            .toList(),
        noise.missing().stream().filter(operator.range()::exists).toArray(),
        noise.outliers().stream().toArray(),
        draws == null ? null : new Assessment.Band(lower, upper, draws),
        draws != null
            ? ""
            : posed.settings().noise().is("none")
                ? "The data is taken as exact, so there are no intervals."
                : "No sample is left over to show the noise, so there are no intervals. State it, as in noise = sigma(0.1).",
        List.of(),
        Double.NaN,
        null,
        new Answers(
            List.of(),
            List.of(),
            List.of(),
            confidence == null || hasFunction ? new double[0][] : confidence.correlations(),
            confidence == null ? new double[0] : confidence.halfBand(),
            Support.score(noise, posed.data(), fit.fitted(), noise.count() - fit.freedom()),
            List.of()));
  }

  private Assessment.EquationNoise levelOf(int equation, NoiseModel noise, Residuals residuals) {
    DoubleSummaryStatistics variances =
        Arrays.stream(noise.deviations(noise.series(equation)))
            .map(deviation -> deviation * deviation)
            .summaryStatistics();
    return new Assessment.EquationNoise(
        Math.sqrt(variances.getAverage()),
        Math.sqrt(variances.getMin()),
        Math.sqrt(variances.getMax()),
        0,
        residuals.growth(equation),
        level != Level.ESTIMATED && residuals.excess() == 1);
  }
}
