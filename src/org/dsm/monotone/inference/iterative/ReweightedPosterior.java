package org.dsm.monotone.inference.iterative;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.dsm.monotone.inference.FitSettings;
import org.dsm.monotone.inference.Posterior;
import org.dsm.monotone.linalg.Krylov;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.prior.Covariance;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Reweighting;
import org.dsm.monotone.prior.SparseTerms;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The errors of a {@link ReweightedFit}, approximately and bounds aside. A sparse prior is taken
 * for the Gaussian one that has the terms seen in the solution, which is loose at an edge or a
 * spike and stiff elsewhere. A draw is a solve with both the data and the prior perturbed
 * (Papandreou and Yuille).
 */
final class ReweightedPosterior implements Posterior {
  private static final int ROUNDS = 8;
  private static final int STEPS = 100;
  private static final double TOLERANCE = 1e-3;

  private final Problem problem;
  private final double sigma;
  private final double[] rates;
  private final double[] u;
  private final JointPenalty quadratic;
  private final boolean areApart;

  /** For each sparse prior, the expected square of a term that the data does not show. */
  private final double[] unseen;

  private double @Nullable [] shrinkage;

  ReweightedPosterior(
      Problem problem, List<Prior> priors, double sigma, double[] rates, double[] u) {
    this.problem = problem;
    this.sigma = sigma;
    this.rates = rates;
    this.u = u;
    List<FilterModel.Gains> gains =
        FilterModel.Gains.of(
            problem, u, sigma, FilterModel.impulses(problem, FitSettings.Effort.ALL));
    areApart = gains.stream().allMatch(FilterModel.Gains::isApart);
    quadratic = new JointPenalty(problem, priors, gains);

    unseen = new double[rates.length];
    for (int field = 0; field < rates.length; field++) {
      if (quadratic.parts.get(field) instanceof SparseTerms terms) {
        unseen[field] = Math.pow(rates[field], -2);
        for (int round = 0; round < ROUNDS; round++) {
          unseen[field] =
              quadratic.filters.get(field).varianceOfTerms(rates[field] / Math.sqrt(unseen[field]));
        }
        terms.loosen(rates[field] * rates[field] * unseen[field]);
      }
    }
    quadratic.moveTo(rates, Vectors.sum(u, -1, problem.start()));
  }

  @Override
  public double[] variances() {
    // A filter for each function would miss how they stand in for each other.
    if (!areApart) {
      return variancesOfDraws();
    }
    Grid grid = problem.grid();
    Samples range = problem.range();
    double[] all = LocalVariances.strengths(problem, u, 0);
    double[] change = Vectors.sum(u, -1, problem.start());
    for (int field = 0; field < rates.length; field++) {
      double usual =
          quadratic.filters.get(field).strength()
              * sigma
              * sigma
              * (range.volume() / range.size())
              / (grid.volume() / grid.size());
      double[] strengths = grid.part(all, field);
      Arrays.setAll(strengths, i -> Math.max(LocalVariances.WEAKEST, strengths[i] / usual));
      IntToDoubleFunction variance = variance(field, grid.part(change, field), strengths);
      for (int i = 0; i < strengths.length; i++) {
        all[field * strengths.length + i] = variance.applyAsDouble(i) / strengths[i];
      }
    }
    return all;
  }

  private IntToDoubleFunction variance(int field, double[] change, double[] strengths) {
    FilterModel model = quadratic.filters.get(field);
    Reweighting prior = quadratic.parts.get(field);
    double flat =
        prior.degree() == 2 ? prior.meanWeight() : rates[field] / Math.sqrt(unseen[field]);
    DoubleUnaryOperator variance = LocalVariances.tabulated(ratio -> model.variance(ratio * flat));
    if (prior instanceof SparseTerms terms) {
      double[] squares = terms.squaredTermsAround(change);
      return i ->
          variance.applyAsDouble(
              Math.sqrt(unseen[field] / (unseen[field] + squares[i])) / strengths[i]);
    }
    // A Gaussian prior is the same everywhere, but what it smooths away lies where u is rough.
    Grid grid = problem.grid().single();
    double resolution = Math.pow(model.resolved(flat) * grid.size(), -1.0 / grid.dimensions());
    double[] squares = Covariance.averaged(grid, resolution, prior.squaredTerms(change));
    double mean = Math.max(Double.MIN_NORMAL, Arrays.stream(squares).average().orElseThrow());
    double bias = model.squaredBias(flat) / model.variance(flat);
    return i ->
        variance.applyAsDouble(prior.weight(i) / flat / strengths[i])
            * (1 + bias * Math.max(0, squares[i] / mean - 1));
  }

  @Override
  public double variance(double[] functional) {
    double[] force = problem.newVector();
    Vectors.multiply(problem.grid().weights(), functional, force);
    return Vectors.dot(force, solved(force)) + Math.pow(Vectors.dot(force, shrinkage()), 2);
  }

  /**
   * Returns how far a sparse prior has pulled u from the data. It lowers all spikes and steps
   * together, which independent errors do not allow for, so it counts as one standard deviation.
   */
  private double[] shrinkage() {
    if (shrinkage == null) {
      double[] force = problem.newVector();
      quadratic.addGradient(Vectors.sum(u, -1, problem.start()), force);
      int nodes = problem.grid().single().size();
      Arrays.setAll(force, i -> quadratic.parts.get(i / nodes).degree() == 1 ? force[i] : 0);
      shrinkage = Vectors.maxAbs(force) > 0 ? solved(force) : force;
    }
    return shrinkage;
  }

  @Override
  public double[] error(int index) {
    SplittableRandom random = new SplittableRandom(index);
    double[] noise = problem.newData();
    Arrays.setAll(noise, i -> sigma * random.nextGaussian());
    double[] force = problem.newVector();
    force(problem.operator().linearize(u), noise, force);
    quadratic.addPerturbation(random, force);
    return Vectors.sum(solved(force), random.nextGaussian(), shrinkage());
  }

  @Override
  public double[] response(double[] change) {
    double[] force = problem.newVector();
    force(problem.operator().linearize(u), change.clone(), force);
    return solved(force);
  }

  /** Sets out = F′ᵀ·data/σ² in plain sums, and overwrites the data. */
  private void force(Linearization at, double[] data, double[] out) {
    double[] weights = problem.grid().weights();
    problem.functional(at, data, data, out);
    Arrays.setAll(out, i -> weights[i] * out[i] / (sigma * sigma));
  }

  private double[] solved(double[] force) {
    Linearization at = problem.operator().linearize(u);
    double[] image = problem.newData();
    BiConsumer<double[], double[]> precision =
        (in, out) -> {
          at.apply(in, image);
          force(at, image, out);
          quadratic.addGradient(in, out);
        };
    double[] solution = problem.newVector();
    new Krylov(problem.grid())
        .conjugateGradients(
            LinearMap.of(precision, precision),
            quadratic::precondition,
            Vectors::dot,
            force,
            TOLERANCE,
            STEPS,
            solution);
    return solution;
  }
}
