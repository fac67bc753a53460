package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.blocks.BlockLikelihood;
import org.dsm.monotone.inference.blocks.Blocks;
import org.dsm.monotone.inference.blocks.FoundTrend;
import org.dsm.monotone.inference.blocks.HeldOutMisfit;
import org.dsm.monotone.inference.blocks.Trend;
import org.dsm.monotone.inference.check.FormulaCheck;
import org.dsm.monotone.inference.constants.KernelConstants;
import org.dsm.monotone.noise.Likelihood;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.noise.NoiseInference;
import org.dsm.monotone.noise.NoiseLikelihood;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.noise.NoiseRevision;
import org.dsm.monotone.noise.NoiseStatement;
import org.dsm.monotone.noise.SeenLevel;
import org.dsm.monotone.noise.Series;
import org.dsm.monotone.noise.SmoothedNoise;
import org.dsm.monotone.noise.WorkingData;
import org.dsm.monotone.operator.OperatorFamily;
import org.dsm.monotone.solver.PlainDescent;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the noise, the constants, the prior and the solution of one problem, each by how likely it
 * makes the data. It keeps the best of each so far.
 */
public final class Inference {
  /** The most steps that a rough solution takes. */
  public static final int PILOT_STEPS = 25;

  private static final int MOST_REVISIONS = 5;

  /** Noise above this share of the data drowns the error of any grid that gets no warning. */
  private static final double FINE = 1e-3;

  /** A misfit of this share of the noise leaves a tenth of the degrees of freedom. */
  private static final double LEAST_LEFT = 1 / 3.0;

  private final NoiseInference noises;

  /** The equations that were searched whole for outliers, with any trend that came up. */
  private final Map<Integer, Optional<FoundTrend>> screened = new HashMap<>();

  private final Likelihood likelihood;
  private final double[] data;

  /** The noise of the samples that are plainly Gaussian, which is what is estimated. */
  private Noise noise;

  private WorkingData working;
  private double @Nullable [] predicted;
  private List<SmoothedNoise> ripples = List.of();
  private boolean isScreened;
  private boolean showsQuadrature;
  private WhitenedProblem whitened;
  private @Nullable KernelConstants searched;
  private @Nullable Fit fit;
  private double @Nullable [] quadratureErrors;

  /** Tells how far the discrete F is from the one that it stands for. */
  @FunctionalInterface
  public interface Discretization {
    /** Returns the error at each sample for some constants and a solution, if it can be told. */
    Optional<double[]> errors(double[] constants, Supplier<double[]> u);
  }

  /** Takes a problem whose data is NaN where it is missing, and the first word on its noise. */
  public Inference(
      Problem problem,
      OperatorFamily family,
      Noise first,
      Likelihood likelihood,
      boolean keepsOutliers) {
    this.likelihood = likelihood;
    data = problem.data();
    noise = first;
    working = new WorkingData(data, first);
    noises = new NoiseInference(problem.range(), data, problem.norm(), keepsOutliers);
    whitened = new WhitenedProblem(ConstantTerms.of(problem, family), first.model());
  }

  /** Returns the noise by which the samples are weighted. */
  public Noise noise() {
    return working.noise();
  }

  public NoiseInference noises() {
    return noises;
  }

  public WhitenedProblem whitened() {
    return whitened;
  }

  /** Returns whether there are constants that only a fit can find. */
  public boolean hasKernelConstants() {
    return whitened.terms().others().length > 0;
  }

  /** Goes on with another noise. */
  public void assume(Noise other) {
    noise = noises.asWanted(other);
    WorkingData next = workingData(noise);
    if (!next.noise().model().equals(working.noise().model())) {
      whitened = new WhitenedProblem(whitened.terms().forData(next.values()), next.noise().model());
    }
    working = next;
  }

  private WorkingData workingData(Noise gaussian) {
    WorkingData given = new WorkingData(data, gaussian);
    return predicted == null ? given : likelihood.near(given, predicted);
  }

  /** Holds a stated noise against the level that the likelihood shows. */
  public void checkStatedNoise(boolean isIllPosed) {
    Problem problem = whitened.problem();
    if (noises.isDisputed(noise) && Blocks.suit(problem) && Blocks.isThorough(problem)) {
      SeenLevel scatter = noise.seen();
      double level = Math.max(noise.delta(), scatter == null ? 0 : scatter.delta());
      double[] u =
          problem.operator().traits().linear() ? problem.start() : PlainDescent.to(level, problem);
      if (noise.statement() instanceof NoiseStatement.Deviations) {
        learnNoise(u);
      }
      assume(
          noises.checked(noise, equation -> blocks(u, noise.model().series(equation)), isIllPosed));
    }
  }

  /** Raises δ as far as the data's scatter shows that stated deviations had an unlucky draw. */
  public void allowForLuck() {
    if (noise.isPresent() && !noise.isEstimated()) {
      assume(
          noises
              .revision()
              .settled(noise, new NoiseRevision.Misfit(new double[0], OptionalDouble.empty())));
    }
  }

  /** Returns whether a fit would tell more of the noise than is known without one. */
  public boolean learnsNoise() {
    Problem problem = whitened.problem();
    boolean isOpen =
        noise.isEstimated()
            || (noise.statement() instanceof NoiseStatement.Deviations && noise.seen() == null);
    return !likelihood.equals(Likelihood.GAUSSIAN)
        || (isOpen && (noise.seen() == null || Blocks.suit(problem)));
  }

  /**
   * Fits everything, from a rough solution.
   *
   * @param settings how to fit under a noise
   */
  public Fit refine(
      double[] pilot,
      Progress progress,
      Function<Noise, FitSettings> settings,
      Discretization quadrature) {
    double[] u = pilot;
    boolean isLinear = whitened.problem().operator().traits().linear();
    boolean isEstimated = noise.isEstimated() && Blocks.suit(whitened.problem());
    boolean hasDeviations = noise.statement() instanceof NoiseStatement.Deviations && !isScreened;
    if (isEstimated || (hasDeviations && Blocks.suit(whitened.problem()))) {
      progress.began(Progress.Phase.NOISE);
      // F′ at a rough u would make a smooth signal look rough.
      learnNoise(isLinear ? u : quick(u, settings));
      if (hasChasedOutliers(u)) {
        u = PlainDescent.to(noise.delta(), whitened.problem(), PILOT_STEPS);
      }
    } else if (noise.isEstimated() && noise.seen() == null) {
      progress.began(Progress.Phase.NOISE);
      assume(noises.at(noise, HeldOutMisfit.sigma(whitened)));
      u = PlainDescent.to(noise.delta(), whitened.problem(), PILOT_STEPS);
    }
    if (hasKernelConstants()) {
      searched = new KernelConstants(whitened, u, settings.apply(noise));
      u = searchConstants(searched, settings.apply(noise));
    }
    if (isEstimated && searched != null) {
      progress.began(Progress.Phase.NOISE);
      // The first estimate saw F′ at the wrong constants.
      learnNoise(u);
      u = searchConstants(searched, settings.apply(noise));
    }

    ripples = noise.isEstimated() ? ripplesAt(u) : List.of();
    for (SmoothedNoise ripple : ripples.stream().filter(SmoothedNoise::isSure).toList()) {
      assume(noises.withRipple(noise, ripple));
      // A trend and the constants were judged under far too little noise.
      screened.remove(ripple.equation());
      u = searched == null ? u : searchConstants(searched, settings.apply(noise));
    }

    // Where u stands outside the integrals too, their error is not blown up.
    boolean isFine =
        isEstimated && isFine() && !whitened.terms().problem().operator().hasSparsePart();
    if (isFine) {
      double[] start = u;
      quadrature
          .errors(whitened.terms().values(), () -> quick(start, settings))
          .flatMap(errors -> noises.withQuadrature(noise, errors))
          .ifPresent(this::assume);
    }
    Fit found = revised(u, settings);
    // Many samples fix a constant so well that even an error far below the noise shows in the
    // misfit.
    showsQuadrature = isFine || whitened.terms().values().length > 0;
    quadratureErrors = quadrature.errors(whitened.terms().values(), found::u).orElse(null);
    return found;
  }

  /** Fits until the noise and the working data are those that the fit bears out. */
  private Fit revised(double[] pilot, Function<Noise, FitSettings> settings) {
    double[] u = pilot;
    Backend backend = Backend.of(whitened, u, settings.apply(noise()));
    Fit latest = backend.fit();
    for (int count = 0; count < MOST_REVISIONS; count++) {
      Optional<Noise> revised = noises.revision().revised(noise, misfit(latest));
      predicted = likelihood.equals(Likelihood.GAUSSIAN) ? null : whitened.fitted(latest.u());
      if (revised.isEmpty() && workingData(noise).isLike(working, noise.model())) {
        break;
      }
      assume(revised.orElse(noise));
      u = searched == null ? u : searchConstants(searched, settings.apply(noise()));
      backend = backend.next(whitened, u, settings.apply(noise()));
      latest = backend.fit();
    }
    NoiseRevision.Misfit misfit = misfit(latest);
    FitSettings used = settings.apply(noise());
    boolean isUnlucky =
        !used.usesDiscrepancy()
            && latest.residual() > noise().delta()
            && latest.residual() <= used.goal();
    if (isUnlucky && misfit.freedom().isEmpty() && !noise.isEstimated()) {
      // Whatever the fit's freedom, the noise is at least what it leaves.
      misfit = new NoiseRevision.Misfit(misfit.values(), OptionalDouble.of(0));
    }
    working = new WorkingData(working.values(), noises.revision().settled(noise(), misfit));
    fit = latest;
    return latest;
  }

  private double[] quick(double[] pilot, Function<Noise, FitSettings> settings) {
    return Backend.of(whitened, pilot, settings.apply(noise()).quick()).fit().u();
  }

  /** Returns what is left open about a solution at or near that of {@link #refine}. */
  public Uncertainty uncertainty(double[] u) {
    Fit last = Objects.requireNonNull(fit);
    Posterior posterior = last.posterior().get();
    Shift ofSteps =
        new Shift(Vectors.sum(last.u(), -1, u), new double[whitened.terms().values().length]);
    Optional<Shift> ofGrid =
        Optional.ofNullable(quadratureErrors)
            .map(errors -> Shift.byError(errors, whitened, u, posterior, searched));
    double left = Math.max(1, noise.model().count() - misfit(last).freedom().orElse(0));
    return new Uncertainty(
        whitened,
        posterior,
        u,
        ofGrid,
        Optional.of(ofSteps).filter(shift -> Vectors.maxAbs(shift.u()) > 0),
        noise.isEstimated() ? 0.5 / left : 0,
        searched);
  }

  /** Returns the same for the solution of a well-posed square equation, without a fit. */
  public Uncertainty propagatedUncertainty(double[] u) {
    return new Uncertainty(
        whitened,
        new WellPosedPosterior(whitened.problem(), u, noise.sigma()),
        u,
        Optional.empty(),
        Optional.empty(),
        0,
        null);
  }

  /** Returns, by equation, a term that would explain the data far better than F alone does. */
  public Map<Integer, Trend> missingTerms(double[] u) {
    return noise.statement() instanceof NoiseStatement.Simulated
        ? Map.of()
        : check().missingTerms(u, screened);
  }

  /**
   * Returns whether the misfit or the data itself shows far less than the estimated noise. The fit
   * has then taken nearly all the degrees of freedom, and none are left to tell noise from signal.
   */
  public boolean leavesNoNoise() {
    int[] equations = IntStream.range(0, noise.model().samples().equations()).toArray();
    return noise.isEstimated()
        && Arrays.stream(equations).allMatch(equation -> noises.staircase(equation).isEmpty())
        && (Objects.requireNonNull(fit).residual() < LEAST_LEFT * noise().delta()
            || (!noises.revision().isFloored()
                && Arrays.stream(equations)
                    .anyMatch(
                        equation ->
                            SmoothedNoise.roughness(noise.model(), equation, data)
                                < LEAST_LEFT / 2)));
  }

  /**
   * Returns what may be smoothed noise, unless the noise was stated. The sure ones count as noise.
   */
  public List<SmoothedNoise> ripples() {
    return ripples;
  }

  private List<SmoothedNoise> ripplesAt(double[] u) {
    Problem raw = whitened.terms().problem();
    Supplier<double[]> ofRough =
        () -> {
          double[] image = raw.newData();
          raw.operator()
              .linearize(u)
              .apply(new SplittableRandom(1).doubles(u.length, -1, 1).toArray(), image);
          return image;
        };
    return IntStream.range(0, raw.range().equations())
        .mapToObj(equation -> SmoothedNoise.in(noise.model(), equation, data, ofRough))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Returns whether a solution's misfit has a pattern that the noise does not explain. */
  public boolean leavesPattern(double[] u) {
    return check().leavesPattern(u, noises::staircase);
  }

  private FormulaCheck check() {
    return new FormulaCheck(
        whitened,
        quadratureErrors == null || !showsQuadrature
            ? whitened.problem().newData()
            : quadratureErrors);
  }

  /** Steps go after the largest misfit, and so after outliers that outweigh all the noise. */
  private boolean hasChasedOutliers(double[] pilot) {
    NoiseModel model = noise.model();
    double[] misfit = whitened.misfit(pilot);
    return model.outliers().stream().mapToDouble(i -> misfit[i] * misfit[i]).sum()
        > model.count() * model.sigma() * model.sigma();
  }

  private boolean isFine() {
    Problem problem = whitened.problem();
    return noise.delta() < FINE * problem.norm().of(problem.range(), problem.data());
  }

  private double[] searchConstants(KernelConstants search, FitSettings settings) {
    settings.progress().began(Progress.Phase.CONSTANTS);
    whitened = search.best(whitened, settings);
    return search.pilot();
  }

  private void learnNoise(double[] u) {
    Map<Integer, BlockLikelihood> likelihoods = new HashMap<>();
    Problem raw = whitened.terms().problem();
    Noise guess = noises.withoutDropouts(noise, (one, next) -> Blocks.overlap(raw, u, one, next));
    IntFunction<NoiseLikelihood> ofEquation =
        equation ->
            likelihoods.computeIfAbsent(
                equation, unused -> blocks(u, guess.model().series(equation)));
    double[] misfit = whitened.misfit(u);
    assume(
        noise.isEstimated()
            ? noises.estimated(
                guess,
                ofEquation,
                misfit,
                () -> whitened.misfit(PlainDescent.from(u, 0, whitened.problem(), PILOT_STEPS).u()))
            : noises.screened(guess, ofEquation, misfit));
    isScreened = true;
    likelihoods.forEach(
        (equation, blocks) -> {
          if (blocks.isThorough()) {
            screened.put(equation, blocks.trend(blocks.under(noise.model(), equation)));
          }
        });
  }

  private BlockLikelihood blocks(double[] u, Series series) {
    return new BlockLikelihood(whitened.terms(), u, series);
  }

  private NoiseRevision.Misfit misfit(Fit of) {
    return new NoiseRevision.Misfit(
        whitened.misfit(of.u()),
        of.freedom().stream().map(freedom -> freedom + whitened.terms().values().length).findAny());
  }
}
