package org.dsm.monotone.operator.graph;

import java.util.List;
import java.util.function.Function;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.linear.LinearMap;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * One step in computing F(u): an array that is a function of earlier stages' arrays. It carries
 * changes forward through its Jacobian, and sensitivities backward through the plain transpose.
 */
public abstract class Stage implements Field.Nodal {
  private final Grid grid;
  private final List<Stage> inputs;

  /** The stage's value at the last u. */
  double[] values = {};

  /** Its change along a direction, or in the backward pass its sensitivity. */
  double[] change = {};

  /** Whether the backward pass has written to {@link #change} yet. */
  boolean reached;

  Stage(Grid grid, List<Stage> inputs) {
    this.grid = grid;
    this.inputs = inputs;
  }

  @Override
  public final Grid grid() {
    return grid;
  }

  @Override
  public final double[] values() {
    return values;
  }

  @Override
  public final boolean varies() {
    return true;
  }

  final List<Stage> inputs() {
    return inputs;
  }

  /** Allocates what the stage needs besides {@link #change}; a second call does nothing. */
  void allocate(Budget budget) {
    if (values.length == 0) {
      budget.require(grid.size());
      values = new double[grid.size()];
    }
  }

  abstract Operator.Reach reach();

  /** Computes the values from those of the inputs. */
  abstract void evaluate();

  /** Computes what the Jacobian needs at the current values. */
  void differentiate() {}

  /** Computes the change from those of the inputs. */
  abstract void forward();

  /** Adds this stage's share to the sensitivities of its inputs. */
  abstract void backward(Scratch scratch);

  /**
   * Returns the transpose of the sparse terms of this stage's derivative by u, or null if there are
   * none, given the same for each input.
   */
  abstract @Nullable DMatrixSparseCSC sparseTerms(
      Function<Stage, @Nullable DMatrixSparseCSC> ofInput);

  /** Adds Aᵀ·sensitivity to this stage's own. */
  final void receive(LinearMap map, double[] sensitivity, Scratch scratch) {
    double[] target = reached ? scratch.of(change.length) : change;
    map.applyTransposed(sensitivity, target);
    if (reached) {
      Vectors.addScaled(change, 1, target, change);
    }
    reached = true;
  }
}
