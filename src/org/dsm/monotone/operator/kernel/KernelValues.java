package org.dsm.monotone.operator.kernel;

import java.util.ArrayList;
import java.util.List;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.graph.NodeFormulas;
import org.dsm.monotone.space.Grid;

/** A kernel's values at pairs of nodes, without weights. One thread uses it at a time. */
final class KernelValues {
  /** For each axis, its coordinate of every node. */
  private final List<double[]> coordinates = new ArrayList<>();

  private final Evaluator evaluator;

  KernelValues(Term kernel, Grid grid, Budget budget) {
    List<Term> inputs = new ArrayList<>();
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      coordinates.add(NodeFormulas.coordinates(grid, axis));
      inputs.add(Variables.node(axis));
      inputs.add(Variables.source(axis));
    }
    evaluator = new Evaluator(List.of(kernel), inputs, grid.size()).within(budget);
  }

  /** Writes the values of a row, up to an end. */
  void row(int node, int end, double[] out) {
    for (int axis = 0; axis < coordinates.size(); axis++) {
      double[] all = coordinates.get(axis);
      evaluator.bind(2 * axis, all[node]).bind(2 * axis + 1, all);
    }
    evaluator.run(0, end, out);
  }

  void column(int node, double[] out) {
    for (int axis = 0; axis < coordinates.size(); axis++) {
      double[] all = coordinates.get(axis);
      evaluator.bind(2 * axis, all).bind(2 * axis + 1, all[node]);
    }
    evaluator.run(0, out.length, out);
  }

  void diagonal(double[] out) {
    for (int axis = 0; axis < coordinates.size(); axis++) {
      evaluator.bind(2 * axis, coordinates.get(axis)).bind(2 * axis + 1, coordinates.get(axis));
    }
    evaluator.run(0, out.length, out);
  }
}
