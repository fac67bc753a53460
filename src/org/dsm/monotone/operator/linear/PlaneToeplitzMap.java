package org.dsm.monotone.operator.linear;

import java.util.Arrays;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Vectors;

/**
 * The matrix on an m × n grid whose entries depend on the offset between two nodes, applied by a
 * 2-D FFT in O(N log N): a right-angle transform of each row, then a cyclic one of each column. The
 * rows of padding are never stored or transformed.
 */
public final class PlaneToeplitzMap implements LinearMap {
  /** Columns are fetched this many at a time, which uses whole cache lines. */
  private static final int BUNDLE = 4;

  private final int columns;
  private final Fft alongRows;
  private final Fft alongColumns;
  private final double[][] spectra;
  private final double[][] rows;
  private final double[][][] bundles;

  /** Creates the map from t(a, b) for |a| &lt; m and |b| &lt; n, with offset 0 in the middle. */
  public PlaneToeplitzMap(double[][] byOffset, Budget budget) {
    int lastRow = byOffset.length / 2;
    int lastColumn = byOffset[0].length / 2;
    columns = lastColumn + 1;
    double[] largest = Arrays.stream(byOffset).mapToDouble(Vectors::maxAbs).toArray();
    double threshold = ToeplitzMap.NEGLIGIBLE * Vectors.maxAbs(largest);
    int rowReach = ToeplitzMap.reach(largest, threshold);
    int reach =
        Arrays.stream(byOffset).mapToInt(row -> ToeplitzMap.reach(row, threshold)).max().orElse(0);
    alongRows = Fft.rightAngle(columns + reach);
    alongColumns = Fft.cyclic(lastRow + 1 + rowReach);
    int width = alongRows.length();
    int height = alongColumns.length();
    budget.require(2L * width * (height + lastRow + 1));
    rows = new double[lastRow + 1][2 * width];
    spectra = new double[width][2 * height];
    bundles = new double[Parallel.workers(40L * width * height)][BUNDLE][2 * height];
    for (int a = -rowReach; a <= rowReach; a++) {
      budget.checkCancelled();
      double[] row = rows[0];
      Arrays.fill(row, 0);
      for (int b = -reach; b <= reach; b++) {
        alongRows.addCoefficient(-b, byOffset[lastRow + a][lastColumn + b] / width / height, row);
      }
      alongRows.forward(row);
      int place = 2 * Math.floorMod(-a, height);
      for (int column = 0; column < width; column++) {
        spectra[column][place] += row[2 * column];
        spectra[column][place + 1] += row[2 * column + 1];
      }
    }
    share(width, 1, (worker, column) -> alongColumns.forward(spectra[column]));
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
    share(
        rows.length,
        1,
        (worker, row) -> {
          alongRows.pack(in, row * columns, columns, rows[row]);
          alongRows.forward(rows[row]);
        });
    share(spectra.length, BUNDLE, (worker, first) -> filter(transposed, first, bundles[worker]));
    share(
        rows.length,
        1,
        (worker, row) -> {
          alongRows.inverse(rows[row]);
          alongRows.unpack(rows[row], out, row * columns, columns);
        });
  }

  private void filter(boolean transposed, int first, double[][] bundle) {
    for (int row = 0; row < rows.length; row++) {
      for (int k = 0; k < BUNDLE; k++) {
        bundle[k][2 * row] = rows[row][2 * (first + k)];
        bundle[k][2 * row + 1] = rows[row][2 * (first + k) + 1];
      }
    }
    for (int k = 0; k < BUNDLE; k++) {
      Arrays.fill(bundle[k], 2 * rows.length, bundle[k].length, 0);
      alongColumns.forward(bundle[k]);
      Fft.multiply(spectra[first + k], transposed, bundle[k]);
      alongColumns.inverse(bundle[k]);
    }
    for (int row = 0; row < rows.length; row++) {
      for (int k = 0; k < BUNDLE; k++) {
        rows[row][2 * (first + k)] = bundle[k][2 * row];
        rows[row][2 * (first + k) + 1] = bundle[k][2 * row + 1];
      }
    }
  }

  private void share(int count, int step, Parallel.Item item) {
    Parallel.share(bundles.length, count, step, item);
  }
}
