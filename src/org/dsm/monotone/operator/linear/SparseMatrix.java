package org.dsm.monotone.operator.linear;

import java.util.Optional;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.linalg.SparseRow;
import org.dsm.monotone.space.Grid;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;

/**
 * A sparse matrix. It keeps its transpose in EJML's compressed columns, which are its own
 * compressed rows: rows are how stencils are written and how a product runs fastest.
 */
public final class SparseMatrix implements Matrix, Sparse {
  private final DMatrixSparseCSC transposed;

  public SparseMatrix(DMatrixSparseCSC transposed) {
    this.transposed = transposed;
  }

  /** Returns the transpose, whose indices need not be sorted. The caller must not change it. */
  public DMatrixSparseCSC transposed() {
    return transposed;
  }

  /** Returns this matrix times another. */
  public SparseMatrix times(SparseMatrix other) {
    DMatrixSparseCSC product = CommonOps_DSCC.mult(other.transposed, transposed, null);
    product.shrinkArrays();
    return new SparseMatrix(product);
  }

  /** Returns the matrix that applies this one along one axis of a grid. */
  public Sparse along(int axis, Grid grid) {
    if (grid.dimensions() == 1) {
      return this;
    }
    SparseMatrix same = new SparseMatrix(CommonOps_DSCC.identity(grid.axis(1 - axis).size()));
    return axis == 0 ? new PlaneStencil(this, same) : new PlaneStencil(same, this);
  }

  SparseMatrix flipped() {
    return new SparseMatrix(CommonOps_DSCC.transpose(transposed, null, null));
  }

  SparseMatrix magnitudes() {
    DMatrixSparseCSC copy = transposed.copy();
    CommonOps_DSCC.apply(copy, Math::abs);
    return new SparseMatrix(copy);
  }

  @Override
  public Optional<Sparse> after(LinearMap first) {
    return first instanceof SparseMatrix other ? Optional.of(times(other)) : Optional.empty();
  }

  @Override
  public void addRow(int row, double factor, SparseRow out) {
    for (int k = transposed.col_idx[row]; k < transposed.col_idx[row + 1]; k++) {
      out.add(transposed.nz_rows[k], factor * transposed.nz_values[k]);
    }
  }

  @Override
  public void applyMagnitudes(double[] in, double[] out) {
    for (int row = 0; row < out.length; row++) {
      double sum = 0;
      for (int k = transposed.col_idx[row]; k < transposed.col_idx[row + 1]; k++) {
        sum += Math.abs(transposed.nz_values[k]) * in[transposed.nz_rows[k]];
      }
      out[row] = sum;
    }
  }

  @Override
  public int rows() {
    return transposed.numCols;
  }

  @Override
  public int columns() {
    return transposed.numRows;
  }

  @Override
  public double get(int row, int column) {
    return transposed.get(column, row);
  }

  @Override
  public void forEach(Entries entries) {
    for (int row = 0; row < rows(); row++) {
      for (int k = transposed.col_idx[row]; k < transposed.col_idx[row + 1]; k++) {
        entries.accept(row, transposed.nz_rows[k], transposed.nz_values[k]);
      }
    }
  }

  @Override
  public void apply(double[] in, double[] out) {
    int[] starts = transposed.col_idx;
    int[] columns = transposed.nz_rows;
    double[] values = transposed.nz_values;
    int k = 0;
    for (int row = 0; row < out.length; row++) {
      double sum = 0;
      for (int end = starts[row + 1]; k < end; k++) {
        sum += values[k] * in[columns[k]];
      }
      out[row] = sum;
    }
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    MatrixVectorMult_DSCC.mult(transposed, in, 0, out, 0);
  }

  /** Writes a matrix row by row. */
  public static final class Builder {
    private final DMatrixSparseCSC transposed;
    private int row;

    /** Starts a matrix with room for so many entries; it grows past them. */
    public Builder(int rows, int columns, int entries) {
      transposed = new DMatrixSparseCSC(columns, rows, Math.max(1, entries));
      transposed.indicesSorted = false;
    }

    /** Adds to an entry of the current row, which should be short. */
    public void add(int column, double value) {
      for (int k = transposed.col_idx[row]; k < transposed.nz_length; k++) {
        if (transposed.nz_rows[k] == column) {
          transposed.nz_values[k] += value;
          return;
        }
      }
      if (transposed.nz_length == transposed.nz_values.length) {
        transposed.growMaxLength(2 * transposed.nz_length, true);
      }
      transposed.nz_rows[transposed.nz_length] = column;
      transposed.nz_values[transposed.nz_length++] = value;
    }

    public void endRow() {
      transposed.col_idx[++row] = transposed.nz_length;
    }

    /** Returns the matrix, once every row has ended. */
    public SparseMatrix build() {
      return new SparseMatrix(transposed);
    }
  }
}
