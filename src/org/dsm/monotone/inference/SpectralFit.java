package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.solver.Conjugate;
import org.dsm.monotone.solver.Iterate;
import org.dsm.monotone.solver.LeastSquares;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.Schedule;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * The most probable solution of a problem with too much detail for a {@link Projection}, such as an
 * image.
 *
 * <p>The prior comes from Whittle's likelihood, which treats F′ as a filter and the data's powers
 * as independent. Powers far above the noise are clipped first: there any prior follows the data,
 * and fitting them would only make the problem stiff. Conjugate gradients then minimise ‖F(u) − f‖²
 * + a‖u − start‖² in that space.
 *
 * <p>Data that does not lie on a continuous grid has no spectrum. There the powers are those of the
 * pilot, as F′ would pass them on, and the steps end on the goal.
 */
final class SpectralFit {
  private static final double LEAST_CLIP = 1e3;
  private static final double WORK = 6e7;
  private static final int FEWEST_STEPS = 50;

  /**
   * A prior that is the same everywhere lets noise in wherever the solution is calm, and the last
   * steps gain little else. So they end here at the latest.
   */
  private static final double SHARE_OF_NOISE = 0.99;

  private final Problem problem;
  private final NoiseModel noise;
  private final FitSettings settings;
  private final Periodogram periodogram;
  private final double noiseLevel;
  private final double steps;
  private final double clip;
  private final double[] gains;
  private final double[] powers;
  private int taken;

  SpectralFit(WhitenedProblem whitened, double[] pilot, FitSettings settings) {
    problem = whitened.problem();
    noise = whitened.noise();
    this.settings = settings;
    noiseLevel = settings.sigma() * whitened.noise().ofOne(problem.norm());
    periodogram =
        new Periodogram(
            problem.grid(),
            hasSpectrum()
                ? Coverage.of(problem.grid(), whitened.noise())
                : Coverage.whole(problem.grid()));
    steps = Math.max(FEWEST_STEPS, Math.min(2000, WORK / problem.grid().size()));
    // The prior shrinks strong components by 1/clip, which must stay well below the noise. A higher
    // clip is more accurate, and costs steps as its square root.
    double boost = isLinear() ? Math.min(100, Math.pow(steps / FEWEST_STEPS, 2)) : 1;
    double firstResidual = problem.norm().of(problem.range(), problem.misfit(problem.start()));
    clip =
        boost
            * Math.max(LEAST_CLIP, 30 * firstResidual / Math.min(settings.goal(), 2 * noiseLevel));
    double[] misfit = problem.misfit(pilot);
    Linearization at = problem.operator().linearize(pilot);
    // Both stand at the same point, so they can share the operator's workspace.
    Linearization raw = whitened.terms().problem().operator().linearize(pilot);
    gains = gains(at, raw);
    double[] change = Vectors.sum(pilot, -1, problem.start());
    powers = hasSpectrum() ? ofData(at, raw, change, misfit) : ofPilot(change);
    Arrays.setAll(powers, k -> Math.min(clip, powers[k]));
  }

  private boolean hasSpectrum() {
    return problem.range().grid().filter(Grid::isContinuous).isPresent();
  }

  /** Returns the power of F′ at each frequency, from its responses to impulses. */
  private double[] gains(Linearization at, Linearization raw) {
    double[] input = problem.newVector();
    double[] output = problem.newData();
    double[] sum = periodogram.tabulate((nodes, frequency) -> 0);
    boolean isUniform = isLinear() && problem.isSquare();
    int probes = isUniform ? 1 : FilterModel.IMPULSE_PLACES.length;
    for (int probe = 0; probe < probes; probe++) {
      Arrays.fill(input, 0);
      input[FilterModel.nodeAt(problem.grid(), FilterModel.IMPULSE_PLACES[probe])] = 1;
      at.apply(input, output);
      if (hasSpectrum()) {
        fillGaps(raw, input, output);
        Vectors.addScaled(sum, 1.0 / probes, ofEquations(output, false), sum);
      } else {
        at.applyAdjoint(output, input);
        double[] squares = periodogram.of(input, false);
        Arrays.setAll(sum, k -> sum[k] + Math.sqrt(squares[k]) / probes);
      }
    }
    return sum;
  }

  /** Returns the powers of the linearised data, in units of the noise's. */
  private double[] ofData(Linearization at, Linearization raw, double[] change, double[] misfit) {
    double[] output = problem.newData();
    at.apply(change, output);
    Vectors.addScaled(output, -1, misfit, output);
    fillGaps(raw, change, output);
    double variance = settings.sigma() * settings.sigma();
    int others = problem.range().equations() - 1;
    return Arrays.stream(ofEquations(output, true))
        .map(p -> Math.max(0, p / variance - others))
        .toArray();
  }

  /** Zeros for the samples that are left out would spread the signal over all frequencies. */
  private void fillGaps(Linearization raw, double[] input, double[] output) {
    if (noise.count() < output.length) {
      double[] whole = problem.newData();
      raw.apply(input, whole);
      IntStream.concat(noise.missing().stream(), noise.outliers().stream())
          .forEach(i -> output[i] = whole[i]);
    }
  }

  private double[] ofPilot(double[] change) {
    Grid grid = problem.grid();
    double[] own = periodogram.of(change, true);
    double scale = grid.volume() / grid.size() / oneSample();
    Arrays.setAll(own, k -> 1 + scale * gains[k] * own[k]);
    return own;
  }

  private double[] ofEquations(double[] values, boolean windowed) {
    Samples range = problem.range();
    double[] sum = periodogram.of(values, windowed);
    for (int equation = 1; equation < range.equations(); equation++) {
      Vectors.addScaled(sum, 1, periodogram.of(range.part(values, equation), windowed), sum);
    }
    return sum;
  }

  /** A nonlinear F can turn noise into spikes that its linearisation knows nothing of. */
  private boolean isLinear() {
    return problem.operator().traits().linear();
  }

  /** The functional is half a sum of weighted squares, in which one sample's noise is this much. */
  private double oneSample() {
    return settings.sigma() * settings.sigma() * problem.range().volume() / problem.range().size();
  }

  Fit run() {
    return run(Long.MAX_VALUE);
  }

  Fit run(long mostSteps) {
    Prior prior = settings.choose(PriorSearch.bySpectrum(problem.grid()), this::fit);
    boolean isGiven = settings.penalty().isPresent();
    boolean lands = settings.lands() || !isLinear() || !hasSpectrum();
    double goal = goal();
    double level = isGiven ? 0 : lands ? goal : Math.min(goal, SHARE_OF_NOISE * noiseLevel);
    Iterate iterate = new Iterate(problem, prior.smoothness());
    Conjugate method = method(iterate, prior, level);
    settings.progress().began(Progress.Phase.SOLUTION);
    taken = 0;
    int calmSteps = 0;
    while (taken < mostSteps
        && taken < (iterate.residual() > goal ? 4 * steps : steps)
        && calmSteps < 5) {
      if ((iterate.residual() <= level && iterate.confirm() <= goal) || !method.step()) {
        break;
      }
      taken++;
      settings.progress().reached(iterate.solution(), iterate.misfit());
      boolean isCalm = method.gain() < 0.05 * oneSample();
      calmSteps =
          isCalm && (problem.bounds().isNone() || iterate.confirm() <= goal) ? calmSteps + 1 : 0;
    }
    double residual = iterate.confirm();
    double[] u = iterate.solution();
    double squares =
        problem.range().dot(iterate.misfit(), iterate.misfit())
            + prior.penalty() * iterate.squaredSize();
    double[] responses = periodogram.tabulate(prior.smoothness()::response);
    double[] shares = periodogram.shares();
    double complexity = 0;
    double nodesSeen =
        hasSpectrum() ? (double) noise.count() / problem.range().equations() : u.length;
    for (int k = 0; k < shares.length; k++) {
      complexity += nodesSeen * shares[k] * Math.log1p(gains[k] * responses[k] / prior.penalty());
    }
    return new Fit(
        prior,
        prior,
        u,
        residual,
        Double.NaN,
        -(squares / oneSample() + complexity) / 2,
        Math.sqrt(iterate.squaredSize()),
        () -> new SpectralSpread(problem, prior, u, oneSample()).of(responses, gains, shares));
  }

  /** Returns the misfit that the steps of {@link #run} would have left of other data. */
  double[] misfitFor(double[] data, Prior prior) {
    Iterate iterate =
        new Iterate(
            new Problem(
                problem.operator(), data, problem.start(), problem.bounds(), problem.norm()),
            prior.smoothness());
    Conjugate method = method(iterate, prior, 0);
    int count = 0;
    while (count < taken && method.step()) {
      count++;
    }
    iterate.confirm();
    return iterate.misfit();
  }

  private double goal() {
    return Double.isFinite(settings.goal()) ? settings.goal() : noiseLevel;
  }

  private Conjugate method(Iterate iterate, Prior prior, double level) {
    LeastSquares functional = new LeastSquares(iterate);
    Schedule schedule =
        hasSpectrum() || settings.penalty().isPresent()
            ? Schedule.given(prior.penalty(), 0, 1)
            : Schedule.automatic(functional, goal() / 4, 0.25, 1);
    return new Conjugate(functional, schedule, level);
  }

  private Prior fit(Smoothness smoothness) {
    problem.operator().checkCancelled();
    double[] spectrum = periodogram.tabulate(smoothness::response);
    Vectors.multiply(spectrum, gains, spectrum);
    double peak = Vectors.maxAbs(spectrum);
    return Prior.bestBetween(
        smoothness,
        settings.penalty().orElse(peak / (3 * clip)),
        settings.penalty().orElse(10 * peak),
        penalty -> evidence(spectrum, penalty));
  }

  private double evidence(double[] spectrum, double penalty) {
    double sum = 0;
    for (int k = 0; k < powers.length; k++) {
      double expected = 1 + spectrum[k] / penalty;
      sum += Math.log(expected) + powers[k] / expected;
    }
    return -sum;
  }
}
