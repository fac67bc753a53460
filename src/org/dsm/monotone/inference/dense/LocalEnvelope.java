package org.dsm.monotone.inference.dense;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.dsm.monotone.inference.PriorSearch;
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

  /** Single nodes are worth a search if this share of them holds most of the solution. */
  private static final double FEW = 1 / 8.0;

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
      Envelope envelope =
          Envelope.around(grid, within(model, mean.values()), Math.max(1, posterior.freedom(mean)));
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

  /** (Σ|u|)²/Σu² is the number of nodes that are not 0, if those are all alike. */
  static boolean isConfined(FittedPrior prior, PriorFits fits) {
    double[] u = within(fits.model(), fits.posterior(prior).mean(fits.model().data()).values());
    return Math.pow(Arrays.stream(u).map(Math::abs).sum(), 2) < FEW * u.length * Vectors.dot(u, u);
  }

  private static double[] within(LinearModel model, double[] values) {
    model
        .box()
        .ifPresent(
            box ->
                Arrays.setAll(
                    values, i -> Math.max(box.lower()[i], Math.min(box.upper()[i], values[i]))));
    return values;
  }
}
