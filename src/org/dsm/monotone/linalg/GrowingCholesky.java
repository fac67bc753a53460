package org.dsm.monotone.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Combination;
import org.dsm.monotone.space.Vectors;

/** The factor L of a positive matrix LLᵀ that gains or loses a row and column in O(n²). */
public final class GrowingCholesky {
  private final List<double[]> rows = new ArrayList<>();

  /**
   * Returns the factor of a matrix, unless rounding leaves it indefinite. It overwrites the matrix
   * with Lᵀ, whose rows are sums of rows and so go through vector instructions.
   */
  public static Optional<GrowingCholesky> of(double[][] matrix) {
    GrowingCholesky factor = new GrowingCholesky();
    double[] negated = new double[matrix.length];
    for (int k = 0; k < matrix.length; k++) {
      double[] row = new double[k + 1];
      for (int j = 0; j < k; j++) {
        row[j] = matrix[j][k];
        negated[j] = -row[j];
      }
      Combination.add(matrix[k], k, matrix.length, negated, matrix, k);
      if (!(matrix[k][k] > 0)) {
        return Optional.empty();
      }
      row[k] = Math.sqrt(matrix[k][k]);
      Vectors.scale(1 / row[k], matrix[k], matrix[k]);
      factor.rows.add(row);
    }
    return Optional.of(factor);
  }

  /** Adds a last row, given up to the diagonal, unless the matrix would no longer be positive. */
  public boolean append(double[] entries) {
    int size = rows.size();
    double[] row = entries.clone();
    solveLower(row);
    double pivot = row[size] - Vectors.dot(row, row, 0, size);
    if (!(pivot > 0)) {
      return false;
    }
    row[size] = Math.sqrt(pivot);
    rows.add(row);
    return true;
  }

  /** Removes a row and its column, and rotates the factor back into a triangle. */
  public void remove(int index) {
    rows.remove(index);
    for (int k = index; k < rows.size(); k++) {
      double radius = Math.hypot(rows.get(k)[k], rows.get(k)[k + 1]);
      double cosine = rows.get(k)[k] / radius;
      double sine = rows.get(k)[k + 1] / radius;
      for (double[] row : rows.subList(k, rows.size())) {
        double first = cosine * row[k] + sine * row[k + 1];
        row[k + 1] = cosine * row[k + 1] - sine * row[k];
        row[k] = first;
      }
    }
  }

  /** Multiplies a vector by L⁻¹. */
  public void solveLower(double[] vector) {
    for (int k = 0; k < rows.size(); k++) {
      vector[k] = (vector[k] - Vectors.dot(rows.get(k), vector, 0, k)) / rows.get(k)[k];
    }
  }

  /** Multiplies a matrix, given by its rows, by L⁻¹. */
  public void solveLower(double[][] matrix) {
    solveLower(matrix, () -> {});
  }

  /** Does the same for a matrix that may be large. */
  public void solveLower(double[][] matrix, Runnable checkCancelled) {
    for (int k = 0; k < rows.size(); k++) {
      checkCancelled.run();
      double[] row = rows.get(k);
      double[] negated = new double[k];
      Vectors.scale(-1, row, negated);
      Combination.add(matrix[k], negated, matrix, k);
      Vectors.scale(1 / row[k], matrix[k], matrix[k]);
    }
  }

  /** Multiplies a vector by (LLᵀ)⁻¹. */
  public void solve(double[] vector) {
    solveLower(vector);
    for (int k = rows.size() - 1; k >= 0; k--) {
      double[] row = rows.get(k);
      double value = vector[k] / row[k];
      vector[k] = value;
      for (int j = 0; j < k; j++) {
        vector[j] -= value * row[j];
      }
    }
  }

  /** Returns that of LLᵀ. */
  public double logDeterminant() {
    return 2 * IntStream.range(0, rows.size()).mapToDouble(k -> Math.log(rows.get(k)[k])).sum();
  }
}
