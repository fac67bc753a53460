package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.noise.NoiseInference;
import org.dsm.monotone.noise.NoiseLikelihood;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.noise.NoiseRevision;
import org.dsm.monotone.noise.NoiseStatement;
import org.dsm.monotone.noise.SeenLevel;
import org.dsm.monotone.noise.Series;
import org.dsm.monotone.operator.OperatorFamily;
import org.dsm.monotone.solver.PlainDescent;
import org.dsm.monotone.solver.Problem;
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

  private final NoiseInference noises;

  /** The equations that were searched whole for outliers, with any trend that came up. */
  private final Map<Integer, Optional<FoundTrend>> screened = new HashMap<>();

  private Noise noise;
  private boolean isScreened;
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
  public Inference(Problem problem, OperatorFamily family, Noise first) {
    noise = first;
    noises = new NoiseInference(problem.range(), problem.data(), problem.norm());
    whitened = new WhitenedProblem(ConstantTerms.of(problem, family), first.model());
  }

  public Noise noise() {
    return noise;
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
    boolean isSame = other.model().equals(noise.model());
    noise = other;
    whitened = isSame ? whitened : new WhitenedProblem(whitened.terms(), other.model());
  }

  /** Holds a stated noise against the level that the likelihood shows. */
  public void checkStatedNoise(boolean isIllPosed) {
    Problem problem = whitened.problem();
    if (noises.isDisputed(noise) && Stretches.suit(problem) && Stretches.isThorough(problem)) {
      SeenLevel scatter = noise.seen();
      double level = Math.max(noise.delta(), scatter == null ? 0 : scatter.delta());
      double[] u =
          problem.operator().traits().linear() ? problem.start() : PlainDescent.to(level, problem);
      if (noise.statement() instanceof NoiseStatement.Deviations) {
        learnNoise(u);
      }
      assume(
          noises.checked(
              noise, equation -> likelihood(u, noise.model().series(equation)), isIllPosed));
    }
  }

  /** Raises δ as far as the data's scatter shows that stated deviations had an unlucky draw. */
  public void allowForLuck() {
    if (noise.isPresent() && !noise.isEstimated()) {
      noise = noises.revision().settled(noise, new NoiseRevision.Misfit(new double[0], Double.NaN));
    }
  }

  /** Returns whether a fit would tell more of the noise than is known without one. */
  public boolean learnsNoise() {
    Problem problem = whitened.problem();
    boolean isOpen =
        noise.isEstimated()
            || (noise.statement() instanceof NoiseStatement.Deviations && noise.seen() == null);
    return noise.statement() instanceof NoiseStatement.Counts
        || (isOpen && (noise.seen() == null || Stretches.suit(problem)));
  }

  /**
   * Fits everything, from a rough solution.
   *
   * @param settings how to fit under a noise
   */
  public Posterior refine(
      double[] pilot,
      Progress progress,
      Function<Noise, FitSettings> settings,
      Discretization quadrature) {
    double[] u = pilot;
    boolean isLinear = whitened.problem().operator().traits().linear();
    boolean isEstimated = noise.isEstimated() && Stretches.suit(whitened.problem());
    boolean hasDeviations = noise.statement() instanceof NoiseStatement.Deviations && !isScreened;
    if (isEstimated || (hasDeviations && Stretches.suit(whitened.problem()))) {
      progress.began(Progress.Phase.NOISE);
      // F′ at a rough u would make a smooth signal look rough.
      learnNoise(isLinear ? u : Fits.quick(whitened, u, settings.apply(noise).plain(null)).u());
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
    boolean isFine = isEstimated && isFine();
    // Many samples fix a constant so well that even an error far below the noise shows in it.
    if (isFine || whitened.terms().values().length > 0) {
      double[] start = u;
      quadratureErrors =
          quadrature
              .errors(
                  whitened.terms().values(),
                  () -> Fits.quick(whitened, start, settings.apply(noise).plain(null)).u())
              .orElse(null);
      Optional.ofNullable(isFine ? quadratureErrors : null)
          .flatMap(errors -> noises.withQuadrature(noise, errors))
          .ifPresent(this::assume);
    }
    Fit latest = Fits.thorough(whitened, u, settings.apply(noise));
    for (int count = 0; count < MOST_REVISIONS; count++) {
      Optional<Noise> revised = noises.revision().revised(noise, misfit(latest));
      if (revised.isEmpty()) {
        break;
      }
      assume(revised.get());
      u = searched == null ? u : searchConstants(searched, settings.apply(noise));
      latest = Fits.thorough(whitened, u, settings.apply(noise));
    }
    noise = noises.revision().settled(noise, misfit(latest));
    fit = latest;
    return new Posterior(
        latest.u(), latest.residual(), latest.prior(), latest.plain(), latest.size());
  }

  /** Returns the intervals about a solution at or near that of {@link #refine}. */
  public Intervals intervals(double[] u) {
    Fit last = Objects.requireNonNull(fit);
    Spread spread = last.spread().get();
    Arrays.setAll(spread.variances(), i -> spread.variances()[i] + Math.pow(u[i] - last.u()[i], 2));
    Bias bias =
        quadratureErrors == null
            ? Bias.none(whitened)
            : Bias.of(quadratureErrors, whitened, u, spread, searched);
    return Intervals.of(whitened, spread, bias, u, searched);
  }

  /** Returns the intervals about the solution of a well-posed square equation, without a fit. */
  public Intervals propagatedIntervals(double[] u) {
    double[] variances = NoisePropagation.variances(whitened.problem(), u, noise.sigma());
    Spread spread = new Spread(variances, functional -> 0, error -> new double[u.length]);
    return Intervals.of(whitened, spread, Bias.none(whitened), u, null);
  }

  /** Returns, by equation, a term that would explain the data far better than F alone does. */
  public Map<Integer, Trend> missingTerms(double[] u) {
    return noise.statement() instanceof NoiseStatement.Simulated
        ? Map.of()
        : check().missingTerms(u, screened);
  }

  /** Returns whether a solution's misfit has a pattern that the noise does not explain. */
  public boolean leavesPattern(double[] u) {
    return check().leavesPattern(u, noises::staircase);
  }

  private FormulaCheck check() {
    return new FormulaCheck(
        whitened, quadratureErrors == null ? whitened.problem().newData() : quadratureErrors);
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
    Map<Integer, StretchLikelihood> likelihoods = new HashMap<>();
    Problem raw = whitened.terms().problem();
    Noise guess =
        noises.withoutDropouts(noise, (one, next) -> Stretches.overlap(raw, u, one, next));
    IntFunction<NoiseLikelihood> ofEquation =
        equation ->
            likelihoods.computeIfAbsent(
                equation, unused -> likelihood(u, guess.model().series(equation)));
    double[] misfit = whitened.misfit(u);
    assume(
        noise.isEstimated()
            ? noises.estimated(guess, ofEquation, misfit)
            : noises.screened(guess, ofEquation, misfit));
    isScreened = true;
    likelihoods.forEach(
        (equation, likelihood) -> {
          if (likelihood.isThorough()) {
            screened.put(equation, likelihood.trend(likelihood.under(noise.model(), equation)));
          }
        });
  }

  private StretchLikelihood likelihood(double[] u, Series series) {
    return new StretchLikelihood(whitened.terms(), u, series);
  }

  private NoiseRevision.Misfit misfit(Fit of) {
    return new NoiseRevision.Misfit(
        whitened.misfit(of.u()), of.freedom() + whitened.terms().values().length);
  }
}
