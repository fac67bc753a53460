package org.dsm.monotone.inference.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.Uncertainty;
import org.dsm.monotone.inference.regression.Marquardt.Minimum;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;

/**
 * The least-squares fit of an operator whose unknown is a few constants. Counts and levels that are
 * estimated are reweighted until they agree with the fit, which maximises their likelihood.
 */
public final class Regression {
  /** Where the samples' standard deviations come from. */
  public enum Level {
    STATED,
    COUNTS,
    ESTIMATED
  }

  private static final int FIRST_STEPS = 200;
  private static final int STEPS = 2000;
  private static final int REWEIGHTINGS = 60;

  /** A search that leaves a poor fit ends after so many rounds in vain, or after many more. */
  private static final int PATIENCE = 3;

  private static final int MOST_ROUNDS = 12;

  /** A round evaluates the formula at about so many samples, in guesses within these numbers. */
  private static final double WORK = 1e6;

  private static final int LEAST_GUESSES = 48;
  private static final int MOST_GUESSES = 384;

  /** Costs this close, in the variance of one sample, are those of one curve. */
  private static final double SAME = 1e-3;

  private static final double SETTLED = 1e-4;
  private static final double LEAST_MEAN_COUNT = 1e-3;
  private static final double ROUNDING = 1e-14;

  private final Level level;
  private final double[] start;
  private final Consumer<double[]> observer;
  private final List<Minimum> minima = new ArrayList<>();
  private Misfit misfit;
  private Minimum best;
  private boolean isConfirmed = true;

  /**
   * Fits.
   *
   * @param data NaN where a sample does not count
   * @param noise gives the deviations, or a first guess of them
   * @param effort of evaluating F at one sample, which is 1 for a plain formula
   * @param observer is told of each better set of constants
   */
  public Regression(
      Operator operator,
      double[] data,
      List<Constant> constants,
      Level level,
      IntToDoubleFunction noise,
      double effort,
      Consumer<double[]> observer) {
    this.level = level;
    this.observer = observer;
    int[] used = IntStream.range(0, data.length).filter(i -> !Double.isNaN(data[i])).toArray();
    start = constants.stream().mapToDouble(Constant::start).toArray();
    misfit =
        new Misfit(operator, data, used, new double[data.length], constants, new double[0], false);
    misfit =
        misfit.weighted(
            level == Level.ESTIMATED
                ? levels(new double[data.length])
                : IntStream.range(0, data.length).mapToDouble(noise).toArray());
    Restarts restarts = new Restarts(misfit, start);
    best = Marquardt.fromFar(misfit, restarts.completed(start).values(), FIRST_STEPS, observer);
    double[] first = misfit.deviations();
    search(restarts, WORK / effort / data.length);
    reweigh();
    // Under the first weights the search was blind to what only the quiet samples show.
    if (hasOtherShape(first) && !explainsData()) {
      minima.clear();
      search(new Restarts(misfit, start), WORK / effort / data.length);
      reweigh();
    }
  }

  private boolean hasOtherShape(double[] deviations) {
    DoubleSummaryStatistics ratios =
        Arrays.stream(misfit.used())
            .mapToDouble(i -> misfit.deviations()[i] / deviations[i])
            .summaryStatistics();
    return ratios.getMax() > 2 * ratios.getMin();
  }

  private void search(Restarts restarts, double affordable) {
    minima.add(best);
    if (affordable < LEAST_GUESSES && explainsData()) {
      return;
    }

    int guesses = (int) Numbers.clamp(affordable, LEAST_GUESSES, MOST_GUESSES);
    for (int round = 1, inVain = 0; !restarts.isLinear(); round++) {
      double before = best.cost();
      minima.addAll(restarts.around(best.values(), guesses));
      best = Collections.min(minima, Comparator.comparingDouble(Minimum::cost));
      best = Marquardt.fromFar(misfit, best.values(), STEPS, unused -> {});
      minima.add(best);
      inVain = best.cost() < before - SAME * variance() ? 0 : inVain + 1;
      if (inVain == 0) {
        observer.accept(best.values());
      }
      isConfirmed = inVain > 0;
      if (round == MOST_ROUNDS || inVain == PATIENCE || (isConfirmed && explainsData())) {
        break;
      }
    }
    // Terms that can trade places give one curve, and the start tells which is meant as which.
    double same = best.cost() + SAME * variance();
    best =
        minima.stream()
            .filter(one -> one.cost() <= same)
            .min(Comparator.comparingDouble(this::distanceFromStart))
            .orElse(best);
    // It tells a sign or a whole turn of a phase too, which a fresh start of that constant finds.
    for (int k = 0; k < start.length; k++) {
      double[] fresh = best.values().clone();
      double ratio = fresh[k] / start[k];
      for (int sign = 1; sign > -2 && !restarts.isLinear(k) && Math.abs(ratio - 1) > 1; sign -= 2) {
        fresh[k] = sign > 0 ? start[k] : -best.values()[k];
        Minimum other =
            Marquardt.fromFar(
                misfit, restarts.completed(fresh).values(), FIRST_STEPS, unused -> {});
        best =
            other.cost() <= same && distanceFromStart(other) < distanceFromStart(best) - SAME
                ? other
                : best;
      }
    }
  }

  private double distanceFromStart(Minimum minimum) {
    double[] values = minimum.values();
    return IntStream.range(0, start.length)
        .mapToDouble(k -> start[k] == 0 ? 1 + Math.abs(values[k]) : values[k] / start[k])
        .map(ratio -> Math.pow(Math.log(Math.abs(ratio) + ROUNDING), 2) + (ratio < 0 ? 100 : 0))
        .sum();
  }

  private boolean explainsData() {
    Residuals residuals = residuals();
    return Double.isFinite(best.cost())
        && isAtRest()
        && !residuals.hasPattern()
        && residuals.excess() == 1;
  }

  private void reweigh() {
    for (int round = 0; round < REWEIGHTINGS; round++) {
      double[] fitted = fitted();
      double[] old = misfit.deviations();
      double[] next =
          switch (level) {
            case STATED -> old;
            case ESTIMATED -> isComplex() ? residuals().deviations() : levels(fitted);
            case COUNTS ->
                Arrays.stream(fitted)
                    .map(mean -> Math.sqrt(Math.max(mean, LEAST_MEAN_COUNT)))
                    .toArray();
          };
      misfit = misfit.weighted(next);
      best = Marquardt.fromNear(misfit, best.values(), STEPS, SETTLED * SETTLED * SETTLED);
      if (Arrays.stream(misfit.used()).allMatch(i -> Math.abs(next[i] / old[i] - 1) < SETTLED)) {
        return;
      }
    }
  }

  /**
   * An impedance spans decades, so complex data is weighted by a noise that grows with its size.
   */
  private boolean isComplex() {
    return misfit.operator().range().isComplex();
  }

  /** Returns each equation's deviation from a curve, at all its entries and in both parts. */
  private double[] levels(double[] fitted) {
    int points = (isComplex() ? 2 : 1) * misfit.operator().range().points();
    double[] levels = new double[fitted.length];
    double share = Math.max(1.0, freedom()) / misfit.used().length;
    for (int from = 0; from < levels.length; from += points) {
      int[] own =
          IntStream.range(from, from + points)
              .filter(i -> !Double.isNaN(misfit.data()[i]))
              .toArray();
      double[] values = Arrays.stream(own).mapToDouble(i -> misfit.data()[i]).toArray();
      double[] errors = Arrays.stream(own).mapToDouble(i -> misfit.data()[i] - fitted[i]).toArray();
      double sigma =
          Math.max(
              Math.sqrt(Vectors.dot(errors, errors) / (share * own.length)),
              ROUNDING * Vectors.maxAbs(values));
      Arrays.fill(levels, from, from + points, sigma > 0 && Double.isFinite(sigma) ? sigma : 1);
    }
    return levels;
  }

  /** Returns the variance of a row of the misfit, as far as rounding lets it be told. */
  private double variance() {
    double rounding =
        Arrays.stream(misfit.used())
            .mapToDouble(i -> Math.pow(ROUNDING * misfit.data()[i] / misfit.deviations()[i], 2))
            .sum();
    return Math.max(best.cost() / Math.max(1, freedom()), rounding);
  }

  /** Returns how many more rows than constants there are. */
  public int freedom() {
    return misfit.rows() - start.length;
  }

  public double[] values() {
    return best.values();
  }

  public double[] fitted() {
    return misfit.fitted(best.values());
  }

  /** Returns whether the constants are within half their deviation of a minimum. */
  public boolean isAtRest() {
    return best.remaining() <= Math.max(level == Level.ESTIMATED ? 0 : 1, variance()) / 4;
  }

  /** Returns whether the last round of the search found nothing better. */
  public boolean isConfirmed() {
    return isConfirmed;
  }

  public Residuals residuals() {
    double[] fitted = fitted();
    boolean mayGrow = level == Level.ESTIMATED && isComplex();
    return new Residuals(
        mayGrow ? misfit.weighted(levels(fitted)) : misfit, fitted, level, freedom());
  }

  /** Returns nothing if the noise is to be estimated and no sample is left to show it. */
  public Optional<Confidence> confidence(Residuals residuals) {
    boolean isEstimated = level == Level.ESTIMATED || residuals.excess() > 1;
    return Tangent.of(misfit.slopes(best.values(), k -> true), new double[start.length])
        .filter(unused -> !isEstimated || freedom() > 0)
        .map(
            tangent ->
                new Confidence(
                    misfit,
                    level == Level.COUNTS ? misfit.asDeviance() : misfit,
                    best,
                    tangent,
                    residuals.deviations(),
                    isEstimated ? freedom() : Double.POSITIVE_INFINITY));
  }

  /** Returns the other minima that fit about as well, with another curve. */
  public List<double[]> rivals() {
    double unit = variance();
    double[] own = misfit.at(best.values());
    return minima.stream()
        .filter(one -> one.remaining() < SAME * one.cost() / misfit.rows())
        .map(Minimum::values)
        .filter(
            values -> {
              double[] rows = misfit.at(values);
              return Misfit.cost(rows) < best.cost() + Math.pow(Uncertainty.NORMAL, 2) * unit
                  && Misfit.cost(Vectors.sum(rows, -1, own)) > unit;
            })
        .toList();
  }
}
