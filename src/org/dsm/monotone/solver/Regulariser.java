package org.dsm.monotone.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dsm.monotone.linalg.Krylov;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.linalg.RowSource;
import org.dsm.monotone.linalg.SparseRows;
import org.dsm.monotone.linalg.SparseSystem;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The L of F(u) + a·L·u: −Δ if F has derivatives, and else the identity. Under the identity a
 * differential equation would pass news on by one node in each step.
 */
final class Regulariser {
  private final Grid grid;
  private final double @Nullable [] boundaryValues;
  private final @Nullable SparseRows matrix;
  private final Runnable checkCancelled;
  private @Nullable SparseSystem inverse;

  Regulariser(CountedOperator operator) {
    grid = operator.grid();
    boundaryValues = operator.boundaryValues();
    checkCancelled = operator::checkCancelled;
    matrix =
        operator.traits().differential()
            ? SparseRows.of(laplacian(), grid.size(), grid.size(), checkCancelled)
            : null;
  }

  /** Returns L, or null for the identity. */
  @Nullable SparseRows matrix() {
    return matrix;
  }

  void apply(double[] in, double[] out) {
    if (matrix == null) {
      Vectors.copy(in, out);
    } else {
      matrix.apply(in, out);
    }
  }

  /** Sets x to L⁻¹r, to a few digits. */
  void solve(double[] r, double[] x) {
    if (matrix == null) {
      Vectors.copy(r, x);
      return;
    }
    if (inverse == null) {
      inverse = new SparseSystem(grid, checkCancelled);
      inverse.set(laplacian());
    }
    if (inverse.isApproximate()) {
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
    for (int node = 0; node < u.length; node++) {
      int own = node;
      forEachLink(
          own,
          (other, strength) ->
              pull[own] += !isHeld(own) && isHeld(other) ? strength * values[other] : 0);
    }
    solve(pull, u);
    Arrays.setAll(u, node -> isHeld(node) ? values[node] : u[node]);
    return u;
  }

  private boolean isHeld(int node) {
    return boundaryValues != null && !Double.isNaN(boundaryValues[node]);
  }

  /** Held nodes stand alone. A function that is held nowhere gets a mass, to keep L regular. */
  private RowSource laplacian() {
    int nodes = grid.single().size();
    double longest = grid.axes().stream().mapToDouble(Axis::extent).max().orElseThrow();
    double[] masses = new double[grid.fields()];
    Arrays.setAll(
        masses,
        field ->
            IntStream.range(field * nodes, (field + 1) * nodes).anyMatch(this::isHeld)
                ? 0
                : 1 / (longest * longest));
    return () ->
        (node, out) -> {
          out.add(node, masses[node / nodes]);
          forEachLink(
              node,
              (other, strength) -> {
                out.add(node, strength);
                if (!isHeld(node) && !isHeld(other)) {
                  out.add(other, -strength);
                }
              });
        };
  }

  private void forEachLink(int node, Link link) {
    for (int dimension = 0; dimension < grid.dimensions(); dimension++) {
      double[] nodes = grid.axis(dimension).nodes();
      int stride = dimension == 0 && grid.dimensions() > 1 ? grid.axis(1).size() : 1;
      int at = node / stride % nodes.length;
      int first = Math.max(0, at - 1);
      int last = Math.min(nodes.length - 1, at + 1);
      for (int next = first; next <= last; next++) {
        if (next != at) {
          double area = Math.abs(nodes[next] - nodes[at]) * (nodes[last] - nodes[first]) / 2;
          link.accept(node + (next - at) * stride, 1 / area);
        }
      }
    }
  }

  private interface Link {
    void accept(int neighbour, double strength);
  }
}
