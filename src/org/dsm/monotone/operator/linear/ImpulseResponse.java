package org.dsm.monotone.operator.linear;

import java.util.Arrays;
import java.util.Optional;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.space.Vectors;

/**
 * The taps h(k) = ∫ H(x)·e^(2πikx) dx, over |x| ≤ ½, of a frequency response H on even samples.
 *
 * <p>The integral is taken by the midpoint rule and one FFT. That folds far taps onto near ones, so
 * the rule is refined until those that are wanted stay the same. It costs O(L log L), where L is
 * the longer of the record and the response.
 */
public final class ImpulseResponse {
  /** A response at frequencies above 0, in cycles per sample. Those below 0 are its conjugates. */
  public interface Spectrum {
    /** Returns the real parts and the imaginary parts. */
    double[][] at(double[] frequencies);
  }

  /** The taps may change by this part of their sum when the rule is refined, or at its finest. */
  private static final double SETTLED = 1e-6;

  private static final double TOLERABLE = 1e-3;

  /** A tail with this part of the sum is dropped, which shortens the product's transform. */
  private static final double NEGLIGIBLE = 1e-9;

  private static final int MOST_BINS = 1 << 20;
  private static final int BLOCK = 1 << 12;

  /** The error at a jump falls as 1/aliases. Long records, which are finely sampled, take fewer. */
  private static final int MOST_ALIASES = 127;

  private static final int MOST_ALIASED_BINS = 1 << 18;

  /** The width in which the imaginary part is led to 0 at x = ½. A jump there rings like 1/k. */
  private static final double TAPER = 0.005;

  private final Spectrum response;
  private final int reach;
  private final Budget budget;
  private final double jump;
  private int bins;

  /** Prepares for the taps from −reach to reach. */
  public ImpulseResponse(Spectrum response, int reach, Budget budget) {
    this.response = response;
    this.reach = reach;
    this.budget = budget;
    jump = response.at(new double[] {0.5})[1][0];
  }

  /**
   * Returns the taps, unless they do not die out.
   *
   * @param period after which the signal repeats, or 0 if it does not
   */
  public Optional<double[]> taps(int period) {
    bins = Math.max(reach + 1, (int) (1 / TAPER));
    double[] coarse = wanted(transform(this::tapered, bins), period);
    while (true) {
      double[] all = transform(this::tapered, 2 * bins + 1);
      double[] fine = wanted(all, period);
      double change = sum(Vectors.sum(fine, -1, coarse));
      double size = Math.max(sum(fine), TOLERABLE * sum(all));
      // Two rules may agree by chance on a response that never fades.
      boolean fades = sum(all, all.length / 4, all.length - all.length / 4) >= 0.75 * sum(all);
      if (Double.isNaN(change)
          || (fades && change <= SETTLED * size)
          || bins > Math.max(MOST_BINS / 2, 2 * reach)) {
        return fades && change <= TOLERABLE * size ? Optional.of(trimmed(fine)) : Optional.empty();
      }
      coarse = fine;
      bins = all.length / 2 + 1;
    }
  }

  /**
   * Returns what the {@link #taps}, with half of the first sample, miss of the response to a step.
   * A step is not band-limited, so this takes H beyond x = ½: it is the trapezoidal rule on a grid
   * that is finer by the number of aliases. It is all zero if H is not finite there.
   */
  public double[] stepCorrection() {
    // The aliases are fast, so a slow tail needs no finer rule for them.
    int rule = Math.min(bins, 8 * (reach + 1));
    int aliases = Math.min(MOST_ALIASES, MOST_ALIASED_BINS / rule) | 1;
    if (aliases == 1) {
      return new double[2 * reach + 1];
    }
    double[] missed =
        Vectors.sum(
            wanted(transform(x -> withinBand(x, aliases), bins), 0),
            1,
            wanted(transform(x -> beyondBand(x, aliases), rule), 0));
    return Vectors.firstNotFinite(missed) < 0 ? missed : new double[missed.length];
  }

  /** Returns how much of a jump passes at once: the level of H up to a frequency, or else 0. */
  public double feedthrough(double highest) {
    double[] x = new double[BLOCK];
    Arrays.setAll(x, k -> highest * (1 + (k + 0.5) / BLOCK) / 2);
    double[] real = response.at(x)[0];
    double level = 0;
    for (int k = 0; k < BLOCK; k++) {
      level += real[k] * (1 - Math.cos(2 * Math.PI * (k + 0.5) / BLOCK)) / BLOCK;
    }
    return Double.isFinite(level) ? level : 0;
  }

  private double[][] tapered(double[] x) {
    double[][] values = response.at(x);
    for (int k = 0; k < x.length; k++) {
      values[1][k] -= 2 * jump / (1 + Math.exp(2 * (0.5 - x[k]) / TAPER));
    }
    return values;
  }

  private double[][] withinBand(double[] x, int aliases) {
    double[][] sum = new double[2][x.length];
    addStep(tapered(x), x, 1, -1, sum);
    addStep(response.at(x), x, aliases, 1, sum);
    return sum;
  }

  private double[][] beyondBand(double[] x, int aliases) {
    double[][] sum = new double[2][x.length];
    for (int alias = 1; alias < aliases; alias++) {
      double shift = alias <= aliases / 2 ? alias : alias - aliases;
      double[] far = Arrays.stream(x).map(near -> near + shift).toArray();
      addStep(response.at(Arrays.stream(far).map(Math::abs).toArray()), far, aliases, 1, sum);
    }
    return sum;
  }

  /** Under the trapezoidal rule a step has the spectrum cot(πx) / 2i. */
  private static void addStep(double[][] gain, double[] x, int finer, int sign, double[][] sum) {
    for (int k = 0; k < x.length; k++) {
      double step = sign / Math.tan(Math.PI * x[k] / finer) / (2 * finer);
      sum[0][k] += step * gain[1][k] * Math.signum(x[k]);
      sum[1][k] -= step * gain[0][k];
    }
  }

  /**
   * Returns the taps for |k| < L. The L bins lie at (m + ¼)/L, so with their mirror images they are
   * a rule of 2L, and none is at 0.
   */
  private double[] transform(Spectrum spectrum, int atLeast) {
    budget.require(10L * atLeast);
    Fft fft = Fft.cyclic(atLeast);
    int length = fft.length();
    double[] z = new double[2 * length];
    for (int from = 0; from < length; from += BLOCK) {
      budget.checkCancelled();
      int first = from;
      double[] x = new double[Math.min(BLOCK, length - from)];
      Arrays.setAll(x, m -> Math.min(first + m + 0.25, length - first - m - 0.25) / length);
      double[][] values = spectrum.at(x);
      for (int m = 0; m < x.length; m++) {
        z[2 * (from + m)] = values[0][m];
        z[2 * (from + m) + 1] = 2 * (from + m) < length ? -values[1][m] : values[1][m];
      }
    }
    fft.forward(z, 1);
    int[] lags = fft.frequencies();
    double[] taps = new double[2 * length - 1];
    for (int at = 0; at < length; at++) {
      int k = lags[at];
      double cos = Math.cos(Math.PI * k / (2.0 * length)) / length;
      double sin = Math.sin(Math.PI * k / (2.0 * length)) / length;
      taps[length - 1 + k] = cos * z[2 * at] + sin * z[2 * at + 1];
      if (k > 0) {
        taps[k - 1] = sin * z[2 * at] - cos * z[2 * at + 1];
      }
    }
    return taps;
  }

  private double[] wanted(double[] all, int period) {
    int middle = all.length / 2;
    if (period == 0) {
      return Arrays.copyOfRange(all, middle - reach, middle + reach + 1);
    }
    double[] folded = new double[period];
    for (int k = 0; k < all.length; k++) {
      folded[Math.floorMod(k - middle, period)] += all[k];
    }
    double[] taps = new double[2 * reach + 1];
    Arrays.setAll(taps, k -> folded[Math.floorMod(k - reach, period)]);
    return taps;
  }

  private static double[] trimmed(double[] taps) {
    double allowed = NEGLIGIBLE * sum(taps);
    for (int k = 0, last = taps.length - 1; k < last - k; k++) {
      allowed -= Math.abs(taps[k]) + Math.abs(taps[last - k]);
      if (allowed < 0) {
        break;
      }
      taps[k] = 0;
      taps[last - k] = 0;
    }
    return taps;
  }

  private static double sum(double[] taps) {
    return sum(taps, 0, taps.length);
  }

  private static double sum(double[] taps, int from, int to) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += Math.abs(taps[k]);
    }
    return sum;
  }
}
