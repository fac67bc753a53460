package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.Optional;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Vectors;

/**
 * Chooses the prior of a problem with too much detail to look for single features, such as a
 * picture. Edges leave a spectrum that falls as a low power, so data whose spectrum falls much
 * faster gets a Gaussian prior at once. Otherwise total variation and a Gaussian prior compete, by
 * cross-validation.
 *
 * <p>The Gaussian fit of such data costs several times the other. Where F is a blur a Wiener filter
 * stands in for it, and is mixed in so that Stein's estimate of the error of F(u) is least. Only if
 * it takes the lead is the fit itself worked out.
 */
final class DetailedFit {
  /** A picture of which a Wiener filter takes this share of the pixels needs no other fit. */
  private static final double DETAILED = 0.25;

  /** The power of edges falls as the frequency to the 2nd or 3rd power, and never this steeply. */
  private static final double SMOOTH = 8.5;

  private final WhitenedProblem whitened;
  private final Problem problem;
  private final double[] pilot;
  private final FitSettings settings;
  private final FreedomProbe probe;

  /** The fit with edges, mixed with a Wiener filter if there is one, and whether it will do. */
  private record Edges(Fit fit, boolean suffice) {}

  DetailedFit(WhitenedProblem whitened, double[] pilot, FitSettings settings) {
    this.whitened = whitened;
    this.pilot = pilot;
    this.settings = settings;
    problem = whitened.problem();
    probe = new FreedomProbe(whitened, settings.sigma());
  }

  Fit run() {

    long before = problem.operator().applications();
    Optional<Edges> found = edges();
    if (found.isEmpty()) {
      return new SpectralFit(whitened, pilot, settings).run();
    }
    Edges edges = found.get();
    if (edges.suffice) {
      return edges.fit;
    }
    SpectralFit spectral = new SpectralFit(whitened, pilot, settings);
    // In a plane, a Gaussian prior that needs more work than edges did is too rough to beat them.
    long steps =
        problem.grid().dimensions() == 1
            ? Long.MAX_VALUE
            : (problem.operator().applications() - before) / 2;
    settings.progress().run();
    Fit gaussian = spectral.run(steps);
    boolean isOnGoal = gaussian.residual() <= settings.goal();
    if (isOnGoal != edges.fit.residual() <= settings.goal()) {
      return isOnGoal ? gaussian : edges.fit;
    }
    double toBeat = probe.score(problem.misfit(edges.fit.u()), edges.fit.freedom());
    double[] misfit = problem.misfit(gaussian.u());
    if (probe.score(misfit, 0) > toBeat) {
      return edges.fit;
    }
    settings.progress().run();
    double freedom =
        probe.freedom(misfit, k -> spectral.misfitFor(probe.shaken().get(k), gaussian.prior()));
    return probe.score(misfit, freedom) > toBeat ? edges.fit : gaussian;
  }

  /** Returns nothing if the data is plainly smooth. */
  private Optional<Edges> edges() {
    FilterModel model = new FilterModel(problem, pilot, settings.sigma());
    Optional<WienerFilter> wiener = WienerFilter.of(whitened, model, settings.sigma());
    if (wiener.filter(filter -> filter.steepness() > SMOOTH).isPresent()) {
      return Optional.empty();
    }
    EdgeFit search = new EdgeFit(problem, pilot, settings, model, probe);
    Fit edges = search.run();
    return Optional.of(
        wiener.map(filter -> mixed(search, edges, filter)).orElse(new Edges(edges, false)));
  }

  private Edges mixed(EdgeFit search, Fit edges, WienerFilter wiener) {
    double[] u = wiener.from(edges.u(), problem.data());
    double freedom =
        probe.freedom(
            problem.misfit(u),
            k -> {
              double[] data = probe.shaken().get(k);
              double[] other = wiener.from(search.shaken(k, edges.u()), data);
              double[] misfit = problem.newData();
              Vectors.addScaled(problem.operator().linearize(other).value(), -1, data, misfit);
              return misfit;
            });
    double share = share(edges, u, freedom);
    Fit mixture = mixture(edges, u, freedom, share);
    return mixture.residual() <= settings.goal()
        ? new Edges(mixture, share <= 0.5 || freedom > DETAILED * whitened.noise().count())
        : new Edges(edges, false);
  }

  /** Returns the best share, from 0 to 1, of another solution in a mixture with a fit. */
  private double share(Fit fit, double[] other, double freedom) {
    double[] own = problem.misfit(fit.u());
    double[] gap = problem.misfit(other);
    double variance = Math.min(probe.variance(own, fit.freedom()), probe.variance(gap, freedom));
    Vectors.addScaled(gap, -1, own, gap);
    double best =
        -(Vectors.dot(own, gap) + variance * (freedom - fit.freedom())) / Vectors.dot(gap, gap);
    return best > 0 ? Math.min(1, best) : 0;
  }

  private Fit mixture(Fit fit, double[] other, double freedom, double share) {
    if (share == 0) {
      return fit;
    }
    double[] u = problem.newVector();
    Arrays.setAll(u, i -> fit.u()[i] + share * (other[i] - fit.u()[i]));
    problem.bounds().clip(u, u);
    return new Fit(
        fit.prior(),
        fit.plain(),
        u,
        problem.norm().of(problem.range(), problem.misfit(u)),
        fit.freedom() + share * (freedom - fit.freedom()),
        Double.NaN,
        fit.size(),
        fit.spread());
  }
}
