package org.dsm.monotone.operator.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.space.Vectors;

/** A square block of a matrix: the sum of products pₖqₖᵀ, or its rows q if there are no p. */
final class Tile {
  static final int SIDE = 128;

  /** An entry may be off by this part of the largest in its row of the whole matrix. */
  private static final double TOLERANCE = 1e-12;

  /** Factors of a higher rank save too little. */
  private static final int HIGHEST_RANK = SIDE / 4;

  private final double[][] p;
  private final double[][] q;

  private Tile(double[][] p, double[][] q) {
    this.p = p;
    this.q = q;
  }

  /** Returns how many numbers are stored. */
  int numbers() {
    return (p.length + q.length) * SIDE;
  }

  /** Adds the product of the tile, or of its transpose, with a vector to out. */
  void addProduct(boolean transposed, double[] in, double[] work, double[] out) {
    if (p.length > 0) {
      multiply(transposed ? p : q, in, work);
      addTransposed(transposed ? q : p, work, out);
    } else if (transposed) {
      addTransposed(q, in, out);
    } else if (q.length > 0) {
      multiply(q, in, work);
      add(1, work, out);
    }
  }

  private static void multiply(double[][] rows, double[] in, double[] out) {
    for (int row = 0; row < rows.length; row += FourRows.COUNT) {
      FourRows.multiply(rows, row, 0, SIDE, in, out);
    }
  }

  private static void addTransposed(double[][] rows, double[] in, double[] out) {
    for (int row = 0; row < rows.length; row += FourRows.COUNT) {
      FourRows.addTransposed(rows, row, 0, SIDE, in, out);
    }
  }

  /** A loop of its own lets the JIT compile it for this length, not for whole grids. */
  private static void add(double factor, double[] x, double[] sum) {
    for (int i = 0; i < SIDE; i++) {
      sum[i] += factor * x[i];
    }
  }

  /** Finds factors by Gaussian elimination, until every row is within the tolerance. */
  static final class Compressor {
    private final double[][] rest = new double[SIDE][SIDE];

    /** Returns the tile of some entries, given the largest entry of each whole row. */
    Tile compress(double[][] entries, double[] scales) {
      for (int row = 0; row < SIDE; row++) {
        Vectors.copy(entries[row], rest[row]);
      }
      List<double[]> p = new ArrayList<>();
      List<double[]> q = new ArrayList<>();
      for (int row = worstRow(scales); row >= 0; row = worstRow(scales)) {
        if (q.size() == HIGHEST_RANK) {
          double[][] rows = new double[SIDE][];
          Arrays.setAll(rows, k -> entries[k].clone());
          return new Tile(new double[0][], rows);
        }
        q.add(rest[row].clone());
        p.add(eliminate(q.get(q.size() - 1)));
      }
      return new Tile(p.toArray(double[][]::new), q.toArray(double[][]::new));
    }

    private int worstRow(double[] scales) {
      int worst = -1;
      double excess = TOLERANCE;
      for (int row = 0; row < SIDE; row++) {
        double size = Math.abs(rest[row][Pivots.largestAt(rest[row])]);
        if (size > excess * scales[row]) {
          excess = size / scales[row];
          worst = row;
        }
      }
      return worst;
    }

    /** Takes a multiple of the pivot's row from every row, and returns those multiples. */
    private double[] eliminate(double[] pivotRow) {
      int column = Pivots.largestAt(pivotRow);
      double[] multiples = new double[SIDE];
      for (int row = 0; row < SIDE; row++) {
        multiples[row] = rest[row][column] / pivotRow[column];
        add(-multiples[row], pivotRow, rest[row]);
      }
      return multiples;
    }
  }
}
