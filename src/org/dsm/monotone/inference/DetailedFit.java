package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Vectors;

/**
 * Chooses the prior of a problem with too much detail to look for single features, such as a
 * picture.
 *
 * <p>Where F is a blur, the data's spectrum shows whether there can be edges at all. If so, total
 * variation is mixed with a Wiener filter so that Stein's estimate of the error of F(u) is least.
 * Under any other F, or if the filter gets a share of a scene with little detail, it competes with
 * the Gaussian fit, by cross-validation.
 */
final class DetailedFit {
  /**
   * The power of photographs falls as the frequency to a power of 2 to 6, that of smooth scenes 9
   * up.
   */
  private static final double SMOOTH = 8.5;

  /** With fewer numbers for each sample, the Gaussian fit is cheap, and its borders are better. */
  private static final double LITTLE_DETAIL = 0.125;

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
    FilterModel model = new FilterModel(problem, pilot, settings.sigma());
    Optional<WienerFilter> wiener = WienerFilter.of(whitened, model, settings.sigma());
    // A fit that lands on the goal has no score to compete with.
    if (wiener.map(filter -> filter.steepness() > SMOOTH).orElse(settings.lands())) {
      return new SpectralFit(whitened, pilot, settings).run();
    }
    long before = problem.operator().applications();
    EdgeFit search = new EdgeFit(problem, settings, model, probe);
    Fit edges = search.run(LevelGuess.or(pilot, problem));
    long applications = problem.operator().applications() - before;
    if (wiener.isEmpty() || !meetsGoal(edges)) {
      return orGaussian(edges, applications);
    }
    Fit mixture = settings.lands() ? edges : mixed(edges, search, wiener.get());
    boolean mayBeSmooth =
        !mixture.equals(edges) && mixture.freedom() < LITTLE_DETAIL * whitened.noise().count();
    return mayBeSmooth ? orGaussian(mixture, applications) : mixture;
  }

  private boolean meetsGoal(Fit fit) {
    return fit.residual() <= settings.goal();
  }

  private Fit orGaussian(Fit edges, long applications) {
    settings.progress().began(Progress.Phase.SMOOTHNESS);
    SpectralFit spectral = new SpectralFit(whitened, edges.u(), settings);
    // In a plane, a Gaussian prior that needs more work than edges did is too rough to beat them.
    Fit gaussian =
        spectral.run(problem.grid().dimensions() == 1 ? Long.MAX_VALUE : applications / 2);

    double toBeat = probe.score(problem.misfit(edges.u()), edges.freedom());
    double[] misfit = problem.misfit(gaussian.u());
    if (probe.score(misfit, 0) > toBeat || (meetsGoal(edges) && !meetsGoal(gaussian))) {
      return edges;
    }
    double freedom =
        probe.freedom(misfit, k -> spectral.misfitFor(probe.shaken().get(k), gaussian.prior()));
    return probe.score(misfit, freedom) > toBeat ? edges : gaussian;
  }

  private Fit mixed(Fit edges, EdgeFit search, WienerFilter wiener) {
    double[] filtered = wiener.from(edges.u(), problem.data());
    double[] gap = problem.misfit(filtered);
    double freedom =
        probe.freedom(
            gap,
            k -> {
              double[] data = probe.shaken().get(k);
              double[] other = wiener.from(search.shaken(k, edges.u()), data);
              return Vectors.sum(problem.operator().linearize(other).value(), -1, data);
            });
    double[] own = problem.misfit(edges.u());
    double variance = Math.min(probe.variance(own, edges.freedom()), probe.variance(gap, freedom));
    Vectors.addScaled(gap, -1, own, gap);
    double more = freedom - edges.freedom();
    double share = Math.min(1, -(Vectors.dot(own, gap) + variance * more) / Vectors.dot(gap, gap));
    if (!(share > 0)) {
      return edges;
    }
    double[] u = problem.newVector();
    Arrays.setAll(u, i -> edges.u()[i] + share * (filtered[i] - edges.u()[i]));
    problem.bounds().clip(u, u);
    Supplier<Spread> ofEdges = edges.spread();
    double ofFilter = wiener.variance();
    Fit mixture =
        new Fit(
            edges.prior(),
            edges.plain(),
            u,
            problem.norm().of(problem.range(), problem.misfit(u)),
            edges.freedom() + share * more,
            Double.NaN,
            edges.size(),
            () -> towards(ofFilter, share, ofEdges.get()));
    return meetsGoal(mixture) || !meetsGoal(edges) ? mixture : edges;
  }

  /** Moves the typical variance by a share of the way to another, and keeps the pattern. */
  private static Spread towards(double variance, double share, Spread spread) {
    double[] variances = spread.variances();
    double typical = Math.exp(Arrays.stream(variances).map(Math::log).average().orElseThrow());
    Vectors.scale(1 + share * (variance / typical - 1), variances, variances);
    return spread;
  }
}
