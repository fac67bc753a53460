package org.dsm.monotone.inference;

import org.dsm.monotone.inference.dense.DenseFit;
import org.dsm.monotone.inference.iterative.IterativeFit;

/** A way to the most probable solution of one whitened problem, and to its posterior. */
public interface Backend {
  Fit fit();

  /**
   * Returns the back end for a problem that differs little, which may go on from this one's fit.
   */
  default Backend next(WhitenedProblem whitened, double[] pilot, FitSettings settings) {
    return of(whitened, pilot, settings);
  }

  /** Returns the dense back end if the {@link SizeLimits} allow it, and else the iterative one. */
  static Backend of(WhitenedProblem whitened, double[] pilot, FitSettings settings) {
    settings.progress().began(Progress.Phase.SMOOTHNESS);
    return DenseFit.of(whitened, pilot, settings)
        .orElseGet(() -> new IterativeFit(whitened, pilot, settings));
  }
}
