package org.dsm.monotone.operator.graph;

import java.util.List;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Grid;

/** The unknown itself. Its arrays are the caller's. */
public final class UnknownStage extends Stage {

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
}
