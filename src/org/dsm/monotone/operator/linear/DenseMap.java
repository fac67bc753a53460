package org.dsm.monotone.operator.linear;

import java.util.Arrays;
import java.util.function.Supplier;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Vectors;

/**
 * A matrix with no structure but perhaps symmetry, applied on all cores in O(MN). It is stored if
 * that fits in memory and otherwise computed afresh for each product; the sums are the same to the
 * last bit either way. A symmetric one is read once, as its lower triangle.
 */
public final class DenseMap implements LinearMap {
  /** Storing the matrix must leave room for the bases that the solver builds where it can. */
  static final int SPARE_VECTORS = 200;

  private final int height;
  private final int size;
  private final boolean symmetric;
  private final Budget budget;
  private final Rows[] sources;
  private final Panel[] loading;
  private final double[][] partialSums;
  private final Panel[] stored;

  private DenseMap(int height, int size, Supplier<Rows> rows, boolean symmetric, Budget budget) {
    this.height = height;
    this.size = size;
    this.symmetric = symmetric;
    this.budget = budget;
    long entries = (long) height * size / (symmetric ? 2 : 1);
    int parts = Parallel.parts(entries);
    int workers = Parallel.workers(entries);
    budget.require((long) size * (parts + workers * (Panel.HEIGHT + 6L)));
    sources = new Rows[workers];
    Arrays.setAll(sources, worker -> rows.get());
    loading = new Panel[workers];
    Arrays.setAll(loading, worker -> new Panel(size));
    partialSums = new double[parts][size];
    boolean fits = budget.fits(entries + (long) SPARE_VECTORS * size);
    stored = new Panel[fits ? panelCount() : 0];
  }

  /** Returns a matrix whose rows never change. Each thread gets its own source of rows. */
  public static DenseMap fixed(
      int height, int size, Supplier<Rows> rows, boolean symmetric, Budget budget) {
    DenseMap map = new DenseMap(height, size, rows, symmetric, budget);
    if (map.isStored()) {
      map.forEachPanel(
          (worker, index) -> {
            budget.checkCancelled();
            map.stored[index] = map.load(worker, index, map.loading[worker]).trimmed();
          });
    }
    return map;
  }

  /** Returns a matrix whose owner calls {@link #refresh} whenever its rows have changed. */
  public static DenseMap changing(int height, int size, Supplier<Rows> rows, Budget budget) {
    DenseMap map = new DenseMap(height, size, rows, false, budget);
    for (int index = 0; index < map.stored.length; index++) {
      budget.checkCancelled();
      map.stored[index] = new Panel(size);
    }
    return map;
  }

  /** Computes the rows of a changing matrix again, in place. */
  public void refresh() {
    if (isStored()) {
      forEachPanel((worker, index) -> load(worker, index, stored[index]));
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
        (worker, index) -> {
          Panel panel = isStored() ? stored[index] : load(worker, index, loading[worker]);
          if (forward) {
            panel.multiply(in, out);
          }
          if (backward) {
            panel.addTransposed(in, partialSums[index % partialSums.length]);
          }
        });
    if (backward) {
      for (double[] sums : partialSums) {
        Vectors.addScaled(out, 1, sums, out);
      }
    }
  }

  private Panel load(int worker, int index, Panel into) {
    budget.checkCancelledDuring((long) height * size);
    into.load(sources[worker], index * Panel.HEIGHT, height, symmetric);
    return into;
  }

  /** Deals the panels out to the parts in turn, so that a triangle is shared evenly. */
  private void forEachPanel(Parallel.Item task) {
    int parts = partialSums.length;

    Parallel.share(
        sources.length,
        parts,
        1,
        (worker, part) -> {
          for (int index = part; index < panelCount(); index += parts) {
            task.run(worker, index);
          }
        });
  }

  private int panelCount() {
    return (height + Panel.HEIGHT - 1) / Panel.HEIGHT;
  }
}
