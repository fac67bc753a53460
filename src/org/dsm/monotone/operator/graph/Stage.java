package org.dsm.monotone.operator.graph;

import java.util.List;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.linalg.SparseRow;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One step in computing F(u): an array that is a function of earlier stages' arrays. It carries
 * changes forward through its Jacobian, and sensitivities backward through the plain transpose.
 */
public abstract class Stage implements Field.Nodal {
  private final Grid grid;
  private final List<Stage> inputs;
  private final Operator.Reach reach;
  private final boolean sparse;

  /** The stage's value at the last u. */
  double[] values = {};

  /** Its change along a direction, or in the backward pass its sensitivity. */
  double[] change = {};

  /** Whether the backward pass has written to {@link #change} yet. */
  boolean reached;

  Stage(Grid grid, List<Stage> inputs, Operator.Reach reach) {
    this.grid = grid;
    this.inputs = inputs;
    this.reach = reach;
    sparse =
        reach != Operator.Reach.GLOBAL
            && (this instanceof UnknownStage || inputs.stream().anyMatch(Stage::hasSparseTerms));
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

  /** Returns how far a value of an input reaches in this stage. */
  final Operator.Reach reach() {
    return reach;
  }

  /** Returns whether the unknown picks between formulas here. */
  boolean hasBranches() {
    return false;
  }

  /** Computes the values from those of the inputs. */
  abstract void evaluate();

  /** Computes what the Jacobian needs at the current values. */
  void differentiate() {}

  /** Computes the change from those of the inputs. */
  abstract void forward();

  /** Computes the size of the terms in each value, in place of the change, from the inputs' own. */
  void measure() {
    forward();
    for (int i = 0; i < change.length; i++) {
      change[i] = Math.abs(change[i]) + Math.abs(values[i]);
    }
  }

  /** Adds this stage's share to the sensitivities of its inputs. */
  abstract void backward(Scratch scratch);

  /** Returns whether part of this stage's derivative by u is a sparse matrix. */
  final boolean hasSparseTerms() {
    return sparse;
  }

  /** Adds a sparse sensitivity's share to those of the inputs that have one, from any thread. */
  void pullBack(SparseRow own, @Nullable SparseRow[] ofInputs) {
    throw new IllegalStateException("The stage has no sparse terms");
  }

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
