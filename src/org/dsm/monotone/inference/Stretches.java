package org.dsm.monotone.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.noise.Series;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.prior.Covariance;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * Cuts an equation's samples into {@link Stretch}es. Noise shows in neighbouring samples, so little
 * is lost by taking the stretches as independent, and the cost grows only as the samples do.
 */
final class Stretches {
  private static final int LENGTH = 100;

  /** Samples without an order tell less each, so more of them are taken together. */
  private static final int UNORDERED_LENGTH = 300;

  private static final int MOST_SAMPLES = 2048;
  private static final double CALMING_NODES = 3;
  private static final int MOST_DIPS = 12;
  private static final double MOST_ENTRIES = 2e7;

  private Stretches() {}

  /** Returns whether a likelihood can be had for a problem's samples. */
  static boolean suit(Problem problem) {
    Samples range = problem.range();
    boolean isLine = range.isContinuous() && range.dimensions() == 1;
    return isLine || (range.grid().isEmpty() && isThorough(problem));
  }

  /** Returns whether F′ has few enough rows to be written out. */
  static boolean isThorough(Problem problem) {
    return isThorough(problem, problem.range().points());
  }

  /** Returns the same for so many of the samples. */
  static boolean isThorough(Problem problem, int points) {
    return points <= MOST_SAMPLES && (double) points * problem.grid().size() <= MOST_ENTRIES;
  }

  /** Returns whether F′ at u has much the same row for two samples. */
  static boolean overlap(Problem problem, double[] u, int one, int other) {
    Linearization at = problem.operator().linearize(u);
    double[] test = problem.newData();
    test[one] = 1;
    test[other] = 1;
    double sum = problem.grid().norm(problem.functional(at, test));
    test[other] = -1;
    return problem.grid().norm(problem.functional(at, test)) < sum / 2;
  }

  /** Returns all the samples under F′ at u, with the columns of any additive constants. */
  static List<Stretch> underDerivative(
      Problem problem, double[] u, List<double[]> columns, Series series) {
    Bins bins = new Bins(problem.grid(), MOST_SAMPLES);
    Grid grid = bins.grid();
    double[] misfit = series.pick(problem.misfit(u));
    double[] change = Vectors.sum(u, -1, problem.start());
    double[] binned = bins.toBins(change);
    Linearization at =
        problem.operator().linearize(problem.operator().traits().linear() ? u : calmed(u, problem));
    double[][] rows = new double[series.size()][];
    double[] data = new double[series.size()];
    for (int k = 0; k < rows.length; k++) {
      double[] sample = problem.newData();
      sample[series.entries()[k]] = 1;
      rows[k] = bins.toBins(problem.functional(at, sample));
      data[k] = grid.dot(rows[k], binned) - misfit[k];
    }
    List<double[]> free = new ArrayList<>(columns.stream().map(series::pick).toList());
    if (grid.isContinuous()) {
      free.add(Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, grid.weights())).toArray());
    }
    int count = (rows.length - 1) / (series.isOrdered() ? LENGTH : UNORDERED_LENGTH) + 1;
    List<Stretch> stretches = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int from = Parallel.start(rows.length, k, count);
      int to = Parallel.start(rows.length, k + 1, count);
      stretches.add(
          new Stretch(
              from,
              grid,
              Arrays.copyOfRange(rows, from, to),
              Arrays.copyOfRange(data, from, to),
              free.stream().map(column -> Arrays.copyOfRange(column, from, to)).toList()));
    }
    return stretches;
  }

  /** Noise in the point at which F′ is taken would let the model imitate that very noise. */
  private static double[] calmed(double[] u, Problem problem) {
    Grid grid = problem.grid();
    if (!grid.isContinuous()) {
      return u;
    }
    double[] calm = Covariance.averaged(grid, CALMING_NODES / grid.axis(0).size(), u);
    problem.bounds().clip(calm, calm);
    return Vectors.firstNotFinite(problem.operator().linearize(calm).value()) < 0 ? calm : u;
  }

  /** Returns a few stretches of a long record, in each of which the signal is any smooth curve. */
  static List<Stretch> dipsInto(double[] data, Series series) {
    int length = Math.min(LENGTH, series.size());
    int count = Math.min(MOST_DIPS, series.size() / length);
    List<Stretch> stretches = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int from = (int) ((series.size() - length) * (k + 0.5) / count);
      Axis axis = series.axis(from, from + length);
      double[][] rows = new double[length][length];
      double[] values = new double[length];
      for (int i = 0; i < length; i++) {
        rows[i][i] = 1 / axis.weights()[i];
        values[i] = data[series.entries()[from + i]];
      }
      double[] slope = Arrays.stream(axis.nodes()).map(node -> node - axis.nodes()[0]).toArray();
      stretches.add(
          new Stretch(
              from, Grid.of(axis), rows, values, List.of(Vectors.filled(length, 1), slope)));
    }
    return stretches;
  }
}
