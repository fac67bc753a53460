package org.dsm.monotone.operator.quadrature;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.linear.Rows;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;

/**
 * The matrix of an integral along one axis with a row for each sample: by {@link SampleRule} where
 * the nodes resolve the kernel between its breaks, and by product integration where they do not.
 */
public final class SampleQuadrature {
  private static final int PROBED_ROWS = 4;
  private static final double[] PROBES = {1e-2, 1e-4, 1e-6};

  /**
   * From probe to probe a smooth kernel's change falls to 0.01 of the last, and a root's to 0.1.
   */
  private static final double ROUGH = 0.03;

  private static final double SIGNIFICANT = 1e-6;
  private static final double SETTLED = 1e-2;

  private final Term kernel;
  private final Limits limits;
  private final List<Term> breaks;
  private final Cells cells;
  private final SamplePoints points;
  private final Budget budget;
  private final boolean singular;
  private final NodalError error;
  private final boolean adaptive;

  public SampleQuadrature(Term kernel, Limits limits, Grid grid, Grid rows, Budget budget) {
    this.budget = budget;
    points = new SamplePoints(rows, kernel, List.of(limits));
    this.kernel = points.named(kernel).replace(limits.source(), Variables.Y);
    this.limits = points.named(limits);
    cells = new Cells(grid.axis(limits.axis()));
    boolean continuous = axis().kind() != Axis.Kind.INDEX;
    breaks = continuous ? Breaks.of(this.kernel) : List.of();
    singular = continuous && !Interval.of(this.kernel, Grid.of(axis())).isDefined() && isRough();
    error =
        singular
            ? NodalError.NONE
            : NodalError.of(this.kernel, this.limits, cells, points, new SampleRule(this), budget);
    adaptive = error.isLarge();
  }

  /** Creates product integration of a finite kernel. */
  SampleQuadrature(Term kernel, Limits limits, Cells cells, SamplePoints points, Budget budget) {
    this.kernel = kernel;
    this.limits = limits;
    this.cells = cells;
    this.points = points;
    this.budget = budget;
    breaks = Breaks.of(kernel);
    singular = false;
    error = NodalError.NONE;
    adaptive = true;
  }

  /** Returns product integration, if that is better than the grid's own rule, which would do. */
  public Optional<SampleQuadrature> better() {
    return error.isNoticeable() && !adaptive
        ? Optional.of(new SampleQuadrature(kernel, limits, cells, points, budget))
        : Optional.empty();
  }

  /** Returns the kernel in {@link Variables#Y} and the variables of {@link SamplePoints}. */
  public Term kernel() {
    return kernel;
  }

  public Limits limits() {
    return limits;
  }

  /** Returns where the kernel may jump or turn a corner. */
  public List<Term> breaks() {
    return breaks;
  }

  public Cells cells() {
    return cells;
  }

  public Axis axis() {
    return cells.axis();
  }

  public SamplePoints points() {
    return points;
  }

  /** Returns whether the kernel or its slope is infinite. */
  public boolean isSingular() {
    return singular;
  }

  /** Returns whether the kernel is integrated against the interpolant, and not read at nodes. */
  public boolean isProduct() {
    return singular || adaptive;
  }

  /** Returns a new cutter of the rows of a kernel that is not singular. */
  public Stretches stretches() {
    return adaptive ? new CellStretches(this, budget) : new SampleRule(this);
  }

  Evaluator evaluator(int length) {
    return new Evaluator(List.of(kernel), SamplePoints.INPUTS, length).within(budget);
  }

  /** Returns a new source of the matrix's rows, which throws at an entry that is not finite. */
  public Rows rows() {
    SampleRule rule = new SampleRule(this);
    SingularRule product = new SingularRule(this::evaluator, cells);
    Rows finite = adaptive ? new CellStretches(this, budget) : rule;
    return (row, out) -> {
      if (!singular) {
        finite.fill(row, out);
      }
      // A sample may hit a node at which the kernel is 0 / 0.
      if (singular || (axis().kind() != Axis.Kind.INDEX && Vectors.firstNotFinite(out) >= 0)) {
        byProducts(rule, product, row, out);
      }
      int column = Vectors.firstNotFinite(out);
      if (column >= 0) {
        throw new FormulaException(
            FormulaException.Fault.NOT_FINITE,
            "At %s the integrand is undefined, or too singular to integrate, near %s = %s. Check the formula and its limits."
                .formatted(
                    points.describe(row),
                    limits.variable(),
                    Numbers.brief(axis().nodes()[column])));
      }
    };
  }

  private void byProducts(SampleRule rule, SingularRule product, int row, double[] out) {
    double x = points.coordinate(row, 0);
    double index = cells.inCells(x);
    boolean inside = x >= Interpolation.start(axis()) && x <= Interpolation.end(axis());
    // A sample that is a node but for rounding would leave a sliver too thin to integrate over.
    Cells.Range range = byProducts(rule, product, row, inside ? cells.position(index) : x, out);
    boolean first = x == Interpolation.start(axis());
    if (range.from() == range.to() && (first || x == Interpolation.end(axis()))) {
      // As x → 0, the integral of 1/√(x² − y²) from 0 to x tends to π/2, although its range closes.
      int node = first ? 0 : out.length - 1;
      double inward = cells.weights()[node] * (first ? 1 : -1);
      byProducts(rule, product, row, x + 1e-3 * inward, out);
      double near = Arrays.stream(out).sum();
      byProducts(rule, product, row, x + 1e-4 * inward, out);
      double nearer = Arrays.stream(out).sum();
      Arrays.fill(out, 0);
      out[node] = Math.abs(nearer - near) < SETTLED * Math.abs(nearer) ? nearer : 0;
    }
  }

  private Cells.Range byProducts(
      SampleRule rule, SingularRule product, int row, double x, double[] out) {
    Cells.Range range = rule.moveTo(row, x);
    points.bind(row, product.evaluator()::bind);
    product.evaluator().bind(0, x);
    Arrays.fill(out, 0);
    product.addRow(suspects(rule, row, x, range), range, out, out);
    return range;
  }

  /** Returns the places in a range at which the kernel may be singular, in ascending order. */
  private double[] suspects(SampleRule rule, int row, double x, Cells.Range range) {
    return DoubleStream.concat(
            Arrays.stream(rule.cuts()),
            DoubleStream.of(x, points.coordinate(row, 1))
                .limit(points.dimensions())
                .map(cells::inCells))
        .filter(place -> place >= range.from() && place <= range.to())
        .map(cells::position)
        .sorted()
        .toArray();
  }

  /** Returns whether the kernel or its slope is infinite in some row, near a limit or a break. */
  private boolean isRough() {
    SampleRule rule = new SampleRule(this);
    Evaluator probe = evaluator(PROBES.length);
    double[] entries = new double[axis().size()];
    for (int row : points.some(PROBED_ROWS)) {
      budget.checkCancelled();
      rule.fill(row, entries);
      Cells.Range range = rule.moveTo(row);
      points.bind(row, probe::bind);
      double floor =
          SIGNIFICANT
              * Arrays.stream(entries).filter(Double::isFinite).map(Math::abs).max().orElse(0);
      for (double place : suspects(rule, row, points.coordinate(row, 0), range)) {
        double index = cells.inCells(place);
        double cell = cells.weights()[Math.min((int) index, entries.length - 1)];
        if ((index + 1 <= range.to() && grows(probe, place, cell, floor))
            || (index - 1 >= range.from() && grows(probe, place, -cell, floor))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean grows(Evaluator kernel, double place, double cell, double floor) {
    double[] k = new double[PROBES.length];
    kernel
        .bind(1, Arrays.stream(PROBES).map(share -> place + share * cell).toArray())
        .run(0, k.length, k);
    double lastChange = Math.abs(k[2] - k[1]);
    return lastChange > ROUGH * Math.abs(k[1] - k[0]) && lastChange * Math.abs(cell) > floor;
  }
}
