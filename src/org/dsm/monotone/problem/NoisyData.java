package org.dsm.monotone.problem;

import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.noise.FirstNoise;
import org.dsm.monotone.noise.Likelihood;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.noise.NoiseStatement;
import org.dsm.monotone.noise.WorkingData;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Samples;

/**
 * The data with the first word on its noise.
 *
 * @param data f with any simulated noise; NaN where a sample is missing
 */
record NoisyData(double[] data, Noise noise, Likelihood likelihood) {
  /** Constants in a kernel are found by a likelihood, which needs some noise, however little. */
  private static final double ALMOST_EXACT = 1e-7;

  /** Takes whether the data comes from a file, which by default is taken to be noisy. */
  static NoisyData of(Settings settings, ForwardModel model, double[] data, boolean isMeasured) {
    Option option = settings.noise();
    Samples samples = model.operator().range();
    int unknowns = model.grid().size() + model.family().constants().size();
    FirstNoise first = new FirstNoise(samples, data, settings.norm());
    double size = first.size();
    if (!Double.isFinite(size)) {
      throw new InvalidInputException(
          Code.NOT_FINITE, option.span(), "The data is too large to square. Use larger units.");
    } else if (option.is("estimate") && !first.canEstimate(unknowns)) {
      throw new InvalidInputException(
          Code.INVALID_VALUE,
          option.span(),
          "There are too few samples to estimate the noise. State it, such as noise = 1%, or write noise = none.",
          Fix.replace("Change to none", option.span(), "none"));
    }
    NoiseStatement statement = statement(settings, size, isMeasured);
    Noise noise = first.of(statement, unknowns);
    if (statement instanceof NoiseStatement.Simulated simulated) {
      return new NoisyData(
          first.disturbed(simulated.delta(), (long) option.find("seed").orElse(1)),
          noise,
          Likelihood.GAUSSIAN);
    }
    // Only a fit can use a sample that is a limit, and a well-posed equation is not fitted.
    boolean isFitted = !settings.bounds().isObstacle() && !model.operator().traits().differential();
    Likelihood likelihood = Likelihood.of(new WorkingData(data, noise));
    if (likelihood.censored().isEmpty()) {
      return new NoisyData(data, noise, likelihood);
    }
    Noise ofRest = first.without(likelihood.censored()).of(statement, unknowns);
    return isFitted && ofRest.isPresent()
        ? new NoisyData(data, ofRest, likelihood)
        : new NoisyData(data, noise, Likelihood.GAUSSIAN);
  }

  /** Returns the noise that stands in for none where a likelihood is needed. */
  static Noise almostExact(Problem problem) {
    FirstNoise first = new FirstNoise(problem.range(), problem.data(), problem.norm());
    return first.of(new NoiseStatement.Level("none", ALMOST_EXACT * first.size()), 0);
  }

  private static NoiseStatement statement(Settings settings, double size, boolean isMeasured) {
    Option option = settings.noise();
    double[] deviations = settings.deviations();
    return switch (option.name()) {
      case Option.UNSET -> isMeasured ? new NoiseStatement.Estimated() : new NoiseStatement.Exact();
      case "none" -> new NoiseStatement.Exact();
      case "estimate" -> new NoiseStatement.Estimated();
      case "counts" -> new NoiseStatement.Counts();
      case "simulate" -> new NoiseStatement.Simulated(option.get("level") * size);
      case "sigma" ->
          new NoiseStatement.Deviations(
              deviations == null ? new double[] {option.get("s")} : deviations);
      case "absolute" -> new NoiseStatement.Level(option.name(), option.get("delta"));
      default -> new NoiseStatement.Level(option.name(), option.get("level") * size);
    };
  }
}
