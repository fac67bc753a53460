package org.dsm.monotone.operator.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.linear.PlaneToeplitzMap;
import org.dsm.monotone.operator.quadrature.Limits;
import org.dsm.monotone.operator.quadrature.PlaneValues;
import org.dsm.monotone.operator.quadrature.Quadrature;
import org.dsm.monotone.operator.quadrature.Shifts;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/** Applies a kernel of the offset between two nodes of an even 2-D grid by FFT. */
final class PlaneConvolution {
  /** Part of an axis's quadrature weights: a function of the offset times one of the node. */
  private record Weights(Axis offsets, double[] byOffset, Axis byNode) {}

  private PlaneConvolution() {}

  /** Returns the form, if each range is fixed or moves with its coordinate. */
  static Optional<Form> of(
      Term kernel, Grid grid, List<Limits> limits, boolean averaged, Budget budget) {
    if (averaged && !limits.stream().allMatch(Limits::isFixed)) {
      return Optional.empty();
    }
    List<Form> forms = new ArrayList<>();
    for (Weights down : weights(limits.get(0), grid, budget)) {
      for (Weights across : weights(limits.get(1), grid, budget)) {
        forms.add(part(kernel, down, across, averaged, budget));
      }
    }
    return forms.stream().reduce((a, b) -> a.plus(b, grid.size()));
  }

  /** Under moving limits, the first node has no cell before it and the last none after it. */
  private static List<Weights> weights(Limits limits, Grid grid, Budget budget) {
    Axis axis = grid.axis(limits.axis());
    Axis offsets = Shifts.offsets(axis);
    if (limits.isFixed()) {
      return List.of(
          new Weights(offsets, Vectors.filled(offsets.size(), 1), limits.weighted(grid)));
    } else if (limits.uses(Variables.node(1 - limits.axis()))) {
      return List.of();
    }
    return ConvolutionForm.byOffset(new Quadrature(limits.kernel(Terms.ONE, grid, 0, budget)))
        .map(
            row ->
                Interpolation.endsOnNodes(axis)
                    ? List.of(
                        new Weights(offsets, row.before(), allBut(0, axis)),
                        new Weights(offsets, row.after(), allBut(axis.size() - 1, axis)))
                    : List.of(new Weights(offsets, row.after(), allBut(-1, axis))))
        .orElse(List.of());
  }

  private static Axis allBut(int skipped, Axis axis) {
    double[] weights = new double[axis.size()];
    Arrays.setAll(weights, node -> node == skipped ? 0 : 1);
    return new Axis(axis.name(), axis.kind(), axis.nodes(), weights);
  }

  private static Form part(
      Term kernel, Weights down, Weights across, boolean averaged, Budget budget) {
    budget.require(12L * down.byNode.size() * across.byNode.size());
    PlaneValues values = new PlaneValues(kernel, down.offsets, across.offsets, averaged, true);
    values.moveTo(0, 0);
    double[][] byOffset = new double[down.byOffset.length][across.byOffset.length];
    for (int i = 0; i < byOffset.length; i++) {
      budget.checkCancelled();
      double[] line = byOffset[i];
      values.line(i, line);
      for (int j = 0; j < line.length; j++) {
        double weight = down.byOffset[i] * across.byOffset[j];
        line[j] = weight == 0 ? 0 : weight * line[j];
      }
    }
    String name =
        averaged ? "2-D convolution, by product integration and FFT" : "2-D convolution, by FFT";
    return new Form(new PlaneToeplitzMap(byOffset, budget), name + ", O(N log N)")
        .after(Grid.of(down.byNode, across.byNode).weights());
  }
}
