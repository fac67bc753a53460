package org.dsm.monotone.inference.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;

/**
 * The weighted misfit of F at some constants: a row for each sample that counts, and then one for
 * each constant that is known roughly.
 *
 * @param used the entries of the data that count
 * @param deviations that which each entry of the data is divided by
 * @param isDeviance whether the data are counts, and a row is the root of Poisson's deviance
 * @param shift is taken off the rows; it is empty if there is none
 */
record Misfit(
    Operator operator,
    double[] data,
    int[] used,
    double[] deviations,
    List<Constant> constants,
    double[] shift,
    boolean isDeviance) {
  private static final double DIFFERENCE = 1e-7;
  private static final double LEAST_MEAN = 1e-12;

  Misfit weighted(double[] others) {
    return new Misfit(operator, data, used, others, constants, shift, isDeviance);
  }

  Misfit asDeviance() {
    return new Misfit(operator, data, used, deviations, constants, shift, true);
  }

  /** Returns the root of a count's deviance, with the sign of its excess over the mean. */
  static double deviance(double count, double mean) {
    double half = mean - count + (count > 0 ? count * Math.log(count / mean) : 0);
    return Math.copySign(Math.sqrt(2 * Math.max(0, half)), count - mean);
  }

  /** Returns what a change of F at an entry is divided by in its row. */
  private double divisor(int entry, double fitted) {
    if (!isDeviance) {
      return deviations[entry];
    }
    double root = deviance(data[entry], Math.max(fitted, LEAST_MEAN));
    return fitted < LEAST_MEAN
        ? Double.POSITIVE_INFINITY
        : Math.abs(root) < 1e-3 ? Math.sqrt(fitted) : fitted * root / (data[entry] - fitted);
  }

  Misfit shifted(double[] rows) {
    return new Misfit(operator, data, used, deviations, constants, rows, isDeviance);
  }

  /** Returns this with one constant's limits closed on a value. */
  Misfit holding(int index, double value) {
    List<Constant> held = new ArrayList<>(constants);
    Constant own = held.get(index);
    held.set(index, new Constant(own.name(), own.start(), value, value, own.sigma()));
    return new Misfit(operator, data, used, deviations, held, shift, isDeviance);
  }

  int rows() {
    return used.length + (int) constants.stream().filter(Constant::isKnownRoughly).count();
  }

  double[] clipped(double[] values) {
    double[] within = new double[values.length];
    Arrays.setAll(
        within, k -> Numbers.clamp(values[k], constants.get(k).lower(), constants.get(k).upper()));
    return within;
  }

  double[] fitted(double[] values) {
    return operator.linearize(values).value().clone();
  }

  double[] at(double[] values) {
    double[] fitted = operator.linearize(values).value();
    double[] rows = new double[rows()];
    int row = 0;
    for (int entry : used) {
      rows[row++] =
          isDeviance
              ? -deviance(data[entry], Math.max(fitted[entry], LEAST_MEAN))
              : (fitted[entry] - data[entry]) / deviations[entry];
    }
    for (int k = 0; k < values.length; k++) {
      if (constants.get(k).isKnownRoughly()) {
        rows[row++] = (values[k] - constants.get(k).start()) / constants.get(k).sigma();
      }
    }
    return shift.length == 0 ? rows : Vectors.sum(rows, -1, shift);
  }

  /** Returns the sum of squares, which is infinite where F is not defined. */
  static double cost(double[] rows) {
    double squares = Vectors.dot(rows, rows);
    return Double.isNaN(squares) ? Double.POSITIVE_INFINITY : squares;
  }

  /** Returns the rows' derivative by each of some constants, and zeros for the others. */
  double[][] slopes(double[] values, IntPredicate wanted) {
    double[][] ofFit = slopesOfFit(values, wanted);
    double[] fitted = isDeviance ? fitted(values) : data;
    double[] divisors = Arrays.stream(used).mapToDouble(i -> divisor(i, fitted[i])).toArray();
    double[][] columns = new double[values.length][rows()];
    int own = used.length;
    for (int k = 0; k < values.length; k++) {
      for (int row = 0; row < used.length; row++) {
        columns[k][row] = ofFit[k][used[row]] / divisors[row];
      }
      if (constants.get(k).isKnownRoughly()) {
        columns[k][own++] = wanted.test(k) ? 1 / constants.get(k).sigma() : 0;
      }
    }
    return columns;
  }

  /** Returns the same for F itself, at all entries of the data. */
  double[][] slopesOfFit(double[] values, IntPredicate wanted) {
    Linearization here = operator.linearize(values);
    double[] fitted = here.value().clone();
    double[][] columns = new double[values.length][data.length];
    for (int k = 0; k < values.length; k++) {
      if (wanted.test(k)) {
        double[] unit = new double[values.length];
        unit[k] = 1;
        here.apply(unit, columns[k]);
      }
    }
    // The formula of a derivative may be 0·∞ where the derivative is not, as for xᵇ at x = 0.
    for (int k = 0; k < values.length; k++) {
      if (Vectors.firstNotFinite(columns[k]) >= 0) {
        double[] moved = values.clone();
        double step = DIFFERENCE * (values[k] == 0 ? 1 : Math.abs(values[k]));
        moved[k] += values[k] + step > constants.get(k).upper() ? -step : step;
        double[] there = fitted(moved);
        for (int entry = 0; entry < there.length; entry++) {
          double quotient = (there[entry] - fitted[entry]) / (moved[k] - values[k]);
          if (!Double.isFinite(columns[k][entry])) {
            columns[k][entry] = Double.isFinite(quotient) ? quotient : 0;
          }
        }
      }
    }
    return columns;
  }
}
