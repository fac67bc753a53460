package org.dsm.monotone.inference.blocks;

import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.dsm.monotone.inference.WhitenedProblem;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.solver.PlainDescent;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Vectors;

/**
 * Tells the noise of many samples that have no order, from plain steps on nine tenths of them. The
 * misfit of those is too small by the same factor as that of the others is too large.
 */
public final class HeldOutMisfit {
  private static final double SHARE = 0.1;
  private static final int MOST_STEPS = 256;

  private HeldOutMisfit() {}

  /** Returns the deviation of one sample, after the steps that predict the others best. */
  public static double sigma(WhitenedProblem whitened) {
    Problem problem = whitened.problem();
    SplittableRandom random = new SplittableRandom(1);
    double[] isUsed = problem.newData();
    double[] isHeld = problem.newData();
    whitened.noise().used().forEach(i -> (random.nextDouble() < SHARE ? isHeld : isUsed)[i] = 1);
    BiConsumer<double[], double[]> mask = (in, out) -> Vectors.multiply(isUsed, in, out);
    Problem part = problem.through(LinearMap.of(mask, mask));
    double[] u = problem.start();
    double least = Double.POSITIVE_INFINITY;
    double sigma = Double.NaN;
    for (int steps = 2; steps <= MOST_STEPS; steps *= 2) {
      u = PlainDescent.from(u, 0, part, steps).u();
      double[] misfit = problem.misfit(u);
      double held = rootMeanSquare(isHeld, misfit);
      if (!(held < least)) {
        break;
      }
      least = held;
      // With more nodes than samples, the steps can take the misfit of their own to nothing.
      sigma = Math.max(held / 3, Math.sqrt(held * rootMeanSquare(isUsed, misfit)));
    }
    return sigma;
  }

  private static double rootMeanSquare(double[] counts, double[] values) {
    return Math.sqrt(Vectors.dot(counts, values, values) / Vectors.dot(counts, counts));
  }
}
