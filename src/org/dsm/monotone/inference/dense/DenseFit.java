package org.dsm.monotone.inference.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.dsm.monotone.inference.Backend;
import org.dsm.monotone.inference.ChosenPrior;
import org.dsm.monotone.inference.Fit;
import org.dsm.monotone.inference.FitSettings;
import org.dsm.monotone.inference.JointPrior;
import org.dsm.monotone.inference.Posterior;
import org.dsm.monotone.inference.PriorRequest;
import org.dsm.monotone.inference.WhitenedProblem;
import org.dsm.monotone.inference.dense.GaussNewton.Minimum;
import org.dsm.monotone.inference.dense.GaussNewton.Point;
import org.dsm.monotone.linalg.ScalarSearch;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.prior.SparsePriors;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * The most probable solution of a problem whose data a few hundred test vectors describe.
 *
 * <p>Each round chooses a prior for F's linearisation and goes to the minimum under F itself.
 */
public final class DenseFit implements Backend {
  private static final int MOST_ROUNDS = 3;

  /** Differences of evidence below this tell nothing. */
  static final double SLIGHT = 1;

  private static final Smoothness SMOOTH = new Smoothness(1.5, 0.32, Envelope.FLAT);
  private static final double FIRST_STIFFENING = 1e4;
  private static final int MOST_STRIDES = 10;
  private static final int MOST_LOWERINGS = 5;
  private static final int BISECTIONS = 14;

  /** A solution is the same as another if they differ by less than this part of its error. */
  private static final double SAME = 0.5;

  private final Projection projection;
  private final Problem problem;
  private final Grid bins;
  private final FitSettings settings;
  private final GaussNewton steps;
  private final double[] pilot;

  private record Round(JointChoice choice, Minimum minimum, boolean isSharpened) {
    Round or(Round other) {
      return other.minimum.beats(minimum) ? other : this;
    }
  }

  DenseFit(Projection projection, double[] pilot, FitSettings settings) {
    this.projection = projection;
    this.pilot = pilot;
    this.settings = settings;
    problem = projection.problem();
    bins = projection.bins().grid();
    steps = new GaussNewton(projection, pilot, settings.sigma(), settings.progress());
  }

  /** Returns the back end, unless the problem has too much detail or a prior that it lacks. */
  public static Optional<Backend> of(
      WhitenedProblem whitened, double[] pilot, FitSettings settings) {
    Problem problem = whitened.problem();
    PriorRequest first = settings.priors().get(0);
    boolean isReweighted =
        problem.grid().fields() == 1
            && first.sparse().isPresent()
            && (first.penalty().isPresent()
                || first.prior().orElseThrow().equals(SparsePriors.EDGES)
                || problem.grid().size() > settings.limits().atomNodes());
    return isReweighted
        ? Optional.empty()
        : Projection.of(problem, whitened.noise(), pilot, settings)
            .map(projection -> new DenseFit(projection, pilot, settings));
  }

  @Override
  public Fit fit() {
    if (settings.effort() == FitSettings.Effort.QUICK) {
      Round round = round(steps.pilot());
      return alone(round, isLinear() ? steps.judgedAsProjected(round.minimum()) : round.minimum());
    }
    boolean isGiven = settings.hasPenalty();
    Round best = isLinear() || isGiven ? round(steps.pilot()) : bestOfNonlinear();
    Minimum minimum = best.minimum();
    Optional<Projection> finer = projection.atNodes(settings.limits());
    if (finer.isPresent() && best.choice().hasAtoms(minimum.prior())) {
      // An atom belongs on one node, which a bin would smear.
      return new DenseFit(finer.get(), pilot, settings).fit();
    } else if (isGiven) {
      return alone(best, minimum);
    } else if (settings.usesDiscrepancy()) {
      return alone(best, meetsGoal(minimum) ? onGoal(minimum) : lower(minimum));
    }
    return (best.isSharpened() ? Optional.<Fit>empty() : mixed(best))
        .orElseGet(() -> alone(best, lower(minimum)));
  }

  private boolean isLinear() {
    return problem.operator().traits().linear();
  }

  /**
   * Where F′ vanishes, the noise in the pilot decides what the linearisation sees, and that then
   * bears the noise out. So anything but a smooth fit is compared with one from a smooth start.
   */
  private Round bestOfNonlinear() {
    Round direct = rounds(steps.pilot());
    boolean isSuspect =
        !direct.minimum().prior().isSmooth() || direct.minimum().residual() > settings.goal();
    return isSuspect ? rounds(smoothStart()).or(direct) : direct;
  }

  /** Starts far too smooth and lets detail in only while the evidence grows. */
  private Minimum smoothStart() {
    JointPrior prior = choice(steps.pilot()).scaled(bins.isContinuous() ? SMOOTH : Smoothness.NONE);
    Minimum first = steps.minimum(prior.stiffened(FIRST_STIFFENING), steps.pilot());
    return ScalarSearch.climb(
            first, -Math.log(10), MOST_STRIDES, this::stiffened, (next, best) -> !best.beats(next))
        .best();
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
    JointChoice choice = choice(from);
    JointPrior prior = choice.best(from.values(), from.prior());
    Round soft = new Round(choice, steps.minimum(prior, from), false);
    JointPrior sharp = isLinear() ? prior : choice.sharpened(prior, this::misfitAt);
    return sharp.equals(prior)
        ? soft
        : soft.or(new Round(choice, steps.minimum(sharp, from), true));
  }

  /** The other priors are only solved to first order, so all get the best one's correction. */
  private Optional<Fit> mixed(Round round) {
    Minimum best = round.minimum();
    LinearModel model = round.choice().model();
    double[] correction =
        Vectors.sum(
            best.values(), -1, model.posterior(best.prior()).mode(model.data()).point().values());
    Mixture mixture = round.choice().mixture(best.prior()).shifted(correction);
    return mixture
        .meanThat(values -> steps.at(values).residual() <= settings.goal())
        .filter(mean -> mixture.leader().isPresent())
        .map(
            mean -> {
              Component leader = mixture.leader().orElseThrow();
              JointPrior plain = round.choice().plain(leader.prior());
              double[] values =
                  Vectors.sum(
                      model.posterior(plain).mode(model.data()).point().values(), 1, correction);
              boolean isSame =
                  Math.pow(bins.distance(values, mean), 2) < SAME * SAME * leader.variance()
                      && steps.at(values).residual() <= settings.goal();
              return fit(
                  best,
                  chosen(round, isSame ? plain : leader.prior(), isSame),
                  steps.at(mean),
                  () ->
                      new DensePosterior(
                          projection,
                          model,
                          mixture,
                          rivals(round, model, leader.prior(), mean, correction),
                          mean));
            });
  }

  private Fit alone(Round round, Minimum minimum) {
    Supplier<Posterior> posterior =
        () -> {
          LinearModel model = steps.model(minimum);
          Component found = Component.of(model, minimum.prior(), 0);
          Mixture only =
              new Mixture(
                  List.of(found.shifted(Vectors.sum(minimum.values(), -1, found.values()))),
                  List.of());
          return new DensePosterior(
              projection,
              model,
              only,
              rivals(round, model, minimum.prior(), minimum.values(), new double[bins.size()]),
              minimum.values());
        };
    return fit(minimum, chosen(round, minimum.prior(), true), minimum.point(), posterior);
  }

  private List<Rivals.Rival> rivals(
      Round round, LinearModel model, JointPrior best, double[] estimate, double[] shift) {
    return settings.effort() == FitSettings.Effort.QUICK
        ? List.of()
        : Rivals.of(round.choice(), model, best, estimate, shift);
  }

  private List<ChosenPrior> chosen(Round round, JointPrior prior, boolean givesSolution) {
    List<ChosenPrior> chosen = new ArrayList<>();
    for (FittedPrior part : prior.parts()) {
      PriorChoice choice = round.choice().choice(chosen.size());
      FittedPrior plain = part.isPlain() ? part : choice.plain();
      ChosenPrior nearest = ChosenPrior.of(plain.smoothness(), plain.penalty(), givesSolution);
      chosen.add(
          part.isPlain()
              ? nearest
              : choice
                  .sparseOf(part)
                  .map(
                      sparse -> new ChosenPrior(sparse, 0, part.features(), nearest.plain(), false))
                  .orElse(
                      new ChosenPrior(
                          projection.onNodes(part.smoothness()),
                          part.penalty(),
                          part.features(),
                          nearest.plain(),
                          false)));
    }
    return chosen;
  }

  private Fit fit(
      Minimum best, List<ChosenPrior> priors, Point point, Supplier<Posterior> posterior) {
    double squaredSize = steps.squaredSize(best.point());
    // At its most probable scale, a prior's penalty is σ² for each degree of freedom.
    double freedom =
        Math.min(
            projection.tests().size(),
            best.prior().penalty() * squaredSize / Math.pow(settings.sigma(), 2));
    return new Fit(
        priors,
        point.u(),
        point.residual(),
        settings.usesDiscrepancy() || settings.hasPenalty()
            ? OptionalDouble.empty()
            : OptionalDouble.of(freedom),
        OptionalDouble.of(best.evidence()),
        Math.sqrt(squaredSize),
        posterior);
  }

  /** Trusts the data a little more, as long as that leaves the solution recognisable. */
  private Minimum lower(Minimum probable) {
    return (meetsGoal(probable)
            ? Optional.<Minimum>empty()
            : ScalarSearch.furthest(
                probable, Math.log(4), MOST_LOWERINGS, 0, this::stiffened, this::meetsGoal))
        .filter(lower -> Fit.isNear(probable.point().u(), lower.point().u(), problem.grid()))
        .orElse(probable);
  }

  /** The discrepancy principle: the stiffest prior whose solution meets the goal. */
  private Minimum onGoal(Minimum probable) {
    return ScalarSearch.furthest(
            probable, Math.log(100), MOST_STRIDES, BISECTIONS, this::stiffened, this::meetsGoal)
        .orElse(probable);
  }

  private Minimum stiffened(Minimum from, double logFactor) {
    return steps.minimum(from.prior().stiffened(Math.exp(logFactor)), from);
  }

  private boolean meetsGoal(Minimum minimum) {
    return minimum.residual() <= settings.goal();
  }

  private JointChoice choice(Minimum at) {
    return new JointChoice(steps.model(at), settings);
  }

  private double misfitAt(double[] values) {
    return steps.at(values).squares() / (settings.sigma() * settings.sigma());
  }
}
