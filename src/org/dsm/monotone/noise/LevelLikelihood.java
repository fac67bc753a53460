package org.dsm.monotone.noise;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.dsm.monotone.linalg.ScalarSearch;
import org.dsm.monotone.linalg.Tridiagonal.Terms;

/** The likelihood of a noise's level σ, under the best of several models of the signal. */
public final class LevelLikelihood {
  private static final double LEVEL_STEP = 1.01;

  /** Losses of log likelihood: none to speak of, and that of one standard error. */
  private static final double TIE = 0.02;

  private static final double ONE_ERROR = 0.5;

  private final List<Terms> models;
  private final int samples;
  private final double likeliest;
  private final double evidence;

  /** Takes the terms of each model's likelihood for so many samples. */
  public LevelLikelihood(List<Terms> models, int samples) {
    this.models = models;
    this.samples = samples;
    Optional<Terms> best =
        models.stream().max(Comparator.comparingDouble(model -> model.profiled(samples)));
    likeliest = best.map(model -> Math.sqrt(model.squares() / samples)).orElse(Double.NaN);
    evidence = best.map(model -> model.profiled(samples)).orElse(Double.NEGATIVE_INFINITY);
  }

  /** Returns the log likelihood of the best level, which is not finite if no model was of use. */
  public double evidence() {
    return evidence;
  }

  /** Returns the best level; where the data only bounds it, the bound. */
  public double sigma() {
    return highest(TIE);
  }

  /** Returns the relative standard error of the level, against the noise really present. */
  double uncertainty() {
    double total = highest(ONE_ERROR) / sigma() - 1 + LEVEL_STEP - 1;
    return Math.sqrt(Math.max(0, total * total - 0.5 / samples));
  }

  /** Returns by how much the log likelihood of a level falls short of the best. */
  double loss(double sigma) {
    double best = Double.NEGATIVE_INFINITY;
    for (Terms model : models) {
      best = Math.max(best, model.evidence(sigma));
    }
    return evidence - best + samples * Math.log(sigma);
  }

  private double highest(double allowedLoss) {
    return ScalarSearch.climb(
            likeliest,
            LEVEL_STEP,
            Integer.MAX_VALUE,
            (sigma, factor) -> sigma * factor,
            (next, unused) -> loss(next) <= allowedLoss)
        .best();
  }
}
