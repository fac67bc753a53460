package org.dsm.monotone.inference.regression;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.dsm.monotone.noise.Outliers;
import org.dsm.monotone.noise.Student;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/** What the misfit of a least-squares fit says of the noise, and of the formula. */
public final class Residuals {
  /** The chance that one test takes noise for a fault. */
  static final double FALSE_ALARM = 2e-4;

  /** A misfit below this share of the data is that of the arithmetic, and tells nothing. */
  private static final double EXACT = 1e-9;

  /** A noise that grows with the signal must be likelier by this much, in the logarithm. */
  private static final double SURE = 5;

  private final Misfit misfit;
  private final Samples samples;
  private final double[] fitted;
  private final double[] deviations;
  private final double[] errors;
  private final double[] growths;
  private final double freedom;
  private double excess = 1;
  private final boolean isExact;

  /** Takes the degrees of freedom that the fit has left to the misfit. */
  Residuals(Misfit misfit, double[] fitted, Regression.Level level, double freedom) {
    this.misfit = misfit;
    this.fitted = fitted;
    this.freedom = freedom;
    samples = misfit.operator().range();
    deviations = misfit.deviations().clone();
    growths = new double[samples.equations()];
    errors = new double[fitted.length];
    for (int entry : misfit.used()) {
      double value = misfit.data()[entry];
      errors[entry] =
          level == Regression.Level.COUNTS
              ? Misfit.deviance(value, deviations[entry] * deviations[entry])
              : (value - fitted[entry]) / deviations[entry];
    }
    double size =
        Vectors.maxAbs(Arrays.stream(misfit.used()).mapToDouble(i -> fitted[i]).toArray());
    isExact =
        freedom < 1
            || Arrays.stream(misfit.used())
                .allMatch(i -> Math.abs(misfit.data()[i] - fitted[i]) <= EXACT * size);
    if (level == Regression.Level.ESTIMATED) {
      int parts = samples.isComplex() ? 2 : 1;
      double[] sizes = samples.sizes(fitted);
      IntStream.range(0, isExact ? 0 : growths.length / parts)
          .forEach(k -> findGrowth(parts * k, parts, sizes));
    } else {
      Arrays.fill(growths, level == Regression.Level.COUNTS ? 0.5 : 0);
      findExcess(level);
    }
  }

  private int[] entries(int equation) {
    return Arrays.stream(misfit.used()).filter(i -> i / samples.points() == equation).toArray();
  }

  /** Laplace's likelihood decides, since one outlier does not sway it. */
  private void findGrowth(int equation, int parts, double[] signal) {
    int[] entries =
        IntStream.range(equation, equation + parts)
            .flatMap(k -> Arrays.stream(entries(k)))
            .toArray();
    double most = Arrays.stream(entries).mapToDouble(i -> Math.abs(signal[i])).max().orElse(0);
    IntToDoubleFunction best = i -> 1;
    double least = improbability(entries, best) - SURE;
    for (double power : new double[] {0.5, 1}) {
      // A size does not pass through 0, as a real signal does, and so needs less of a floor.
      for (double floor : new double[] {parts == 1 ? 0.003 : 0, 0.003, 0.03, 0.3}) {
        IntToDoubleFunction shape = i -> Math.pow(floor + Math.abs(signal[i]) / most, power);
        double own = improbability(entries, shape);
        if (own < least) {
          least = own;
          best = shape;
          Arrays.fill(growths, equation, equation + parts, power);
        }
      }
    }
    IntToDoubleFunction shape = best;
    double level = Math.sqrt(squares(entries, i -> errors[i] / shape.applyAsDouble(i)));
    double before = Math.sqrt(squares(entries, i -> errors[i]));
    for (int i : growths[equation] > 0 ? entries : new int[0]) {
      scale(i, shape.applyAsDouble(i) * level / before);
    }
  }

  private double improbability(int[] entries, IntToDoubleFunction shape) {
    double sizes =
        Arrays.stream(entries).mapToDouble(i -> Math.abs(errors[i]) / shape.applyAsDouble(i)).sum();
    return entries.length * Math.log(sizes)
        + Arrays.stream(entries).mapToDouble(i -> Math.log(shape.applyAsDouble(i))).sum();
  }

  /** Pearson's χ², whose variance is larger where counts are few. */
  private void findExcess(Regression.Level level) {
    int[] used = misfit.used();
    double sum = squares(used, i -> (misfit.data()[i] - fitted[i]) / deviations[i]);
    double few = level == Regression.Level.COUNTS ? squares(used, i -> 1 / deviations[i]) : 0;
    double spread = 2 + few / used.length;
    if (!isExact
        && Double.isFinite(sum)
        && RegularizedGamma.Q.value(freedom / spread, sum / spread) < 0.01) {
      excess = Math.sqrt(sum / freedom);
      Arrays.stream(used).forEach(i -> scale(i, excess));
    }
  }

  private void scale(int entry, double factor) {
    deviations[entry] *= factor;
    errors[entry] /= factor;
  }

  private static double squares(int[] entries, IntToDoubleFunction value) {
    return Arrays.stream(entries).mapToDouble(value).map(one -> one * one).sum();
  }

  /** Returns the standard deviation of each entry, as the misfit shows it. */
  public double[] deviations() {
    return deviations;
  }

  /** Returns the power of the signal that an equation's noise grows with. */
  public double growth(int equation) {
    return growths[equation];
  }

  /** Returns how many times the stated noise the misfit is; 1 if it bears the statement out. */
  public double excess() {
    return excess;
  }

  /** Returns whether the means of neighbouring samples, in blocks of any size, exceed noise. */
  public boolean hasPattern() {
    for (int equation = 0; equation < growths.length && !isExact; equation++) {
      for (int dimension = 0; dimension < samples.pointsOf(equation).dimensions(); dimension++) {
        int along = dimension;
        double[] line =
            Arrays.stream(entries(equation))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> samples.place(i, along)))
                .mapToDouble(i -> errors[i])
                .toArray();
        for (int blocks = line.length / 2; blocks > 1; blocks = 2 * blocks / 3) {
          if (showsIn(blocks, line)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /**
   * The analysis of variance. A pattern that does not double the variance of a mean is harmless.
   */
  private static boolean showsIn(int blocks, double[] line) {
    double between = 0;
    for (int block = 0; block < blocks; block++) {
      int from = (int) ((long) block * line.length / blocks);
      int to = (int) ((block + 1L) * line.length / blocks);
      between += Math.pow(Arrays.stream(line, from, to).sum(), 2) / (to - from);
    }
    double share = Math.min(1, between / Vectors.dot(line, line));
    int rest = line.length - blocks;
    return share / blocks > 2 * (1 - share) / rest
        && RegularizedBeta.complement(share, blocks / 2.0, rest / 2.0) < FALSE_ALARM;
  }

  /** Returns the entries that lie too far from the fit to be noise, the furthest first. */
  public int[] outliers() {
    if (isExact || freedom < 3) {
      return new int[0];
    }
    int count = misfit.used().length;
    double[] sizes = Arrays.stream(misfit.used()).mapToDouble(i -> errors[i]).toArray();
    // The median resists outliers, but is as uncertain as the mean of a third of the samples.
    double typical = Outliers.deviation(Arrays.stream(sizes)) * Math.sqrt(count / freedom);
    double robust = typical * Student.quantile(10 * FALSE_ALARM / count, freedom / 2.7);
    double student = Student.quantile(10 * FALSE_ALARM / count, freedom - 1);
    double grubbs =
        student * Math.sqrt(Vectors.dot(sizes, sizes) / (freedom - 1 + student * student));
    // Where most samples are met exactly, as rounded or counted ones are, the median says nothing.
    double limit = Math.max(Math.min(robust, grubbs), grubbs / 2);
    return Arrays.stream(misfit.used())
        .filter(i -> Math.abs(errors[i]) > limit)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -Math.abs(errors[i])))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
