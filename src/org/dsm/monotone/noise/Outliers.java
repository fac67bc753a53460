package org.dsm.monotone.noise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;

/** Tells which samples a fit does not bear out. */
public final class Outliers {
  /** The probability that a record of Gaussian noise loses a sample. */
  private static final double FALSE_ALARM = 0.02;

  /** The median size of a standard normal draw. */
  static final double MEDIAN_SIZE = 0.6745;

  private Outliers() {}

  /** Returns how many deviations from its prediction make one of so many samples an outlier. */
  static double limit(int samples) {
    // The deviation is itself read off these samples.
    return Student.quantile(FALSE_ALARM / samples, samples);
  }

  /** Returns the same in a deviation that the sample itself has swollen, as in Grubbs's test. */
  static double limitWithin(int samples) {
    double limit = limit(samples);
    return limit * Math.sqrt(samples / (samples - 1 + limit * limit));
  }

  /** Returns the standard deviation of some errors from their median size, or 0 without any. */
  public static double deviation(DoubleStream errors) {
    double[] sizes = errors.map(Math::abs).sorted().toArray();
    return sizes.length == 0 ? 0 : sizes[sizes.length / 2] / MEDIAN_SIZE;
  }

  /**
   * Returns the outliers by a fit's misfit. A sample that the fit used must stand out from its
   * neighbours too, since a misfit that they share is the formula's fault. One that was left out
   * comes back if the fit predicts it.
   */
  static BitSet by(double[] misfit, NoiseModel model) {
    BitSet outliers = new BitSet();
    boolean hasNeighbours = model.samples().hasNeighbours();
    for (int equation = 0; equation < model.samples().equations(); equation++) {
      Series series = model.series(equation);
      // A poor fit makes no outliers.
      double typical =
          deviation(
              Arrays.stream(series.entries()).mapToDouble(i -> misfit[i] / model.deviation(i)));
      double limit = limit(series.size()) * Math.max(1, typical);
      double[] errors = series.pick(misfit);
      for (int k = 0; k < errors.length; k++) {
        double sign = Math.signum(errors[k]);
        double before = k > 0 && hasNeighbours ? sign * errors[k - 1] : 0;
        double after = k + 1 < errors.length && hasNeighbours ? sign * errors[k + 1] : 0;
        // In a plane, an edge between two nodes leaves errors of both signs side by side.
        double shared =
            series.isOrdered()
                ? Math.max(before, after)
                : 2 * Math.max(Math.abs(before), Math.abs(after));
        double excess = sign * errors[k] - Math.max(0, shared);
        int entry = series.entries()[k];
        outliers.set(entry, excess > limit * model.deviation(entry));
      }
    }
    double limit = limit(model.samples().points());
    model.outliers().stream()
        .filter(entry -> Math.abs(misfit[entry]) > limit * model.deviation(entry))
        .forEach(outliers::set);
    return outliers;
  }
}
