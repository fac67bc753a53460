package org.dsm.monotone.noise;

import java.util.stream.IntStream;

/**
 * Values with Gaussian noise that stand for the data in a fit.
 *
 * @param values NaN where a sample is missing
 */
public record WorkingData(double[] values, Noise noise) {
  /** Weights that change by less than this share change no fit. */
  static final double SETTLED = 0.1;

  /** Returns whether a fit would come out as it does for others, beside the weights of a noise. */
  public boolean isLike(WorkingData other, NoiseModel beside) {
    NoiseModel own = noise.model();
    NoiseModel theirs = other.noise.model();
    return own.equals(theirs)
        || IntStream.range(0, values.length)
            .allMatch(
                i ->
                    !(Math.abs(weight(own, i) - weight(theirs, i))
                        > SETTLED * Math.max(weight(own, i), 1 / beside.deviation(i))));
  }

  private static double weight(NoiseModel model, int entry) {
    return model.missing().get(entry) ? 0 : 1 / model.deviation(entry);
  }
}
