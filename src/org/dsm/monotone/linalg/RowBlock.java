package org.dsm.monotone.linalg;

import java.util.Arrays;
import org.dsm.monotone.space.Parallel;
import org.ejml.data.DMatrixSparseCSC;

/** Some neighbouring rows of a sparse matrix that is being built. */
record RowBlock(int[] columns, double[] values) {
  private static final int ROWS = 2048;

  /** Writing a row costs about so many multiplications. */
  private static final int WORK_PER_ROW = 100;

  /** Writes out all rows without their zeros, on all cores. */
  static DMatrixSparseCSC transposeOf(
      RowSource source, int rows, int width, Runnable checkCancelled) {
    RowBlock[] blocks = new RowBlock[(rows + ROWS - 1) / ROWS];
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(width, rows, 0);
    Builder[] builders = new Builder[Parallel.workers((long) WORK_PER_ROW * rows)];
    Parallel.share(
        builders.length,
        rows,
        ROWS,
        (worker, first) -> {
          checkCancelled.run();
          // Made by its own thread, so that two never write to one line of the cache.
          builders[worker] =
              builders[worker] == null ? new Builder(source.writer()) : builders[worker];
          blocks[first / ROWS] =
              builders[worker].block(first, Math.min(rows, first + ROWS), matrix.col_idx);
        });
    Arrays.parallelPrefix(matrix.col_idx, Math::addExact);
    matrix.nz_length = matrix.col_idx[rows];
    matrix.nz_rows = new int[matrix.nz_length];
    matrix.nz_values = new double[matrix.nz_length];
    Parallel.share(
        builders.length,
        rows,
        ROWS,
        (worker, first) -> blocks[first / ROWS].copyTo(matrix, matrix.col_idx[first]));
    return matrix;
  }

  private void copyTo(DMatrixSparseCSC matrix, int place) {
    System.arraycopy(columns, 0, matrix.nz_rows, place, columns.length);
    System.arraycopy(values, 0, matrix.nz_values, place, values.length);
  }

  private static final class Builder {
    private final RowSource.Writer writer;
    private final SparseRow row = new SparseRow();
    private int[] columns = {};
    private double[] values = {};
    private int count;

    Builder(RowSource.Writer writer) {
      this.writer = writer;
    }

    /** Notes each row's length, one place on. */
    RowBlock block(int from, int to, int[] lengths) {
      count = 0;
      for (int index = from; index < to; index++) {
        lengths[index + 1] = append(index);
      }
      return new RowBlock(Arrays.copyOf(columns, count), Arrays.copyOf(values, count));
    }

    private int append(int index) {
      row.clear();
      writer.add(index, row);
      if (count + row.size() > columns.length) {
        columns = Arrays.copyOf(columns, 2 * (count + row.size()));
        values = Arrays.copyOf(values, columns.length);
      }
      int first = count;
      for (int entry = 0; entry < row.size(); entry++) {
        columns[count] = row.column(entry);
        values[count] = row.value(entry);
        count += values[count] == 0 ? 0 : 1;
      }
      return count - first;
    }
  }
}
