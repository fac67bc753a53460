package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.space.Vectors;

/**
 * Solutions that the data allows, each with its constants: draws from the posterior. They carry the
 * uncertainty of the prior, the noise and the constants, so any formula of the solution gets an
 * interval from them. Each is made when it is asked for, which on a large problem costs a solve.
 */
@FunctionalInterface
public interface Draws {
  /**
   * One draw, whose arrays are the caller's.
   *
   * @param u at the nodes, within any bounds
   * @param constants in the order of {@link Assessment#constants}
   */
  record Draw(double[] u, double[] constants) {}

  /** Returns the draw with an index from 0 on, which is the same each time. */
  Draw get(int index);

  /**
   * Returns the first so many. Multiples of 16 give each prior its exact share.
   *
   * @throws CancellationException once cancelled
   */
  default List<Draw> first(int count, BooleanSupplier cancelled) {
    List<Draw> draws = new ArrayList<>();
    while (draws.size() < count) {
      if (cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
      // Draws share their operator, which one thread uses at a time.
      synchronized (this) {
        draws.add(get(draws.size()));
      }
    }
    return draws;
  }

  /** Returns the same with a normally distributed multiple of an error added to each u. */
  default Draws plus(double[] error) {
    return index -> {
      Draw draw = get(index);
      double share = new SplittableRandom(Long.MIN_VALUE + index).nextGaussian();
      return new Draw(Vectors.sum(draw.u(), share, error), draw.constants());
    };
  }

  /**
   * Returns a run's draws. A saved run is solved again for them, which gives the same numbers.
   *
   * @return nothing if it has no band, or if its data files or the release have changed its
   *     solution
   * @throws InvalidInputException if it can no longer be solved
   * @throws CancellationException once cancelled
   */
  static Optional<Draws> of(Result result, BooleanSupplier cancelled) {
    if (result.assessment().band() == null || result.assessment().draws().isPresent()) {
      return result.assessment().draws();
    }
    Result again =
        Equations.solve(
            result.source(),
            new RunListener() {
              @Override
              public boolean isCancelled() {
                return cancelled.getAsBoolean();
              }
            });
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    return again
        .assessment()
        .draws()
        .filter(unused -> Arrays.equals(again.last().solution(), result.last().solution()));
  }
}
