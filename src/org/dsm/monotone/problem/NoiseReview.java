package org.dsm.monotone.problem;

import java.util.Objects;
import java.util.Optional;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.solver.Iterate;
import org.dsm.monotone.solver.Observer;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.smooth.NoiseLikelihood;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Scatter;

/** Revises what the data's scatter says of the noise in the light of F, and warns of doubts. */
final class NoiseReview {
  /** More samples resolve nearly any signal, and make the likelihood slow. */
  private static final int MOST_SAMPLES = 100;

  /** A user's word is worth more time, since a few corners raise the scatter of any record. */
  private static final int MOST_SAMPLES_IN_DISPUTE = 300;

  private static final int MOST_LINEARIZATIONS = 4;

  /** Losses of log likelihood, from none to speak of to one that overrules the user's word. */
  private static final double TIE = 0.02;

  private static final double SLIGHT = 0.5;
  private static final double CLEAR = 2;
  private static final double DECISIVE = 6;

  private final InverseProblem posed;
  private final Problem problem;
  private final Collector collector;
  private final double normOfOne;
  private boolean isOnlyBounded;

  NoiseReview(InverseProblem posed, Problem problem, Collector collector) {
    this.posed = posed;
    this.problem = problem;
    this.collector = collector;
    normOfOne = problem.norm().ofOne(problem.grid());
  }

  /** Returns the noise once any detail that F explains no longer counts as scatter. */
  Noise withoutDetail() {
    Noise noise = suitsLikelihood() ? revised(posed.noise()) : posed.noise();
    Noise.Seen seen = noise.seen();
    if (seen != null && seen.isFarAbove(noise.delta())) {
      warnOfScatter(noise, seen);
    }
    return noise;
  }

  private boolean suitsLikelihood() {
    Noise.Seen seen = posed.noise().seen();
    boolean isDisputed = seen != null && seen.isFarAbove(posed.noise().delta());
    return problem.grid().isContinuous()
        && problem.grid().dimensions() == 1
        && problem.grid().size() <= (isDisputed ? MOST_SAMPLES_IN_DISPUTE : MOST_SAMPLES)
        && !problem.operator().traits().differential();
  }

  private Noise revised(Noise noise) {
    if (!noise.isPresent() || noise.isSimulated()) {
      return noise;
    }
    if (noise.isFromScatter()) {
      return likelihood(noise.delta()).map(found -> lowered(noise, found)).orElse(noise);
    }
    return Scatter.of(problem.grid(), noise.data())
        .filter(scatter -> Noise.Seen.of(scatter, normOfOne).lowest() > noise.delta())
        .flatMap(scatter -> likelihood(scatter.sigma() * normOfOne))
        .map(found -> judged(noise, found))
        .orElse(noise);
  }

  /** Returns the level for a run to stop at: an estimate is raised to any corner of the L-curve. */
  Noise checked(Noise noise) {
    if (isOnlyBounded) {
      collector.add(
          Code.NOISE_LEVEL,
          span(),
          "In so few samples the noise cannot be told from the signal's detail. δ = "
              + Numbers.brief(noise.delta())
              + " is used, but a tenth of that explains the data too. State the level if you know it.");
    }
    Operator.Traits traits = problem.operator().traits();
    if (!noise.isFromScatter()
        || traits.reach() != Operator.Reach.GLOBAL
        || traits.differential()) {
      return noise;
    }
    double level = NoiseCorner.level(problem, noise.delta());
    if (level <= noise.delta()) {
      return noise;
    }
    collector.add(
        Code.NOISE_LEVEL,
        span(),
        "The data's scatter shows δ = "
            + Numbers.brief(noise.delta())
            + ", but the noise seems correlated or has outliers: the solution turns rough below "
            + Numbers.brief(level)
            + ", so that is used. State the level if you know it.");
    return noise.atCorner(level);
  }

  /**
   * A nonlinear F is linearised again for as long as the level that it suggests keeps falling, but
   * never at a closer fit than that level: F′ would follow the noise there, and so bear it out.
   */
  private Optional<NoiseLikelihood> likelihood(double firstLevel) {
    if (problem.operator().traits().linear()) {
      return NoiseLikelihood.at(new Iterate(problem, Smoothness.NONE));
    }
    double level = firstLevel;
    for (int count = 1; ; count++) {
      Optional<NoiseLikelihood> found =
          NoiseLikelihood.at(PlainDescent.to(level, problem, Observer.NONE));
      double next = found.map(one -> one.highest(SLIGHT) * normOfOne).orElse(level);
      if (next > level / 2 || count == MOST_LINEARIZATIONS) {
        return found;
      }
      level = next;
    }
  }

  private Noise lowered(Noise estimated, NoiseLikelihood likelihood) {
    Noise.Seen likely = seen(likelihood);
    double scatter = Objects.requireNonNull(estimated.seen()).delta();
    boolean isTooHigh = likely.safe() < scatter && likelihood.loss(scatter / normOfOne) > CLEAR;
    Noise noise = isTooHigh ? estimated.estimatedAs(likely) : estimated;
    isOnlyBounded = likelihood.loss(noise.sigma() / 10) < CLEAR;
    return noise;
  }

  /** Settles a dispute between a stated level and a scatter above it. */
  private Noise judged(Noise stated, NoiseLikelihood likelihood) {
    Noise.Seen scatter = stated.seen();
    if (likelihood.highest(0) <= stated.sigma()) {
      return stated.against(null);
    }
    double loss = likelihood.loss(stated.sigma());
    if (scatter == null) {
      // With u outside the integrals, rough data may be meant, and fitting it does little harm.
      boolean isRefuted = loss > DECISIVE && posed.model().isFirstKind();
      return isRefuted ? stated.against(seen(likelihood)) : stated;
    }
    return loss < CLEAR && scatter.isFarAbove(stated.delta()) ? stated.against(null) : stated;
  }

  private Noise.Seen seen(NoiseLikelihood likelihood) {
    return Noise.Seen.between(
        likelihood.highest(TIE) * normOfOne, likelihood.highest(SLIGHT) * normOfOne);
  }

  private void warnOfScatter(Noise noise, Noise.Seen seen) {
    collector.add(
        Code.NOISE_LEVEL,
        span(),
        "This is δ = "
            + Numbers.brief(noise.delta())
            + ", but the data's scatter shows noise of about "
            + Numbers.brief(seen.delta())
            + " ("
            + Numbers.percent(seen.delta() / problem.norm().of(problem.grid(), noise.data()))
            + "). A solve stops there, rather than fit the noise.",
        Fix.replace("Change to estimate", span(), "estimate"));
  }

  private Span span() {
    Option option = posed.settings().noise();
    return option.is(Option.UNSET) ? posed.model().span() : option.span();
  }
}
