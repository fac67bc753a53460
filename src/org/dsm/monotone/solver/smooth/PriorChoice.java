package org.dsm.monotone.solver.smooth;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Smoothness;

/**
 * Chooses the prior of a linear model: a covariance, its scale and any breaks. Covariances are
 * compared on the slow modes and a sample of the rest, and then scaled on them all.
 */
final class PriorChoice {
  private static final int MODES_IN_SEARCH = 80;
  private static final int MOST_BREAKS = 10;

  /** A rough prior hides a jump until its partner is found too, so a poor round is not the end. */
  private static final int MOST_POOR_ROUNDS = 3;

  private final Grid bins;
  private final Aim aim;
  private final Runnable checkCancelled;
  private final Modes all;
  private final Modes sample;

  PriorChoice(Grid bins, double[][] rows, double[] data, Aim aim, Runnable checkCancelled) {
    this.bins = bins;
    this.aim = aim;
    this.checkCancelled = checkCancelled;
    int dense = MODES_IN_SEARCH / 2;
    int stride = Math.max(1, (rows.length - 1) / dense);
    int[] kept =
        IntStream.range(0, rows.length).filter(k -> k < dense || k % stride == 0).toArray();
    all = new Modes(rows, data);
    sample =
        stride == 1
            ? all
            : new Modes(
                Arrays.stream(kept).mapToObj(k -> rows[k]).toArray(double[][]::new),
                Arrays.stream(kept).mapToDouble(k -> data[k]).toArray());
  }

  /** Returns the most probable prior, for a solution of about the given size. */
  Prior best(double size) {
    Prior best = bestWith(List.of());
    Prior latest = best;
    int poorRounds = 0;
    while (aim.allowsBreaks()
        && poorRounds < MOST_POOR_ROUNDS
        && latest.breaks().size() < MOST_BREAKS) {
      Optional<BreakFinder> finder = finder(latest, size);
      if (finder.isEmpty()) {
        break;
      }
      latest = placedAgain(bestWith(finder.get().extend(latest.breaks())), size);
      best = best.or(latest);
      poorRounds = best.equals(latest) ? 0 : poorRounds + 1;
    }
    return best;
  }

  /**
   * Breaks were placed under the last prior, and the new, smoother one tells their places better.
   */
  private Prior placedAgain(Prior prior, double size) {
    return finder(prior, size)
        .map(finder -> prior.or(all.fit(prior.smoothness(), finder.replace(prior.breaks()))))
        .orElse(prior);
  }

  private Optional<BreakFinder> finder(Prior prior, double size) {
    return all.model(prior.smoothness()).finder(all.data, prior, size);
  }

  private Prior bestWith(List<Break> breaks) {
    PriorSearch search = new PriorSearch(1.5 / bins.size(), 6, 2, Smoothness.HIGHEST_ORDER);
    Prior best = aim.choose(search, smoothness -> sample.fit(smoothness, breaks));
    return sample.equals(all) ? best : all.fit(best.smoothness(), breaks);
  }

  /** Some of the model's rows with their data, which keep each Gram matrix for the next round. */
  private final class Modes {
    private final double[][] rows;
    private final double[] data;
    private final Map<Smoothness, GaussianModel> models = new ConcurrentHashMap<>();

    Modes(double[][] rows, double[] data) {
      this.rows = rows;
      this.data = data;
    }

    GaussianModel model(Smoothness smoothness) {
      checkCancelled.run();
      return models.computeIfAbsent(smoothness, s -> new GaussianModel(bins, s, rows, aim.sigma()));
    }

    Prior fit(Smoothness smoothness, List<Break> breaks) {
      return model(smoothness).fit(data, breaks);
    }
  }
}
