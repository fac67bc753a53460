package org.dsm.monotone.inference;

import org.dsm.monotone.solver.Problem;

/** Picks the kind of fit that a problem's size and detail allow. */
final class Fits {
  private Fits() {}

  static Fit thorough(WhitenedProblem whitened, double[] pilot, FitSettings settings) {
    Problem problem = whitened.problem();
    settings.progress().began(Progress.Phase.SMOOTHNESS);
    if (settings.asksForEdges()) {
      FilterModel model = new FilterModel(problem, pilot, settings.sigma());
      FreedomProbe probe = new FreedomProbe(whitened, settings.sigma());
      return new EdgeFit(problem, settings, model, probe).run(LevelGuess.or(pilot, problem));
    }
    return Projection.of(problem, whitened.noise(), pilot, settings.sigma())
        .map(projection -> new ProjectedFit(projection, pilot, settings).run())
        .map(gaussian -> EdgeRival.against(gaussian, whitened, settings))
        .orElseGet(
            () ->
                settings.allowsFeatures()
                    ? new DetailedFit(whitened, pilot, settings).run()
                    : new SpectralFit(whitened, pilot, settings).run());
  }

  static Fit quick(WhitenedProblem whitened, double[] pilot, FitSettings settings) {
    return Projection.of(whitened.problem(), whitened.noise(), pilot, settings.sigma())
        .map(projection -> new ProjectedFit(projection, pilot, settings).quick())
        .orElseGet(() -> new SpectralFit(whitened, pilot, settings).run());
  }
}
