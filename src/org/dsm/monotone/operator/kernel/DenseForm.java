package org.dsm.monotone.operator.kernel;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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

  /** Refuses so many pairs of a sample and a node that O(MN) work for each product is hopeless. */
  public static void requireFeasible(int samples, int nodes) {
    if ((long) samples * nodes > (long) MOST_NODES * MOST_NODES) {
      throw new FormulaException(
          FormulaException.Fault.TOO_LARGE,
          "This integral has no structure that can be used, so its cost grows with the %s samples times the %s nodes. Use fewer of either."
              .formatted(samples, nodes));
    }
  }

  static Form of(Quadrature quadrature, Budget budget) {
    Kernel kernel = quadrature.kernel();
    int size = quadrature.size();
    if (quadrature.isProduct() || !kernel.hasFixedLimits() || !isSymmetric(quadrature)) {
      return of(size, quadrature::rows, quadrature.isProduct(), budget);
    }
    return tiled(size, quadrature::rows, false, budget)
        .orElseGet(
            () -> {
              DenseMap map = DenseMap.fixed(size, size, () -> new Values(quadrature), true, budget);
              return new Form(map, name("symmetric dense matrix", map))
                  .after(quadrature.cells().weights());
            });
  }

  static Form of(int size, Supplier<Rows> rows, boolean product, Budget budget) {
    return tiled(size, rows, product, budget).orElseGet(() -> whole(size, rows, product, budget));
  }

  private static Optional<Form> tiled(
      int size, Supplier<Rows> rows, boolean product, Budget budget) {
    requireFeasible(size);
    return TiledMap.of(size, rows, budget)
        .map(
            map ->
                new Form(
                    map,
                    kind(product)
                        + ", in low-rank tiles that take "
                        + Math.max(1, Math.round(100 * map.fill()))
                        + " % of its room, O(N²)"));
  }

  /** Returns the matrix from the nodes to samples. */
  static Form atSamples(
      int samples, int nodes, Supplier<Rows> rows, boolean product, Budget budget) {
    requireFeasible(samples, nodes);
    DenseMap map = DenseMap.fixed(samples, nodes, rows, false, budget);
    if (!map.isStored()) {
      checkRows(rows.get(), IntStream.range(0, samples), nodes, budget);
    }
    return new Form(map, kind(product) + storage(map) + ", O(MN)");
  }

  /** Fills rows, so that an entry that is not finite is an error now rather than during a solve. */
  public static void checkRows(Rows source, IntStream indices, int columns, Budget budget) {
    double[] row = new double[columns];
    indices.forEach(
        index -> {
          budget.checkCancelled();
          source.fill(index, row);
        });
  }

  private static String kind(boolean product) {
    return product ? "dense matrix by product integration" : "dense matrix";
  }

  private static Form whole(int size, Supplier<Rows> rows, boolean product, Budget budget) {
    DenseMap map = DenseMap.fixed(size, size, rows, false, budget);
    if (!map.isStored()) {
      checkRows(
          rows.get(), Arrays.stream(Verification.someRows(size, SYMMETRY_ROWS)), size, budget);
    }
    return new Form(map, name(kind(product), map));
  }

  private static String name(String kind, DenseMap map) {
    return kind + storage(map) + ", O(N²)";
  }

  private static String storage(DenseMap map) {
    return map.isStored() ? "" : ", computed row by row as it does not fit in memory";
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
