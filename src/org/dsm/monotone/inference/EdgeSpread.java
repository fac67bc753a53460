package org.dsm.monotone.inference;

import java.util.Arrays;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.prior.Variation;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * The errors of an {@link EdgeFit}, approximately. Near each node the prior is taken for the
 * Gaussian one that has the differences seen there, which is loose at an edge and stiff in a flat
 * piece, and F′ for a filter.
 */
final class EdgeSpread {
  private static final int ROUNDS = 8;
  private static final int STEPS = 40;

  /** Weights are tabulated in factors of four, so far to each side of that of a flat piece. */
  private static final int PLACES = 10;

  private final Problem problem;
  private final double sigma;
  private final double rate;
  private final double[] u;
  private final FilterModel model;

  /** The expected square of a difference that the data does not show. */
  private final double unseen;

  EdgeSpread(Problem problem, double sigma, double rate, double[] u) {
    this.problem = problem;
    this.sigma = sigma;
    this.rate = rate;
    this.u = u;
    model = new FilterModel(problem, u, sigma);
    double square = 1 / (rate * rate);
    for (int round = 0; round < ROUNDS; round++) {
      square = model.varianceOfDifferences(rate / Math.sqrt(square));
    }
    unseen = square;
  }

  Spread spread() {
    return new Spread(variances(), this::variance, error -> problem.newVector());
  }

  private double[] change() {
    return Vectors.sum(u, -1, problem.start());
  }

  private double[] variances() {
    Grid grid = problem.grid();
    double flat = rate / Math.sqrt(unseen);
    double[] logarithms = new double[2 * PLACES + 1];
    Arrays.setAll(logarithms, k -> Math.log(model.variance(Math.scalb(flat, 2 * (k - PLACES)))));
    double[] squares = new Variation(grid).squaredDifferences(change());
    double[] strengths = SpectralSpread.strengths(problem, u, 0);
    Samples range = problem.range();
    double typical =
        model.strength()
            * sigma
            * sigma
            * (range.volume() / range.size())
            / (grid.volume() / grid.size());
    int columns = grid.columns();
    double[] variances = new double[u.length];
    for (int i = 0; i < variances.length; i++) {
      // A node has a difference on each side, and the steeper one tells how freely it can move.
      double before =
          Math.max(squares[i % columns > 0 ? i - 1 : i], squares[i >= columns ? i - columns : i]);
      double weight = rate / Math.sqrt(unseen + Math.max(squares[i], before));
      double strength = Math.max(Math.scalb(1.0, -2 * PLACES), strengths[i] / typical);
      double place = PLACES + Math.log(weight / strength / flat) / Math.log(4);
      place = place > 0 ? Math.min(place, logarithms.length - 1.001) : 0;
      int k = (int) place;
      variances[i] =
          Math.exp(logarithms[k] + (place - k) * (logarithms[k + 1] - logarithms[k])) / strength;
    }
    return variances;
  }

  /** Returns the variance of ⟨g, u⟩, by conjugate gradients on the Gaussian model. */
  private double variance(double[] functional) {
    Variation variation = new Variation(problem.grid());
    variation.moveTo(rate, change());
    variation.loosen(unseen);
    Linearization at = problem.operator().linearize(u);
    double[] weights = problem.grid().weights();
    double[] residual = problem.newVector();
    Vectors.multiply(weights, functional, residual);
    double[] lifted = problem.newVector();
    double[] direction = problem.newVector();
    double[] image = problem.newData();
    double previous = Double.POSITIVE_INFINITY;
    double variance = 0;
    for (int step = 0; step < STEPS; step++) {
      model.solve(variation.meanWeight(), residual, lifted);
      double squared = Vectors.dot(residual, lifted);
      Vectors.addScaled(lifted, squared / previous, direction, direction);
      at.apply(direction, image);
      double[] product = problem.functional(at, image);
      Arrays.setAll(product, i -> weights[i] * product[i] / (sigma * sigma));
      variation.addGradient(direction, product);
      double length = squared / Vectors.dot(direction, product);
      if (!(length > 0)) {
        break;
      }
      variance += length * squared;
      Vectors.addScaled(residual, -length, product, residual);
      previous = squared;
    }
    return variance;
  }
}
