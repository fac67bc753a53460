package org.dsm.monotone.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dsm.monotone.linalg.Krylov;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.linalg.SparseSystem;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.jspecify.annotations.Nullable;

/**
 * The L of F(u) + a·L·u: −Δ if F has derivatives, and else the identity. Under the identity a
 * differential equation would pass news on by one node in each step.
 */
final class Regulariser {
  private final Grid grid;
  private final double @Nullable [] boundaryValues;
  private final @Nullable DMatrixSparseCSC matrix;
  private final @Nullable SparseSystem inverse;

  Regulariser(CountedOperator operator) {
    grid = operator.grid();
    boundaryValues = operator.boundaryValues();
    matrix = operator.traits().differential() ? laplacian() : null;
    inverse = matrix == null ? null : new SparseSystem(grid, operator::checkCancelled);
    if (inverse != null && matrix != null) {
      inverse.set(matrix, false);
    }
  }

  /** Returns L, or null for the identity. */
  @Nullable DMatrixSparseCSC matrix() {
    return matrix;
  }

  void apply(double[] in, double[] out) {
    if (inverse == null) {
      Vectors.copy(in, out);
    } else {
      inverse.apply(in, out);
    }
  }

  /** Sets x to L⁻¹r, to a few digits. */
  void solve(double[] r, double[] x) {
    if (inverse == null) {
      Vectors.copy(r, x);
    } else if (inverse.isApproximate()) {
      LinearMap map = LinearMap.of(inverse::apply, inverse::apply);
      new Krylov(grid).conjugateGradients(map, inverse::solve, r, 1e-6, x);
    } else {
      inverse.solve(r, x);
    }
  }

  /** Returns the harmonic function that has the boundary values, and is 0 if there are none. */
  double[] harmonic() {
    double[] u = new double[grid.size()];
    if (boundaryValues == null) {
      return u;
    }
    double[] values = boundaryValues;
    double[] pull = new double[u.length];
    forEachLink(
        (node, other, strength) ->
            pull[node] += !isHeld(node) && isHeld(other) ? strength * values[other] : 0);
    solve(pull, u);
    Arrays.setAll(u, node -> isHeld(node) ? values[node] : u[node]);
    return u;
  }

  private boolean isHeld(int node) {
    return boundaryValues != null && !Double.isNaN(boundaryValues[node]);
  }

  /** Held nodes stand alone. A function that is held nowhere gets a mass, to keep L regular. */
  private DMatrixSparseCSC laplacian() {
    int size = grid.size();
    int nodes = grid.single().size();
    double[] diagonal = new double[size];
    double longest = grid.axes().stream().mapToDouble(Axis::extent).max().orElseThrow();
    for (int from = 0; from < size; from += nodes) {
      if (IntStream.range(from, from + nodes).noneMatch(this::isHeld)) {
        Arrays.fill(diagonal, from, from + nodes, 1 / (longest * longest));
      }
    }
    DMatrixSparseTriplet entries =
        new DMatrixSparseTriplet(size, size, (1 + 2 * grid.dimensions()) * size);
    forEachLink(
        (node, other, strength) -> {
          diagonal[node] += strength;
          if (!isHeld(node) && !isHeld(other)) {
            entries.addItem(node, other, -strength);
          }
        });
    for (int node = 0; node < size; node++) {
      entries.addItem(node, node, diagonal[node]);
    }
    return DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
  }

  private void forEachLink(Link link) {
    for (int dimension = 0; dimension < grid.dimensions(); dimension++) {
      double[] nodes = grid.axis(dimension).nodes();
      int stride = dimension == 0 ? grid.single().size() / nodes.length : 1;
      for (int node = 0; node < grid.size(); node++) {
        int at = node / stride % nodes.length;
        int first = Math.max(0, at - 1);
        int last = Math.min(nodes.length - 1, at + 1);
        for (int next = first; next <= last; next++) {
          if (next != at) {
            double area = Math.abs(nodes[next] - nodes[at]) * (nodes[last] - nodes[first]) / 2;
            link.accept(node, node + (next - at) * stride, 1 / area);
          }
        }
      }
    }
  }

  private interface Link {
    void accept(int node, int neighbour, double strength);
  }
}
