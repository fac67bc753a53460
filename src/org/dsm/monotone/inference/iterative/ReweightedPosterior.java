package org.dsm.monotone.inference.iterative;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import org.dsm.monotone.inference.Posterior;
import org.dsm.monotone.linalg.Krylov;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.prior.Reweighting;
import org.dsm.monotone.prior.SparsePrior;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * The errors of a {@link ReweightedFit}, approximately and bounds aside. The prior is taken for the
 * Gaussian one that has the terms seen in the solution, which is loose at an edge or a spike and
 * stiff elsewhere. A draw is a solve with both the data and that prior perturbed (Papandreou and
 * Yuille).
 */
final class ReweightedPosterior implements Posterior {
  private static final int ROUNDS = 8;
  private static final int STEPS = 100;
  private static final double TOLERANCE = 1e-3;

  private final Problem problem;
  private final SparsePrior prior;
  private final double sigma;
  private final double rate;
  private final double[] u;
  private final FilterModel model;

  /** The expected square of a term that the data does not show. */
  private final double unseen;

  ReweightedPosterior(Problem problem, SparsePrior prior, double sigma, double rate, double[] u) {
    this.problem = problem;
    this.prior = prior;
    this.sigma = sigma;
    this.rate = rate;
    this.u = u;
    model = new FilterModel(problem, prior, u, sigma);
    double square = 1 / (rate * rate);
    for (int round = 0; round < ROUNDS; round++) {
      square = model.varianceOfTerms(rate / Math.sqrt(square));
    }
    unseen = square;
  }

  @Override
  public double[] variances() {
    Grid grid = problem.grid();
    Samples range = problem.range();
    double flat = rate / Math.sqrt(unseen);
    DoubleUnaryOperator variance = LocalVariances.tabulated(ratio -> model.variance(ratio * flat));
    double[] squares = prior.on(grid).squaredTermsAround(change());
    double[] strengths = LocalVariances.strengths(problem, u, 0);
    double usual =
        model.strength()
            * sigma
            * sigma
            * (range.volume() / range.size())
            / (grid.volume() / grid.size());
    for (int i = 0; i < squares.length; i++) {
      double strength = Math.max(LocalVariances.WEAKEST, strengths[i] / usual);
      squares[i] =
          variance.applyAsDouble(rate / Math.sqrt(unseen + squares[i]) / strength / flat)
              / strength;
    }
    return squares;
  }

  @Override
  public double variance(double[] functional) {
    double[] force = problem.newVector();
    Vectors.multiply(problem.grid().weights(), functional, force);
    return Vectors.dot(force, solved(quadratic(), force));
  }

  @Override
  public double[] error(int index) {
    SplittableRandom random = new SplittableRandom(index);
    double[] noise = problem.newData();
    Arrays.setAll(noise, i -> sigma * random.nextGaussian());
    double[] force = problem.newVector();
    force(problem.operator().linearize(u), noise, force);
    Reweighting quadratic = quadratic();
    quadratic.addPerturbation(random, force);
    return solved(quadratic, force);
  }

  @Override
  public double[] response(double[] change) {
    double[] force = problem.newVector();
    force(problem.operator().linearize(u), change.clone(), force);
    return solved(quadratic(), force);
  }

  private double[] change() {
    return Vectors.sum(u, -1, problem.start());
  }

  private Reweighting quadratic() {
    Reweighting quadratic = prior.on(problem.grid());
    quadratic.moveTo(rate, change());
    quadratic.loosen(unseen);
    return quadratic;
  }

  /** Sets out = F′ᵀ·data/σ² in plain sums, and overwrites the data. */
  private void force(Linearization at, double[] data, double[] out) {
    double[] weights = problem.grid().weights();
    problem.functional(at, data, data, out);
    Arrays.setAll(out, i -> weights[i] * out[i] / (sigma * sigma));
  }

  private double[] solved(Reweighting quadratic, double[] force) {
    Linearization at = problem.operator().linearize(u);
    double[] image = problem.newData();
    BiConsumer<double[], double[]> precision =
        (in, out) -> {
          at.apply(in, image);
          force(at, image, out);
          quadratic.addGradient(in, out);
        };
    double weight = quadratic.meanWeight();
    double[] solution = problem.newVector();
    new Krylov(problem.grid())
        .conjugateGradients(
            LinearMap.of(precision, precision),
            (in, out) -> model.solve(weight, in, out),
            Vectors::dot,
            force,
            TOLERANCE,
            STEPS,
            solution);
    return solution;
  }
}
