package org.dsm.monotone.inference.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.regression.Marquardt.Minimum;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * Looks for other minima. It guesses the constants in which F is not linear, solves for the rest,
 * and descends from the best guesses. The guesses are seeded, so a fit is the same each time.
 */
final class Restarts {
  private static final int GUESSES_PER_DESCENT = 48;
  private static final int STEPS = 200;
  private static final int MOST_PROBES = 200;

  private final Misfit misfit;
  private final double[] start;
  private final BitSet linear = new BitSet();
  private final SplittableRandom random = new SplittableRandom(1);

  Restarts(Misfit misfit, double[] start) {
    this.misfit = misfit;
    this.start = start;
    double[] here = start.clone();
    Arrays.setAll(here, k -> (start[k] == 0 ? 1 : start[k]) * random.nextDouble(1, 1.1));
    double[][] first = misfit.slopes(here, k -> true);
    // Where a constant does nothing, as a peak's height beside the data, it shows nothing.
    for (int tries = 0; tries < MOST_PROBES && !areAlive(first); tries++) {
      Arrays.setAll(here, k -> guess(k, start[k]));
      first = misfit.slopes(here, k -> true);
    }
    double[][] before = first;
    for (int k = 0; k < start.length; k++) {
      double[] moved = here.clone();
      moved[k] *= -2;
      linear.set(k);
      double[][] after = misfit.slopes(moved, linear::get);
      linear.set(k, linear.stream().allMatch(j -> areAlike(before[j], after[j])));
    }
  }

  private static boolean areAlive(double[][] columns) {
    return Arrays.stream(columns).allMatch(column -> Vectors.maxAbs(column) > 1e-100);
  }

  private static boolean areAlike(double[] one, double[] other) {
    return Vectors.maxAbs(Vectors.sum(one, -1, other)) < 1e-9 * Vectors.maxAbs(one);
  }

  /** Returns whether there is only one minimum. */
  boolean isLinear() {
    return linear.cardinality() == start.length;
  }

  boolean isLinear(int index) {
    return linear.get(index);
  }

  /** Returns the minima that so many guesses lead to. */
  List<Minimum> around(double[] best, int guesses) {
    List<Minimum> tried = new ArrayList<>();
    tried.add(new Minimum(start, 0, Double.POSITIVE_INFINITY));
    while (tried.size() < guesses) {
      double[] guess = (random.nextBoolean() ? start : best).clone();
      double share = random.nextDouble(0.2, 1.2);
      Arrays.setAll(
          guess, k -> linear.get(k) || random.nextDouble() > share ? guess[k] : guess(k, guess[k]));
      if (Vectors.firstNotFinite(guess) < 0) {
        tried.add(completed(misfit.clipped(guess)));
      }
    }
    // The best guesses are often all beside one minimum, so those further down get a turn too.
    tried.sort(Comparator.comparingDouble(Minimum::cost));
    return IntStream.iterate(0, rank -> rank < tried.size(), rank -> 2 * rank + 1)
        .limit(1 + guesses / GUESSES_PER_DESCENT)
        .mapToObj(rank -> Marquardt.fromFar(misfit, tried.get(rank).values(), STEPS, unused -> {}))
        .toList();
  }

  /** A constant is near its last value, between its limits, or a place, a length or a rate. */
  private double guess(int index, double last) {
    Constant constant = misfit.constants().get(index);
    if (constant.isKnownRoughly()) {
      return constant.start() + constant.sigma() * random.nextGaussian();
    } else if (Double.isFinite(constant.upper() - constant.lower()) && random.nextBoolean()) {
      return random.nextDouble(constant.lower(), constant.upper());
    }
    List<Samples> sets = misfit.operator().range().apart();
    Samples samples =
        sets.isEmpty() ? misfit.operator().range() : sets.get(random.nextInt(sets.size()));
    int dimension = random.nextInt(samples.dimensions());
    double place = samples.coordinate(random.nextInt(samples.points()), dimension);
    double length =
        Math.abs(place - samples.coordinate(random.nextInt(samples.points()), dimension))
            * Math.pow(samples.points(), -random.nextDouble());
    double sign = (last < 0) == (random.nextInt(8) == 0) ? 1 : -1;
    double spread = Math.pow(10, random.nextDouble(-1, 0.7));
    return switch (random.nextInt(6)) {
      case 0 -> place;
      case 1 -> sign * length;
      case 2 -> sign / length;
      default -> sign * (last == 0 ? 1 : Math.abs(last)) * Math.exp(spread * random.nextGaussian());
    };
  }

  /** Returns a guess with the best values of the linear constants. */
  Minimum completed(double[] guess) {
    double[] rows = misfit.at(guess);
    double[] values =
        Tangent.of(misfit.slopes(guess, linear::get), new double[guess.length])
            .map(tangent -> Vectors.sum(guess, -1, tangent.change(tangent.projected(rows), 0)))
            .filter(solved -> Vectors.firstNotFinite(solved) < 0)
            .map(misfit::clipped)
            .orElse(guess);
    return new Minimum(values, Misfit.cost(misfit.at(values)), Double.POSITIVE_INFINITY);
  }
}
