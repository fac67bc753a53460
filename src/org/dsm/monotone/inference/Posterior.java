package org.dsm.monotone.inference;

import java.util.Arrays;
import org.dsm.monotone.space.Vectors;

/**
 * How the true u may differ from a fit's estimate, given the data, the noise's level and the
 * constants. One thread uses it at a time.
 */
public interface Posterior {
  /** Returns the mean square of the error at each node, in a new array. */
  double[] variances();

  /** Returns the mean square of ⟨g, error⟩ for a function g on the grid. */
  double variance(double[] functional);

  /** Returns one draw of the error. The same index gives the same draw. */
  double[] error(int index);

  /** Returns the change of the estimate for a change of the whitened data, bounds aside. */
  double[] response(double[] change);

  /** Returns the variances from a few draws, raised for their number as Student's quantile is. */
  default double[] variancesOfDraws() {
    int draws = 16;
    double share = 1.17 / draws;
    double[] squares = error(0);
    Arrays.setAll(squares, i -> share * squares[i] * squares[i]);
    for (int index = 1; index < draws; index++) {
      Vectors.addSquares(share, error(index), squares);
    }
    return squares;
  }
}
