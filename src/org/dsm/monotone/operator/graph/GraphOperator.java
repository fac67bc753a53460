package org.dsm.monotone.operator.graph;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.dsm.monotone.linalg.RowSource;
import org.dsm.monotone.linalg.SparseRow;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The operator that a stage computes from the unknown. F′(u)h is one pass forward through the
 * stages and its adjoint, W⁻¹F′(u)ᵀV for the weights W of the grid and V of the range, one pass
 * backward. Operators that share stages invalidate each other's linearizations.
 */
public final class GraphOperator implements Operator, Linearization {
  private static final int SAMPLED_ROWS = 64;

  /** The numbers for each entry of the sparse part: two copies of it, and its coarse levels. */
  private static final int ROOM_PER_ENTRY = 6;

  private final UnknownStage unknown;
  private final Stage result;
  private final Samples range;
  private final Stage[] stages;
  private final Traits traits;
  private final double[] weighted;
  private final Scratch scratch = new Scratch();
  private final Budget budget;
  private boolean differentiated;
  private boolean hasRoom;
  private double @Nullable [] boundaryValues;

  /** Creates the operator of a result, which must not be the unknown itself. */
  public GraphOperator(
      UnknownStage unknown,
      Stage result,
      Samples range,
      boolean linear,
      boolean differential,
      boolean selfAdjoint,
      Budget budget) {
    this.unknown = unknown;
    this.result = result;
    this.range = range;
    this.budget = budget;
    Set<Stage> ordered = new LinkedHashSet<>();
    addInOrder(result, ordered);
    ordered.remove(unknown);
    stages = ordered.toArray(Stage[]::new);
    Reach reach = range.isGrid() ? Reach.POINTWISE : Reach.GLOBAL;
    for (Stage stage : stages) {
      stage.allocate(budget);
      if (stage != result && stage.change.length == 0) {
        budget.require(stage.values.length);
        stage.change = new double[stage.values.length];
      }
      reach = stage.reach().compareTo(reach) > 0 ? stage.reach() : reach;
    }
    traits = new Traits(reach, linear, differential, selfAdjoint);
    budget.require(2L * range.size());
    weighted = new double[selfAdjoint ? 0 : range.size()];
  }

  private static void addInOrder(Stage stage, Set<Stage> ordered) {
    if (!ordered.contains(stage)) {
      for (Stage input : stage.inputs()) {
        addInOrder(input, ordered);
      }
      ordered.add(stage);
    }
  }

  @Override
  public Grid grid() {
    return unknown.grid();
  }

  @Override
  public Samples range() {
    return range;
  }

  @Override
  public boolean hasBranches() {
    return Arrays.stream(stages).anyMatch(Stage::hasBranches);
  }

  /** Notes Dirichlet's values. */
  public void setBoundaryValues(double @Nullable [] values) {
    boundaryValues = values;
  }

  @Override
  public double @Nullable [] boundaryValues() {
    return boundaryValues;
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public Linearization linearize(double[] u) {
    unknown.values = u;
    for (Stage stage : stages) {
      stage.evaluate();
    }
    differentiated &= traits.linear();
    return this;
  }

  @Override
  public double[] value() {
    return result.values;
  }

  @Override
  public void apply(double[] h, double[] out) {
    carry(h, Stage::forward, out);
  }

  @Override
  public void termSizes(double[] sizes, double[] out) {
    carry(sizes, Stage::measure, out);
  }

  private void carry(double[] h, Consumer<Stage> pass, double[] out) {
    differentiate();
    double[] own = result.change;
    unknown.change = h;
    result.change = out;
    try {
      for (Stage stage : stages) {
        pass.accept(stage);
      }
    } finally {
      result.change = own;
    }
  }

  @Override
  public void applyAdjoint(double[] r, double[] out) {
    if (traits.selfAdjoint()) {
      apply(r, out);
      return;
    }
    differentiate();
    Vectors.multiply(range.weights(), r, weighted);
    pullBack(out);
    Vectors.divide(out, grid().weights(), out);
  }

  private void pullBack(double[] out) {
    for (Stage stage : stages) {
      stage.reached = false;
    }
    double[] own = result.change;
    unknown.reached = false;
    unknown.change = out;
    result.change = weighted;
    try {
      for (int k = stages.length - 1; k >= 0; k--) {
        stages[k].backward(scratch);
      }
    } finally {
      result.change = own;
    }
    if (!unknown.reached) {
      Arrays.fill(out, 0);
    }
  }

  @Override
  public @Nullable RowSource sparsePart() {
    if (!hasSparsePart()) {
      return null;
    }
    try {
      requireRoomForSparsePart(budget);
    } catch (Budget.Exceeded tooLarge) {
      return null;
    }
    differentiate();
    return () -> new DerivativeRows(stages);
  }

  /** Throws unless the sparse part fits, to judge by some of its rows at the last u. */
  public void requireRoomForSparsePart(Budget memory) {
    if (hasRoom || !hasSparsePart()) {
      return;
    }
    differentiate();
    DerivativeRows rows = new DerivativeRows(stages);
    double length =
        new SplittableRandom(1)
            .ints(SAMPLED_ROWS, 0, range.size())
            .map(
                row -> {
                  SparseRow out = new SparseRow();
                  rows.add(row, out);
                  return out.size();
                })
            .average()
            .orElse(0);
    if (length * range.size() > Integer.MAX_VALUE / 2.0) {
      throw new Budget.Exceeded();
    }
    memory.require((long) (ROOM_PER_ENTRY * length * range.size()));
    hasRoom = true;
  }

  @Override
  public boolean hasSparsePart() {
    return range.isGrid() && result.hasSparseTerms();
  }

  private void differentiate() {
    if (!differentiated) {
      for (Stage stage : stages) {
        stage.differentiate();
      }
      differentiated = true;
    }
  }
}
