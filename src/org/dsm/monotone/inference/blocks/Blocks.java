package org.dsm.monotone.inference.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.inference.Bins;
import org.dsm.monotone.noise.Series;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.prior.Covariance;
import org.dsm.monotone.prior.Gram;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * Cuts an equation's samples into {@link Block}s. Noise shows in neighbouring samples, so little is
 * lost by taking the blocks as independent, and the cost grows only as the samples do.
 */
public final class Blocks {
  private static final int LENGTH = 100;

  /** Samples without an order tell less each, so more of them are taken together. */
  private static final int UNORDERED_LENGTH = 300;

  private static final int MOST_SAMPLES = 2048;
  private static final double SMOOTHING_NODES = 3;
  private static final int MOST_SAMPLED = 12;
  private static final double MOST_ENTRIES = 2e7;

  private Blocks() {}

  /** Returns whether a likelihood can be had for a problem's samples. */
  public static boolean suit(Problem problem) {
    Samples range = problem.range();
    boolean isLine = range.isContinuous() && range.dimensions() == 1;
    return isLine || (range.grid().isEmpty() && isThorough(problem));
  }

  /** Returns whether F′ has few enough rows to be written out. */
  public static boolean isThorough(Problem problem) {
    return isThorough(problem, problem.range().points());
  }

  /** Returns the same for so many of the samples. */
  public static boolean isThorough(Problem problem, int points) {
    return points <= MOST_SAMPLES && (double) points * problem.grid().size() <= MOST_ENTRIES;
  }

  /** Returns whether F′ at u has much the same row for two samples. */
  public static boolean overlap(Problem problem, double[] u, int one, int other) {
    Linearization at = problem.operator().linearize(u);
    double[] test = problem.newData();
    test[one] = 1;
    test[other] = 1;
    double sum = problem.grid().norm(problem.functional(at, test));
    test[other] = -1;
    return problem.grid().norm(problem.functional(at, test)) < sum / 2;
  }

  /** Returns all the samples under F′ at u, with the columns of any additive constants. */
  static List<Block> underDerivative(
      Problem problem, double[] u, List<double[]> columns, Series series) {
    Bins bins = new Bins(problem.grid(), MOST_SAMPLES);
    Grid grid = bins.grid();
    double[] misfit = series.pick(problem.misfit(u));
    double[] change = Vectors.sum(u, -1, problem.start());
    double[] binned = bins.toBins(change);
    Linearization at =
        problem
            .operator()
            .linearize(problem.operator().traits().linear() ? u : smoothed(u, problem));
    double[][] rows = new double[series.size()][];
    double[] data = new double[series.size()];
    for (int k = 0; k < rows.length; k++) {
      double[] sample = problem.newData();
      sample[series.entries()[k]] = 1;
      rows[k] = bins.toBins(problem.functional(at, sample));
      data[k] = grid.dot(rows[k], binned) - misfit[k];
    }
    List<double[]> free = new ArrayList<>(columns.stream().map(series::pick).toList());
    for (int field = 0; field < grid.fields(); field++) {
      double[][] parts = Gram.parts(grid, rows, field);
      if (grid.isContinuous()) {
        free.add(
            Arrays.stream(parts)
                .mapToDouble(row -> Vectors.dot(row, grid.single().weights()))
                .toArray());
      }
      // One covariance serves all the functions here, so each is measured by its effect on the
      // data.
      double effect =
          Math.sqrt(Arrays.stream(parts).mapToDouble(row -> Vectors.dot(row, row)).sum());
      int nodes = grid.single().size();
      for (int k = 0; grid.fields() > 1 && effect > 0 && k < rows.length; k++) {
        for (int i = field * nodes; i < (field + 1) * nodes; i++) {
          rows[k][i] /= effect;
        }
      }
    }
    int count = (rows.length - 1) / (series.isOrdered() ? LENGTH : UNORDERED_LENGTH) + 1;
    List<Block> blocks = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int from = Parallel.start(rows.length, k, count);
      int to = Parallel.start(rows.length, k + 1, count);
      blocks.add(
          new Block(
              from,
              grid,
              Arrays.copyOfRange(rows, from, to),
              Arrays.copyOfRange(data, from, to),
              free.stream().map(column -> Arrays.copyOfRange(column, from, to)).toList()));
    }
    return blocks;
  }

  /** Noise in the point at which F′ is taken would let the model imitate that very noise. */
  private static double[] smoothed(double[] u, Problem problem) {
    Grid grid = problem.grid();
    if (!grid.isContinuous()) {
      return u;
    }
    double[] calm = Covariance.averaged(grid, SMOOTHING_NODES / grid.axis(0).size(), u);
    problem.bounds().clip(calm, calm);
    return Vectors.firstNotFinite(problem.operator().linearize(calm).value()) < 0 ? calm : u;
  }

  /** Returns a few blocks of a long record, in each of which the signal is any smooth curve. */
  static List<Block> sampledFrom(double[] data, Series series) {
    int length = Math.min(LENGTH, series.size());
    int count = Math.min(MOST_SAMPLED, series.size() / length);
    List<Block> blocks = new ArrayList<>();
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
      blocks.add(
          new Block(from, Grid.of(axis), rows, values, List.of(Vectors.filled(length, 1), slope)));
    }
    return blocks;
  }
}
