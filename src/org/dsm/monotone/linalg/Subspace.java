package org.dsm.monotone.linalg;

import java.util.ArrayList;
import java.util.List;
import org.dsm.monotone.space.Combination;
import org.dsm.monotone.space.Vectors;

/** An orthonormal basis that grows by one vector at a time, by Gram–Schmidt done twice. */
public final class Subspace {
  /** A vector of which less than this share is new lies in the span, but for rounding. */
  public static final double DEPENDENT = 1e-9;

  private final List<double[]> basis = new ArrayList<>();
  private double logDeterminant;

  /** Adds what is new in a vector, and returns whether anything was. */
  public boolean add(double[] vector) {
    return add(vector, Math.sqrt(Vectors.dot(vector, vector)));
  }

  /** Adds what is new in a vector, unless that is rounding error beside a length. */
  public boolean add(double[] vector, double length) {
    double[] rest = vector.clone();
    removeFrom(rest);
    removeFrom(rest);
    double left = Math.sqrt(Vectors.dot(rest, rest));
    if (!(left > DEPENDENT * length)) {
      return false;
    }
    Vectors.scale(1 / left, rest, rest);
    basis.add(rest);
    logDeterminant += 2 * Math.log(left);
    return true;
  }

  /** Leaves the part of a vector that is orthogonal to the span. */
  public void removeFrom(double[] vector) {
    for (double[] direction : basis) {
      Vectors.addScaled(vector, -Vectors.dot(direction, vector), direction, vector);
    }
  }

  /** Does the same to each column of a matrix. */
  public void removeFrom(double[][] rows) {
    for (double[] direction : basis) {
      double[] parts = new double[rows[0].length];
      Combination.add(parts, direction, rows, rows.length);
      for (int k = 0; k < rows.length; k++) {
        Vectors.addScaled(rows[k], -direction[k], parts, rows[k]);
      }
    }
  }

  /** Returns a basis vector, which the caller must not change. */
  public double[] get(int index) {
    return basis.get(index);
  }

  public int size() {
    return basis.size();
  }

  /** Returns that of the Gram matrix of the vectors that were added. */
  public double logDeterminant() {
    return logDeterminant;
  }
}
