package org.dsm.monotone.noise;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dsm.monotone.linalg.ScalarSearch;
import org.dsm.monotone.linalg.Tridiagonal.Terms;

/** The likelihood of a noise's level σ, under the best of several models of the signal. */
public final class LevelLikelihood {
  private static final double LEVEL_STEP = 1.01;

  /** Losses of log likelihood: none to speak of, and that of one standard error. */
  private static final double TIE = 0.02;

  private static final double ONE_ERROR = 0.5;

  /** Two parts keep one level unless two gain this much, as they do by chance once in 70 times. */
  private static final double OWN_LEVEL = 3;

  private static final int POOLED_LEVELS = 64;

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

  /** Returns the likelihood of this level given independent data as well, which may share it. */
  LevelLikelihood beside(LevelLikelihood other) {
    if (!Double.isFinite(evidence + other.evidence)) {
      return this;
    }
    // Levels beyond the two likeliest show how far down the data only bounds the noise.
    double low = Math.min(likeliest, other.likeliest) / 10;
    double high = 2 * Math.max(likeliest, other.likeliest);
    List<Terms> pairs =
        IntStream.rangeClosed(0, POOLED_LEVELS)
            .mapToDouble(k -> low * Math.pow(high / low, (double) k / POOLED_LEVELS))
            .mapToObj(sigma -> bestAt(sigma).plus(other.bestAt(sigma)))
            .toList();
    LevelLikelihood pooled = new LevelLikelihood(pairs, samples + other.samples);
    Terms apart = new Terms(2 * (OWN_LEVEL - other.evidence), 0);
    return pooled.evidence + OWN_LEVEL > evidence + other.evidence
        ? pooled
        : new LevelLikelihood(models.stream().map(apart::plus).toList(), samples);
  }

  private Terms bestAt(double sigma) {
    return Collections.max(models, Comparator.comparingDouble(model -> model.evidence(sigma)));
  }
}
