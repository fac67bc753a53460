package org.dsm.monotone.operator.kernel;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.linear.CyclicFilter;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * Applies a 2-D convolution of short reach by one cyclic FFT that is barely larger than the grid. A
 * kernel that factors would otherwise be applied one line at a time.
 */
final class CompactConvolution implements LinearMap {
  /** On fewer nodes the general forms are as fast. */
  private static final int WORTHWHILE = 10_000;

  /** The kernel may reach over this part of each axis. */
  private static final double SHORT = 0.3;

  /** An impulse's response holds rounding errors of less than this part of its peak. */
  private static final double ROUNDING = 1e-14;

  private static final double AGREEMENT = 1e-11;

  private final CyclicFilter filter;
  private final double[] spectrum;

  private CompactConvolution(CyclicFilter filter, double[] spectrum) {
    this.filter = filter;
    this.spectrum = spectrum;
  }

  /** Returns the same map as a general form of a convolution, if it can be had in this way. */
  static Optional<Form> like(Form general, Grid grid, Budget budget) {
    if (grid.size() < WORTHWHILE || !budget.fits(8L * grid.size())) {
      return Optional.empty();
    }
    int rows = grid.axis(0).size();
    int columns = grid.axis(1).size();
    int middle = rows / 2 * columns + columns / 2;
    double[] input = new double[grid.size()];
    double[] response = new double[grid.size()];
    input[middle] = 1 / grid.weights()[middle];
    general.map().apply(input, response);
    budget.checkCancelled();
    double floor = ROUNDING * Vectors.maxAbs(response);
    int down = 0;
    int across = 0;
    for (int node = 0; node < response.length; node++) {
      if (!(Math.abs(response[node]) <= floor)) {
        down = Math.max(down, Math.abs(node / columns - rows / 2));
        across = Math.max(across, Math.abs(node % columns - columns / 2));
      }
    }
    if (down > SHORT * rows || across > SHORT * columns) {
      return Optional.empty();
    }
    CyclicFilter filter = new CyclicFilter(rows, columns, down, across);
    Form compact =
        new Form(
                new CompactConvolution(filter, filter.spectrum(response, rows / 2, columns / 2)),
                "2-D convolution, by FFT, O(N log N)")
            .after(grid.weights());
    budget.checkCancelled();
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(input, node -> random.nextDouble(-1, 1));
    general.map().apply(input, response);
    budget.checkCancelled();
    double[] own = new double[grid.size()];
    compact.map().apply(input, own);
    Vectors.addScaled(own, -1, response, own);
    return Optional.of(compact)
        .filter(unused -> Vectors.maxAbs(own) <= AGREEMENT * Vectors.maxAbs(response));
  }

  @Override
  public void apply(double[] in, double[] out) {
    filter.convolve(spectrum, false, in, out);
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    filter.convolve(spectrum, true, in, out);
  }
}
