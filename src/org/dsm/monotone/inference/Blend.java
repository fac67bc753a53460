package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.space.Vectors;

/** The solutions of priors that the data hardly tells apart. Their mean errs less than any one. */
final class Blend {
  private static final int BISECTIONS = 8;

  private final List<Contender> contenders;

  Blend(List<Contender> contenders) {
    this.contenders = contenders.stream().filter(c -> Double.isFinite(c.logWeight())).toList();
  }

  /** Returns the blend with a function added to every solution. */
  Blend shifted(double[] shift) {
    return new Blend(
        contenders.stream().map(c -> c.with(Vectors.sum(c.values(), 1, shift))).toList());
  }

  /** Returns the prior that has more than half of the weight. */
  Optional<Prior> majority() {
    double[] shares = shares(contenders, Contender::logWeight);
    return contenders.stream()
        .map(Contender::prior)
        .filter(
            prior ->
                IntStream.range(0, shares.length)
                        .filter(k -> contenders.get(k).prior().equals(prior))
                        .mapToDouble(k -> shares[k])
                        .sum()
                    > 0.5)
        .findFirst();
  }

  /**
   * Returns the mean square by which u differs from some values at each node, whichever prior is
   * right, if bounds leave a share of each prior's own variance.
   */
  double[] variancesAbout(double[] values, double[] narrowing) {
    List<Contender> whole = contenders.stream().filter(c -> c.variances().length > 0).toList();
    double[] shares = shares(whole, Contender::logWeightInBand);
    double[] variances = new double[values.length];
    for (int k = 0; k < shares.length; k++) {
      Contender one = whole.get(k);
      for (int i = 0; i < values.length; i++) {
        variances[i] +=
            shares[k]
                * (narrowing[i] * one.variances()[i] + Math.pow(one.values()[i] - values[i], 2));
      }
    }
    return variances;
  }

  /** Returns the mean if it fits, or else the first fit on the way to the solutions that do. */
  Optional<double[]> meanThat(Predicate<double[]> fits) {
    Optional<double[]> ofAll = mean(contenders);
    if (ofAll.isEmpty() || fits.test(ofAll.get())) {
      return ofAll;
    }
    return mean(contenders.stream().filter(c -> fits.test(c.values())).toList())
        .filter(fits)
        .map(inside -> lastFit(inside, ofAll.get(), fits));
  }

  private static double[] lastFit(double[] from, double[] to, Predicate<double[]> fits) {
    double[] way = Vectors.sum(to, -1, from);
    double[] inside = from;
    for (int i = 1; i <= BISECTIONS; i++) {
      double[] trial = Vectors.sum(inside, Math.scalb(1.0, -i), way);
      inside = fits.test(trial) ? trial : inside;
    }
    return inside;
  }

  private static Optional<double[]> mean(List<Contender> some) {
    if (some.isEmpty()) {
      return Optional.empty();
    }
    double[] shares = shares(some, Contender::logWeight);
    double[] mean = new double[some.get(0).values().length];
    for (int k = 0; k < shares.length; k++) {
      Vectors.addScaled(mean, shares[k], some.get(k).values(), mean);
    }
    return Optional.of(mean);
  }

  private static double[] shares(List<Contender> some, ToDoubleFunction<Contender> logWeight) {
    double top = some.stream().mapToDouble(logWeight).max().orElse(0);
    double[] shares =
        some.stream().mapToDouble(c -> Math.exp(logWeight.applyAsDouble(c) - top)).toArray();
    Vectors.scale(1 / Arrays.stream(shares).sum(), shares, shares);
    return shares;
  }
}
