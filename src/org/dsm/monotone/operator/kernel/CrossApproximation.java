package org.dsm.monotone.operator.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.graph.Places;
import org.dsm.monotone.operator.linear.Pivots;
import org.dsm.monotone.operator.quadrature.SamplePoints;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * Adaptive cross approximation (Bebendorf, 2000): Gaussian elimination that reads only the rows and
 * columns of its pivots, until what is left of a smooth kernel is below 10⁻¹¹ of its largest value.
 * Rank r costs O(rN) evaluations and O(r²N) operations.
 *
 * <p>Pivots are sought like a rook moves, for stability. When the pivots run out, spread rows and
 * the diagonal are searched for any part of the kernel that they have missed.
 */
final class CrossApproximation {
  private static final double TOLERANCE = 1e-11;
  private static final int ROOK_MOVES = 3;
  private static final int PROBED_ENTRIES = 1 << 19;
  private static final int MOST_PROBES = 64;
  private static final int FEWEST_PROBES = 8;

  /** The rank worth trying on any grid. A large one may go on to an eighth of its size. */
  private static final int USUAL_RANK = 160;

  private static final int HIGHEST_RANK = 1000;

  private final int size;
  private final KernelValues kernel;
  private final Budget budget;
  private final List<Factor> factors = new ArrayList<>();
  private final int highestRank;
  private final double[] row;
  private final double[] column;
  private double largest;

  private CrossApproximation(KernelValues kernel, int highestRank, Budget budget) {
    this.kernel = kernel;
    this.highestRank = highestRank;
    this.budget = budget;
    size = Math.max(kernel.height(), kernel.width());
    row = new double[kernel.width()];
    column = new double[kernel.height()];
  }

  /** Returns the factors of a kernel, unless it has corners or too high a rank. */
  static Optional<List<Factor>> of(Term kernel, Grid grid, Budget budget) {
    if (kernel.contains(part -> Calculus.bends(part) && part.variables().size() > 1)) {
      return Optional.empty();
    }
    int size = grid.size();
    budget.require(4L * size);
    return new CrossApproximation(
            new KernelValues(kernel, grid, budget), Math.min(size / 4, worthTrying(size)), budget)
        .run();
  }

  /** Returns the same for a kernel between samples and nodes. It has no diagonal to search. */
  static Optional<List<Factor>> of(Term kernel, SamplePoints points, Places nodes, Budget budget) {
    if (kernel.contains(
        part ->
            Calculus.bends(part)
                && part.variables().size() > 1
                && nodes.variables().stream().anyMatch(part::uses))) {
      return Optional.empty();
    }
    long rows = points.count();
    int columns = nodes.count();
    budget.require(2 * (rows + columns));
    int halvingRank = (int) (rows * columns / (2 * (rows + columns)));
    CrossApproximation crosses =
        new CrossApproximation(
            new KernelValues(kernel, points.places(), nodes, budget),
            Math.min(halvingRank, worthTrying(columns)),
            budget);
    return Arrays.stream(points.some(probes(columns))).allMatch(crosses::eliminateFrom)
        ? Optional.of(crosses.factors)
        : Optional.empty();
  }

  private static int worthTrying(int size) {
    return Math.max(USUAL_RANK, Math.min(HIGHEST_RANK, size / 8));
  }

  private static int probes(int width) {
    return Math.max(FEWEST_PROBES, Math.min(MOST_PROBES, PROBED_ENTRIES / width));
  }

  private Optional<List<Factor>> run() {
    if (!eliminateFrom(worstOnDiagonal())) {
      return Optional.empty();
    }
    for (int start : Verification.someRows(size, probes(size))) {
      if (!eliminateFrom(start)) {
        return Optional.empty();
      }
    }
    int rank;
    do {
      rank = factors.size();
      if (!eliminateFrom(worstOnDiagonal())) {
        return Optional.empty();
      }
    } while (factors.size() > rank);
    return Optional.of(factors);
  }

  /** Takes crosses until a row has nothing left. Returns false to give up. */
  private boolean eliminateFrom(int start) {
    int i = start;
    int moves = 0;
    while (true) {
      budget.checkCancelled();
      kernel.row(i, row.length, row);
      int j = subtractCrosses(true, i, row);
      if (!Double.isFinite(largest) || Math.abs(row[j]) <= TOLERANCE * largest) {
        return Double.isFinite(largest);
      }
      kernel.column(j, column);
      int better = subtractCrosses(false, j, column);
      if (Math.abs(column[better]) > 2 * Math.abs(row[j]) && moves++ < ROOK_MOVES) {
        i = better;
        continue;
      }
      if (factors.size() >= highestRank || !budget.fits(32L * size)) {
        return false;
      }
      double[] p = new double[column.length];
      Vectors.scale(1 / row[j], column, p);
      factors.add(new Factor(p, row.clone(), 0));
      column[i] = 0;
      i = Pivots.largestAt(column);
      moves = 0;
    }
  }

  /** Leaves what is left of a row or a column, and returns where it is largest. */
  private int subtractCrosses(boolean ofRow, int index, double[] out) {
    largest = Math.max(largest, Vectors.maxAbs(out));
    for (Factor factor : factors) {
      double[] across = ofRow ? factor.p() : factor.q();
      Vectors.addScaled(out, -across[index], ofRow ? factor.q() : factor.p(), out);
    }
    return Pivots.largestAt(out);
  }

  private int worstOnDiagonal() {
    kernel.diagonal(row);
    for (Factor factor : factors) {
      Vectors.multiply(factor.p(), factor.q(), column);
      Vectors.addScaled(row, -1, column, row);
    }
    return Pivots.largestAt(row);
  }
}
