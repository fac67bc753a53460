package org.dsm.monotone.inference.iterative;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import org.dsm.monotone.inference.JointPrior;
import org.dsm.monotone.inference.Posterior;
import org.dsm.monotone.linalg.Krylov;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.prior.Covariance;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * The errors of a {@link SpectralFit}, bounds aside. Each draw is a solve of (F′ᵀF′P + a)z = b, by
 * conjugate gradients in the inner product of P.
 */
final class SpectralPosterior implements Posterior {
  private static final double TOLERANCE = 1e-8;

  private final Problem problem;
  private final JointPrior prior;
  private final WhittleLikelihood likelihood;
  private final double[] u;
  private final double sigma;
  private final int steps;

  /** Takes the likelihood of the first function, and the most steps of a solve. */
  SpectralPosterior(
      Problem problem,
      JointPrior prior,
      WhittleLikelihood likelihood,
      double[] u,
      double sigma,
      int steps) {
    this.problem = problem;
    this.prior = prior;
    this.likelihood = likelihood;
    this.u = u;
    this.sigma = sigma;
    this.steps = steps;
  }

  @Override
  public double[] variances() {
    // A filter for each function would miss how they stand in for each other.
    if (prior.parts().size() > 1) {
      return variancesOfDraws();
    }
    FittedPrior own = prior.parts().get(0);
    DoubleUnaryOperator variance = LocalVariances.tabulated(likelihood.variance(own));
    double usual = likelihood.strength();
    return Arrays.stream(LocalVariances.strengths(problem, u, own.smoothness().length() / 8))
        .map(strength -> variance.applyAsDouble(strength / usual))
        .toArray();
  }

  @Override
  public double variance(double[] functional) {
    return sigma * sigma * problem.grid().dot(functional, solved(functional));
  }

  @Override
  public double[] error(int index) {
    SplittableRandom random = new SplittableRandom(index);
    double[] truth = prior.covariance(problem.grid()).draw(random);
    Vectors.scale(sigma / Math.sqrt(prior.penalty()), truth, truth);
    double[] data = problem.newData();
    problem.operator().linearize(u).apply(truth, data);
    Arrays.setAll(data, i -> data[i] + sigma * random.nextGaussian());
    return Vectors.sum(truth, -1, response(data));
  }

  @Override
  public double[] response(double[] change) {
    return solved(problem.functional(problem.operator().linearize(u), change));
  }

  /** Returns Pz. */
  private double[] solved(double[] right) {
    Grid grid = problem.grid();
    Covariance covariance = prior.covariance(grid);
    Linearization at = problem.operator().linearize(u);
    double[] lifted = problem.newVector();
    double[] image = problem.newData();
    BiConsumer<double[], double[]> normal =
        (z, out) -> {
          covariance.apply(z, lifted);
          at.apply(lifted, image);
          problem.functional(at, image, image, out);
          Vectors.addScaled(out, prior.penalty(), z, out);
        };
    ToDoubleBiFunction<double[], double[]> inner =
        (one, other) -> {
          covariance.apply(one, lifted);
          return grid.dot(lifted, other);
        };
    double[] z = problem.newVector();
    new Krylov(grid)
        .conjugateGradients(
            LinearMap.of(normal, normal), Vectors::copy, inner, right, TOLERANCE, steps, z);
    covariance.apply(z, lifted);
    return lifted;
  }
}
