package org.dsm.monotone.inference;

import java.util.function.Function;
import org.dsm.monotone.solver.Problem;

/** Picks the kind of fit that a problem's size and detail allow. */
final class Fits {
  private Fits() {}

  static Fit thorough(WhitenedProblem whitened, double[] pilot, FitSettings settings) {
    return fit(whitened, pilot, settings, ProjectedFit::run);
  }

  static Fit quick(WhitenedProblem whitened, double[] pilot, FitSettings settings) {
    return fit(whitened, pilot, settings, ProjectedFit::quick);
  }

  private static Fit fit(
      WhitenedProblem whitened,
      double[] pilot,
      FitSettings settings,
      Function<ProjectedFit, Fit> dense) {
    Problem problem = whitened.problem();
    double level = settings.sigma() * whitened.noise().ofOne(problem.norm());
    return Projection.of(problem, whitened.noise(), pilot, settings.sigma())
        .map(projection -> dense.apply(new ProjectedFit(projection, pilot, settings)))
        .orElseGet(() -> new SpectralFit(problem, pilot, settings, level).run());
  }
}
