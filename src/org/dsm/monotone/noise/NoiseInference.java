package org.dsm.monotone.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dsm.monotone.linalg.Tridiagonal.Terms;
import org.dsm.monotone.space.Norm;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * Improves on the first word about the noise: by the likelihood before a fit, and by the misfit
 * after it.
 */
public final class NoiseInference {
  /** Losses of log likelihood: one that is clear, and one that overrules the user's word. */
  private static final double CLEAR = 2;

  private static final double DECISIVE = 6;

  /** The norm of N draws stays within 3/√(2N) of its mean with a probability of 99.9 %. */
  private static final double UNLUCKY = 3;

  /** A misfit above this multiple of the noise that F leaves room for is no longer called noise. */
  private static final double MOST_RAISED = 4;

  /** Weights that change by less than this share change no fit. */
  private static final double SETTLED = 0.1;

  private final double[] data;
  private final Norm norm;
  private final FirstNoise first;
  private boolean isOnlyBounded;

  /** Whether deviations stand for more than scatter, so that a small misfit does not lower them. */
  private boolean isFloored;

  private final Map<Integer, Staircase> ofStairs = new HashMap<>();
  private double ceiling = Double.POSITIVE_INFINITY;

  /** Takes data in which NaN marks a missing sample. */
  public NoiseInference(Samples samples, double[] data, Norm norm) {
    this.data = data;
    this.norm = norm;
    first = new FirstNoise(samples, data, norm);
  }

  /**
   * What a fit leaves of the data.
   *
   * @param values F(u) − f at every sample
   * @param freedom about how many numbers the fit took from the data, or NaN if that is not known
   */
  public record Misfit(double[] values, double freedom) {}

  /** Returns whether the data only bounds its noise: a tenth of the estimate explains it too. */
  public boolean isOnlyBounded() {
    return isOnlyBounded;
  }

  /** Returns an equation's stairs, if its samples are weighted by them. */
  public Optional<Staircase> staircase(int equation) {
    return Optional.ofNullable(ofStairs.get(equation));
  }

  /** Returns whether a stated noise is in doubt until {@link #checked} has been asked. */
  public boolean isDisputed(Noise noise) {
    boolean isStated =
        noise.isPresent()
            && !noise.isEstimated()
            && !(noise.statement() instanceof NoiseStatement.Simulated);
    return isStated && !first.bearsOut(noise);
  }

  /**
   * Returns a stated noise beside the level that the likelihood shows, if that is clearly higher.
   *
   * @param isIllPosed if not, rough data may be meant, and fitting it does little harm
   */
  public Noise checked(Noise stated, IntFunction<NoiseLikelihood> likelihoods, boolean isIllPosed) {
    NoiseModel model = stated.model();
    double needed = first.isWhite() ? CLEAR : isIllPosed ? DECISIVE : Double.POSITIVE_INFINITY;
    SeenLevel seen = null;
    for (int equation = 0; equation < model.samples().equations(); equation++) {
      Series series = model.series(equation);
      double[] deviations = Arrays.stream(series.entries()).mapToDouble(model::deviation).toArray();
      LevelLikelihood level =
          likelihoods.apply(equation).rate(new Autoregression(deviations, series.ranks(), 0));
      double delta = level.sigma() * stated.delta();
      if (level.sigma() > 1 && level.loss(1) > needed && (seen == null || delta > seen.delta())) {
        seen = new SeenLevel(delta, level.uncertainty());
      }
    }
    return new Noise(stated.statement(), model, stated.delta(), seen);
  }

  /**
   * Returns a noise with the record's dropouts as its only outliers.
   *
   * @param blursTogether whether F ties two entries so closely that it cannot make a cliff between
   *     them
   */
  public Noise withoutDropouts(Noise guess, BiPredicate<Integer, Integer> blursTogether) {
    NoiseModel model = guess.model().leavingOut(new BitSet());
    BitSet dropouts = new BitSet();
    for (int equation = 0; equation < model.samples().equations(); equation++) {
      Series series = model.series(equation);
      double sigma = Arrays.stream(series.entries()).mapToDouble(model::deviation).max().orElse(0);
      dropouts.or(Dropouts.in(series, data, sigma, blursTogether));
    }
    return leavingOut(dropouts, guess);
  }

  /**
   * Returns the most likely noise of the samples that a guess keeps. The misfit of a rough fit
   * shows a long record's outliers.
   */
  public Noise estimated(Noise guess, IntFunction<NoiseLikelihood> likelihoods, double[] misfit) {
    NoiseModel rough = guess.model();
    double[] deviations = new double[data.length];
    Arrays.setAll(deviations, rough::deviation);
    List<NoiseShape> shapes = new ArrayList<>();
    BitSet outliers = (BitSet) rough.outliers().clone();
    double uncertainty = 0;
    boolean isThorough = true;
    isOnlyBounded = false;
    for (int equation = 0; equation < rough.samples().equations(); equation++) {
      Series series = rough.series(equation);
      Staircase stairs = Staircase.of(series, data).orElse(null);
      if (stairs != null) {
        IntStream.range(0, series.size())
            .forEach(k -> deviations[series.entries()[k]] = stairs.deviation(k));
        ofStairs.put(equation, stairs);
        shapes.add(NoiseShape.WHITE);
        isFloored = true;
        continue;
      }
      NoiseLikelihood likelihood = likelihoods.apply(equation);
      ShapeSearch.Rated best = new ShapeSearch(likelihood, series, data).run();
      double sigma = best.level().sigma();
      if (!(sigma > 0)) {
        return guess;
      }
      for (int k = 0; k < series.size(); k++) {
        deviations[series.entries()[k]] = sigma * best.noise().deviations()[k];
      }
      likelihood.outliers().stream().forEach(k -> outliers.set(series.entries()[k]));
      shapes.add(best.shape());
      uncertainty = Math.max(uncertainty, best.level().uncertainty());
      isOnlyBounded |= best.level().loss(sigma / 10) < CLEAR;
      isThorough &= likelihood.isThorough();
    }
    boolean isLevel = shapes.size() == 1 && shapes.get(0).growth() == 0 && ofStairs.isEmpty();
    NoiseModel model =
        new NoiseModel(rough.samples(), deviations, shapes, rough.missing(), outliers);
    model = isLevel ? model.with(model.sigma()) : model;
    SeenLevel seen = new SeenLevel(model.sigma() * model.ofOne(norm), uncertainty);
    SeenLevel scatter = guess.seen();
    if (!isThorough) {
      if (model.shapes().equals(rough.shapes()) && scatter != null && first.isWhite()) {
        // The scatter has read far more of the samples.
        model = rough.leavingOut(outliers);
        seen = scatter;
      }
      model = model.leavingOut(Outliers.by(misfit, model));
    }
    ceiling = MOST_RAISED * seen.safe();
    return new Noise(guess.statement(), model, seen.safe(), seen);
  }

  /** Returns stated deviations with the outliers left out, which a fit would follow at any cost. */
  public Noise screened(Noise stated, IntFunction<NoiseLikelihood> likelihoods, double[] misfit) {
    NoiseModel model = stated.model();
    BitSet outliers = (BitSet) model.outliers().clone();
    for (int equation = 0; equation < model.samples().equations(); equation++) {
      Series series = model.series(equation);
      NoiseLikelihood likelihood = likelihoods.apply(equation);
      if (likelihood.isThorough()) {
        double[] deviations =
            Arrays.stream(series.entries()).mapToDouble(model::deviation).toArray();
        ShapeSearch.explainStrays(likelihood, new Autoregression(deviations, series.ranks(), 0));
        likelihood.outliers().stream().forEach(k -> outliers.set(series.entries()[k]));
      } else {
        outliers.or(Outliers.by(misfit, model));
      }
    }
    return leavingOut(outliers, stated);
  }

  /** Returns a noise with other outliers, and with its levels in step. */
  private Noise leavingOut(BitSet outliers, Noise noise) {
    NoiseModel before = noise.model();
    NoiseModel after = before.leavingOut(outliers);
    double share = after.sigma() * after.ofOne(norm) / (before.sigma() * before.ofOne(norm));
    SeenLevel seen = noise.seen();
    return new Noise(
        noise.statement(),
        after,
        share * noise.delta(),
        seen == null ? null : new SeenLevel(share * seen.delta(), seen.uncertainty()));
  }

  /**
   * Returns an estimated noise with the rough part of the quadrature's error added, unless that is
   * nowhere above it. The smooth part only shifts u a little, while this one would be blown up.
   */
  public Optional<Noise> withQuadrature(Noise noise, double[] errors) {
    NoiseModel model = noise.model();
    double[] deviations = new double[data.length];
    BitSet outliers = new BitSet();
    boolean matters = false;
    for (int equation = 0; equation < model.samples().equations(); equation++) {
      Series series = model.leavingOut(new BitSet()).series(equation);
      double[] rough = series.roughness(errors);
      for (int k = 0; k < rough.length; k++) {
        int entry = series.entries()[k];
        boolean isAbove = rough[k] > model.deviation(entry);
        deviations[entry] = Math.hypot(model.deviation(entry), rough[k]);
        outliers.set(entry, model.outliers().get(entry) && !isAbove);
        matters |= isAbove;
      }
    }
    NoiseModel next = model.with(deviations).leavingOut(outliers);
    SeenLevel seen = new SeenLevel(next.sigma() * next.ofOne(norm), 0);
    if (matters) {
      ceiling = Math.max(ceiling, MOST_RAISED * seen.delta());
      isFloored = true;
    }
    return matters
        ? Optional.of(new Noise(noise.statement(), next, seen.delta(), seen))
        : Optional.empty();
  }

  /** Returns a blind guess with the deviation that a misfit has shown. */
  public Noise at(Noise guess, double sigma) {
    NoiseModel model = guess.model().with(Math.max(sigma, FirstNoise.NEGLIGIBLE * guess.sigma()));
    SeenLevel seen =
        new SeenLevel(model.sigma() * model.ofOne(norm), Math.sqrt(2.0 / model.count()));
    return sigma >= 0 ? new Noise(guess.statement(), model, seen.safe(), seen) : guess;
  }

  /** Returns the noise to fit with again, if a fit shows that it was not right. */
  public Optional<Noise> revised(Noise noise, Misfit misfit) {
    NoiseModel model = noise.model();
    if (noise.statement() instanceof NoiseStatement.Counts) {
      double[] means = new double[data.length];
      model.used().forEach(i -> means[i] = data[i] + misfit.values()[i]);
      NoiseModel next = model.with(FirstNoise.ofCounts(means));
      double change =
          model
              .used()
              .mapToDouble(i -> Math.abs(Math.log(next.deviation(i) / model.deviation(i))))
              .max()
              .orElse(0);
      return Optional.of(
              new Noise(noise.statement(), next, next.sigma() * next.ofOne(norm), noise.seen()))
          .filter(unused -> change > SETTLED);
    }
    if (noise.statement() instanceof NoiseStatement.Deviations && !model.outliers().isEmpty()) {
      BitSet outliers = Outliers.by(misfit.values(), model);
      return Optional.of(leavingOut(outliers, noise))
          .filter(unused -> !outliers.equals(model.outliers()));
    }
    if (!noise.isEstimated() || Double.isNaN(misfit.freedom())) {
      return Optional.empty();
    }
    Optional<NoiseModel> level = isFloored ? Optional.empty() : withoutFalseGrowth(model, misfit);
    NoiseModel next = level.orElseGet(() -> model.leavingOut(Outliers.by(misfit.values(), model)));
    if (level.isEmpty() && next.outliers().equals(model.outliers())) {
      double factor = Math.sqrt((squares(model, misfit) + misfit.freedom()) / model.count());
      if ((isFloored && factor < 1)
          || Math.abs(Math.log(factor))
              < Math.max(SETTLED, UNLUCKY / Math.sqrt(2.0 * model.count()))) {
        return Optional.empty();
      }
      // Where many samples are left over, they alone tell the level, and one more fit will do.
      double left = model.count() - misfit.freedom();
      next =
          model.scaled(
              UNLUCKY / Math.sqrt(2 * left) < SETTLED / 2
                  ? Math.sqrt(squares(model, misfit) / left)
                  : factor);
    }
    SeenLevel seen = new SeenLevel(next.sigma() * next.ofOne(norm), uncertainty(next, misfit));
    return Optional.of(new Noise(noise.statement(), next, seen.safe(), seen));
  }

  /**
   * Detail that is confined to where the signal is large passes for growing noise, until a fit with
   * envelopes and features has explained it.
   */
  private static Optional<NoiseModel> withoutFalseGrowth(NoiseModel model, Misfit misfit) {
    for (int equation = 0; equation < model.shapes().size(); equation++) {
      NoiseShape shape = model.shapes().get(equation);
      if (shape.growth() != 0) {
        Series series = model.series(equation);
        double[] errors = series.pick(misfit.values());
        double[] growing = Arrays.stream(series.entries()).mapToDouble(model::deviation).toArray();
        Terms level = termsOf(errors, Vectors.filled(errors.length, 1), series, shape);
        if (level.profiled(errors.length)
            > termsOf(errors, growing, series, shape).profiled(errors.length)) {
          double left = Math.max(1, errors.length * (1 - misfit.freedom() / model.count()));
          return Optional.of(model.levelled(equation, Math.sqrt(level.squares() / left)));
        }
      }
    }
    return Optional.empty();
  }

  private static Terms termsOf(
      double[] errors, double[] deviations, Series series, NoiseShape shape) {
    Autoregression noise = new Autoregression(deviations, series.ranks(), shape.correlation());
    double[] whitened = errors.clone();
    noise.whiten(whitened);
    return new Terms(noise.logDeterminant(), Vectors.dot(whitened, whitened));
  }

  /** Returns the noise with δ as the norm that its draws most likely have, given the last fit. */
  public Noise settled(Noise noise, Misfit misfit) {
    NoiseModel model = noise.model();
    boolean isNormKnown =
        noise.statement() instanceof NoiseStatement.Level
            || noise.statement() instanceof NoiseStatement.Simulated;
    if (isNormKnown || noise.isRefuted()) {
      return noise;
    }
    double expected = model.sigma() * model.ofOne(norm);
    SeenLevel seen = noise.seen();
    if (!Double.isNaN(misfit.freedom())) {
      double left = norm.of(model.samples(), model.whitened(misfit.values()));
      double taken = expected * Math.sqrt(misfit.freedom() / model.count());
      seen = new SeenLevel(Math.hypot(left, taken), uncertainty(model, misfit));
    }
    if (seen == null) {
      return noise;
    }
    double delta =
        noise.isEstimated()
            ? Math.min(ceiling, seen.safe())
            : Math.max(expected, Math.min(seen.safe(), mostAllowed(noise)));
    return new Noise(noise.statement(), model, delta, noise.isEstimated() ? null : seen);
  }

  /** Returns the highest δ that an unlucky draw of stated deviations explains. */
  public double mostAllowed(Noise noise) {
    boolean isExpected =
        noise.statement() instanceof NoiseStatement.Deviations
            || noise.statement() instanceof NoiseStatement.Counts;
    NoiseModel model = noise.model();
    return isExpected
        ? model.sigma() * model.ofOne(norm) * (1 + UNLUCKY / Math.sqrt(2.0 * model.count()))
        : noise.delta();
  }

  private static double uncertainty(NoiseModel model, Misfit misfit) {
    double left = Math.max(1, model.count() - misfit.freedom());
    return Math.sqrt((1 / left - 1.0 / model.count()) / 2);
  }

  private static double squares(NoiseModel model, Misfit misfit) {
    double[] whitened = model.whitened(misfit.values());
    return Vectors.dot(whitened, whitened) / Math.pow(model.sigma(), 2);
  }
}
