package org.dsm.monotone.operator.graph;

import java.util.List;
import java.util.function.Function;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.linear.Sparse;
import org.dsm.monotone.space.Grid;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** A fixed linear map of one stage: an integral, a difference or a matrix. */
public final class LinearStage extends Stage {
  private final LinearMap map;
  private final Stage input;
  private final SparseWork work = new SparseWork();
  private @Nullable DMatrixSparseCSC transposed;

  /** Creates the stage, whose values lie on the given grid. */
  public LinearStage(Grid grid, LinearMap map, Stage input) {
    super(
        grid,
        List.of(input),
        map instanceof Sparse ? Operator.Reach.SPARSE : Operator.Reach.GLOBAL);
    this.map = map;
    this.input = input;
  }

  public LinearMap map() {
    return map;
  }

  public Stage input() {
    return input;
  }

  @Override
  void evaluate() {
    map.apply(input.values, values);
  }

  @Override
  void forward() {
    map.apply(input.change, change);
  }

  @Override
  void measure() {
    if (!(map instanceof Sparse sparse)) {
      super.measure();
      return;
    }
    DMatrixSparseCSC rows = transposed == null ? sparse.transposed() : transposed;
    for (int row = 0; row < change.length; row++) {
      double sum = 0;
      for (int k = rows.col_idx[row]; k < rows.col_idx[row + 1]; k++) {
        sum += Math.abs(rows.nz_values[k]) * input.change[rows.nz_rows[k]];
      }
      change[row] = sum;
    }
  }

  @Override
  void backward(Scratch scratch) {
    input.receive(map, change, scratch);
  }

  @Override
  DMatrixSparseCSC sparseTerms(Function<Stage, DMatrixSparseCSC> ofInput, Budget budget) {
    if (transposed == null) {
      budget.require(2L * grid().size());
      transposed = ((Sparse) map).transposed();
    }
    DMatrixSparseCSC own = transposed;
    return input instanceof UnknownStage ? own : work.product(ofInput.apply(input), own, budget);
  }
}
