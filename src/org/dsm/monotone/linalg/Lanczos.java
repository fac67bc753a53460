package org.dsm.monotone.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The extreme eigenvalues of a self-adjoint map, by the Lanczos recurrence. On a large grid no
 * basis is kept, and the eigenvector comes from a second pass. A step costs one product.
 */
public final class Lanczos {
  private static final int MOST_KEPT_NUMBERS = 250_000;

  private final List<double[]> basis = new ArrayList<>();
  private final Grid grid;
  private final LinearMap matrix;
  private final double[] start;
  private final double[] lowestWeights;
  private final double lowest;
  private final double highest;
  private final double norm;

  /** Examines sign·A, for an A that is self-adjoint on the grid. */
  public Lanczos(Grid grid, LinearMap matrix, int sign, double[] start, int steps) {
    this.grid = grid;
    this.matrix = matrix;
    this.start = start;
    boolean keepsBasis = (long) steps * start.length <= MOST_KEPT_NUMBERS;
    DMatrixRMaj tridiagonal =
        recur(
            Math.min(steps, start.length),
            keepsBasis ? (vector, step) -> basis.add(vector.clone()) : (vector, step) -> {});
    double scale = CommonOps_DDRM.elementMaxAbs(tridiagonal);
    int size = tridiagonal.numRows;
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    CommonOps_DDRM.divide(tridiagonal, sign * scale);
    if (MatrixFeatures_DDRM.hasUncountable(tridiagonal) || !eigen.decompose(tridiagonal)) {
      lowestWeights = new double[0];
      lowest = scale == 0 ? 0 : Double.NaN;
      highest = lowest;
      norm = lowest;
      return;
    }
    double[] values =
        IntStream.range(0, size).mapToDouble(k -> eigen.getEigenvalue(k).real).toArray();
    int smallest =
        IntStream.range(0, size).reduce((j, k) -> values[k] < values[j] ? k : j).orElseThrow();
    lowestWeights = Objects.requireNonNull(eigen.getEigenVector(smallest)).getData();
    lowest = scale * values[smallest];
    highest = scale * Arrays.stream(values).max().orElseThrow();
    norm = scale * Vectors.maxAbs(values);
  }

  /** Returns an upper bound on the smallest eigenvalue, or NaN if the map is not finite. */
  public double lowest() {
    return lowest;
  }

  /** Returns a lower bound on the largest eigenvalue. */
  public double highest() {
    return highest;
  }

  /** Returns a lower bound on the largest magnitude of an eigenvalue. */
  public double norm() {
    return norm;
  }

  /** Returns the vector that belongs to {@link #lowest}, while the map is still valid. */
  public double[] lowestVector() {
    double[] sum = new double[start.length];
    ObjIntConsumer<double[]> add =
        (vector, step) -> Vectors.addScaled(sum, lowestWeights[step], vector, sum);
    if (basis.isEmpty()) {
      recur(lowestWeights.length, add);
    } else {
      IntStream.range(0, lowestWeights.length).forEach(step -> add.accept(basis.get(step), step));
    }
    return sum;
  }

  private DMatrixRMaj recur(int steps, ObjIntConsumer<double[]> visitor) {
    DMatrixRMaj tridiagonal = new DMatrixRMaj(steps, steps);
    double[] previous = new double[start.length];
    double[] vector = new double[start.length];
    double[] next = start.clone();
    double length = grid.norm(next);
    double largest = 0;
    int step = 0;
    for (; step < steps && (step == 0 || length > 1e-10 * largest); step++) {
      Vectors.copy(vector, previous);
      Vectors.scale(1 / length, next, vector);
      visitor.accept(vector, step);
      matrix.apply(vector, next);
      if (step > 0) {
        tridiagonal.set(step, step - 1, length);
        tridiagonal.set(step - 1, step, length);
        Vectors.addScaled(next, -length, previous, next);
      }
      double diagonal = grid.dot(next, vector);
      tridiagonal.set(step, step, diagonal);
      Vectors.addScaled(next, -diagonal, vector, next);
      length = grid.norm(next);
      largest = Math.max(largest, Math.max(length, Math.abs(diagonal)));
    }
    return CommonOps_DDRM.extract(tridiagonal, 0, step, 0, step);
  }
}
