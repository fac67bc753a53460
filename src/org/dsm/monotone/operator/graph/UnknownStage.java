package org.dsm.monotone.operator.graph;

import java.util.List;
import java.util.function.Function;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Grid;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;

/** The unknown itself. Its arrays are the caller's. */
public final class UnknownStage extends Stage {
  private @Nullable DMatrixSparseCSC identity;

  public UnknownStage(Grid grid) {
    super(grid, List.of(), Operator.Reach.POINTWISE);
  }

  @Override
  void allocate(Budget budget) {}

  @Override
  void evaluate() {}

  @Override
  void forward() {}

  @Override
  void backward(Scratch scratch) {}

  @Override
  DMatrixSparseCSC sparseTerms(Function<Stage, DMatrixSparseCSC> ofInput, Budget budget) {
    if (identity == null) {
      budget.require(2L * grid().size());
      identity = CommonOps_DSCC.identity(grid().size());
    }
    return identity;
  }
}
