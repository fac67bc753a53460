package org.dsm.monotone.problem;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.dsm.monotone.linalg.Lanczos;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.solver.Derivatives;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * The direction h in which ⟨F′h, h⟩ is most negative at one point, as far as a short search finds.
 *
 * @param share ⟨F′h, h⟩/‖h‖² as a share of the norm of F′; NaN if F′ is not finite
 * @param ascent the largest such share that the search came across, or 0
 */
record NegativeDirection(double[] direction, double share, double ascent) {
  /** Fast forms of a kernel are exact only to about a hundredth of this. */
  private static final double ROUNDING = 1e-8;

  /** Searches sign·F′ along simple shapes, and along the lowest Lanczos vector. */
  static NegativeDirection steepest(Operator operator, double[] point, int sign) {
    Linearization at = operator.linearize(point);
    if (Vectors.firstNotFinite(at.value()) >= 0) {
      return new NegativeDirection(point, Double.NaN, 0);
    }
    Grid grid = operator.grid();
    double[] falling = new double[point.length];
    at.apply(Vectors.filled(point.length, 1), falling);
    Arrays.setAll(falling, i -> sign * falling[i] < 0 ? 1 : 0);
    NegativeDirection best = along(grid, at, falling, sign, 0);
    if (operator.traits().reach() == Operator.Reach.POINTWISE) {
      return best;
    }
    SplittableRandom random = new SplittableRandom(1);
    double[] start = new double[point.length];
    Arrays.setAll(start, i -> random.nextDouble() - 0.45);
    int steps = point.length <= 1000 ? 60 : point.length <= 100_000 ? 30 : 12;
    Lanczos lanczos =
        new Lanczos(grid, Derivatives.symmetricPart(operator, at), sign, start, steps);
    // The norm of a derivative grows with the grid and would hide every slow direction.
    double norm = operator.traits().differential() ? 0 : lanczos.norm();
    best = along(grid, at, falling, sign, norm).or(along(grid, at, arch(grid), sign, norm));
    if (lanczos.lowest() < -ROUNDING * lanczos.norm()) {
      best = best.or(along(grid, at, lanczos.lowestVector(), sign, norm));
    }
    return new NegativeDirection(
        best.direction, best.share, norm > 0 ? lanczos.highest() / norm : 0);
  }

  boolean isFinite() {
    return !Double.isNaN(share);
  }

  boolean isNegative() {
    return share < -ROUNDING;
  }

  private NegativeDirection or(NegativeDirection other) {
    return other.share < share || !isFinite() ? other : this;
  }

  private static NegativeDirection along(
      Grid grid, Linearization at, double[] h, int sign, double norm) {
    double[] image = new double[h.length];
    at.apply(h, image);
    double scale = Math.max(norm * grid.norm(h), grid.norm(image)) * grid.norm(h);
    return new NegativeDirection(h, scale == 0 ? 0 : sign * grid.dot(image, h) / scale, 0);
  }

  /** Returns the slowest shape that vanishes on the boundary. */
  private static double[] arch(Grid grid) {
    double[] arch = Vectors.filled(grid.size(), 1);
    for (int dimension = 0; dimension < grid.dimensions(); dimension++) {
      Axis axis = grid.axis(dimension);
      for (int i = 0; axis.size() > 2 && i < arch.length; i++) {
        double fraction = (grid.coordinate(i, dimension) - axis.nodes()[0]) / axis.extent();
        arch[i] *= fraction * (1 - fraction);
      }
    }
    return arch;
  }
}
