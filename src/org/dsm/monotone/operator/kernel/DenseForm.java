package org.dsm.monotone.operator.kernel;

import java.util.function.Supplier;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.linear.DenseMap;
import org.dsm.monotone.operator.linear.Rows;
import org.dsm.monotone.operator.quadrature.Kernel;
import org.dsm.monotone.operator.quadrature.Quadrature;
import org.dsm.monotone.space.Vectors;

/** Applies a kernel that has no structure to use, other than symmetry. */
public final class DenseForm {
  /** Past this many nodes one product with a matrix that cannot be stored takes minutes. */
  private static final int MOST_NODES = 100_000;

  private static final int SYMMETRY_ROWS = 16;
  private static final double ROUNDING = 1e-13;

  private DenseForm() {}

  /** Refuses a grid on which O(N²) work for each product is hopeless. */
  public static void requireFeasible(int size) {
    if (size > MOST_NODES) {
      throw new FormulaException(
          FormulaException.Fault.TOO_LARGE,
          "This integral has no structure that can be used within the memory, so its cost grows with the square of the %s nodes. Use at most %s."
              .formatted(size, MOST_NODES));
    }
  }

  static Form of(Quadrature quadrature, Budget budget) {
    Kernel kernel = quadrature.kernel();
    if (quadrature.isSingular() || !kernel.hasFixedLimits() || !isSymmetric(quadrature)) {
      return of(quadrature.size(), quadrature::rows, quadrature.isSingular(), budget);
    }
    requireFeasible(quadrature.size());
    DenseMap map = DenseMap.fixed(quadrature.size(), () -> new Values(quadrature), true, budget);
    return new Form(map, name("symmetric dense matrix", map)).after(kernel.axis().weights());
  }

  static Form of(int size, Supplier<Rows> rows, boolean singular, Budget budget) {
    requireFeasible(size);
    DenseMap map = DenseMap.fixed(size, rows, false, budget);
    if (!map.isStored()) {
      double[] row = new double[size];
      Rows source = rows.get();
      for (int index : Verification.someRows(size, SYMMETRY_ROWS)) {
        source.fill(index, row);
      }
    }
    return new Form(
        map, name(singular ? "dense matrix by product integration" : "dense matrix", map));
  }

  private static String name(String kind, DenseMap map) {
    return kind
        + (map.isStored() ? "" : ", computed row by row as it does not fit in memory")
        + ", O(N²)";
  }

  /** Some rows show the symmetry of a kernel without jumps or data, which have no local flaws. */
  private static boolean isSymmetric(Quadrature quadrature) {
    Kernel kernel = quadrature.kernel();
    if (!quadrature.cells().spans(kernel.lower().value(), kernel.upper().value())
        || kernel.term().contains(part -> Calculus.jumps(part) || part.is(Term.Kind.SAMPLE))) {
      return false;
    }
    double[] nodes = kernel.axis().nodes();
    Evaluator values = kernel.evaluator(nodes.length);
    double[] row = new double[nodes.length];
    double[] column = new double[nodes.length];
    for (int index : Verification.someRows(nodes.length, SYMMETRY_ROWS)) {
      values.bind(0, nodes[index]).bind(1, nodes).run(0, row.length, row);
      values.bind(1, nodes[index]).bind(0, nodes).run(0, row.length, column);
      Vectors.addScaled(column, -1, row, column);
      if (!(Vectors.maxAbs(column) <= ROUNDING * Vectors.maxAbs(row))) {
        return false;
      }
    }
    return true;
  }

  /** The kernel's values at the nodes, without weights. */
  private static final class Values implements Rows {
    private final Quadrature quadrature;
    private final double[] nodes;
    private final Evaluator kernel;

    Values(Quadrature quadrature) {
      this.quadrature = quadrature;
      nodes = quadrature.kernel().axis().nodes();
      kernel = quadrature.kernel().evaluator(nodes.length).bind(1, nodes);
    }

    @Override
    public void fill(int row, double[] out) {
      fill(row, out.length, out);
    }

    private void fill(int row, int end, double[] out) {
      kernel.bind(0, nodes[row]).run(0, end, out);
      for (int column = 0; column < end; column++) {
        if (!Double.isFinite(out[column])) {
          throw quadrature.notFinite(row, column);
        }
      }
    }

    @Override
    public void fillLower(int row, double[] out) {
      fill(row, row + 1, out);
    }
  }
}
