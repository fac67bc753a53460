package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.dsm.monotone.inference.GaussNewton.Minimum;
import org.dsm.monotone.inference.GaussNewton.Point;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * The most probable solution of a problem whose data a few hundred test vectors describe.
 *
 * <p>Each round chooses a prior for F's linearisation and goes to the minimum under F itself.
 */
final class ProjectedFit {
  private static final int MOST_ROUNDS = 3;

  /** Differences of evidence below this tell nothing. */
  private static final double SLIGHT = 1;

  private static final Smoothness CALM = new Smoothness(1.5, 0.32, Envelope.FLAT);
  private static final double FIRST_STIFFENING = 1e4;
  private static final int MOST_RELAXATIONS = 10;
  private static final int MOST_LOWERINGS = 5;
  private static final int LANDING_STEPS = 14;

  /** So many draws give a standard deviation to a tenth. */
  private static final int DRAWS = 50;

  private final Projection projection;
  private final Problem problem;
  private final Grid bins;
  private final FitSettings settings;
  private final GaussNewton steps;

  private record Round(PriorChoice choice, Minimum minimum, boolean isSharpened) {
    Round or(Round other) {
      return other.minimum.beats(minimum) ? other : this;
    }
  }

  ProjectedFit(Projection projection, double[] pilot, FitSettings settings) {
    this.projection = projection;
    this.settings = settings;
    problem = projection.problem();
    bins = projection.bins().grid();
    steps = new GaussNewton(projection, pilot, settings.sigma(), settings.progress());
  }

  Fit run() {
    boolean isGiven = settings.penalty().isPresent();
    Round best = isLinear() || isGiven ? round(steps.pilot()) : bestOfNonlinear();
    Minimum minimum = best.minimum();
    if (isGiven) {
      return alone(best, minimum);
    } else if (settings.lands()) {
      return alone(best, minimum.residual() <= settings.goal() ? land(minimum) : lower(minimum));
    }
    return (best.isSharpened() ? Optional.<Fit>empty() : blended(best))
        .orElseGet(() -> alone(best, lower(minimum)));
  }

  /** Returns the minimum under the one most probable prior, without regard to the goal. */
  Fit quick() {
    Round round = round(steps.pilot());
    return alone(round, isLinear() ? steps.judgedAsProjected(round.minimum()) : round.minimum());
  }

  private boolean isLinear() {
    return problem.operator().traits().linear();
  }

  /**
   * Where F′ vanishes, the noise in the pilot decides what the linearisation sees, and that then
   * bears the noise out. So anything but a smooth fit is compared with one from a calm start.
   */
  private Round bestOfNonlinear() {
    Round direct = rounds(steps.pilot());
    Prior prior = direct.minimum().prior();
    boolean isSuspect =
        prior.isRough()
            || prior.features().stream().anyMatch(f -> f.kind() != Feature.Kind.BASELINE)
            || direct.minimum().residual() > settings.goal();
    return isSuspect ? rounds(calmStart()).or(direct) : direct;
  }

  /** Starts far too smooth and lets detail in only while the evidence grows. */
  private Minimum calmStart() {
    Smoothness given = settings.smoothness();
    Prior prior = choice(steps.pilot()).scaled(given == null ? CALM : given);
    Minimum best = steps.minimum(prior.stiffened(FIRST_STIFFENING), steps.pilot());
    for (int i = 0; i < MOST_RELAXATIONS; i++) {
      Minimum next = steps.minimum(best.prior().stiffened(0.1), best);
      if (best.beats(next)) {
        break;
      }
      best = next;
    }
    return best;
  }

  /** Chooses again for as long as the linearisation misjudged its choice and that pays. */
  private Round rounds(Minimum start) {
    Round best = round(start);
    double gain = Double.POSITIVE_INFINITY;
    for (int i = 1;
        i < MOST_ROUNDS && gain > SLIGHT && best.minimum().surprise() > SLIGHT / 2;
        i++) {
      Round next = round(best.minimum());
      gain = next.minimum().evidence() - best.minimum().evidence();
      best = gain > -SLIGHT ? next : best;
    }
    return best;
  }

  private Round round(Minimum from) {
    PriorChoice choice = choice(from);
    Prior prior = choice.best(Vectors.maxAbs(from.values()), from.prior().features());
    Round soft = new Round(choice, steps.minimum(prior, from), false);
    Prior sharp = isLinear() ? prior : choice.sharpened(prior, this::misfitAt);
    return sharp.equals(prior)
        ? soft
        : soft.or(new Round(choice, steps.minimum(sharp, from), true));
  }

  /** The other priors are only solved to first order, so all get the best one's correction. */
  private Optional<Fit> blended(Round round) {
    Minimum best = round.minimum();
    double[] correction = round.choice().solution(best.prior());
    Vectors.addScaled(best.values(), -1, correction, correction);
    Blend blend = round.choice().blend().shifted(correction);
    return blend
        .meanThat(values -> steps.at(values).residual() <= settings.goal())
        .map(steps::at)
        .map(mean -> fit(round, best, blend.majority().orElse(best.prior()), mean, () -> blend));
  }

  private Fit alone(Round round, Minimum minimum) {
    Supplier<Blend> blend =
        () -> {
          double[] variances = steps.posterior(minimum).variances(minimum.point().estimate());
          return new Blend(
              List.of(new Contender(minimum.prior(), minimum.values(), 0, 1, variances)));
        };
    return fit(round, minimum, minimum.prior(), minimum.point(), blend);
  }

  private Fit fit(Round round, Minimum best, Prior shown, Point point, Supplier<Blend> blend) {
    double squaredSize = steps.squaredSize(best.point());
    // At its most probable scale, a prior's penalty is σ² for each number that it takes.
    double freedom =
        settings.lands() || settings.penalty().isPresent()
            ? Double.NaN
            : Math.min(
                projection.tests().size(),
                best.prior().penalty() * squaredSize / Math.pow(settings.sigma(), 2));
    return new Fit(
        shown,
        best.prior().isPlain() ? best.prior() : round.choice().plain(),
        point.u(),
        point.residual(),
        freedom,
        best.evidence(),
        Math.sqrt(squaredSize),
        () -> spread(best, blend.get(), point.estimate().values()));
  }

  /** Bounds narrow all the priors about as much as they do the best one. */
  private Spread spread(Minimum best, Blend blend, double[] values) {
    GaussianPosterior posterior = steps.posterior(best);
    Bins merged = projection.bins();
    double[] narrowing = Vectors.filled(bins.size(), 1);
    ToDoubleFunction<double[]> ofFunctional = g -> posterior.variance(merged.toBins(g));
    if (!problem.bounds().isNone()) {
      List<GaussianPosterior.Draw> draws = posterior.errors(steps.linearizedData(best), DRAWS);
      List<double[]> errors = draws.stream().map(GaussianPosterior.Draw::confined).toList();
      // The luck of the draws cancels against that of the same draws without bounds.
      List<double[]> free = draws.stream().map(GaussianPosterior.Draw::free).toList();
      Arrays.setAll(
          narrowing,
          i ->
              Math.min(
                  1,
                  meanSquare(errors, error -> error[i])
                      / Math.max(Double.MIN_NORMAL, meanSquare(free, error -> error[i]))));
      ofFunctional =
          g -> {
            double[] binned = merged.toBins(g);
            return meanSquare(errors, error -> bins.dot(binned, error));
          };
    }
    double[] variances = merged.fromBins(blend.variancesAbout(values, narrowing));
    Arrays.setAll(variances, i -> Math.abs(variances[i]));
    return new Spread(
        variances,
        ofFunctional,
        error -> merged.fromBins(posterior.mean(projection.tests().coefficients(error)).values()));
  }

  private static double meanSquare(List<double[]> errors, ToDoubleFunction<double[]> part) {
    return errors.stream().mapToDouble(part).map(error -> error * error).average().orElse(0);
  }

  /** Trusts the data a little more, as long as that leaves the solution recognisable. */
  private Minimum lower(Minimum probable) {
    Minimum lower = probable;
    for (int i = 0; i < MOST_LOWERINGS && lower.residual() > settings.goal(); i++) {
      lower = steps.minimum(lower.prior().stiffened(0.25), lower);
    }
    return lower.residual() <= settings.goal()
            && Fit.isNear(probable.point().u(), lower.point().u(), problem.grid())
        ? lower
        : probable;
  }

  private Minimum land(Minimum probable) {
    Minimum inside = probable;
    double factor = 100;
    for (int halvings = 0, i = 0; halvings < LANDING_STEPS && i < 2 * LANDING_STEPS; i++) {
      Minimum trial = steps.minimum(inside.prior().stiffened(factor), inside);
      inside = trial.residual() <= settings.goal() ? trial : inside;
      if (halvings > 0 || trial.residual() > settings.goal()) {
        factor = Math.sqrt(factor);
        halvings++;
      }
    }
    return inside;
  }

  private PriorChoice choice(Minimum at) {
    PriorFits fits =
        new PriorFits(
            bins,
            at.tangent().rows(),
            steps.linearizedData(at),
            projection.box(),
            settings,
            problem.operator()::checkCancelled);
    return new PriorChoice(bins, fits, settings);
  }

  private double misfitAt(double[] values) {
    return steps.at(values).squares() / (settings.sigma() * settings.sigma());
  }
}
