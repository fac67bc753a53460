package org.dsm.monotone.operator.linear;

import java.util.Arrays;
import java.util.function.Supplier;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Parallel;
import org.dsm.monotone.space.Vectors;

/**
 * A square matrix with no structure but perhaps symmetry, applied on all cores in O(N²). It is
 * stored if that fits in memory and otherwise computed afresh for each product; the sums are the
 * same to the last bit either way. A symmetric one is read once, as its lower triangle.
 */
public final class DenseMap implements LinearMap {
  /** Storing the matrix must leave room for the vectors of whoever uses it. */
  static final int SPARE_VECTORS = 200;

  private final int size;
  private final boolean symmetric;
  private final Budget budget;
  private final Rows[] sources;
  private final Panel[] loading;
  private final double[][] partialSums;
  private final Panel[] stored;

  private DenseMap(int size, Supplier<Rows> rows, boolean symmetric, Budget budget) {
    this.size = size;
    this.symmetric = symmetric;
    this.budget = budget;
    long entries = (long) size * size / (symmetric ? 2 : 1);
    int parts = Parallel.parts(entries);
    long workspace = (long) parts * size * (Panel.HEIGHT + 3);
    budget.require(workspace);
    sources = new Rows[parts];
    Arrays.setAll(sources, part -> rows.get());
    loading = new Panel[parts];
    Arrays.setAll(loading, part -> new Panel(size));
    partialSums = new double[parts][size];
    boolean fits = budget.fits(entries + (long) SPARE_VECTORS * size);
    stored = new Panel[fits ? panelCount() : 0];
  }

  /** Returns a matrix whose rows never change. Each thread gets its own source of rows. */
  public static DenseMap fixed(int size, Supplier<Rows> rows, boolean symmetric, Budget budget) {
    DenseMap map = new DenseMap(size, rows, symmetric, budget);
    if (map.isStored()) {
      map.forEachPanel(
          (part, index) -> {
            budget.checkCancelled();
            map.stored[index] = map.load(part, index, map.loading[part]).trimmed();
          });
    }
    return map;
  }

  /** Returns a matrix whose owner calls {@link #refresh} whenever its rows have changed. */
  public static DenseMap changing(int size, Supplier<Rows> rows, Budget budget) {
    DenseMap map = new DenseMap(size, rows, false, budget);
    Arrays.setAll(map.stored, index -> new Panel(size));
    return map;
  }

  /** Computes the rows of a changing matrix again, in place. */
  public void refresh() {
    if (isStored()) {
      forEachPanel((part, index) -> load(part, index, stored[index]));
    }
  }

  /** Returns whether the entries are kept in memory. */
  public boolean isStored() {
    return stored.length > 0;
  }

  @Override
  public void apply(double[] in, double[] out) {
    multiply(true, symmetric, in, out);
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    multiply(symmetric, true, in, out);
  }

  private void multiply(boolean forward, boolean backward, double[] in, double[] out) {
    if (backward) {
      for (double[] sums : partialSums) {
        Arrays.fill(sums, 0);
      }
      Arrays.fill(out, 0);
    }
    forEachPanel(
        (part, index) -> {
          Panel panel = isStored() ? stored[index] : load(part, index, loading[part]);
          if (backward) {
            panel.addTransposed(in, partialSums[part]);
          }
          if (forward) {
            panel.multiply(in, out);
          }
        });
    if (backward) {
      for (double[] sums : partialSums) {
        Vectors.addScaled(out, 1, sums, out);
      }
    }
  }

  private Panel load(int part, int index, Panel into) {
    budget.checkCancelledDuring((long) size * size);
    into.load(sources[part], index * Panel.HEIGHT, size, symmetric);
    return into;
  }

  /** Deals the panels out in turn, so that a triangle is shared evenly. */
  private void forEachPanel(Parallel.Item task) {
    Parallel.run(
        sources.length,
        part -> {
          for (int index = part; index < panelCount(); index += sources.length) {
            task.run(part, index);
          }
        });
  }

  private int panelCount() {
    return (size + Panel.HEIGHT - 1) / Panel.HEIGHT;
  }
}
