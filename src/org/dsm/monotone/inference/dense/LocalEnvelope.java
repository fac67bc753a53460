package org.dsm.monotone.inference.dense;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.dsm.monotone.inference.PriorSearch;
import org.dsm.monotone.prior.Covariance;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * Lets a map vary in proportion to its own local size, so that peaks stay sharp and empty parts
 * stay calm. The envelope is read off one solution and gives the next, as in iteratively reweighted
 * least squares.
 */
final class LocalEnvelope {
  private static final int ROUNDS = 3;

  /** The envelope nowhere falls below this share of its peak, so that no node is ruled out. */
  private static final double FLOOR = 0.01;

  /**
   * It is read off the data, and so pays this much log evidence for each degree of freedom. A
   * variance fitted to each of them alone would gain 0.64 by chance.
   */
  private static final double COST = 0.5;

  private LocalEnvelope() {}

  /** Returns the more probable of a prior without an envelope and the best with one. */
  static FittedPrior or(FittedPrior flat, PriorFits fits) {
    LinearModel model = fits.model();
    Grid grid = model.grid();
    PriorSearch search = PriorSearch.besideNoise(grid);
    FittedPrior latest = flat;
    for (int round = 0; round < ROUNDS; round++) {
      GaussianPosterior posterior = fits.posterior(latest);
      DualPair mean = posterior.mean(model.data());
      double freedom = Math.max(1, posterior.freedom(mean));
      double[] sizes = mean.values();
      model
          .box()
          .ifPresent(
              box ->
                  Arrays.setAll(
                      sizes, i -> Math.max(box.lower()[i], Math.min(box.upper()[i], sizes[i]))));
      Arrays.setAll(sizes, i -> Math.abs(sizes[i]));
      // It is no finer than half of what the data resolves.
      double[] local =
          Covariance.averaged(
              grid,
              Double.parseDouble(System.getProperty("env", "0.5")) / Math.sqrt(freedom),
              sizes);
      double peak = Vectors.maxAbs(local);
      if (!(peak > 0)) {
        return flat;
      }
      Arrays.setAll(local, i -> FLOOR + (1 - FLOOR) * local[i] / peak);
      Envelope envelope = Envelope.local(local, COST * freedom);
      Function<Smoothness, Smoothness> under =
          plain -> new Smoothness(plain.order(), plain.length(), envelope);
      Smoothness chosen =
          round == 1 || latest.smoothness().isNone()
              ? search.best(plain -> fits.fitOnSample(under.apply(plain), List.of())).smoothness()
              : latest.smoothness();
      latest = fits.fit(under.apply(chosen), List.of());
    }
    return flat.or(latest);
  }
}
