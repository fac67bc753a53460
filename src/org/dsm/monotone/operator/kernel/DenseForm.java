package org.dsm.monotone.operator.kernel;

import java.util.Optional;
import java.util.function.Supplier;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.linear.DenseMap;
import org.dsm.monotone.operator.linear.Rows;
import org.dsm.monotone.operator.linear.TiledMap;
import org.dsm.monotone.operator.quadrature.Kernel;
import org.dsm.monotone.operator.quadrature.Quadrature;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/** Applies a kernel that has no structure to use, other than symmetry or smoothness in parts. */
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
    int size = quadrature.size();
    if (quadrature.isSingular() || !kernel.hasFixedLimits() || !isSymmetric(quadrature)) {
      return of(size, quadrature::rows, quadrature.isSingular(), budget);
    }
    return tiled(size, quadrature::rows, false, budget)
        .orElseGet(
            () -> {
              DenseMap map = DenseMap.fixed(size, () -> new Values(quadrature), true, budget);
              return new Form(map, name("symmetric dense matrix", map))
                  .after(kernel.axis().weights());
            });
  }

  static Form of(int size, Supplier<Rows> rows, boolean singular, Budget budget) {
    return tiled(size, rows, singular, budget).orElseGet(() -> whole(size, rows, singular, budget));
  }

  private static Optional<Form> tiled(
      int size, Supplier<Rows> rows, boolean singular, Budget budget) {
    requireFeasible(size);
    return TiledMap.of(size, rows, budget)
        .map(
            map ->
                new Form(
                    map,
                    kind(singular)
                        + ", in low-rank tiles that take "
                        + Math.max(1, Math.round(100 * map.fill()))
                        + " % of its room, O(N²)"));
  }

  private static String kind(boolean singular) {
    return singular ? "dense matrix by product integration" : "dense matrix";
  }

  private static Form whole(int size, Supplier<Rows> rows, boolean singular, Budget budget) {
    DenseMap map = DenseMap.fixed(size, rows, false, budget);
    if (!map.isStored()) {
      double[] row = new double[size];
      Rows source = rows.get();
      for (int index : Verification.someRows(size, SYMMETRY_ROWS)) {
        source.fill(index, row);
      }
    }
    return new Form(map, name(kind(singular), map));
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
    KernelValues values =
        new KernelValues(kernel.term(), Grid.of(kernel.axis()), quadrature.kernel().budget());
    double[] row = new double[nodes.length];
    double[] column = new double[nodes.length];
    for (int index : Verification.someRows(nodes.length, SYMMETRY_ROWS)) {
      values.row(index, row.length, row);
      values.column(index, column);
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
    private final KernelValues kernel;

    Values(Quadrature quadrature) {
      this.quadrature = quadrature;
      kernel =
          new KernelValues(
              quadrature.kernel().term(),
              Grid.of(quadrature.kernel().axis()),
              quadrature.kernel().budget());
    }

    @Override
    public void fill(int row, double[] out) {
      fill(row, out.length, out);
    }

    private void fill(int row, int end, double[] out) {
      kernel.row(row, end, out);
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
