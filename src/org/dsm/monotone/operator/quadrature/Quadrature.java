package org.dsm.monotone.operator.quadrature;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.linear.Rows;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;

/**
 * The matrix of an integral along one axis: by the grid's own rule where the nodes resolve the
 * kernel, and by product integration where they do not. Where both would do, the grid's own rule
 * has more fast forms, and for a smooth kernel that fades it is the more exact.
 */
public final class Quadrature {
  private static final double[] PROBES = {1e-2, 1e-4, 1e-6};

  private static final double SETTLED = 1e-2;

  private final Kernel kernel;
  private final Cells cells;
  private final double[] nodes;
  private final double[] lower;
  private final double[] upper;
  private final boolean singular;
  private final NodalError error;
  private final boolean adaptive;

  public Quadrature(Kernel kernel) {
    this(kernel, Quadrature::measureError, NodalError::isLarge);
  }

  private Quadrature(
      Kernel kernel, Function<Quadrature, NodalError> errorOf, Predicate<NodalError> adapts) {
    this.kernel = kernel;
    cells = new Cells(kernel.axis());
    nodes = kernel.axis().nodes();
    lower = limit(kernel.lower());
    upper = limit(kernel.upper());
    Interval values = Interval.of(kernel.term(), Grid.of(kernel.axis()));
    singular =
        kernel.axis().kind() != Axis.Kind.INDEX
            && !values.isBounded()
            && (failsAtNodes() || (!values.isDefined() && growsTowardDiagonal()));
    error = singular ? NodalError.NONE : errorOf.apply(this);
    adaptive = adapts.test(error);
  }

  private NodalError measureError() {
    Rule rule = new NodalRule(kernel, cells);
    return NodalError.of(
        kernel.term(),
        kernel.limits(),
        cells,
        new SamplePoints(kernel.axis()),
        (row, out) -> fill(rule, row, range(row), out),
        kernel.budget());
  }

  /** Returns product integration, if that is better than the grid's own rule, which would do. */
  public Optional<Quadrature> better() {
    return error.isNoticeable() && !adaptive
        ? Optional.of(new Quadrature(kernel, same -> error, any -> true))
        : Optional.empty();
  }

  /** Returns the rule for a factor or a term of the kernel, which is nodal if this one is. */
  public Quadrature ofPart(Term part) {
    return isProduct()
        ? new Quadrature(kernel.with(part), Quadrature::measureError, NodalError::isNoticeable)
        : new Quadrature(kernel.with(part), same -> NodalError.NONE, any -> false);
  }

  /** Returns whether the grid's own rule would not let a constant through a finite kernel. */
  boolean changesLevel() {
    return error.changesLevel();
  }

  /** Returns product integration of a finite kernel with the nodes as its samples. */
  public SampleQuadrature asSamples() {
    return new SampleQuadrature(
        kernel.term(), kernel.limits(), cells, new SamplePoints(kernel.axis()), kernel.budget());
  }

  private double[] limit(Term limit) {
    double[] values =
        limit.isConstant()
            ? new double[] {limit.value()}
            : Evaluator.tabulate(limit, Variables.X, nodes);
    for (int node = 0; node < values.length; node++) {
      if (Double.isNaN(values[node])) {
        throw new FormulaException(
            FormulaException.Fault.NOT_FINITE, "A limit is undefined at " + place(node) + ".");
      }
    }
    return values;
  }

  public Kernel kernel() {
    return kernel;
  }

  public Cells cells() {
    return cells;
  }

  public int size() {
    return nodes.length;
  }

  /** Returns whether the kernel is infinite or undefined somewhere. */
  public boolean isSingular() {
    return singular;
  }

  /** Returns whether the kernel is integrated against the interpolant, and not read at nodes. */
  public boolean isProduct() {
    return singular || adaptive;
  }

  /** Returns the range of the integral at a node. */
  public Cells.Range range(int node) {
    return cells.range(
        lower[Math.min(node, lower.length - 1)], upper[Math.min(node, upper.length - 1)]);
  }

  /** Returns the rule of this integral on the given cells. */
  public Rule ruleOn(Cells other) {
    if (singular) {
      return new SingularRule(kernel::evaluator, other);
    }
    return adaptive
        ? new AdaptiveRule(kernel.term(), other, kernel.budget())
        : new NodalRule(kernel, other);
  }

  /** Returns a new source of the matrix's rows, which throws at an entry that is not finite. */
  public Rows rows() {
    Rule rule = ruleOn(cells);
    // Rows that are computed afresh for each product must not allocate.
    Cells.Range[] ranges = new Cells.Range[size()];
    return (row, out) -> {
      ranges[row] = ranges[row] != null ? ranges[row] : range(row);
      fill(rule, row, ranges[row], out);
      if (singular && closes(row)) {
        out[row] = limitOfEmptyRange(rule, row, out);
      }
      int column = Vectors.firstNotFinite(out);
      if (column >= 0) {
        throw notFinite(row, column);
      }
    };
  }

  /** Returns the error for an entry of the matrix that is not finite. */
  public FormulaException notFinite(int row, int column) {
    String source = kernel.variable() + " = " + Numbers.brief(nodes[column]);
    return new FormulaException(
        FormulaException.Fault.NOT_FINITE,
        singular
            ? "At %s the integrand is undefined, or too singular to integrate, near %s. Check the formula and its limits.%s"
                .formatted(place(row), source, row == column ? " No principal value is taken." : "")
            : "The integrand is not finite at %s, %s.".formatted(place(row), source));
  }

  /** Returns k(x, x) at each node. */
  public double[] diagonal() {
    double[] values = new double[size()];
    kernel.evaluator(size()).bind(0, nodes).bind(1, nodes).run(0, size(), values);
    return values;
  }

  /** Returns whether the range shrinks to nothing at an end of the axis. */
  private boolean closes(int row) {
    return (row == 0 || row == size() - 1) && range(row).from() == range(row).to();
  }

  private void fill(Rule rule, int row, Cells.Range range, double[] out) {
    Arrays.fill(out, 0);
    rule.addRow(nodes[row], range, out, out);
  }

  /** As x → 0, the integral of 1/√(x² − y²) from 0 to x tends to π/2, although its range closes. */
  private double limitOfEmptyRange(Rule rule, int row, double[] zeros) {
    double inward = cells.weights()[row] * (row == 0 ? 1 : -1);
    double[] points = {nodes[row] + 1e-3 * inward, nodes[row] + 1e-4 * inward};
    double[] from = Evaluator.tabulate(kernel.lower(), Variables.X, points);
    double[] to = Evaluator.tabulate(kernel.upper(), Variables.X, points);
    double[] totals = new double[points.length];
    for (int k = 0; k < points.length; k++) {
      rule.addRow(points[k], cells.range(from[k], to[k]), zeros, zeros);
      totals[k] = Arrays.stream(zeros).sum();
      Arrays.fill(zeros, 0);
    }
    return Math.abs(totals[1] - totals[0]) < SETTLED * Math.abs(totals[1]) ? totals[1] : 0;
  }

  private boolean failsAtNodes() {
    double[] values = diagonal();
    for (int node = 0; node < size(); node++) {
      if (!Double.isFinite(values[node])
          && (cells.weight(node, range(node)) != 0 || closes(node))) {
        return true;
      }
    }
    Rule rule = new NodalRule(kernel, cells);
    for (int row : new int[] {0, size() / 3, size() / 2, size() - 1}) {
      fill(rule, row, range(row), values);
      if (Vectors.firstNotFinite(values) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Finds singularities that no node shows: behind {@code if(y < x, …)}, or between midpoints. */
  private boolean growsTowardDiagonal() {
    int node = size() / 2;
    double cell = cells.weights()[node];
    Cells.Range range = range(node);
    return grows(node, nodes[node], cell)
        || grows(node, nodes[node], -cell)
        || grows(node, cells.position(range.from()), cell)
        || grows(node, cells.position(range.to()), -cell);
  }

  private boolean grows(int node, double point, double cell) {
    double[] sources = new double[PROBES.length];
    Arrays.setAll(sources, k -> point + cell * PROBES[k]);
    double[] k = new double[sources.length];
    kernel.evaluator(k.length).bind(0, nodes[node]).bind(1, sources).run(0, k.length, k);
    double lastChange = Math.abs(k[2] - k[1]);
    return lastChange > 0.5 * Math.abs(k[1] - k[0]) && lastChange > 1e-3 * Math.abs(k[2]);
  }

  private String place(int node) {
    return Grid.of(kernel.axis()).describe(node);
  }
}
