package org.dsm.monotone.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Vectors;

/**
 * Weighs each equation's residual against the size of its own terms, which no start, unit or grid
 * changes. In a small system each unknown has its own size. In any other it has that of its
 * function's largest value, since a sum or an iteration cannot resolve less.
 */
final class Balance {
  /** The imbalance that rounding leaves. */
  static final double ROUNDING = 32 * Math.ulp(1.0);

  /** A root is a place where a change of u by this share makes the residual far larger. */
  private static final double NUDGE = 0.01;

  private static final double FAR_LARGER = 100;
  private static final double UNDERFLOW = Double.MIN_NORMAL / Math.ulp(1.0);

  private final Iterate iterate;
  private final Grid grid;
  private final boolean isSmallSystem;
  private double[] sizes = {};
  private double[] terms = {};
  private final BitSet isMetAtStart = new BitSet();

  Balance(Iterate iterate, boolean mayBeSmallSystem) {
    this.iterate = iterate;
    grid = iterate.grid();
    isSmallSystem = mayBeSmallSystem && isSmallSystem(grid);
    double[] misfit = iterate.misfit();
    for (int i = 0; i < misfit.length; i++) {
      if (misfit[i] == 0) {
        isMetAtStart.set(i);
      }
    }
  }

  static boolean isSmallSystem(Grid grid) {
    return !grid.isContinuous() && grid.size() <= ShiftedSolver.LARGEST_DENSE;
  }

  boolean isSmallSystem() {
    return isSmallSystem;
  }

  /** Returns the largest share of an equation's terms that its residual has, at the iterate. */
  double imbalance() {
    terms = terms.length == 0 ? iterate.problem().newData() : terms;
    iterate.at().termSizes(sizesOf(iterate.u()), terms);
    return Parallel.reduce(terms.length, Math::max, this::imbalance);
  }

  private double imbalance(int from, int to) {
    double[] data = iterate.problem().data();
    double[] misfit = iterate.misfit();
    double largest = 0;
    for (int i = from; i < to; i++) {
      terms[i] = (Double.isFinite(terms[i]) ? terms[i] : 0) + Math.abs(data[i]);
      // Near a root, which misfits are 0 cannot be predicted, but that few set a record can.
      if (!(Math.abs(misfit[i]) <= largest * terms[i]) && misfit[i] != 0) {
        largest = Math.max(largest, Math.abs(misfit[i]) / terms[i]);
      }
    }
    return largest;
  }

  /** Copies a misfit without the entries that are rounding errors of the terms last weighed. */
  void dropRounding(double[] misfit, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.abs(misfit[i]) <= ROUNDING * terms[i] ? 0 : misfit[i];
    }
  }

  /** Returns the size of each entry of a vector, in workspace that the next call reuses. */
  double[] sizesOf(double[] vector) {
    sizes = sizes.length == 0 ? iterate.problem().newVector() : sizes;
    double[] parts = sizesOfParts(vector);
    int length = vector.length / parts.length;
    for (int k = 0; k < parts.length; k++) {
      Arrays.fill(sizes, k * length, (k + 1) * length, parts[k]);
    }
    return sizes;
  }

  /** Returns the size of each unknown of a small system, or else of each function. */
  double[] sizesOfParts(double[] vector) {
    int length = isSmallSystem ? 1 : grid.single().size();
    double[] parts = new double[vector.length / length];
    Arrays.setAll(parts, k -> Vectors.maxAbs(vector, k * length, (k + 1) * length));
    return parts;
  }

  /** Returns how large a change is next to u, in the function for which that is most. */
  double share(double[] change) {
    int nodes = grid.single().size();
    double most = 0;
    for (int from = 0; from < change.length; from += nodes) {
      double size = Vectors.maxAbs(change, from, from + nodes);
      most = Math.max(most, size == 0 ? 0 : size / Vectors.maxAbs(iterate.u(), from, from + nodes));
    }
    return most;
  }

  /**
   * Returns whether the equations that were last weighed respond to u. One that does not is met
   * only because F has levelled off, as tanh(u) = 1 is by rounding at u = 20.
   */
  boolean isResponsive() {
    boolean isInRange = Double.isFinite(2 * Vectors.maxAbs(iterate.u()));
    if (!isInRange || iterate.problem().operator().traits().linear()) {
      return isInRange;
    }
    BitSet isDeaf = new BitSet();
    isDeaf.set(0, terms.length);
    double[] nudge = sizesOf(iterate.u());
    double[] moved = new double[nudge.length];
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < nudge.length; i++) {
      nudge[i] = (nudge[i] == 0 ? 1 : nudge[i]) * NUDGE * (0.5 + random.nextDouble());
    }
    for (int sign = 1; sign >= -1 && !isDeaf.isEmpty(); sign -= 2) {
      Vectors.addScaled(iterate.u(), sign, nudge, moved);
      clearResponding(iterate.problem().operator().linearize(moved).value(), isDeaf);
    }
    iterate.evaluate();
    if (isDeaf.cardinality() < terms.length) {
      isDeaf.andNot(isMetAtStart);
    }
    return isDeaf.isEmpty() || Vectors.maxAbs(iterate.u()) == 0;
  }

  private void clearResponding(double[] value, BitSet isDeaf) {
    double[] data = iterate.problem().data();
    for (int i = isDeaf.nextSetBit(0); i >= 0; i = isDeaf.nextSetBit(i + 1)) {
      double least = Math.abs(iterate.misfit()[i]) + Math.ulp(terms[i]) + UNDERFLOW;
      if (!(Math.abs(value[i] - data[i]) <= FAR_LARGER * least)) {
        isDeaf.clear(i);
      }
    }
  }
}
