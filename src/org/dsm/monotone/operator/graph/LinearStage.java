package org.dsm.monotone.operator.graph;

import java.util.List;
import java.util.function.Function;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.linear.LinearMap;
import org.dsm.monotone.operator.linear.Sparse;
import org.dsm.monotone.space.Grid;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** A fixed linear map of one stage: an integral, a difference or a matrix. */
public final class LinearStage extends Stage {
  private final LinearMap map;
  private final Stage input;
  private final SparseWork work = new SparseWork();

  /** Creates the stage, whose values lie on the given grid. */
  public LinearStage(Grid grid, LinearMap map, Stage input) {
    super(grid, List.of(input));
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
  Operator.Reach reach() {
    return map instanceof Sparse ? Operator.Reach.SPARSE : Operator.Reach.GLOBAL;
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
  void backward(Scratch scratch) {
    input.receive(map, change, scratch);
  }

  @Override
  @Nullable DMatrixSparseCSC sparseTerms(Function<Stage, @Nullable DMatrixSparseCSC> ofInput) {
    if (!(map instanceof Sparse sparse)) {
      return null;
    }
    if (input instanceof UnknownStage) {
      return sparse.transposed();
    }
    DMatrixSparseCSC before = ofInput.apply(input);
    return before == null ? null : work.product(before, sparse.transposed());
  }
}
