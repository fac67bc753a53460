package org.dsm.monotone.noise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfcx;
import org.dsm.monotone.space.Vectors;

/**
 * Gaussian noise behind a sensor with a limited range (Tobin). A sample at the top of the range
 * says only that signal and noise were at least that, which has the probability Φ(z) for a
 * prediction z deviations above it.
 *
 * @param sides 1 for each entry at the top of the range, −1 at the bottom, and else 0
 */
record Censored(byte[] sides) implements Likelihood {
  /** Ties at an extreme that noise would cause less often than this show a limit. */
  private static final double FALSE_ALARM = 1e-4;

  /** A sample that the prediction clears by two deviations keeps less of its weight than this. */
  private static final double LEAST_WEIGHT = 0.1;

  /** Returns the likelihood if more samples share an equation's extreme than its noise allows. */
  static Optional<Likelihood> of(WorkingData data) {
    NoiseModel model = data.noise().model();
    byte[] sides = new byte[data.values().length];
    for (int equation = 0;
        data.noise().isPresent()
            && model.samples().isContinuous()
            && equation < model.samples().equations();
        equation++) {
      Series series = model.series(equation);
      double[] values = series.pick(data.values());
      for (byte side : new byte[] {1, -1}) {
        double extreme = side * Arrays.stream(values).map(value -> side * value).max().orElse(0);
        if (isLimit(values, extreme, model.sigma())) {
          Arrays.stream(series.entries())
              .filter(i -> data.values()[i] == extreme)
              .forEach(i -> sides[i] = side);
        }
      }
    }
    Censored found = new Censored(sides);
    return found.censored().isEmpty() ? Optional.empty() : Optional.of(found);
  }

  /**
   * By chance, a sample repeats a value about as often as one step of the scale goes into its
   * scatter, and no more often than it repeats the next value. A record runs into a limit; it jumps
   * to a marker.
   */
  private static boolean isLimit(double[] values, double extreme, double sigma) {
    double[] distances = Arrays.stream(values).map(value -> Math.abs(value - extreme)).toArray();
    double[] others = Arrays.stream(distances).filter(distance -> distance > 0).toArray();
    double ties = values.length - others.length;
    // Counts end at 0 of themselves.
    if (ties < 2
        || others.length < 2
        || (extreme == 0 && Arrays.stream(values).allMatch(value -> value == Math.rint(value)))) {
      return false;
    }
    double[] sorted = Arrays.stream(others).sorted().toArray();
    double step = Arrays.stream(differences(sorted)).filter(gap -> gap > 0).min().orElse(sorted[0]);
    double[] beside =
        IntStream.range(1, values.length)
            .filter(k -> (distances[k] == 0) != (distances[k - 1] == 0))
            .mapToDouble(k -> distances[k] + distances[k - 1])
            .sorted()
            .toArray();
    double approach = beside[beside.length / 2];
    double chance =
        Math.max(
            step / Math.min(2 * sigma, approach),
            Arrays.stream(others).filter(distance -> distance == sorted[0]).count() / ties);
    return Math.pow(chance, ties - 1) < FALSE_ALARM
        && sorted[0] < 2 * Vectors.maxAbs(differences(others))
        && isJagged(others);
  }

  private static double[] differences(double[] values) {
    return IntStream.range(1, values.length).mapToDouble(k -> values[k] - values[k - 1]).toArray();
  }

  /** A computed signal has plateaus too. But noise bends the other way at two samples in three. */
  private static boolean isJagged(double[] values) {
    double[] bends = differences(differences(values));
    double rounding = FirstNoise.NEGLIGIBLE * Vectors.maxAbs(values);
    return 3
            * IntStream.range(1, bends.length)
                .filter(k -> bends[k] * bends[k - 1] < -rounding * rounding)
                .count()
        > bends.length;
  }

  @Override
  public BitSet censored() {
    BitSet censored = new BitSet();
    IntStream.range(0, sides.length).filter(i -> sides[i] != 0).forEach(censored::set);
    return censored;
  }

  /** Takes Newton's quadratic for −log Φ, whose slope is −λ and whose curvature is λ(λ + z). */
  @Override
  public WorkingData near(WorkingData data, double[] predicted) {
    NoiseModel model = data.noise().model();
    double[] values = data.values().clone();
    double[] deviations = new double[values.length];
    Arrays.setAll(deviations, model::deviation);
    BitSet missing = (BitSet) model.missing().clone();
    for (int i : censored().stream().toArray()) {
      double z = sides[i] * (predicted[i] - values[i]) / deviations[i];
      double lambda = Math.sqrt(2 / Math.PI) / Erfcx.value(-z / Math.sqrt(2));
      double weight = Math.min(1, lambda * (lambda + z));
      missing.set(i, !(weight > LEAST_WEIGHT));
      if (weight > LEAST_WEIGHT) {
        values[i] = predicted[i] + sides[i] * deviations[i] * lambda / weight;
        deviations[i] /= Math.sqrt(weight);
      }
    }
    return new WorkingData(
        values,
        data.noise()
            .under(
                new NoiseModel(
                    model.samples(), deviations, model.shapes(), missing, model.outliers())));
  }
}
