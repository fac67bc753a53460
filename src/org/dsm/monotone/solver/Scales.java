package org.dsm.monotone.solver;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/** The sizes that the problem's own units give to u, found by probing F. */
public final class Scales {
  private static final int MOST_PROBES = 400;
  private static final int HALVINGS = 56;
  private static final double PRECISION = 1e-13;

  private Scales() {}

  /**
   * Returns how far u must move from the iterate for F to change by as much as the misfit: ‖f‖/M₁
   * for a linear F, and still the right size where F′ vanishes or F is steep. It is 1 if F does not
   * respond at all. The iterate is left where it was.
   */
  public static double reach(Iterate iterate) {
    Samples range = iterate.range();
    double wanted = range.norm(iterate.misfit());
    double[] direction = iterate.problem().newVector();
    double[] work = iterate.problem().newData();
    alongMisfit(iterate, direction);
    Vectors.scale(-1 / iterate.grid().norm(direction), direction, direction);
    iterate.at().apply(direction, work);
    double tangent = wanted / range.norm(work);
    boolean hasTangent = tangent > 0 && Double.isFinite(tangent);
    if (iterate.problem().operator().traits().linear() || !(wanted > 0)) {
      return hasTangent ? tangent : 1;
    }
    double[] value = iterate.at().value().clone();
    double[] moved = iterate.problem().isSquare() ? work : iterate.problem().newVector();
    DoubleUnaryOperator response =
        length -> {
          Vectors.addScaled(iterate.u(), length, direction, moved);
          return range.distance(iterate.problem().operator().linearize(moved).value(), value)
              / wanted;
        };
    double reach = hasTangent ? belowTangent(response, tangent) : search(response);
    iterate.evaluate();
    return reach;
  }

  /**
   * Sets out to the misfit as a direction for u: itself on a square problem, else its image under
   * F′*, or a constant where that vanishes.
   */
  static void alongMisfit(Iterate iterate, double[] out) {
    if (iterate.problem().isSquare()) {
      Vectors.copy(iterate.misfit(), out);
      return;
    }
    iterate.at().applyAdjoint(iterate.misfit(), out);
    double largest = Vectors.maxAbs(out);
    if (!(largest > 0 && Double.isFinite(largest))) {
      Arrays.fill(out, 1);
    }
  }

  /** Returns the residual that is left when u and f are right to their last few digits. */
  static double roundingError(Iterate iterate) {
    Problem problem = iterate.problem();
    SplittableRandom random = new SplittableRandom(1);
    double[] jitter = problem.newVector();
    double[] response = problem.newData();
    Arrays.setAll(jitter, i -> random.nextBoolean() ? iterate.u()[i] : -iterate.u()[i]);
    iterate.at().apply(jitter, response);
    double size = problem.norm().of(problem.range(), response);
    return Double.isFinite(size)
        ? 4 * Math.ulp(1.0) * (size + problem.norm().of(problem.range(), problem.data()))
        : 0;
  }

  private static double belowTangent(DoubleUnaryOperator response, double tangent) {
    double length = tangent;
    for (int i = 0; i < MOST_PROBES && !(response.applyAsDouble(length) < 3); i++) {
      length /= 2;
    }
    return length;
  }

  /**
   * Finds the length with the response ½ to full precision, so that the arbitrary bracket leaves no
   * trace of the units. A response is nearly a power of the length, so false position between the
   * logarithms takes few probes. Every other probe bisects, which bounds their number.
   */
  private static double search(DoubleUnaryOperator response) {
    double low = -200;
    double high = 200;
    double below = Double.NaN;
    double above = Double.NaN;
    for (int i = 0; i < 2 * HALVINGS; i++) {
      double share = below / (below - above);
      double middle = low + (high - low) * (i % 2 == 0 && share > 0 && share < 1 ? share : 0.5);
      double excess = Math.log(2 * response.applyAsDouble(Math.exp(middle)));
      if (Math.abs(excess) < PRECISION) {
        return Math.exp(middle);
      } else if (excess < 0) {
        low = middle;
        below = excess;
      } else {
        high = middle;
        above = excess;
      }
    }
    return low > 199 || high < -199 ? 1 : Math.exp(low);
  }
}
