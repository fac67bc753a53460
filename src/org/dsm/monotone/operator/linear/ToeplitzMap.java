package org.dsm.monotone.operator.linear;

import java.util.Arrays;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.space.Vectors;

/**
 * The n × n matrix with entries t(j − i), applied by FFT in O(N log N). It is embedded in a
 * negacyclic matrix just large enough for the offsets at which t is not negligible.
 */
public final class ToeplitzMap implements LinearMap {
  /** Entries below this part of the largest change no sum by more than its rounding. */
  static final double NEGLIGIBLE = 1e-18;

  private final Fft fft;
  private final double[] spectrum;
  private final double[] work;

  /** Creates the map from t(−n + 1), …, t(n − 1). */
  public ToeplitzMap(double[] byOffset, Budget budget) {
    int last = byOffset.length / 2;
    int reach = reach(byOffset, NEGLIGIBLE * Vectors.maxAbs(byOffset));
    budget.require(6L * (last + 1 + reach));
    fft = Fft.rightAngle(last + 1 + reach);
    work = new double[2 * fft.length()];
    spectrum = new double[work.length];
    for (int offset = -reach; offset <= reach; offset++) {
      spectrum[place(Math.floorMod(-offset, work.length))] +=
          (offset > 0 ? -1 : 1) * byOffset[last + offset] / fft.length();
    }
    fft.forward(spectrum, 1);
  }

  /** Returns where a real entry is packed. */
  private int place(int entry) {
    return entry < fft.length() ? 2 * entry : 2 * (entry - fft.length()) + 1;
  }

  /** Returns the largest distance from the middle at which an entry passes a threshold. */
  static int reach(double[] byOffset, double threshold) {
    int last = byOffset.length / 2;
    int reach = last;
    while (reach > 0
        && Math.abs(byOffset[last - reach]) <= threshold
        && Math.abs(byOffset[last + reach]) <= threshold) {
      reach--;
    }
    return reach;
  }

  @Override
  public void apply(double[] in, double[] out) {
    convolve(1, in, out);
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    convolve(-1, in, out);
  }

  private void convolve(double sign, double[] in, double[] out) {
    Arrays.fill(work, 0);
    for (int j = 0; j < in.length; j++) {
      work[place(j)] = in[j];
    }
    fft.forward(work, 1);
    for (int k = 0; k < work.length; k += 2) {
      double re = work[k];
      double im = work[k + 1];
      work[k] = re * spectrum[k] - sign * im * spectrum[k + 1];
      work[k + 1] = sign * re * spectrum[k + 1] + im * spectrum[k];
    }
    fft.inverse(work, 1);
    for (int j = 0; j < out.length; j++) {
      out[j] = work[place(j)];
    }
  }
}
