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
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Reweighting;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.prior.SparsePrior;
import org.dsm.monotone.prior.SparsePriors;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The back end of a problem with too much detail for a dense model, such as a picture. It only
 * applies F′ and its adjoint. The evidence chooses among Gaussian priors, and {@link
 * CrossValidation} between the best of them and each {@link SparsePrior}.
 */
public final class IterativeFit implements Backend {
  /** With fewer degrees of freedom for each sample, a Gaussian fit is cheap and may be better. */
  private static final double LITTLE_DETAIL = 0.125;

  /** A further prior is worth a fit if this share of its terms holds most of the solution. */
  private static final double FEW = 1 / 3.0;

  /** An earlier fit keeps its priors if its residual has changed by less than this share. */
  private static final double STILL_SOUND = 0.1;

  private final WhitenedProblem whitened;
  private final Problem problem;
  private final double[] pilot;
  private final FitSettings settings;
  private final Optional<Fit> earlier;
  private final List<FilterModel.Gains> gains;
  private final CrossValidation validation;

  private @Nullable Fit found;

  public IterativeFit(WhitenedProblem whitened, double[] pilot, FitSettings settings) {
    this(whitened, pilot, settings, Optional.empty());
  }

  private IterativeFit(
      WhitenedProblem whitened, double[] pilot, FitSettings settings, Optional<Fit> earlier) {
    this.whitened = whitened;
    this.pilot = pilot;
    this.settings = settings;
    this.earlier = earlier;
    problem = whitened.problem();
    gains = FilterModel.Gains.of(problem, pilot, settings.sigma());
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
        : new IterativeFit(other, start, how, Optional.ofNullable(found));
  }

  private Fit best() {
    if (earlier.filter(this::isStillSound).isPresent()) {
      Fit fit = earlier.orElseThrow();
      return reweighted(fit.priors().stream().map(ChosenPrior::prior).toList()).again(fit);
    }
    boolean isOpen =
        settings.priors().stream().allMatch(request -> request.prior().isEmpty())
            && gains.stream().allMatch(FilterModel.Gains::isApart)
            && settings.effort().hasFeatures()
            && problem.grid().isContinuous();
    return isOpen ? bestOfAll() : asRequested();
  }

  /** Cross-validation chose its weights without a noise level, so a new level leaves them right. */
  private boolean isStillSound(Fit fit) {
    double residual = problem.norm().of(problem.range(), problem.misfit(fit.u()));
    return fit.freedom().isPresent() && Math.abs(residual / fit.residual() - 1) < STILL_SOUND;
  }

  private boolean isBlur() {
    return gains.stream().allMatch(FilterModel.Gains::isExact);
  }

  /** Returns whether Gaussian priors are better applied as covariances than by their inverses. */
  private boolean suitsCovariances() {
    return isBlur()
        || problem.grid().dimensions() == 1
        || !problem.grid().isContinuous()
        || !problem.operator().traits().linear();
  }

  /** Fits under the sparse priors that are named, and Gaussian ones for the other functions. */
  private Fit asRequested() {
    List<PriorRequest> requests = settings.priors();
    if (requests.stream().allMatch(request -> request.sparse().isEmpty()) && suitsCovariances()) {
      return new SpectralFit(whitened, pilot, settings).fit();
    }
    List<Prior> priors = new ArrayList<>();
    List<OptionalDouble> guesses = new ArrayList<>();
    for (PriorRequest request : requests) {
      FittedPrior gaussian = request.sparse().isEmpty() ? gaussian(pilot, priors.size()) : null;
      priors.add(gaussian == null ? request.sparse().orElseThrow() : gaussian.smoothness());
      guesses.add(
          gaussian == null ? OptionalDouble.empty() : OptionalDouble.of(gaussian.penalty()));
    }
    double[] from = earlier.map(Fit::u).orElseGet(() -> LevelGuess.or(pilot, problem));
    return reweighted(priors).run(from, guesses);
  }

  /** Returns a fit under smooth priors instead, if a solution looks smooth and that is better. */
  private Fit orSmooth(Fit sparse) {
    Grid grid = problem.grid();
    double[] change = Vectors.sum(sparse.u(), -1, problem.start());
    List<Prior> priors = new ArrayList<>();
    List<OptionalDouble> guesses = new ArrayList<>();
    for (int field = 0; field < grid.fields(); field++) {
      FittedPrior flat = gaussian(sparse.u(), field);
      Smoothness plain = flat.smoothness();
      // The power of edges falls as under order 1/2.
      if (plain.order() < 1) {
        return sparse;
      }
      Envelope envelope =
          Envelope.around(
              grid.single(), grid.part(change, field), Math.max(1, sparse.freedom().orElseThrow()));
      priors.add(new Smoothness(plain.order(), plain.length(), envelope));
      guesses.add(OptionalDouble.of(flat.penalty()));
    }
    return better(sparse, reweighted(priors).run(sparse.u(), guesses));
  }

  private FittedPrior gaussian(double[] from, int field) {
    return new WhittleLikelihood(whitened, from, field, settings, WhittleLikelihood.NO_CLIP).best();
  }

  private Fit bestOfAll() {
    // A blur's spectrum shows whether there can be edges. A fit on the goal has no score.
    if (settings.usesDiscrepancy() ? !isBlur() || isSmooth() : isBlur() && isSmooth()) {
      return asRequested();
    }
    long before = problem.operator().applications();
    Fit best = under(SparsePriors.EDGES, LevelGuess.or(pilot, problem));
    long applications = problem.operator().applications() - before;
    if (settings.usesDiscrepancy()) {
      return best;
    }
    for (SparsePrior prior : SparsePriors.ALL) {
      if (!prior.equals(SparsePriors.EDGES) && hasFewTerms(prior, best.u())) {
        best = better(best, under(prior, best.u()));
      }
    }
    boolean isDetailed = best.freedom().orElseThrow() >= LITTLE_DETAIL * whitened.noise().count();
    if (isBlur() && isDetailed && best.residual() <= settings.goal()) {
      return best;
    }
    settings.progress().began(Progress.Phase.SMOOTHNESS);
    return suitsCovariances() ? orSpectral(best, applications) : orSmooth(best);
  }

  private boolean isSmooth() {
    return new SpectralFit(whitened, pilot, settings).isSmooth();
  }

  private Fit under(SparsePrior prior, double[] from) {
    int fields = problem.grid().fields();
    return reweighted(Collections.nCopies(fields, prior))
        .run(from, Collections.nCopies(fields, OptionalDouble.empty()));
  }

  private ReweightedFit reweighted(List<Prior> priors) {
    return new ReweightedFit(
        problem, new JointPenalty(problem, priors, gains), settings, validation);
  }

  /**
   * Returns whether a prior describes a solution with few terms, and about as briefly as edges do.
   * (Σ|t|)²/Σt² is the number of terms if they are all alike or 0.
   */
  private boolean hasFewTerms(SparsePrior prior, double[] u) {
    double[] sizes = sizes(prior, u);
    double total = Arrays.stream(sizes).sum();
    return total * total < FEW * sizes.length * Vectors.dot(sizes, sizes)
        && total < 2 * Arrays.stream(sizes(SparsePriors.EDGES, u)).sum();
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
    return isEligible(rival, holder) && score(rival) < score(holder) ? rival : holder;
  }

  private Fit orSpectral(Fit sparse, long applications) {
    SpectralFit spectral = new SpectralFit(whitened, sparse.u(), settings);
    // In a plane, a Gaussian prior that needs more work than edges did is too rough to beat them.
    SpectralFit.Run run =
        spectral.run(problem.grid().dimensions() == 1 ? Long.MAX_VALUE : applications / 2);
    double toBeat = score(sparse);
    double[] misfit = problem.misfit(run.fit().u());
    if (validation.score(misfit, 0) > toBeat || !isEligible(run.fit(), sparse)) {
      return sparse;
    }
    double freedom =
        validation.freedom(misfit, k -> spectral.misfitFor(validation.perturbed().get(k), run));
    return validation.score(misfit, freedom) > toBeat ? sparse : run.fit();
  }

  private boolean isEligible(Fit rival, Fit holder) {
    return rival.residual() <= settings.goal() || holder.residual() > settings.goal();
  }

  private double score(Fit fit) {
    return validation.score(problem.misfit(fit.u()), fit.freedom().orElseThrow());
  }
}
