package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.prior.Covariance;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * The errors of a {@link SpectralFit}, approximately. Near each node F′ is taken for a filter,
 * whose strength there is measured by how much noise F′* lets through to the node.
 */
final class SpectralSpread {
  private static final int PROBES = 4;

  /**
   * The probes' noise is averaged over this many nodes to each side, in all dimensions together.
   */
  private static final double NEIGHBOURS = 16;

  /** Strengths are tabulated in factors of two, from a millionth of the typical one. */
  private static final int OCTAVES = 20;

  private static final int STEPS = 40;

  private final Problem problem;
  private final Grid grid;
  private final Prior prior;
  private final double[] u;
  private final double noise;

  /** Takes the variance of one sample's noise times its weight. */
  SpectralSpread(Problem problem, Prior prior, double[] u, double noise) {
    this.problem = problem;
    this.prior = prior;
    this.u = u;
    this.noise = noise;
    grid = problem.grid();
  }

  /** Takes the powers of the prior and of F′ at the periodogram's frequencies, and their shares. */
  Spread of(double[] responses, double[] gains, double[] shares) {
    double[] table = new double[2 * OCTAVES + 1];
    double scale = noise * grid.size() / grid.volume();
    for (int octave = 0; octave < table.length; octave++) {
      double strength = Math.scalb(1.0, octave - OCTAVES);
      for (int k = 0; k < shares.length; k++) {
        table[octave] +=
            scale
                * shares[k]
                * responses[k]
                / (prior.penalty() + strength * gains[k] * responses[k]);
      }
    }
    double[] variances = strengths(problem, u, prior.smoothness().length() / 8);
    double typical = Vectors.dot(shares, gains);
    for (int i = 0; i < variances.length; i++) {
      double place = OCTAVES + Math.log(variances[i] / typical) / Math.log(2);
      place = place > 0 ? Math.min(place, table.length - 1.001) : 0;
      int octave = (int) place;
      variances[i] = table[octave] + (place - octave) * (table[octave + 1] - table[octave]);
    }
    return new Spread(variances, this::variance, error -> problem.newVector());
  }

  /** Returns about the diagonal of F′*F′, averaged over at least a part of each axis. */
  static double[] strengths(Problem problem, double[] u, double length) {
    Grid grid = problem.grid();
    Linearization at = problem.operator().linearize(u);
    SplittableRandom random = new SplittableRandom(1);
    double[] probe = problem.newData();
    double[] image = problem.newVector();
    double[] squares = problem.newVector();
    double[] weights = problem.range().weights();
    for (int count = 0; count < PROBES; count++) {
      Arrays.setAll(probe, i -> (random.nextBoolean() ? 1 : -1) / Math.sqrt(weights[i]));
      at.applyAdjoint(probe, image);
      for (int i = 0; i < image.length; i++) {
        squares[i] += grid.weights()[i] * image[i] * image[i] / PROBES;
      }
    }
    int longest = grid.axes().stream().mapToInt(Axis::size).max().orElseThrow();
    double reach = Math.pow(NEIGHBOURS, 1.0 / grid.dimensions()) / longest;
    return Covariance.averaged(grid, Math.max(reach, length), squares);
  }

  /** Returns ⟨g, Σg⟩, by conjugate gradients on (F′*F′P + a)z = g in the inner product of P. */
  private double variance(double[] functional) {
    Linearization at = problem.operator().linearize(u);
    Covariance covariance = new Covariance(grid, prior.smoothness());
    double[] residual = functional.clone();
    double[] direction = problem.newVector();
    double[] lifted = problem.newVector();
    double[] image = problem.newData();
    double[] product = problem.newVector();
    double previous = Double.POSITIVE_INFINITY;
    double variance = 0;
    for (int step = 0; step < STEPS; step++) {
      covariance.apply(residual, lifted);
      double squared = grid.dot(residual, lifted);
      Vectors.addScaled(residual, squared / previous, direction, direction);
      covariance.apply(direction, lifted);
      at.apply(lifted, image);
      at.applyAdjoint(image, product);
      Vectors.addScaled(product, prior.penalty(), direction, product);
      double length = squared / grid.dot(lifted, product);
      if (!(length > 0)) {
        break;
      }
      variance += noise * length * squared;
      Vectors.addScaled(residual, -length, product, residual);
      previous = squared;
    }
    return variance;
  }
}
