package org.dsm.monotone.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import org.dsm.monotone.space.Vectors;

/** Ways in which instruments spoil a record. */
enum NoiseKind {
  WHITE("White"),
  CORRELATED("Correlated (0.8)"),
  SPIKES("White, and 2 % spikes"),
  PROPORTIONAL("Proportional to the signal"),
  ROUNDED("Rounded"),
  PRINTED("None, printed to six digits");

  private final String label;

  NoiseKind(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  /** Returns exact data with such noise, at about a share of its root mean square. */
  double[] spoil(double[] exact, double share, SplittableRandom random) {
    double sigma = share * Math.sqrt(Vectors.dot(exact, exact) / exact.length);
    double step = sigma * Math.sqrt(12);
    double[] data = new double[exact.length];
    double drift = random.nextGaussian();
    for (int i = 0; i < data.length; i++) {
      double draw = random.nextGaussian();
      drift = 0.8 * drift + 0.6 * draw;
      data[i] =
          switch (this) {
            case WHITE -> exact[i] + sigma * draw;
            case CORRELATED -> exact[i] + sigma * drift;
            case SPIKES -> exact[i] + sigma * draw * (random.nextDouble() < 0.02 ? 20 : 1);
            case PROPORTIONAL -> exact[i] * (1 + share * draw);
            case ROUNDED -> step * Math.rint(exact[i] / step);
            case PRINTED -> new BigDecimal(exact[i], new MathContext(6)).doubleValue();
          };
    }
    return data;
  }
}
