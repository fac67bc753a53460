package org.dsm.monotone.inference.dense;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.dsm.monotone.inference.PriorSearch;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Grid;

/**
 * Lets a function vary in proportion to its own local size, so that peaks and bursts stay sharp and
 * empty parts stay calm. The envelope is read off one solution and gives the next, as in
 * iteratively reweighted least squares.
 */
final class LocalEnvelope {
  private static final int ROUNDS = 3;

  /** Single nodes are worth a search if this share of them holds most of the solution. */
  private static final double FEW = 1 / 8.0;

  /** A curve that fills more of its axis gains nothing that a wide envelope would not give it. */
  private static final double MOST_FILLED = 0.75;

  private LocalEnvelope() {}

  /** Returns the more probable of a prior on a line and the best one with a local envelope. */
  static FittedPrior orOnLine(FittedPrior wide, PriorFits fits) {
    LinearModel model = fits.model();
    GaussianPosterior posterior = fits.posterior(wide);
    double freedom = Math.max(1, posterior.freedom(posterior.mean(model.data())));
    Envelope envelope =
        Envelope.along(model.grid(), posterior.mode(model.data()).point().values(), freedom);
    if (!(Envelope.occupancy(envelope.sizes()) < MOST_FILLED)) {
      return wide;
    }
    for (int round = 1; round < ROUNDS; round++) {
      FittedPrior latest = fits.fit(wide.smoothness().under(envelope), List.of());
      envelope = Envelope.along(model.grid(), fits.solution(latest).values(), freedom);
    }
    return wide.or(fits.best(List.of(), List.of(envelope)));
  }

  /** Returns the same for a map, whose prior has no envelope. */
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

  static boolean isConfined(FittedPrior prior, PriorFits fits) {
    double[] u = within(fits.model(), fits.posterior(prior).mean(fits.model().data()).values());
    return Envelope.occupancy(u) < FEW;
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
