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
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Norm;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/** Improves on the first word about the noise by the likelihood, before a fit. */
public final class NoiseInference {
  /** Losses of log likelihood: one that is clear, and one that overrules the user's word. */
  private static final double CLEAR = 2;

  private static final double DECISIVE = 6;

  /** A misfit above this multiple of the noise that F leaves room for is no longer called noise. */
  private static final double MOST_RAISED = 4;

  private final double[] data;
  private final Norm norm;
  private final FirstNoise first;
  private final boolean keepsOutliers;
  private boolean isOnlyBounded;

  /** Whether deviations stand for more than scatter, so that a small misfit does not lower them. */
  private boolean isFloored;

  private final Map<Integer, Staircase> ofStairs = new HashMap<>();
  private double ceiling = Double.POSITIVE_INFINITY;

  /** Takes data in which NaN marks a missing sample. */
  public NoiseInference(Samples samples, double[] data, Norm norm, boolean keepsOutliers) {
    this.keepsOutliers = keepsOutliers;
    this.data = data;
    this.norm = norm;
    first = new FirstNoise(samples, data, norm);
  }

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
      double[] deviations = model.deviations(series);
      LevelLikelihood level =
          likelihoods.apply(equation).rate(new Autoregression(deviations, series.ranks(), 0));
      double delta = level.sigma() * stated.delta();
      if (level.sigma() > 1 && level.loss(1) > needed && (seen == null || delta > seen.delta())) {
        seen = new SeenLevel(delta, level.uncertainty());
      }
    }
    return stated.at(model, stated.delta(), seen);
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
      double sigma = Vectors.maxAbs(model.deviations(series));
      dropouts.or(Dropouts.in(series, data, sigma, blursTogether));
    }
    return guess.leavingOut(dropouts);
  }

  /**
   * Returns the most likely noise of the samples that a guess keeps. The misfit of a rough fit
   * shows a long record's outliers, and that of a close one whether its noise grows.
   */
  public Noise estimated(
      Noise guess,
      IntFunction<NoiseLikelihood> likelihoods,
      double[] misfit,
      Supplier<double[]> closeMisfit) {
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
      NoiseLikelihood likelihood = ComplexParts.of(rough, equation, likelihoods);
      ShapeSearch.Rated best =
          new ShapeSearch(likelihood, series, rough.samples().sizes(data), closeMisfit).run();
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
    return guess.at(model, seen.safe(), seen);
  }

  /** Returns stated deviations with the outliers left out, which a fit would follow at any cost. */
  public Noise screened(Noise stated, IntFunction<NoiseLikelihood> likelihoods, double[] misfit) {
    NoiseModel model = stated.model();
    BitSet outliers = (BitSet) model.outliers().clone();
    for (int equation = 0; equation < model.samples().equations(); equation++) {
      Series series = model.series(equation);
      NoiseLikelihood likelihood = likelihoods.apply(equation);
      if (likelihood.isThorough()) {
        double[] deviations = model.deviations(series);
        ShapeSearch.explainAnomalies(likelihood, new Autoregression(deviations, series.ranks(), 0));
        likelihood.outliers().stream().forEach(k -> outliers.set(series.entries()[k]));
      } else {
        outliers.or(Outliers.by(misfit, model));
      }
    }
    return stated.leavingOut(outliers);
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
    return matters
        ? Optional.of(floored(noise, model.with(deviations).leavingOut(outliers)))
        : Optional.empty();
  }

  /**
   * Returns an estimated noise with white noise that does as much harm in the place of a ripple.
   */
  public Noise withRipple(Noise noise, SmoothedNoise ripple) {
    isOnlyBounded = false;
    return floored(noise, noise.model().levelled(ripple.equation(), ripple.asWhite(), 0));
  }

  private Noise floored(Noise noise, NoiseModel model) {
    Noise raised = noise.estimatedAs(model, 0);
    ceiling = Math.max(ceiling, MOST_RAISED * raised.delta());
    isFloored = true;
    return raised;
  }

  /** Returns a blind guess with the deviation that a misfit has shown. */
  public Noise at(Noise guess, double sigma) {
    NoiseModel model = guess.model().with(Math.max(sigma, FirstNoise.NEGLIGIBLE * guess.sigma()));
    return sigma >= 0 ? guess.estimatedAs(model, Math.sqrt(2.0 / model.count())) : guess;
  }

  /** Returns a noise with its outliers back in, if the user wants them kept. */
  public Noise asWanted(Noise noise) {
    return keepsOutliers && !noise.model().outliers().isEmpty()
        ? noise.leavingOut(new BitSet())
        : noise;
  }

  /** Returns what goes on from here, with the misfits of fits. */
  public NoiseRevision revision() {
    return new NoiseRevision(norm, isFloored, ceiling, keepsOutliers);
  }
}
