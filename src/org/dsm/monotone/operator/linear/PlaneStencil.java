package org.dsm.monotone.operator.linear;

import java.util.Arrays;
import java.util.Optional;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.linalg.SparseRow;
import org.dsm.monotone.space.Parallel;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A sparse matrix along each axis of a plane. It takes the room of two lines, where the matrix of
 * the whole plane would take more than all the vectors of a solve.
 */
final class PlaneStencil implements Sparse {
  private final Product forward;
  private final Product backward;
  private final Product magnitudes;

  /** The nodes along the first axis, down, lie a whole line apart. */
  private record Product(SparseMatrix down, SparseMatrix across, Diagonals diagonals) {
    Product(SparseMatrix down, SparseMatrix across) {
      this(down, across, new Diagonals(across));
    }

    void apply(double[] in, double[] out) {
      int parts = Parallel.parts(2L * down.transposed().nz_length * across.transposed().nz_length);
      Parallel.run(
          parts,
          part -> {
            int end = Parallel.start(down.rows(), part + 1, parts);
            for (int line = Parallel.start(down.rows(), part, parts); line < end; line++) {
              setLine(line, in, out);
            }
          });
    }

    private void setLine(int line, double[] in, double[] out) {
      DMatrixSparseCSC lines = down.transposed();
      int to = line * across.rows();
      Arrays.fill(out, to, to + across.rows(), 0);
      for (int k = lines.col_idx[line]; k < lines.col_idx[line + 1]; k++) {
        diagonals.add(lines.nz_values[k], in, lines.nz_rows[k] * across.columns(), out, to);
      }
    }
  }

  PlaneStencil(SparseMatrix down, SparseMatrix across) {
    forward = new Product(down, across);
    backward = new Product(down.flipped(), across.flipped());
    magnitudes = new Product(down.magnitudes(), across.magnitudes());
  }

  @Override
  public Optional<Sparse> after(LinearMap first) {
    return first instanceof PlaneStencil other
        ? Optional.of(
            new PlaneStencil(
                forward.down.times(other.forward.down), forward.across.times(other.forward.across)))
        : Optional.empty();
  }

  @Override
  public void apply(double[] in, double[] out) {
    forward.apply(in, out);
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    backward.apply(in, out);
  }

  @Override
  public void applyMagnitudes(double[] in, double[] out) {
    magnitudes.apply(in, out);
  }

  @Override
  public void addRow(int row, double factor, SparseRow out) {
    DMatrixSparseCSC lines = forward.down.transposed();
    DMatrixSparseCSC within = forward.across.transposed();
    int line = row / within.numCols;
    int place = row - line * within.numCols;
    for (int k = lines.col_idx[line]; k < lines.col_idx[line + 1]; k++) {
      int first = lines.nz_rows[k] * within.numRows;
      double scaled = factor * lines.nz_values[k];
      for (int j = within.col_idx[place]; j < within.col_idx[place + 1]; j++) {
        out.add(first + within.nz_rows[j], scaled * within.nz_values[j]);
      }
    }
  }
}
