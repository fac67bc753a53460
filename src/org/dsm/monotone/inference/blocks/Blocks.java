package org.dsm.monotone.inference.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.inference.Bins;
import org.dsm.monotone.inference.ConstantTerms;
import org.dsm.monotone.noise.Series;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.prior.Covariance;
import org.dsm.monotone.prior.Envelope;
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

  /** Where a block's rows are below this share of their peak, a rough solution will do. */
  private static final double UNSEEN = 1e-4;

  private Blocks() {}

  /** Returns whether a likelihood can be had for a problem's samples. */
  public static boolean suit(Problem problem) {
    Samples range = problem.range();
    boolean isLine = range.isContinuous() && range.dimensions() == 1;
    return isLine || (range.grid().isEmpty() && range.table().isEmpty() && isThorough(problem));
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
      rows[k] = bins.toBins(row(problem, at, series.entries()[k]));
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
      // One covariance serves them all here, so each is measured by its effect on the data.
      double effect =
          Math.sqrt(Arrays.stream(parts).mapToDouble(row -> Vectors.dot(row, row)).sum());
      int nodes = grid.single().size();
      for (int k = 0; grid.fields() > 1 && effect > 0 && k < rows.length; k++) {
        for (int i = field * nodes; i < (field + 1) * nodes; i++) {
          rows[k][i] /= effect;
        }
      }
    }
    if (grid.dimensions() > 1 && grid.isContinuous() && grid.fields() == 1) {
      // A covariance that is the same everywhere would take the detail in a map's peaks for noise.
      Envelope local = Envelope.around(grid, binned, rows.length);
      Arrays.stream(rows).forEach(local::scale);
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

  /**
   * Returns a few blocks of a long record under F′ at u, each on the nodes that it sees; or nothing
   * if those are many, or the rows cost too much.
   */
  static Optional<List<Block>> sampledUnderDerivative(
      ConstantTerms terms, double[] u, Series series) {
    Problem problem = terms.problem();
    Grid grid = problem.grid().unwarped();
    int count = Math.min(MOST_SAMPLED, series.size() / LENGTH);
    if (count == 0
        || grid.dimensions() > 1
        || grid.fields() > 1
        || !grid.isContinuous()
        || !isThorough(problem, count * LENGTH)) {
      return Optional.empty();
    }
    List<double[]> columns = terms.slopes(u).stream().map(series::pick).toList();
    double[] misfit = series.pick(problem.misfit(u));
    double[] change = Vectors.sum(u, -1, problem.start());
    Linearization at =
        problem
            .operator()
            .linearize(problem.operator().traits().linear() ? u : smoothed(u, problem));
    Block[] blocks = new Block[count];
    // The last samples of a causal F see the most, and show soonest that they see too much.
    for (int k = count - 1; k >= 0; k--) {
      int from = start(series, LENGTH, k, count);
      double[][] whole =
          IntStream.range(from, from + LENGTH)
              .mapToObj(sample -> row(problem, at, series.entries()[sample]))
              .toArray(double[][]::new);
      double[] squares = Vectors.squaresOfColumns(whole, grid.size());
      double least = UNSEEN * UNSEEN * Vectors.maxAbs(squares);
      IntSummaryStatistics seen =
          IntStream.range(0, squares.length).filter(i -> squares[i] > least).summaryStatistics();
      if (seen.getCount() < 2 || seen.getMax() - seen.getMin() > MOST_SAMPLES) {
        return Optional.empty();
      }
      UnaryOperator<double[]> part =
          values -> Arrays.copyOfRange(values, seen.getMin(), seen.getMax() + 1);
      Axis axis = grid.axis(0);
      Grid near =
          Grid.of(
              new Axis(
                  axis.name(), axis.kind(), part.apply(axis.nodes()), part.apply(axis.weights())));
      double[][] rows = Arrays.stream(whole).map(part).toArray(double[][]::new);
      double[] data =
          IntStream.range(0, LENGTH)
              .mapToDouble(i -> near.dot(rows[i], part.apply(change)) - misfit[from + i])
              .toArray();
      double[] level =
          Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, near.weights())).toArray();
      blocks[k] =
          new Block(
              from,
              near,
              rows,
              data,
              Stream.concat(
                      Stream.of(level),
                      columns.stream()
                          .map(column -> Arrays.copyOfRange(column, from, from + LENGTH)))
                  .toList());
    }
    return Optional.of(List.of(blocks));
  }

  private static int start(Series series, int length, int block, int count) {
    return (int) ((series.size() - length) * (block + 0.5) / count);
  }

  private static double[] row(Problem problem, Linearization at, int entry) {
    double[] sample = problem.newData();
    sample[entry] = 1;
    return problem.functional(at, sample);
  }

  /** Noise in the point at which F′ is taken would let the model imitate that very noise. */
  private static double[] smoothed(double[] u, Problem problem) {
    Grid grid = problem.grid();
    if (!grid.isContinuous()) {
      return u;
    }
    double[] smooth = Covariance.averaged(grid, SMOOTHING_NODES / grid.axis(0).size(), u);
    problem.bounds().clip(smooth, smooth);
    return Vectors.firstNotFinite(problem.operator().linearize(smooth).value()) < 0 ? smooth : u;
  }

  /** Returns a few blocks of a long record, in each of which the signal is any smooth curve. */
  static List<Block> sampledFrom(double[] data, Series series) {
    int length = Math.min(LENGTH, series.size());
    int count = Math.min(MOST_SAMPLED, series.size() / length);
    List<Block> blocks = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int from = start(series, length, k, count);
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
