package org.dsm.monotone.noise;

import java.util.BitSet;

/** The marginal likelihood of one equation's data, which knows what detail F can have produced. */
public interface NoiseLikelihood {
  /** Returns how likely each multiple of some noise is, under the prior that suits it best. */
  LevelLikelihood rate(Autoregression noise);

  /**
   * Explains each sample that lies further than so many deviations from what the others predict: by
   * a sharp feature of the solution if that does better, and else as an outlier. Neither counts in
   * later ratings. Returns whether there was any.
   */
  boolean explainAnomalies(Autoregression noise, double deviations);

  /** Returns the places in the series of the outliers so far. */
  BitSet outliers();

  /** Returns whether every sample is used, and F too. A long record is only dipped into. */
  boolean isThorough();
}
