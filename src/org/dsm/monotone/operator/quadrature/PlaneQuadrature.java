package org.dsm.monotone.operator.quadrature;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.linear.Rows;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The matrix of an integral on a 2-D grid, along one axis or both, by the product of their rules.
 */
public final class PlaneQuadrature {
  private final Term kernel;
  private final Grid grid;
  private final List<Limits> limits;
  private final @Nullable SamplePoints points;
  private final boolean averaged;

  public PlaneQuadrature(Term kernel, Grid grid, List<Limits> limits) {
    this(kernel, grid, limits, null);
  }

  /** Creates the matrix with a row for each of some samples, or without them for each node. */
  public PlaneQuadrature(
      Term kernel, Grid grid, List<Limits> limits, @Nullable SamplePoints points) {
    this.points = points;
    this.kernel = kernel;
    this.grid = grid;
    this.limits = limits;
    averaged = limits.size() == 2 && grid.isContinuous() && (failsOnDiagonal() || isNarrowBlur());
  }

  /** Looks at a convolution along each axis, through its centre. A mask is taken pixel by pixel. */
  private boolean isNarrowBlur() {
    return isConvolution()
        && limits.stream().allMatch(Limits::isFixed)
        && !kernel.contains(Calculus::jumps)
        && limits.stream()
            .map(
                range ->
                    range.kernel(
                        kernel.replace(Variables.source(1 - range.axis()), Terms.ZERO),
                        grid,
                        0,
                        Budget.UNLIMITED))
            .anyMatch(slice -> new Quadrature(slice).changesLevel());
  }

  private boolean failsOnDiagonal() {
    Axis first = grid.axis(0);
    Axis second = grid.axis(1);
    PlaneValues values = new PlaneValues(kernel, first, second, false, false);
    double[] line = new double[second.size()];
    values.moveTo(first.nodes()[first.size() / 2], second.nodes()[second.size() / 2]);
    values.line(first.size() / 2, line);
    return !Double.isFinite(line[second.size() / 2]);
  }

  /** Returns whether the kernel is averaged over cells, as it is singular or too narrow. */
  public boolean isAveraged() {
    return averaged;
  }

  /** Returns whether the nodes are even and the kernel depends on their offsets alone. */
  public boolean isConvolution() {
    return points == null
        && grid.axes().stream().allMatch(Axis::isEvenlySpaced)
        && Shifts.leaveUnchanged(kernel, 0)
        && Shifts.leaveUnchanged(kernel, 1);
  }

  /** Returns a new source of the matrix's rows, which throws at an entry that is not finite. */
  public Rows rows() {
    PlaneValues values =
        new PlaneValues(kernel, grid.axis(0), grid.axis(1), averaged, isConvolution());
    Weights first = new Weights(0);
    Weights second = new Weights(1);
    double[] line = new double[grid.axis(1).size()];
    return (row, out) -> {
      double[] down = first.at(row);
      double[] across = second.at(row);
      values.moveTo(coordinate(row, 0), coordinate(row, 1));
      values.moveToRow(row);
      Arrays.fill(out, 0);
      for (int i = 0; i < down.length; i++) {
        if (down[i] != 0) {
          values.line(i, line);
          for (int j = 0; j < line.length; j++) {
            out[i * line.length + j] = across[j] == 0 ? 0 : down[i] * across[j] * line[j];
          }
        }
      }
      requireFinite(row, out);
    };
  }

  private double coordinate(int row, int dimension) {
    return points == null ? grid.coordinate(row, dimension) : points.coordinate(row, dimension);
  }

  private String describe(int row) {
    return points == null ? grid.describe(row) : points.describe(row);
  }

  private void requireFinite(int row, double[] entries) {
    int column = Vectors.firstNotFinite(entries);
    if (column >= 0) {
      StringJoiner source = new StringJoiner(", ");
      for (Limits range : limits) {
        source.add(range.variable() + " = " + Numbers.brief(grid.coordinate(column, range.axis())));
      }
      throw new FormulaException(
          FormulaException.Fault.NOT_FINITE,
          "At %s the integrand is undefined, or too singular to integrate, near %s."
              .formatted(describe(row), source));
    }
  }

  /** The weights along one axis. Where nothing is integrated they pick the node's own line. */
  private final class Weights {
    private final int axis;
    private final Cells cells;
    private final double[] weights;
    private final double[][] ends = new double[2][1];
    private final @Nullable Evaluator evaluator;

    Weights(int axis) {
      this.axis = axis;
      cells = new Cells(grid.axis(axis));
      weights = new double[grid.axis(axis).size()];
      evaluator =
          limits.stream()
              .filter(range -> range.axis() == axis)
              .map(
                  range ->
                      new Evaluator(
                          List.of(range.lower(), range.upper()), SamplePoints.VARIABLES, 1))
              .findFirst()
              .orElse(null);
    }

    double[] at(int node) {
      if (evaluator == null) {
        int columns = grid.axis(1).size();
        Arrays.fill(weights, 0);
        weights[axis == 0 ? node / columns : node % columns] = 1;
        return weights;
      }
      evaluator.bind(0, coordinate(node, 0)).bind(1, coordinate(node, 1)).bind(2, node + 1);
      evaluator.run(0, 1, ends);
      if (Double.isNaN(ends[0][0]) || Double.isNaN(ends[1][0])) {
        throw new FormulaException(
            FormulaException.Fault.NOT_FINITE, "A limit is undefined at " + describe(node) + ".");
      }
      Cells.Range range = cells.range(ends[0][0], ends[1][0]);
      for (int k = 0; k < weights.length; k++) {
        weights[k] = cells.weight(k, range);
      }
      return weights;
    }
  }
}
