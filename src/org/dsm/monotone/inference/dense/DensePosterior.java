package org.dsm.monotone.inference.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.Posterior;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * The errors of a {@link DenseFit}, whichever of its priors is right. Draws take turns among the
 * priors by their shares. Each is one prior's solution for perturbed data, within the bounds
 * (randomised maximum likelihood). Without bounds their variances have a closed form.
 */
final class DensePosterior implements Posterior {
  /** The shares are rounded to so many turns, since each prior keeps a factor in memory. */
  static final int TURNS = 16;

  /** So many draws give a standard deviation to a tenth. */
  private static final int DRAWS = 3 * TURNS;

  private final Projection projection;
  private final LinearModel model;
  private final Grid bins;
  private final double[] estimate;
  private final List<Part> turns = new ArrayList<>();
  private final Map<Integer, Draw> draws = new HashMap<>();

  /** One error on the bins: without the narrowing by the bounds, and with it. */
  private record Draw(double[] free, double[] confined) {}

  DensePosterior(
      Projection projection,
      LinearModel model,
      Mixture mixture,
      List<Rivals.Rival> rivals,
      double[] estimate) {
    this.projection = projection;
    this.model = model;
    this.estimate = estimate;
    bins = model.grid();
    int own = TURNS - rivals.stream().mapToInt(Rivals.Rival::turns).sum();
    double[] shares = mixture.sharesInBand();
    double filled = 0;
    for (int k = 0; k < shares.length; k++) {
      filled += shares[k];
      int count = (int) Math.round(filled * own) - turns.size();
      if (count > 0) {
        turns.addAll(Collections.nCopies(count, new Part(mixture.components().get(k), false)));
      }
    }
    for (Rivals.Rival rival : rivals) {
      turns.addAll(
          Collections.nCopies(rival.turns(), new Part(rival.component(), rival.isBlindOnly())));
    }
  }

  @Override
  public double[] variances() {
    double[] variances = new double[estimate.length];
    turns.forEach(part -> Vectors.addScaled(variances, 1.0 / TURNS, part.meanSquares(), variances));
    if (model.box().isPresent()) {
      // The luck of the draws cancels against that of the same draws without bounds.
      double[] free = Vectors.filled(variances.length, Double.MIN_NORMAL);
      double[] confined = new double[variances.length];
      for (int index = 0; index < DRAWS; index++) {
        Vectors.addSquares(1, draw(index).free(), free);
        Vectors.addSquares(1, draw(index).confined(), confined);
      }
      Arrays.setAll(variances, i -> variances[i] * Math.min(1, confined[i] / free[i]));
    }
    // A cubic through the variances themselves could pass through zero.
    double least = Math.max(Double.MIN_NORMAL, Math.ulp(Vectors.maxAbs(variances)));
    double[] logarithms =
        Arrays.stream(variances).map(variance -> Math.log(variance + least)).toArray();
    return Arrays.stream(projection.bins().fromBins(logarithms)).map(Math::exp).toArray();
  }

  @Override
  public double variance(double[] functional) {
    double[] binned = projection.bins().toBins(functional);
    return model.box().isPresent()
        ? IntStream.range(0, DRAWS)
                .mapToDouble(index -> Math.pow(bins.dot(binned, draw(index).confined()), 2))
                .sum()
            / DRAWS
        : turns.stream().mapToDouble(part -> part.meanSquare(binned)).sum() / TURNS;
  }

  @Override
  public double[] error(int index) {
    return projection.bins().fromBins(draw(index).confined());
  }

  @Override
  public double[] response(double[] change) {
    return projection
        .bins()
        .fromBins(turns.get(0).posterior.mean(projection.tests().coefficients(change)).values());
  }

  private Draw draw(int index) {
    // The stride spreads even the first few draws over all the priors.
    Part part = turns.get(index % TURNS * (TURNS / 2 - 1) % TURNS);
    return index < DRAWS ? draws.computeIfAbsent(index, part::draw) : part.draw(index);
  }

  /** The errors under one prior. */
  private final class Part {
    private final Component component;
    private final GaussianPosterior posterior;
    private final double[] offset;

    /** At each bin, the part of the error that counts. */
    private final double[] mask;

    Part(Component component, boolean isBlindOnly) {
      this.component = component;
      posterior = model.posterior(component.loosened());
      offset = Vectors.sum(component.values(), -1, estimate);
      mask = Vectors.filled(estimate.length, 1);
      int nodes = bins.single().size();
      for (int field = 0; isBlindOnly && field < bins.fields(); field++) {
        double usual =
            Arrays.stream(bins.part(posterior.variances(), field)).sorted().toArray()[nodes / 2];
        for (int i = field * nodes; i < (field + 1) * nodes; i++) {
          mask[i] = Math.max(0, 1 - 2 * usual / posterior.variances()[i]);
        }
      }
    }

    double[] meanSquares() {
      double[] squares = posterior.variances().clone();
      Vectors.addSquares(1, offset, squares);
      return masked(masked(squares));
    }

    double meanSquare(double[] functional) {
      return posterior.variance(masked(functional))
          + Math.pow(bins.dot(functional, masked(offset)), 2);
    }

    Draw draw(int index) {
      double[] error = posterior.error(new SplittableRandom(index));
      double[] inside =
          posterior.confined(Vectors.sum(component.free(), 1, error), component.multipliers());
      return new Draw(
          masked(Vectors.sum(offset, 1, error)), masked(Vectors.sum(inside, -1, estimate)));
    }

    private double[] masked(double[] values) {
      double[] part = new double[values.length];
      Vectors.multiply(mask, values, part);
      return part;
    }
  }
}
