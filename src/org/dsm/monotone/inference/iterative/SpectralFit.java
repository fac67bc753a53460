package org.dsm.monotone.inference.iterative;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.ChosenPrior;
import org.dsm.monotone.inference.Fit;
import org.dsm.monotone.inference.FitSettings;
import org.dsm.monotone.inference.JointPrior;
import org.dsm.monotone.inference.Progress;
import org.dsm.monotone.inference.WhitenedProblem;
import org.dsm.monotone.inference.check.FormulaCheck;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.solver.Conjugate;
import org.dsm.monotone.solver.Iterate;
import org.dsm.monotone.solver.LeastSquares;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.Schedule;

/**
 * The most probable solution under a Gaussian prior, by conjugate gradients on ‖F(u) − f‖² + a‖u −
 * start‖² in the space that {@link WhittleLikelihood} chooses for each function. Where that has no
 * spectrum to go by, or F is not linear, the steps end on the goal.
 */
final class SpectralFit {
  private static final double LEAST_CLIP = 1e3;
  private static final double WORK = 6e7;
  private static final int FEWEST_STEPS = 50;

  /**
   * A prior that is the same everywhere lets noise in wherever the solution is flat, and the last
   * steps gain little else. So they end here at the latest.
   */
  private static final double SHARE_OF_NOISE = 0.99;

  private final WhitenedProblem whitened;
  private final Problem problem;
  private final FitSettings settings;
  private final double noiseLevel;
  private final double steps;

  /** The steps minimise weighted squares, in which a sample counts this much. */
  private final double weight;

  private final List<WhittleLikelihood> likelihoods;

  SpectralFit(WhitenedProblem whitened, double[] pilot, FitSettings settings) {
    this.whitened = whitened;
    problem = whitened.problem();
    this.settings = settings;
    noiseLevel = settings.sigma() * whitened.noise().ofOne(problem.norm());
    weight = problem.range().volume() / problem.range().size();
    steps = Math.max(FEWEST_STEPS, Math.min(2000, WORK / problem.grid().size()));
    // The prior shrinks strong components by 1/clip, which must stay well below the noise. A higher
    // clip is more accurate, and costs steps as its square root.
    double boost = isLinear() ? Math.min(100, Math.pow(steps / FEWEST_STEPS, 2)) : 1;
    double firstResidual = problem.norm().of(problem.range(), problem.misfit(problem.start()));
    double clip =
        boost
            * Math.max(LEAST_CLIP, 30 * firstResidual / Math.min(settings.goal(), 2 * noiseLevel));
    likelihoods =
        IntStream.range(0, problem.grid().fields())
            .mapToObj(field -> new WhittleLikelihood(whitened, pilot, field, settings, clip))
            .toList();
  }

  boolean isSmooth() {
    return likelihoods.stream().allMatch(WhittleLikelihood::isSmooth);
  }

  /** A nonlinear F can turn noise into spikes that its linearisation knows nothing of. */
  private boolean isLinear() {
    return problem.operator().traits().linear();
  }

  /** Returns the covariance of one function that has the most evidence. */
  FittedPrior prior(int field) {
    return likelihoods.get(field).best();
  }

  Fit fit() {
    if (settings.hasPenalty()) {
      return fit(0);
    } else if (settings.usesDiscrepancy()
        || !isLinear()
        || !WhittleLikelihood.hasSpectrum(problem)) {
      return fit(goal());
    }
    Fit early = fit(Math.min(goal(), SHARE_OF_NOISE * noiseLevel));
    // Under a noise that is stated too large, the early end would leave signal in the misfit.
    boolean leavesSignal =
        !settings.isEstimated()
            && settings.effort() != FitSettings.Effort.QUICK
            && new FormulaCheck(whitened, problem.newData())
                .leavesPattern(early.u(), equation -> Optional.empty());
    return leavesSignal ? fit(0) : early;
  }

  /** Steps to the minimum, or until the residual is down to a level. */
  private Fit fit(double level) {
    JointPrior prior =
        new JointPrior(likelihoods.stream().map(WhittleLikelihood::best).toList(), 0);
    double goal = goal();
    double oneSample = weight * settings.sigma() * settings.sigma();
    Iterate iterate = new Iterate(problem, prior.covariance(problem.grid()));
    Conjugate method = method(iterate, prior, level);
    settings.progress().began(Progress.Phase.SOLUTION);
    int taken = 0;
    int settledSteps = 0;
    while (taken < (iterate.residual() > goal ? 4 * steps : steps) && settledSteps < 5) {
      if ((iterate.residual() <= level && iterate.confirm() <= goal) || !method.step()) {
        break;
      }
      taken++;
      settings.progress().reached(iterate.solution(), iterate.misfit());
      boolean isSettled = method.gain() < 0.05 * oneSample;
      settledSteps =
          isSettled && (problem.bounds().isNone() || iterate.confirm() <= goal)
              ? settledSteps + 1
              : 0;
    }
    double residual = iterate.confirm();
    double[] u = iterate.solution();
    double squares =
        problem.range().dot(iterate.misfit(), iterate.misfit())
            + weight * prior.penalty() * iterate.squaredSize();
    double complexity =
        IntStream.range(0, likelihoods.size())
            .mapToDouble(k -> likelihoods.get(k).complexity(prior.parts().get(k)))
            .sum();
    // A solve that ended before its minimum is not the one that its penalty gives.
    boolean isSpelled = settledSteps > 0 && residual <= goal;
    int stepsOfDraw = 2 * Math.max(FEWEST_STEPS, taken);
    return new Fit(
        prior.parts().stream()
            .map(part -> ChosenPrior.of(part.smoothness(), part.penalty(), isSpelled))
            .toList(),
        u,
        residual,
        OptionalDouble.empty(),
        OptionalDouble.of(-squares / oneSample / 2 - complexity),
        Math.sqrt(iterate.squaredSize()),
        () ->
            new SpectralPosterior(
                problem, prior, likelihoods.get(0), u, settings.sigma(), stepsOfDraw));
  }

  private double goal() {
    return settings.effort() == FitSettings.Effort.QUICK ? noiseLevel : settings.goal();
  }

  private Conjugate method(Iterate iterate, JointPrior prior, double level) {
    LeastSquares functional = new LeastSquares(iterate);
    Schedule schedule =
        WhittleLikelihood.hasSpectrum(problem) || settings.hasPenalty()
            ? Schedule.given(weight * prior.penalty(), 0, 1)
            : Schedule.automatic(functional, goal() / 4, 0.25, 1);
    return new Conjugate(functional, schedule, level);
  }
}
