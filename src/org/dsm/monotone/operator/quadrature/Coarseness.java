package org.dsm.monotone.operator.quadrature;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.space.Axis;

/**
 * Tells whether the nodes resolve a kernel, by comparing its values halfway between them with the
 * mean of its values at them, in a few rows.
 */
public final class Coarseness {
  /** The trapezoidal and midpoint sums may differ by this part; the error is about half of it. */
  private static final double SUMS = 0.1;

  /** The interpolation error may be this part of the kernel; it shows an aliased oscillation. */
  private static final double SHAPE = 0.3;

  private static final int ONE_ROW_FROM = 50_000;

  private Coarseness() {}

  /** Returns a warning if the grid is too coarse for the kernel. */
  public static Optional<String> of(Quadrature quadrature) {
    if (quadrature.isSingular()) {
      return Optional.empty();
    }
    double[] nodes = quadrature.kernel().axis().nodes();
    Evaluator kernel = quadrature.kernel().evaluator(nodes.length);
    return of(
        quadrature.kernel().axis(),
        nodes.length,
        kernel,
        row -> {
          kernel.bind(0, nodes[row]);
          return quadrature.range(row);
        });
  }

  /** Returns the same warning for an integral at samples. */
  public static Optional<String> of(SampleQuadrature quadrature) {
    if (quadrature.isSingular()) {
      return Optional.empty();
    }
    Evaluator kernel = quadrature.evaluator(quadrature.axis().size());
    SampleRule rule = new SampleRule(quadrature);
    return of(
        quadrature.axis(),
        quadrature.points().count(),
        kernel,
        row -> {
          quadrature.points().bind(row, kernel);
          return rule.moveTo(row);
        });
  }

  /** Looks at a kernel whose input 1 is y. Moving to a row binds the others and gives the range. */
  private static Optional<String> of(
      Axis axis, int rowCount, Evaluator kernel, IntFunction<Cells.Range> moveTo) {
    if (axis.kind() == Axis.Kind.INDEX) {
      return Optional.empty();
    }
    double[] nodes = axis.nodes();
    int cells = nodes.length - 1;
    double[] middles = new double[cells];
    Arrays.setAll(middles, j -> (nodes[j] + nodes[j + 1]) / 2);
    double[] atNodes = new double[nodes.length];
    double[] atMiddles = new double[cells];
    double sums = 0;
    double shape = 0;
    double size = 0;
    int rows = nodes.length < ONE_ROW_FROM ? 5 : 1;
    for (int k = 1; k <= rows; k++) {
      Cells.Range range = moveTo.apply((int) ((rowCount - 1L) * k / (rows + 1)));
      int from = (int) Math.ceil(range.from());
      int to = Math.min(cells, (int) (range.to() - (Interpolation.endsOnNodes(axis) ? 0 : 0.5)));
      kernel.bind(1, nodes).run(from, to + 1, atNodes);
      kernel.bind(1, middles).run(from, to, atMiddles);
      double difference = 0;
      for (int j = from; j < to; j++) {
        double width = nodes[j + 1] - nodes[j];
        double mean = (atNodes[j] + atNodes[j + 1]) / 2;
        difference += width * (mean - atMiddles[j]);
        shape += width * Math.abs(mean - atMiddles[j]);
        size += width * (Math.abs(mean) + Math.abs(atMiddles[j])) / 2;
      }
      sums += Math.abs(difference);
    }
    if (sums > SUMS * size || shape > SHAPE * size) {
      return Optional.of(
          "The %s nodes of %s are too few for this kernel: it changes so much between neighbouring nodes that the integral is inaccurate. Use more nodes, or check the kernel's width and units."
              .formatted(nodes.length, axis.name()));
    }
    return Optional.empty();
  }
}
