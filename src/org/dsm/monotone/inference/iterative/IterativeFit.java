package org.dsm.monotone.inference.iterative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.Backend;
import org.dsm.monotone.inference.ChosenPrior;
import org.dsm.monotone.inference.Fit;
import org.dsm.monotone.inference.FitSettings;
import org.dsm.monotone.inference.PriorRequest;
import org.dsm.monotone.inference.Progress;
import org.dsm.monotone.inference.WhitenedProblem;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Reweighting;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.prior.SparsePrior;
import org.dsm.monotone.prior.SparsePriors;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The back end of a problem with too much detail for a dense model, such as a picture. It only
 * applies F′ and its adjoint. The evidence chooses among Gaussian priors, and {@link
 * CrossValidation} between the best of them and each {@link SparsePrior}.
 */
public final class IterativeFit implements Backend {
  /** A further prior is worth a fit if this share of its terms holds most of the solution. */
  private static final double FEW = 1 / 3.0;

  /** An earlier fit keeps its priors if its residual has changed by less than this share. */
  private static final double STILL_SOUND = 0.25;

  /** And if the samples' weights have changed by less than this one, in the root mean square. */
  private static final double SAME_WEIGHTS = 0.05;

  private final WhitenedProblem whitened;
  private final Problem problem;
  private final double[] pilot;
  private final FitSettings settings;
  private final Optional<Fit> earlier;
  private final boolean weighsAlike;
  private final List<FilterModel.Gains> gains;
  private final CrossValidation validation;

  private @Nullable SpectralFit spectral;
  private @Nullable Fit found;

  public IterativeFit(WhitenedProblem whitened, double[] pilot, FitSettings settings) {
    this(whitened, pilot, settings, Optional.empty(), false);
  }

  private IterativeFit(
      WhitenedProblem whitened,
      double[] pilot,
      FitSettings settings,
      Optional<Fit> earlier,
      boolean weighsAlike) {
    this.whitened = whitened;
    this.pilot = pilot;
    this.settings = settings;
    this.earlier = earlier;
    this.weighsAlike = weighsAlike;
    problem = whitened.problem();
    gains =
        FilterModel.Gains.of(
            problem, pilot, settings.sigma(), FilterModel.impulses(problem, settings.effort()));
    validation = new CrossValidation(whitened, settings.sigma());
  }

  @Override
  public Fit fit() {
    found = best();
    return found;
  }

  /** On a line, a higher noise may leave so little detail that a dense model will do after all. */
  @Override
  public Backend next(WhitenedProblem other, double[] start, FitSettings how) {
    return problem.grid().dimensions() == 1
        ? Backend.of(other, start, how)
        : new IterativeFit(
            other, start, how, Optional.ofNullable(found), weighsLike(other.noise()));
  }

  /** Returns whether the samples keep their weights, beside each other. */
  private boolean weighsLike(NoiseModel other) {
    NoiseModel own = whitened.noise();
    double[] logs =
        other
            .used()
            .mapToDouble(i -> Math.log(other.deviation(i) / own.deviation(i)))
            .filter(Double::isFinite)
            .toArray();
    double mean = Arrays.stream(logs).average().orElse(0);
    return Vectors.dot(logs, logs) / logs.length - mean * mean < SAME_WEIGHTS * SAME_WEIGHTS;
  }

  private Fit best() {
    Fit fit = earlier.filter(one -> weighsAlike && one.freedom().isPresent()).orElse(null);
    if (fit != null) {
      // Cross-validation chose its weights without a noise level, so a new level leaves them right.
      double change = problem.norm().of(problem.range(), problem.misfit(fit.u())) / fit.residual();
      if (Math.abs(change - 1) < STILL_SOUND) {
        return reweighted(fit.priors().stream().map(ChosenPrior::prior).toList())
            .again(fit, change);
      }
    }
    boolean isOpen =
        settings.priors().stream().allMatch(request -> request.prior().isEmpty())
            && gains.stream().allMatch(FilterModel.Gains::isApart)
            && settings.effort().hasFeatures()
            && problem.grid().isContinuous();
    return isOpen ? bestOfAll() : asRequested();
  }

  private boolean isBlur() {
    return gains.stream().allMatch(FilterModel.Gains::isExact);
  }

  /**
   * Returns whether Gaussian priors are applied as covariances, which is exact on any nodes and
   * ends early under a filter. Differences reach the minimum far sooner, and only that has the
   * evidence that a quick fit is made for.
   */
  private boolean suitsCovariances() {
    Grid grid = problem.grid().unwarped();
    boolean isForEvidence =
        settings.effort() == FitSettings.Effort.QUICK
            && !settings.hasPenalty()
            && grid.axes().stream().allMatch(Axis::isEvenlySpaced);
    return !grid.isContinuous()
        || !problem.operator().traits().linear()
        || ((isBlur() || grid.dimensions() == 1) && !isForEvidence);
  }

  /** Fits under the sparse priors that are named, and Gaussian ones for the other functions. */
  private Fit asRequested() {
    List<PriorRequest> requests = settings.priors();
    if (requests.stream().allMatch(request -> request.sparse().isEmpty()) && suitsCovariances()) {
      return spectral().fit();
    }
    List<Prior> priors = new ArrayList<>();
    List<OptionalDouble> guesses = new ArrayList<>();
    for (PriorRequest request : requests) {
      FittedPrior gaussian = request.sparse().isEmpty() ? gaussian(pilot, priors.size()) : null;
      priors.add(gaussian == null ? request.sparse().orElseThrow() : gaussian.smoothness());
      // The evidence would credit one function with the detail of all that its samples see.
      boolean isOwn = gains.get(guesses.size()).isApart();
      guesses.add(
          gaussian != null && isOwn
              ? OptionalDouble.of(gaussian.penalty())
              : OptionalDouble.empty());
    }
    double[] from = earlier.map(Fit::u).orElseGet(() -> LevelGuess.or(pilot, problem));
    return weighed(priors, from, guesses);
  }

  /** Returns the fit under Gaussian priors that competes with a sparse one, if any can. */
  private Optional<Fit> gaussianRival(Fit sparse) {
    Grid grid = problem.grid();
    double[] change = Vectors.sum(sparse.u(), -1, problem.start());
    List<Prior> priors = new ArrayList<>();
    List<OptionalDouble> guesses = new ArrayList<>();
    for (int field = 0; field < grid.fields(); field++) {
      FittedPrior flat = isBlur() ? spectral().prior(field) : gaussian(sparse.u(), field);
      Smoothness plain = flat.smoothness();
      // In a plane, power that falls as under order 1/2 is that of edges.
      if (plain.order() < 1 && grid.dimensions() > 1) {
        return Optional.empty();
      }
      double freedom = Math.max(1, sparse.freedom().orElseThrow());
      priors.add(
          isBlur() || grid.dimensions() == 1
              ? plain
              : new Smoothness(
                  plain.order(),
                  plain.length(),
                  Envelope.around(grid.single(), grid.part(change, field), freedom)));
      guesses.add(OptionalDouble.of(flat.penalty()));
    }
    return Optional.of(weighed(priors, sparse.u(), guesses));
  }

  /** Searches for the weights, unless F is a blur, for which the evidence has the right ones. */
  private Fit weighed(List<Prior> priors, double[] from, List<OptionalDouble> guesses) {
    return reweighted(priors)
        .run(from, guesses, isBlur() && guesses.stream().allMatch(OptionalDouble::isPresent));
  }

  private FittedPrior gaussian(double[] from, int field) {
    return new WhittleLikelihood(whitened, from, field, settings, WhittleLikelihood.NO_CLIP).best();
  }

  private Fit bestOfAll() {
    // A blur's spectrum shows whether there can be edges. A fit on the goal has no score.
    if (isBlur() ? spectral().isSmooth() : settings.usesDiscrepancy()) {
      return asRequested();
    }
    Fit best = under(SparsePriors.EDGES, LevelGuess.or(pilot, problem));
    if (settings.usesDiscrepancy()) {
      return best;
    }
    for (SparsePrior prior : SparsePriors.ALL) {
      if (!prior.equals(SparsePriors.EDGES) && hasFewTerms(prior, best.u())) {
        best = better(best, under(prior, best.u()));
      }
    }
    Fit sparse = best;
    settings.progress().began(Progress.Phase.SMOOTHNESS);
    return gaussianRival(sparse).map(rival -> better(sparse, rival)).orElse(sparse);
  }

  private SpectralFit spectral() {
    spectral = spectral == null ? new SpectralFit(whitened, pilot, settings) : spectral;
    return spectral;
  }

  private Fit under(SparsePrior prior, double[] from) {
    int fields = problem.grid().fields();
    return weighed(
        Collections.nCopies(fields, prior),
        from,
        Collections.nCopies(fields, OptionalDouble.empty()));
  }

  private ReweightedFit reweighted(List<Prior> priors) {
    return new ReweightedFit(
        problem, new JointPenalty(problem, priors, gains), settings, validation);
  }

  /**
   * Returns whether a prior describes a solution with few terms, and about as briefly as edges do.
   */
  private boolean hasFewTerms(SparsePrior prior, double[] u) {
    double[] sizes = sizes(prior, u);
    return Envelope.occupancy(sizes) < FEW
        && Arrays.stream(sizes).sum() < 2 * Arrays.stream(sizes(SparsePriors.EDGES, u)).sum();
  }

  private double[] sizes(SparsePrior prior, double[] u) {
    double[] change = Vectors.sum(u, -1, problem.start());
    Reweighting terms = prior.on(problem.grid().single());
    return IntStream.range(0, problem.grid().fields())
        .mapToObj(field -> terms.squaredTerms(problem.grid().part(change, field)))
        .flatMapToDouble(Arrays::stream)
        .map(Math::sqrt)
        .toArray();
  }

  private Fit better(Fit holder, Fit rival) {
    boolean isEligible =
        settings.isEstimated()
            || rival.residual() <= settings.goal()
            || holder.residual() > settings.goal();
    return isEligible && score(rival) < score(holder) ? rival : holder;
  }

  private double score(Fit fit) {
    return validation.score(problem.misfit(fit.u()), fit.freedom().orElseThrow());
  }
}
