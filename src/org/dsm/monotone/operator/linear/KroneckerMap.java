package org.dsm.monotone.operator.linear;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.space.Combination;
import org.dsm.monotone.space.Parallel;

/**
 * The map V ↦ A·V·Bᵀ of a plane's values, with a matrix for each axis, read off at some of its
 * entries. Each factor works on whole lines at once, and passes over the zeros at the ends of its
 * rows, so a band or a triangle costs no more than its entries.
 */
public final class KroneckerMap implements LinearMap {
  /** So many entries of all lines stay in the cache while a factor passes over them. */
  private static final int STRETCH = 128;

  private final boolean isTurned;
  private final Factor first;
  private final Factor second;
  private final int[] ofFirst;
  private final int[] ofSecond;

  /**
   * Creates the map.
   *
   * @param a the factor of the first axis, and b that of the second
   * @param rowsOfA for each entry of the result its row of a, and likewise of b
   */
  public KroneckerMap(double[][] a, int[] rowsOfA, double[][] b, int[] rowsOfB, Budget budget) {
    // The factor that shortens its lines more goes first.
    isTurned = (long) b.length * a[0].length < (long) a.length * b[0].length;
    double[][] one = isTurned ? b : a;
    double[][] other = isTurned ? a : b;
    first = new Factor(one, other[0].length, budget);
    second = new Factor(other, one.length, budget);
    ofFirst = isTurned ? rowsOfB : rowsOfA;
    ofSecond = isTurned ? rowsOfA : rowsOfB;
  }

  @Override
  public void apply(double[] in, double[] out) {
    for (int i = 0; i < first.in.length; i++) {
      for (int j = 0; j < first.in[i].length; j++) {
        first.in[i][j] = in[node(i, j)];
      }
    }
    first.multiply(first.rows, first.out);
    transpose(first.out, second.in);
    second.multiply(second.rows, second.out);
    for (int k = 0; k < ofFirst.length; k++) {
      out[k] = second.out[ofSecond[k]][ofFirst[k]];
    }
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    Arrays.stream(second.out).forEach(line -> Arrays.fill(line, 0));
    for (int k = 0; k < ofFirst.length; k++) {
      second.out[ofSecond[k]][ofFirst[k]] += in[k];
    }
    second.multiply(second.columns, second.in);
    transpose(second.in, first.out);
    first.multiply(first.columns, first.in);
    for (int i = 0; i < first.in.length; i++) {
      for (int j = 0; j < first.in[i].length; j++) {
        out[node(i, j)] = first.in[i][j];
      }
    }
  }

  private int node(int i, int j) {
    return isTurned ? j * first.in.length + i : i * second.in.length + j;
  }

  private static void transpose(double[][] from, double[][] to) {
    for (int j = 0; j < to.length; j++) {
      for (int i = 0; i < from.length; i++) {
        to[j][i] = from[i][j];
      }
    }
  }

  /** A row or a column without the zeros at its ends, and the lines that its entries multiply. */
  private record Band(double[] entries, double[][] lines) {
    static Band of(double[] entries, double[][] lines) {
      IntSummaryStatistics filled =
          IntStream.range(0, entries.length).filter(k -> entries[k] != 0).summaryStatistics();
      int to = filled.getCount() == 0 ? 0 : filled.getMax() + 1;
      int from = Math.min(to, filled.getMin());
      return new Band(Arrays.copyOfRange(entries, from, to), Arrays.copyOfRange(lines, from, to));
    }
  }

  private static final class Factor {
    final double[][] in;
    final double[][] out;
    final List<Band> rows;
    final List<Band> columns;
    private final Budget budget;
    private final long work;

    Factor(double[][] matrix, int width, Budget budget) {
      this.budget = budget;
      int length = matrix[0].length;
      budget.require(3L * matrix.length * length + (long) width * (matrix.length + length));
      in = new double[length][width];
      out = new double[matrix.length][width];
      rows = Arrays.stream(matrix).map(row -> Band.of(row, in)).toList();
      columns =
          IntStream.range(0, length)
              .mapToObj(
                  k -> Band.of(Arrays.stream(matrix).mapToDouble(row -> row[k]).toArray(), out))
              .toList();
      work = width * rows.stream().mapToLong(band -> band.entries.length).sum();
    }

    void multiply(List<Band> bands, double[][] result) {
      int width = result[0].length;
      Parallel.share(
          Parallel.workers(work),
          width,
          STRETCH,
          (worker, from) -> {
            budget.checkCancelledDuring(work);
            int to = Math.min(width, from + STRETCH);
            for (int k = 0; k < result.length; k++) {
              Band band = bands.get(k);
              Arrays.fill(result[k], from, to, 0);
              Combination.add(result[k], from, to, band.entries, band.lines, band.entries.length);
            }
          });
    }
  }
}
