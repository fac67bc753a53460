package org.dsm.monotone.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.dsm.monotone.space.Vectors;

/**
 * Finds the factors by which whole regions of a matrix's rows differ, as the two branches of a min
 * do. Coarse equations are sums of rows, in which the small ones would otherwise be lost.
 */
final class RowScales {
  /** Opposite entries that differ by more than this factor show a jump in the scale. */
  private static final double JUMP = 1.5;

  /** A strong flow makes every link look like a jump, and the factors grow exponentially. */
  private static final double WIDEST = 1e20;

  private RowScales() {}

  /** Returns factors that make the matrix more nearly symmetric, if there are any. */
  static Optional<double[]> of(SparseRows matrix) {
    double[] scales = Vectors.filled(matrix.size, 1);
    int before = jumps(matrix, scales);
    if (before == 0) {
      return Optional.empty();
    }
    boolean[] isReached = new boolean[matrix.size];
    int[] queue = new int[matrix.size];
    for (int seed = 0, head = 0, count = 0; seed < matrix.size; seed++) {
      if (!isReached[seed]) {
        isReached[seed] = true;
        queue[count++] = seed;
      }
      for (; head < count; head++) {
        int row = queue[head];
        for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
          int next = matrix.columns[k];
          double ratio = isReached[next] ? 0 : ratio(matrix, row, k);
          if (ratio > 0) {
            isReached[next] = true;
            scales[next] = scales[row] * (isJump(ratio) ? ratio : 1);
            queue[count++] = next;
          }
        }
      }
    }
    boolean isTame = Arrays.stream(scales).allMatch(scale -> scale < WIDEST && scale > 1 / WIDEST);
    return isTame && jumps(matrix, scales) < before / 2 ? Optional.of(scales) : Optional.empty();
  }

  private static int jumps(SparseRows matrix, double[] scales) {
    int count = 0;
    for (int row = 0; row < matrix.size; row++) {
      for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
        int column = matrix.columns[k];
        double ratio = column > row ? ratio(matrix, row, k) : 0;
        count += ratio > 0 && isJump(ratio * scales[row] / scales[column]) ? 1 : 0;
      }
    }
    return count;
  }

  private static boolean isJump(double ratio) {
    return ratio > JUMP || ratio < 1 / JUMP;
  }

  /** Returns an entry over its mirror image, or 0 if it has none. */
  private static double ratio(SparseRows matrix, int row, int entry) {
    int column = matrix.columns[entry];
    for (int k = matrix.starts[column]; k < matrix.starts[column + 1]; k++) {
      if (matrix.columns[k] == row) {
        return matrix.values[entry] / matrix.values[k];
      }
    }
    return 0;
  }
}
