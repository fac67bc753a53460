package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Vectors;

/**
 * Chooses the prior of a problem with too much detail to look for single features, such as a
 * picture. A Gaussian prior and total variation are mixed so that the expected error of F(u) is
 * least, by Stein's unbiased estimate. Smooth scenes get the first, drawings the second, and most
 * photographs some of each.
 *
 * <p>The Gaussian fit costs several times the other. Where F is a blur a Wiener filter stands in
 * for it, and only if that takes the lead is the fit itself worked out.
 */
final class DetailedFit {
  private final WhitenedProblem whitened;
  private final Problem problem;
  private final double[] pilot;
  private final FitSettings settings;
  private final FreedomProbe probe;

  DetailedFit(WhitenedProblem whitened, double[] pilot, FitSettings settings) {
    this.whitened = whitened;
    this.pilot = pilot;
    this.settings = settings;
    problem = whitened.problem();
    probe = new FreedomProbe(whitened, settings.sigma());
  }

  Fit run() {
    Edges edges = edges();
    if (edges.suffice) {
      return edges.fit;
    }
    settings.progress().run();
    SpectralFit spectral = new SpectralFit(whitened, pilot, settings);
    Fit gaussian = spectral.run();
    settings.progress().run();
    double freedom =
        probe.freedom(
            problem.misfit(gaussian.u()),
            k -> spectral.misfitFor(probe.shaken().get(k), gaussian.prior()));
    double share = share(edges.fit, gaussian.u(), freedom);
    Fit leader = share > 0.5 ? gaussian : edges.fit;
    if (share == 1 && gaussian.residual() <= settings.goal()) {
      return gaussian;
    }
    Supplier<Spread> spread =
        share == 0 ? edges.fit.spread() : () -> mixed(edges.fit, gaussian, share);
    return mixture(edges.fit, gaussian.u(), freedom, share, leader, spread)
        .orElse(edges.fit.residual() <= settings.goal() ? edges.fit : gaussian);
  }

  /**
   * The fit with edges, mixed with a Wiener filter if there is one, and whether it kept the lead.
   */
  private record Edges(Fit fit, boolean suffice) {}

  private Edges edges() {
    FilterModel model = new FilterModel(problem, pilot, settings.sigma());
    EdgeFit search = new EdgeFit(problem, pilot, settings, model, probe);
    Fit edges = search.run();
    if (!model.isExact() || whitened.noise().deviations().length > 1) {
      return new Edges(edges, false);
    }
    Coverage coverage = Coverage.of(problem.grid(), whitened.noise());
    if (!coverage.isFull()) {
      return new Edges(edges, false);
    }
    WienerFilter wiener = new WienerFilter(problem, model, coverage, settings.sigma());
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
    Fit mixture = mixture(edges, u, freedom, share, edges, edges.spread()).orElse(edges);
    return new Edges(mixture, share <= 0.5 && mixture.residual() <= settings.goal());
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

  /** Returns the mixture under its leader's name, if it meets the goal. */
  private Optional<Fit> mixture(
      Fit fit, double[] other, double freedom, double share, Fit leader, Supplier<Spread> spread) {
    double[] u = share == 0 ? fit.u() : mixed(fit.u(), other, share);
    problem.bounds().clip(u, u);
    double residual = problem.norm().of(problem.range(), problem.misfit(u));
    double taken = share == 0 ? fit.freedom() : fit.freedom() + share * (freedom - fit.freedom());
    return Optional.of(
            new Fit(
                leader.prior(),
                leader.plain(),
                u,
                residual,
                taken,
                Double.NaN,
                leader.size(),
                spread))
        .filter(unused -> residual <= settings.goal());
  }

  private static Spread mixed(Fit edges, Fit gaussian, double share) {
    double[] ofEdges = edges.spread().get().variances();
    Spread second = gaussian.spread().get();
    double[] variances = mixed(ofEdges, second.variances(), share);
    Arrays.setAll(
        variances,
        i -> variances[i] + share * (1 - share) * Math.pow(gaussian.u()[i] - edges.u()[i], 2));
    return new Spread(variances, second.ofFunctional(), second.response());
  }

  private static double[] mixed(double[] from, double[] to, double share) {
    double[] mixed = new double[from.length];
    Arrays.setAll(mixed, i -> from[i] + share * (to[i] - from[i]));
    return mixed;
  }
}
