package org.dsm.monotone.solver.smooth;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.solver.Iterate;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.smooth.Tridiagonal.Terms;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * How well each level of white noise explains 1-D data, under the prior that suits it best. Unlike
 * the data's scatter, it knows which detail F can have produced. It costs O(N³).
 */
public final class NoiseLikelihood {
  private static final double[] LENGTHS = {0.05, 0.15, 0.45, 1.35};
  private static final double LEVEL_STEP = 1.02;

  private final List<Terms> models;
  private final int samples;
  private final double likeliest;
  private final double most;

  private NoiseLikelihood(List<Terms> models, int samples) {
    this.models = models;
    this.samples = samples;
    double bestSigma = 0;
    double best = Double.NEGATIVE_INFINITY;
    for (Terms model : models) {
      double sigma = Math.sqrt(model.squares() / samples);
      double value = model.evidence(sigma) - samples * Math.log(sigma);
      if (value > best) {
        best = value;
        bestSigma = sigma;
      }
    }
    likeliest = bestSigma;
    most = best;
  }

  /** Returns the likelihood for F's linearisation at an iterate, unless F′ is of no use there. */
  public static Optional<NoiseLikelihood> at(Iterate iterate) {
    Problem problem = iterate.problem();
    Grid grid = problem.grid();
    Linearization tangent = iterate.at();
    double[] change = problem.newVector();
    Vectors.addScaled(iterate.u(), -1, problem.start(), change);
    double[][] rows = new double[grid.size()][grid.size()];
    double[] data = problem.newVector();
    for (int i = 0; i < rows.length; i++) {
      double[] sample = problem.newVector();
      sample[i] = 1 / grid.weights()[i];
      tangent.applyAdjoint(sample, rows[i]);
      data[i] = grid.dot(rows[i], change) - iterate.misfit()[i];
    }
    List<Terms> models =
        spaces().parallelStream()
            .flatMap(space -> new GaussianModel(grid, space, rows, 1).scales(data).stream())
            .filter(terms -> terms.squares() > 0 && Double.isFinite(terms.evidence(1)))
            .toList();
    return models.isEmpty()
        ? Optional.empty()
        : Optional.of(new NoiseLikelihood(models, rows.length));
  }

  private static List<Smoothness> spaces() {
    List<Smoothness> spaces = new ArrayList<>(List.of(Smoothness.NONE));
    for (double order : PriorSearch.ORDERS) {
      for (double length : LENGTHS) {
        spaces.add(new Smoothness(order, length, Envelope.FLAT));
      }
    }
    return spaces;
  }

  /** Returns by how much the log likelihood of a standard deviation falls short of the best. */
  public double loss(double sigma) {
    double best = models.stream().mapToDouble(model -> model.evidence(sigma)).max().orElseThrow();
    return most - best + samples * Math.log(sigma);
  }

  /** Returns how far the standard deviation can rise above the likeliest for a given loss. */
  public double highest(double allowedLoss) {
    double sigma = likeliest;
    while (loss(sigma * LEVEL_STEP) <= allowedLoss) {
      sigma *= LEVEL_STEP;
    }
    return sigma;
  }
}
