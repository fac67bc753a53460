package org.dsm.monotone.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Grid;

/**
 * The inverse of a matrix in which no row reads a later node along some axis. It is block
 * triangular, so only the blocks on the diagonal are factorised, and a solve marches through them.
 */
final class CausalLu {
  /** Slices are joined into blocks of about so many unknowns, each of which has its overhead. */
  private static final int BLOCK = 64;

  private final SparseRows matrix;
  private final List<int[]> blocks = new ArrayList<>();
  private final List<SparseLu> factors = new ArrayList<>();

  private CausalLu(SparseRows matrix, int[] times, int slices, Runnable checkCancelled) {
    this.matrix = matrix;
    int perSlice = matrix.size / slices;
    int joined = Math.max(1, BLOCK / perSlice);
    int[] places = new int[matrix.size];
    int[] filled = new int[slices];
    for (int slice = 0; slice < slices; slice += joined) {
      blocks.add(new int[perSlice * Math.min(joined, slices - slice)]);
    }
    for (int row = 0; row < matrix.size; row++) {
      places[row] = times[row] % joined * perSlice + filled[times[row]]++;
      blocks.get(times[row] / joined)[places[row]] = row;
    }
    for (int[] rows : blocks) {
      RowSource.Writer within =
          (place, out) -> {
            int row = rows[place];
            for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
              if (times[matrix.columns[k]] / joined == times[row] / joined) {
                out.add(places[matrix.columns[k]], matrix.values[k]);
              }
            }
          };
      SparseRows block = SparseRows.of(() -> within, rows.length, rows.length, checkCancelled);
      factors.add(new SparseLu(block, new Dissection(block).order(), checkCancelled));
    }
  }

  /** Returns the factors, if the matrix is of this kind along an axis of a continuous grid. */
  static Optional<CausalLu> of(SparseRows matrix, Grid grid, Runnable checkCancelled) {
    for (int axis = 0; axis < grid.dimensions() && grid.isContinuous(); axis++) {
      int slices = grid.axis(axis).size();
      int stride = axis == grid.dimensions() - 1 ? 1 : grid.columns();
      IntUnaryOperator forward = index -> index / stride % slices;
      for (IntUnaryOperator time :
          List.<IntUnaryOperator>of(forward, index -> slices - 1 - forward.applyAsInt(index))) {
        if (IntStream.range(0, matrix.size).allMatch(row -> looksBack(matrix, row, time))) {
          int[] times = IntStream.range(0, matrix.size).map(time).toArray();
          return Optional.of(new CausalLu(matrix, times, slices, checkCancelled));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean looksBack(SparseRows matrix, int row, IntUnaryOperator time) {
    return IntStream.range(matrix.starts[row], matrix.starts[row + 1])
        .allMatch(k -> time.applyAsInt(matrix.columns[k]) <= time.applyAsInt(row));
  }

  /** Sets x, which is not r, and is not finite if a pivot was zero. */
  void solve(double[] r, double[] x) {
    Arrays.fill(x, 0);
    for (int index = 0; index < blocks.size(); index++) {
      int[] rows = blocks.get(index);
      double[] part = new double[rows.length];
      Arrays.setAll(part, k -> r[rows[k]] - matrix.times(rows[k], x));
      factors.get(index).solve(part, part);
      for (int k = 0; k < rows.length; k++) {
        x[rows[k]] = part[k];
      }
    }
  }
}
