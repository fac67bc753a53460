package org.dsm.monotone.operator.kernel;

import java.util.ArrayList;
import java.util.List;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.graph.Places;
import org.dsm.monotone.space.Grid;

/** A kernel's values at pairs of points, without weights. One thread uses it at a time. */
final class KernelValues {
  private final Places rows;
  private final Places columns;
  private final Evaluator evaluator;

  /** Takes the kernel between the nodes of a grid. */
  KernelValues(Term kernel, Grid grid, Budget budget) {
    this(kernel, Places.ofNodes(grid), budget);
  }

  private KernelValues(Term kernel, Places nodes, Budget budget) {
    this(kernel, nodes, nodes.asSources(), budget);
  }

  KernelValues(Term kernel, Places rows, Places columns, Budget budget) {
    this.rows = rows;
    this.columns = columns;
    List<Term> inputs = new ArrayList<>(rows.variables());
    inputs.addAll(columns.variables());
    evaluator = new Evaluator(List.of(kernel), inputs, Math.max(height(), width())).within(budget);
  }

  int height() {
    return rows.count();
  }

  int width() {
    return columns.count();
  }

  /** Writes the values of a row, up to an end. */
  void row(int index, int end, double[] out) {
    rows.bindOne(index, evaluator, 0);
    columns.bindAll(evaluator, rows.variables().size());
    evaluator.run(0, end, out);
  }

  void column(int index, double[] out) {
    rows.bindAll(evaluator, 0);
    columns.bindOne(index, evaluator, rows.variables().size());
    evaluator.run(0, out.length, out);
  }

  /** Writes the diagonal of a kernel between the nodes of one grid. */
  void diagonal(double[] out) {
    rows.bindAll(evaluator, 0);
    columns.bindAll(evaluator, rows.variables().size());
    evaluator.run(0, out.length, out);
  }
}
