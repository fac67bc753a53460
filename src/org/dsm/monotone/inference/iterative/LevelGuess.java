package org.dsm.monotone.inference.iterative;

import java.util.Arrays;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Vectors;

/** A blurred first guess at a solution, which goes on level into margins and gaps. */
final class LevelGuess {
  private static final double BARELY_SEEN = 1e-6;

  private LevelGuess() {}

  /**
   * Returns at each node the level that explains the samples that see it, if F averages as a blur
   * does. Unlike the pilot that does not sink where data is missing, and such places are slow to
   * mend.
   */
  static double[] or(double[] pilot, Problem problem) {
    if (!problem.operator().traits().linear()) {
      return pilot;
    }
    double[] misfit = problem.misfit(problem.start());
    Linearization at = problem.operator().linearize(pilot);
    double[] ofOne = problem.newData();
    at.apply(Vectors.filled(pilot.length, 1), ofOne);
    double[] seen = problem.functional(at, ofOne);
    double[] levels = problem.functional(at, misfit);
    double mean = Vectors.dot(ofOne, misfit) / Vectors.dot(ofOne, ofOne);
    double least = BARELY_SEEN * Vectors.maxAbs(seen);
    Arrays.setAll(levels, i -> problem.start()[i] - (levels[i] + least * mean) / (seen[i] + least));
    double[] left = problem.misfit(levels);
    return Vectors.dot(left, left) < Vectors.dot(misfit, misfit) / 4 ? levels : pilot;
  }
}
