package org.dsm.monotone.inference;

import java.util.function.Predicate;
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

  /** A signal that takes fewer numbers has no more steps than there may be features. */
  private static final int FEWEST_NUMBERS = 35;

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
        || !gaussian.prior().isRough()
        || gaussian.freedom() < FEWEST_NUMBERS) {
      return gaussian;
    }
    FreedomProbe once = new FreedomProbe(whitened, settings.sigma(), 1);
    double toBeat =
        once.score(problem.misfit(gaussian.u()), gaussian.freedom())
            * Math.exp(-2 * DECISIVE / whitened.noise().count());
    Predicate<Fit> wins =
        edges -> {
          double[] misfit = problem.misfit(edges.u());
          // Rounded data is a staircase too, and a fit that explains the noise away has followed
          // that.
          return once.score(misfit, edges.freedom()) < toBeat
              && once.variance(misfit, edges.freedom()) > Math.pow(settings.sigma(), 2) / 2;
        };
    FilterModel model = new FilterModel(problem, gaussian.u(), settings.sigma());
    if (!wins.test(new EdgeFit(problem, settings, model, once).glance(gaussian.u()))) {
      return gaussian;
    }
    FreedomProbe probe = new FreedomProbe(whitened, settings.sigma());
    Fit edges = new EdgeFit(problem, settings, model, probe).run(gaussian.u());
    return wins.test(edges) && edges.residual() <= settings.goal() ? edges : gaussian;
  }
}
