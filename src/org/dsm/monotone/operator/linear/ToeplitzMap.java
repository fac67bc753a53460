package org.dsm.monotone.operator.linear;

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
      fft.addCoefficient(-offset, byOffset[last + offset] / fft.length(), spectrum);
    }
    fft.forward(spectrum);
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
    convolve(false, in, out);
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    convolve(true, in, out);
  }

  private void convolve(boolean transposed, double[] in, double[] out) {
    fft.pack(in, 0, in.length, work);
    fft.forward(work);
    Fft.multiply(spectrum, transposed, work);
    fft.inverse(work);
    fft.unpack(work, out, 0, out.length);
  }
}
