package org.dsm.monotone.noise;

import java.util.Arrays;
import java.util.Optional;

/** Counts, whose variance is their mean. */
final class Poisson implements Likelihood {
  /** A count of 0 does not show that its mean is 0. */
  private static final double LEAST_VARIANCE = 0.5;

  static Optional<Likelihood> of(WorkingData data) {
    return data.noise().statement() instanceof NoiseStatement.Counts
        ? Optional.of(new Poisson())
        : Optional.empty();
  }

  /** Returns the deviations of counts with these means. */
  static double[] deviations(double[] means) {
    return Arrays.stream(means)
        .map(mean -> Math.sqrt(mean > LEAST_VARIANCE ? mean : LEAST_VARIANCE))
        .toArray();
  }

  @Override
  public WorkingData near(WorkingData data, double[] predicted) {
    Noise noise = data.noise();
    return new WorkingData(data.values(), noise.under(noise.model().with(deviations(predicted))));
  }
}
