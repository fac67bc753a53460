package org.dsm.monotone.solver.smooth;

import java.util.Optional;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.solver.Iterate;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.smooth.GaussNewton.Minimum;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * The most probable solution of a 1-D problem whose data a few hundred modes describe.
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

  private final Problem problem;
  private final Grid bins;
  private final Aim aim;
  private final GaussNewton steps;

  private record Round(PriorChoice choice, Minimum minimum, boolean isSharpened) {
    Round or(Round other) {
      return other.minimum.beats(minimum) ? other : this;
    }
  }

  ProjectedFit(Iterate pilot, double firstResidual, Projection projection, int modes, Aim aim) {
    problem = pilot.problem();
    this.aim = aim;
    bins = projection.bins();
    steps = new GaussNewton(pilot, firstResidual, projection, modes, aim.sigma());
  }

  Fit run() {
    Round best = isLinear() ? round(steps.pilot()) : bestOfNonlinear();
    Minimum minimum = best.minimum();
    if (aim.lands()) {
      return (minimum.residual() <= aim.goal() ? land(minimum) : lower(minimum)).fit();
    }
    return (best.isSharpened() ? Optional.<Fit>empty() : blended(best))
        .orElseGet(() -> lower(minimum).fit());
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
            || direct.minimum().residual() > aim.goal();
    return isSuspect ? rounds(calmStart()).or(direct) : direct;
  }

  /** Starts far too smooth and lets detail in only while the evidence grows. */
  private Minimum calmStart() {
    Smoothness given = aim.smoothness();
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
        .meanThat(values -> steps.at(values).residual() <= aim.goal())
        .map(steps::at)
        .map(mean -> new Fit(blend.majority().orElse(best.prior()), mean.u(), mean.residual()));
  }

  /** Trusts the data a little more, as long as that leaves the solution recognisable. */
  private Minimum lower(Minimum probable) {
    Minimum lower = probable;
    for (int i = 0; i < MOST_LOWERINGS && lower.residual() > aim.goal(); i++) {
      lower = steps.minimum(lower.prior().stiffened(0.25), lower);
    }
    return lower.residual() <= aim.goal() && lower.fit().isNear(probable.fit(), problem.grid())
        ? lower
        : probable;
  }

  private Minimum land(Minimum probable) {
    Minimum inside = probable;
    double factor = 100;
    for (int halvings = 0, i = 0; halvings < LANDING_STEPS && i < 2 * LANDING_STEPS; i++) {
      Minimum trial = steps.minimum(inside.prior().stiffened(factor), inside);
      inside = trial.residual() <= aim.goal() ? trial : inside;
      if (halvings > 0 || trial.residual() > aim.goal()) {
        factor = Math.sqrt(factor);
        halvings++;
      }
    }
    return inside;
  }

  private PriorChoice choice(Minimum at) {
    return new PriorChoice(
        bins,
        at.tangent().rows(),
        steps.linearizedData(at),
        aim,
        problem.operator()::checkCancelled);
  }

  private double misfitAt(double[] values) {
    return steps.at(values).squares() / (aim.sigma() * aim.sigma());
  }
}
