package org.dsm.monotone.inference.regression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.Uncertainty;
import org.dsm.monotone.inference.regression.Marquardt.Minimum;
import org.dsm.monotone.noise.Student;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * How sure a least-squares fit is. Intervals are those of the profile likelihood, and a draw is the
 * fit of disturbed data, so both follow a curved valley and keep to the limits.
 */
public final class Confidence {
  /** Draws come in sets of this size, each with the exact mean and covariance. */
  private static final int SET = 256;

  private static final int STEPS = 40;
  private static final int TRIES = 16;
  private static final double TOLERANCE = 1e-3;

  /** A linear prediction stands if its cost is right to this share. */
  private static final double LINEAR = 0.04;

  /** A constant with this part in a direction that the data does not see is not fixed. */
  private static final double INVOLVED = 1e-4;

  private final Misfit misfit;
  private final Misfit likelihood;
  private final double least;
  private final Minimum best;
  private final Tangent tangent;
  private final double quantile;

  /** The noise's covariance along the columns of U, as the sum of the squares of these. */
  private final double[][] noises;

  /** What each of those does to the constants. */
  private final double[][] changes;

  private final Map<Integer, DMatrixRMaj> sets = new HashMap<>();

  /** Whether the first draws all needed no descent; null until one is asked for. */
  private @Nullable Boolean isLinear;

  /**
   * Works out the covariance.
   *
   * @param likelihood the misfit whose squares are −2 log L, which for counts is another
   * @param deviations those of the noise, which need not be the ones that the fit divided by
   * @param freedom of the estimate of their level, or infinity
   */
  Confidence(
      Misfit misfit,
      Misfit likelihood,
      Minimum best,
      Tangent tangent,
      double[] deviations,
      double freedom) {
    this.misfit = misfit;
    this.likelihood = likelihood;
    this.best = best;
    least = Misfit.cost(likelihood.at(best.values()));
    this.tangent = tangent;
    quantile = Student.quantile(0.05, freedom);
    int count = best.values().length;
    DMatrixRMaj weighted = tangent.left().copy();
    for (int row = 0; row < misfit.used().length; row++) {
      int entry = misfit.used()[row];
      CommonOps_DDRM.scaleRow(deviations[entry] / misfit.deviations()[entry], weighted, row);
    }
    QRDecomposition<DMatrixRMaj> factors = DecompositionFactory_DDRM.qr(weighted.numRows, count);
    factors.decompose(weighted);
    noises = factors.getR(null, true).get2DData();
    changes = Arrays.stream(noises).map(noise -> tangent.change(noise, 0)).toArray(double[][]::new);
  }

  private double covariance(int one, int other) {
    return Arrays.stream(changes).mapToDouble(change -> change[one] * change[other]).sum();
  }

  /** Returns the correlation of each pair, which is NaN for a constant that is not fixed. */
  public double[][] correlations() {
    double[][] all = new double[changes.length][changes.length];
    for (int k = 0; k < all.length; k++) {
      for (int j = 0; j < all.length; j++) {
        all[k][j] =
            isUnseen(k) || isUnseen(j)
                ? Double.NaN
                : covariance(k, j) / Math.sqrt(covariance(k, k)) / Math.sqrt(covariance(j, j));
      }
    }
    return all;
  }

  private boolean isUnseen(int index) {
    return IntStream.range(0, changes.length)
        .anyMatch(j -> !tangent.isSeen(j) && Math.abs(tangent.right().get(index, j)) > INVOLVED);
  }

  /** Returns whether the data leaves a constant, with this interval, to go wherever it may. */
  public boolean isOpen(int index, double lower, double upper) {
    return isUnseen(index) || Double.isInfinite(upper - lower);
  }

  /** Returns an end of a constant's 95 % interval: the lower for −1, the upper for 1. */
  public double end(int index, int side) {
    Constant constant = misfit.constants().get(index);
    double limit = side < 0 ? constant.lower() : constant.upper();
    double value = best.values()[index];
    if (isUnseen(index) || value == limit) {
      return limit;
    }
    // The profile's own curvature is that for noise as the fit weighed it.
    double[] along = new double[changes.length];
    for (int j = 0; j < along.length; j++) {
      double[] unit = new double[along.length];
      unit[j] = 1;
      double[] change = tangent.change(unit, 0);
      along = Vectors.sum(along, change[index], change);
    }
    double distance = quantile * Math.sqrt(covariance(index, index));
    double rise = distance * distance / along[index];
    double[] inner = best.values();
    double[] inside = {0, 0};
    double[] outside = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int tries = 0; tries < TRIES; tries++) {
      distance = Math.min(distance, Math.abs(limit - value));
      double end = distance < Math.abs(limit - value) ? value + side * distance : limit;
      Misfit held = likelihood.holding(index, end);
      double[] predicted = Vectors.sum(inner, (end - inner[index]) / along[index], along);
      if (tries == 0
          && Math.abs(Misfit.cost(held.at(held.clipped(predicted))) - least - rise)
              < LINEAR * rise) {
        return end;
      }
      Minimum there = refit(held, inner, predicted, TOLERANCE * rise);
      double reach = Math.sqrt(Math.max(0, there.cost() - least) / rise);
      if (Math.abs(reach - 1) < 2 * TOLERANCE || (reach < 1 && end == limit)) {
        return end;
      } else if (reach < 1) {
        inner = there.values();
        inside = new double[] {distance, reach};
      } else {
        outside = new double[] {distance, reach};
      }
      double share = Numbers.clamp((1 - inside[1]) / (outside[1] - inside[1]), 0.1, 0.9);
      distance =
          Double.isFinite(outside[0])
              ? inside[0] + share * (outside[0] - inside[0])
              : distance * Math.min(4, Math.pow(reach, -1 - tries));
    }
    return Double.isFinite(outside[0]) ? value + side * outside[0] : limit;
  }

  /** Descends from a linear prediction, unless the place that it was made from is better. */
  private static Minimum refit(Misfit of, double[] from, double[] predicted, double tolerance) {
    boolean isBetter =
        Vectors.firstNotFinite(predicted) < 0
            && Misfit.cost(of.at(of.clipped(predicted))) < Misfit.cost(of.at(of.clipped(from)));
    return Marquardt.fromNear(of, isBetter ? predicted : from, STEPS, tolerance);
  }

  /** Returns half the width of the fitted curve's 95 % band, at each entry of the data. */
  public double[] halfBand() {
    double[][] slopes = misfit.slopesOfFit(best.values(), k -> true);
    double[] half = new double[misfit.data().length];
    for (double[] change : changes) {
      double[] moved = new double[half.length];
      for (int k = 0; k < change.length; k++) {
        Vectors.addScaled(moved, quantile * change[k], slopes[k], moved);
      }
      Arrays.setAll(half, i -> Math.hypot(half[i], moved[i]));
    }
    return half;
  }

  /** Returns the constants of the draw with an index from 0 on, which is the same each time. */
  public synchronized double[] draw(int index) {
    if (isLinear == null) {
      isLinear = IntStream.range(0, TRIES).allMatch(k -> draw(k, false).isPredicted);
    }
    return draw(index, isLinear).values;
  }

  private record Draw(double[] values, boolean isPredicted) {}

  private Draw draw(int index, boolean trustsPrediction) {
    DMatrixRMaj set = sets.computeIfAbsent(index / SET, this::normals);
    double size = (index % 2 == 0 ? 1 : -1) * quantile / Uncertainty.NORMAL;
    double[] noise = new double[noises.length];
    double[] from = best.values().clone();
    for (int j = 0; j < noise.length; j++) {
      double normal = size * set.get(index % SET / 2, j);
      noise = Vectors.sum(noise, normal, noises[j]);
      // Where the data sees nothing, a constant may be off by as much as it is large.
      for (int k = 0; k < from.length && !tangent.isSeen(j); k++) {
        from[k] += normal * tangent.right().get(k, j) * Math.abs(best.values()[k]) / 2;
      }
    }
    double[] predicted = Vectors.sum(from, 1, tangent.change(noise, 0));
    double[] within = misfit.clipped(predicted);
    if (trustsPrediction) {
      return new Draw(within, true);
    }
    Misfit disturbed = misfit.shifted(tangent.rows(noise, misfit.rows()));
    double[] left = tangent.projected(disturbed.at(within));
    return Misfit.cost(left) < LINEAR * LINEAR * Vectors.dot(noise, noise)
        ? new Draw(within, true)
        : new Draw(refit(disturbed, from, predicted, TOLERANCE).values(), false);
  }

  /** Returns half a set of standard normal vectors. The other half is its mirror image. */
  private DMatrixRMaj normals(int seed) {
    int rows = Math.max(SET / 2, noises.length);
    QRDecomposition<DMatrixRMaj> factors = DecompositionFactory_DDRM.qr(rows, noises.length);
    factors.decompose(
        RandomMatrices_DDRM.rectangleGaussian(rows, noises.length, 0, 1, new Random(seed)));
    DMatrixRMaj normals = factors.getQ(null, true);
    CommonOps_DDRM.scale(Math.sqrt(rows), normals);
    return normals;
  }

  /** Returns whether a further term in F, given at each entry, would improve the fit for sure. */
  public boolean lacks(double[] term) {
    double[] rows = misfit.at(best.values());
    double[] column = new double[rows.length];
    for (int row = 0; row < misfit.used().length; row++) {
      column[row] = term[misfit.used()[row]] / misfit.deviations()[misfit.used()[row]];
    }
    double[] own = Vectors.sum(column, -1, tangent.rows(tangent.projected(column), rows.length));
    double size = Vectors.dot(own, own);
    return size > 1e-12 * Vectors.dot(column, column)
        && Math.pow(Vectors.dot(own, rows), 2) / size > 9 * best.cost() / rows.length;
  }
}
