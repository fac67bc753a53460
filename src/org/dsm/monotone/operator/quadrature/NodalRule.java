package org.dsm.monotone.operator.quadrature;

import org.dsm.monotone.operator.formula.Evaluator;

/** The grid's own rule, trapezoidal or midpoint, which reads the kernel at the nodes. */
final class NodalRule implements Rule {
  private final Cells cells;
  private final Evaluator kernel;
  private final double[] values;

  NodalRule(Kernel kernel, Cells cells) {
    this.cells = cells;
    values = new double[cells.axis().size()];
    this.kernel = kernel.evaluator(values.length).bind(1, cells.axis().nodes());
  }

  @Override
  public void addRow(double x, Cells.Range range, double[] before, double[] after) {
    int from = (int) range.from();
    int to = Math.min(values.length, (int) Math.ceil(range.to()) + 1);
    kernel.bind(0, x).run(from, to, values);
    double[] weights = cells.weights();
    for (int node = from; node < to; node++) {
      if (before == after && node > from + 1 && node < to - 2) {
        after[node] += range.sign() * weights[node] * values[node];
      } else {
        before[node] += weighted(cells.weightBefore(node, range), values[node]);
        after[node] += weighted(cells.weightAfter(node, range), values[node]);
      }
    }
  }

  /** Outside the limits a kernel need not be defined. */
  private static double weighted(double weight, double value) {
    return weight == 0 ? 0 : weight * value;
  }
}
