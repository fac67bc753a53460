package org.dsm.monotone.solver;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.dsm.monotone.space.Vectors;

/**
 * Finds where a function of the step's length falls through 0. Along any line ⟨F(u) − f, h⟩ is
 * monotone if F is, so this needs no derivative, and no size of the step to start from.
 */
final class Crossing {
  private static final double LONGEST = 1e300;
  private static final int MOST_BISECTIONS = 70;

  private Crossing() {}

  /**
   * Returns a length at which the function, which is 1 at 0, is within a tolerance of 0, or the
   * longest at which it was seen to be positive. The last call was at that length. Where the
   * function is undefined it counts as negative. The result is NaN if it has no change of sign.
   */
  static double find(DoubleUnaryOperator function, double first, double tolerance) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double length = first;
    double leap = 2;
    for (int bisections = 0; bisections < MOST_BISECTIONS; ) {
      double value = function.applyAsDouble(length);
      if (Math.abs(value) <= tolerance) {
        return length;
      }
      low = value > 0 ? length : low;
      high = value > 0 ? high : length;
      if (low > 0 && Double.isFinite(high)) {
        length = Math.sqrt(low) * Math.sqrt(high);
        bisections = length <= low || length >= high ? MOST_BISECTIONS : bisections + 1;
      } else {
        length = low > 0 ? length * leap : length / leap;
        leap = Math.min(1e10, leap * leap);
        if (!(length < LONGEST && length > 1 / LONGEST)) {
          return Double.NaN;
        }
      }
    }
    return function.applyAsDouble(low) > 0 ? low : Double.NaN;
  }

  /**
   * Moves an iterate against a direction to where the misfit is orthogonal to it, and returns the
   * length, which is negative if −F is the monotone one. It stays and returns NaN if there is none.
   */
  static double follow(Iterate iterate, double[] unscaled, Supplier<double[]> misfit) {
    double scale = Vectors.maxAbs(unscaled);
    double[] direction = Arrays.stream(unscaled).map(value -> value / scale).toArray();
    double first = iterate.grid().dot(misfit.get(), direction);
    double guess = Scales.reach(iterate) / iterate.grid().norm(direction);
    iterate.step(0, direction);
    for (int sign = 1; sign >= -1 && first > 0; sign -= 2) {
      int side = sign;
      DoubleUnaryOperator along =
          length -> {
            iterate.retry(-side * length, direction);
            return iterate.grid().dot(misfit.get(), direction) / first;
          };
      double length = find(along, guess > 1 / LONGEST && guess < LONGEST ? guess : 1, 0.01);
      if (along.applyAsDouble(length) < 0.5 || along.applyAsDouble(length * 1.01) < 0) {
        iterate.retry(-side * length, direction);
        return sign * length / scale;
      }
    }
    iterate.returnToAnchor();
    return Double.NaN;
  }
}
