package org.dsm.monotone.noise;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.dsm.monotone.space.Vectors;

/** Finds the shape, the outliers and the level that make one equation's data most likely. */
final class ShapeSearch {
  /** Noise is white until the data is this much more likely otherwise, in log evidence. */
  private static final double COST_OF_TRAIT = 2;

  private static final double[] CORRELATIONS = {0.3, 0.5, 0.65, 0.78, 0.87, 0.93};
  private static final double[] POWERS = {0.5, 1};
  private static final double[] FLOORS = {0.2, 0.05, 0.0125};

  /** A step along a ladder that loses this much ends the climb. */
  private static final double HOPELESS = 4;

  private static final int MOST_ROUNDS = 8;

  private final NoiseLikelihood likelihood;
  private final Series series;
  private final double[] sizes;
  private final Supplier<double[]> misfit;
  private final double variation;

  /** The likelihood knows a noise again only by its very arrays. */
  private final Map<NoiseShape, Autoregression> noises = new HashMap<>();

  /** A shape with its relative deviations, and the likelihood of their multiples. */
  record Rated(NoiseShape shape, Autoregression noise, LevelLikelihood level) {
    double score() {
      int traits = (shape.correlation() != 0 ? 1 : 0) + (shape.growth() != 0 ? 1 : 0);
      return level.evidence() - COST_OF_TRAIT * traits;
    }

    Rated or(Rated other) {
      return other.score() > score() ? other : this;
    }
  }

  ShapeSearch(NoiseLikelihood likelihood, Series series, double[] data, Supplier<double[]> misfit) {
    this.misfit = misfit;
    this.likelihood = likelihood;
    this.series = series;
    sizes = series.sizes(data);
    double[] values = series.pick(data);
    double mean = Arrays.stream(values).average().orElse(0);
    variation = Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum();
  }

  /** Anomalies come before the correlation, which would take a few sharp features for noise. */
  Rated run() {
    Rated independent = bestGrowth();
    if (explainAnomalies(likelihood, independent.noise())) {
      independent = bestGrowth();
    }
    Rated best = bestCorrelation(independent);
    return explainAnomalies(likelihood, best.noise()) ? bestCorrelation(bestGrowth()) : best;
  }

  /** Returns whether there were any under some noise. */
  static boolean explainAnomalies(NoiseLikelihood likelihood, Autoregression noise) {
    double limit = Outliers.limitWithin(noise.ranks().length);
    int rounds = 0;
    while (rounds < MOST_ROUNDS && likelihood.explainAnomalies(noise, limit)) {
      rounds++;
    }
    return rounds > 0;
  }

  private Rated bestGrowth() {
    Rated white = rate(NoiseShape.WHITE);
    Rated best = white;
    for (double power : POWERS) {
      DoubleFunction<NoiseShape> growing = floor -> NoiseShape.WHITE.growing(power, floor);
      if (!(rate(growing.apply(FLOORS[0])).level().evidence()
          > white.level().evidence() - HOPELESS)) {
        break;
      }
      best = best.or(climb(white, FLOORS, growing));
    }
    boolean isFalse =
        (swallowsSignal(best) && !swallowsSignal(white))
            || (!likelihood.isThorough() && !best.equals(white) && misfitFavours(white, best));
    return isFalse ? white : best;
  }

  /** Bursts of signal pass for growing noise in a few blocks, but a close fit takes them up. */
  private boolean misfitFavours(Rated one, Rated other) {
    double[] errors = series.pick(misfit.get());
    return one.noise().terms(errors).profiled(errors.length)
        > other.noise().terms(errors).profiled(errors.length);
  }

  private Rated bestCorrelation(Rated from) {
    Rated best = series.isOrdered() ? climb(from, CORRELATIONS, from.shape()::correlated) : from;
    return swallowsSignal(best) ? from : best;
  }

  /**
   * Noise with a shape can imitate any signal, so it must leave most of the record to the signal.
   */
  private boolean swallowsSignal(Rated rated) {
    double[] deviations = rated.noise().deviations();
    return !(Math.pow(rated.level().sigma(), 2) * Vectors.dot(deviations, deviations)
        < variation / 4);
  }

  private Rated climb(Rated from, double[] ladder, DoubleFunction<NoiseShape> shape) {
    Rated best = from;
    double peak = from.level().evidence();
    for (double rung : ladder) {
      Rated next = rate(shape.apply(rung));
      if (!(next.level().evidence() > peak - HOPELESS)) {
        break;
      }
      peak = Math.max(peak, next.level().evidence());
      best = best.or(next);
    }
    return best;
  }

  private Rated rate(NoiseShape shape) {
    Autoregression noise =
        noises.computeIfAbsent(
            shape,
            one -> new Autoregression(one.deviations(sizes), series.ranks(), one.correlation()));
    return new Rated(shape, noise, likelihood.rate(noise));
  }
}
