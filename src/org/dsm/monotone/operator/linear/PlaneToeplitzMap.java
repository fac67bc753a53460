package org.dsm.monotone.operator.linear;

import java.util.Arrays;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.space.Vectors;

/**
 * The matrix on an m × n grid whose entries depend on the offset between two nodes, applied by a
 * 2-D FFT in O(N log N), padded for the offsets at which they are not negligible.
 */
public final class PlaneToeplitzMap implements LinearMap {
  private final CyclicFilter filter;
  private final double[] spectrum;

  /** Creates the map from t(a, b) for |a| &lt; m and |b| &lt; n, with offset 0 in the middle. */
  public PlaneToeplitzMap(double[][] byOffset, Budget budget) {
    int lastRow = byOffset.length / 2;
    int lastColumn = byOffset[0].length / 2;
    double[] largest = Arrays.stream(byOffset).mapToDouble(Vectors::maxAbs).toArray();
    double threshold = ToeplitzMap.NEGLIGIBLE * Vectors.maxAbs(largest);
    int down = ToeplitzMap.reach(largest, threshold);
    int across =
        Arrays.stream(byOffset).mapToInt(row -> ToeplitzMap.reach(row, threshold)).max().orElse(0);
    int rows = 2 * down + 1;
    int columns = 2 * across + 1;
    budget.require(4L * (lastRow + 1 + down) * (lastColumn + 1 + across));
    filter = new CyclicFilter(lastRow + 1, lastColumn + 1, down, across);
    double[] kernel = new double[rows * columns];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(
          byOffset[lastRow - down + row], lastColumn - across, kernel, row * columns, columns);
    }
    budget.checkCancelled();
    spectrum =
        new CyclicFilter(rows, columns, lastRow - down, lastColumn - across)
            .spectrum(kernel, down, across);
  }

  @Override
  public void apply(double[] in, double[] out) {
    filter.convolve(spectrum, true, in, out);
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    filter.convolve(spectrum, false, in, out);
  }
}
