package org.dsm.monotone.operator.quadrature;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Definite;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.RealFunction;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.linear.Rows;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Vectors;

/**
 * How far the grid's own rule is from the integral of a kernel, in a few rows. It is tried on a
 * constant, and on a bell that leaves out the ends of the grid, and compared with ordinary
 * integrals.
 *
 * @param least the smaller of the two relative errors, which comes from the kernel's own shape
 * @param most the larger
 */
record NodalError(double least, double most, int cells) {
  static final NodalError NONE = new NodalError(0, 0, 1);

  /** Errors that would show in measured data: those of a constant's level, and any other. */
  private static final double LEVEL = 1e-4;

  private static final double ANY = 1e-3;

  /** The ends of the grid, and the bell, add this many times the error until a kernel has waves. */
  private static final double WAVY = 40;

  /** An ordinary integral is no better than this. */
  private static final double FLOOR = 1e-8;

  /** A kernel whose integral is below this part of its size has none but for rounding. */
  private static final double CANCELLED = 1e-6;

  private static final int ONE_ROW_FROM = 50_000;
  private static final int ROWS = 5;

  /** Returns whether the grid's own rule must not be used. */
  boolean isLarge() {
    return changesLevel() || most > Math.max(ANY, WAVY * ofGrid());
  }

  boolean changesLevel() {
    return least > Math.max(LEVEL, ofGrid());
  }

  boolean isNoticeable() {
    return isLarge() || least > Math.max(FLOOR, ofGrid());
  }

  /**
   * Returns the error on a kernel that decays over half the grid. The unknown itself is resolved no
   * better, so up to this the rule does not depend on the number of nodes.
   */
  private double ofGrid() {
    return 0.25 / cells / cells;
  }

  /**
   * Measures a rule.
   *
   * @param kernel in {@link SamplePoints#INPUTS}, like the limits
   * @param nodal the rows of the grid's own rule
   */
  static NodalError of(
      Term kernel, Limits limits, Cells cells, SamplePoints points, Rows nodal, Budget budget) {
    Axis axis = cells.axis();
    // Values that are given node by node say nothing of what lies between.
    if (axis.kind() == Axis.Kind.INDEX || !Definite.takes(kernel, Variables.Y)) {
      return NONE;
    }
    Term bell = bell(axis);
    double[] atNodes = Evaluator.tabulate(bell, Variables.Y, axis.nodes());
    Term lower = onGrid(limits.lower(), axis);
    Term upper = onGrid(limits.upper(), axis);
    Evaluator exact =
        new Evaluator(
                Stream.of(kernel, Terms.multiply(kernel, bell))
                    .map(integrand -> Definite.of(integrand, Variables.Y, lower, upper))
                    .toList(),
                SamplePoints.INPUTS,
                1)
            .within(budget)
            .bind(1, 0);
    double[] row = new double[axis.size()];
    double[][] integrals = new double[2][1];
    double[] errors = new double[2];
    double size = 0;
    for (int index : probes(points, axis)) {
      nodal.fill(index, row);
      points.bind(index, exact::bind);
      exact.run(0, 1, integrals);
      double[] sums = {Arrays.stream(row).sum(), Vectors.dot(row, atNodes)};
      if (Double.isFinite(sums[0] + integrals[0][0] + integrals[1][0])) {
        size = Math.max(size, CANCELLED * Arrays.stream(row).map(Math::abs).sum());
        for (int k = 0; k < errors.length; k++) {
          errors[k] = Math.max(errors[k], Math.abs(sums[k] - integrals[k][0]));
          size = Math.max(size, Math.abs(integrals[k][0]));
        }
      }
    }
    return size == 0
        ? NONE
        : new NodalError(
            Math.min(errors[0], errors[1]) / size,
            Math.max(errors[0], errors[1]) / size,
            cells.count());
  }

  private static Term bell(Axis axis) {
    boolean isLogarithmic = axis.kind() == Axis.Kind.LOGARITHMIC;
    Interval domain = Interval.domain(axis.unwarped());
    Term along = isLogarithmic ? Terms.apply(RealFunction.LOG, Variables.Y) : Variables.Y;
    Term travelled = Terms.subtract(along, Terms.constant(domain.low()));
    return Terms.power(
        Terms.sin(Terms.scale(Math.PI / (domain.high() - domain.low()), travelled)), 4);
  }

  private static Term onGrid(Term limit, Axis axis) {
    Interval domain = Interval.domain(axis);
    Term raised = Terms.compare(Term.Kind.MAX, limit, Terms.constant(domain.low()));
    return Terms.compare(Term.Kind.MIN, raised, Terms.constant(domain.high()));
  }

  /** Returns rows that are spread over the grid, and the one nearest to its widest cell. */
  private static int[] probes(SamplePoints points, Axis axis) {
    int count = axis.size() < ONE_ROW_FROM ? ROWS : 1;
    IntStream spread =
        IntStream.rangeClosed(1, count).map(k -> (int) ((points.count() - 1L) * k / (count + 1)));
    if (axis.kind() != Axis.Kind.UNEVEN) {
      return spread.toArray();
    }
    double[] weights = axis.weights();
    double place =
        axis.nodes()[
            IntStream.range(0, axis.size()).reduce(0, (a, b) -> weights[b] > weights[a] ? b : a)];
    double[] x = points.values(0);
    int nearest =
        IntStream.range(0, x.length)
            .reduce(0, (a, b) -> Math.abs(x[b] - place) < Math.abs(x[a] - place) ? b : a);
    return IntStream.concat(spread, IntStream.of(nearest)).toArray();
  }
}
