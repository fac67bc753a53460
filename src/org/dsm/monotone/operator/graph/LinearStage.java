package org.dsm.monotone.operator.graph;

import java.util.List;
import java.util.Objects;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.linalg.SparseRow;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.linear.Sparse;
import org.dsm.monotone.space.Grid;
import org.jspecify.annotations.Nullable;

/** A fixed linear map of one stage: an integral, a difference or a matrix. */
public final class LinearStage extends Stage {
  private final LinearMap map;
  private final Stage input;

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
    if (map instanceof Sparse sparse) {
      sparse.applyMagnitudes(input.change, change);
    } else {
      super.measure();
    }
  }

  @Override
  void backward(Scratch scratch) {
    input.receive(map, change, scratch);
  }

  @Override
  void pullBack(SparseRow own, @Nullable SparseRow[] ofInputs) {
    Sparse sparse = (Sparse) map;
    SparseRow out = Objects.requireNonNull(ofInputs[0]);
    for (int entry = 0; entry < own.size(); entry++) {
      sparse.addRow(own.column(entry), own.value(entry), out);
    }
  }
}
