package org.dsm.monotone.inference;

import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;

/**
 * Lets total variation challenge the dense fit of a line. Features make up for a few steps, but a
 * signal with dozens, such as a bar code, leaves only a rough Gaussian prior.
 */
final class EdgeRival {
  /** On more nodes the steps would cost many times the dense fit, which works on bins. */
  private static final int MOST_NODES = 4096;

  /** The gain in log likelihood of new samples that is well beyond the scatter of the scores. */
  private static final double DECISIVE = 10;

  private EdgeRival() {}

  /**
   * Returns the fit with edges if it foretells samples decisively better, and else the Gaussian.
   */
  static Fit against(Fit gaussian, WhitenedProblem whitened, FitSettings settings) {
    Problem problem = whitened.problem();
    Grid grid = problem.grid();
    if (!settings.allowsFeatures()
        || settings.lands()
        || grid.dimensions() > 1
        || grid.size() > MOST_NODES
        || !gaussian.prior().isRough()) {
      return gaussian;
    }
    FreedomProbe once = new FreedomProbe(whitened, settings.sigma(), 1);
    double toBeat =
        once.score(problem.misfit(gaussian.u()), gaussian.freedom())
            * Math.exp(-2 * DECISIVE / whitened.noise().count());
    FilterModel model = new FilterModel(problem, gaussian.u(), settings.sigma());
    double glance = new EdgeFit(problem, settings, model, once).glance(gaussian.u());
    if (!(glance < toBeat)) {
      return gaussian;
    }
    FreedomProbe probe = new FreedomProbe(whitened, settings.sigma());
    Fit edges = new EdgeFit(problem, settings, model, probe).run(gaussian.u());
    double[] misfit = problem.misfit(edges.u());
    double score = probe.score(misfit, edges.freedom());
    // Rounded data is a staircase too, and a fit that explains the noise away has followed that.
    boolean leavesNoise =
        probe.variance(misfit, edges.freedom()) > Math.pow(settings.sigma(), 2) / 2;
    return score < toBeat && leavesNoise && edges.residual() <= settings.goal() ? edges : gaussian;
  }
}
