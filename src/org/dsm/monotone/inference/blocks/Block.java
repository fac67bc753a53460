package org.dsm.monotone.inference.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.dense.GaussianModel;
import org.dsm.monotone.linalg.GrowingCholesky;
import org.dsm.monotone.linalg.Subspace;
import org.dsm.monotone.linalg.Tridiagonal;
import org.dsm.monotone.noise.Autoregression;
import org.dsm.monotone.prior.Gram;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.prior.feature.Catalogue;
import org.dsm.monotone.space.Combination;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A block of one equation's samples as a small linear model of its own: data = ⟨ρₖ, u⟩ + noise,
 * plus any multiple of some free columns.
 */
final class Block {
  /** A feature is one of many more, so it must explain this much more than an outlier does. */
  private static final double COST_OF_FEATURE = 4;

  private final int from;
  private final Grid grid;
  private final double[][] rows;
  private final double[] data;
  private final List<double[]> free;
  private final Map<Smoothness, double[][]> grams = new ConcurrentHashMap<>();
  private final BitSet outliers = new BitSet();
  private double @Nullable [][] suspects;

  /** Takes the place in the series of the first sample, and a row and a value for each. */
  Block(int from, Grid grid, double[][] rows, double[] data, List<double[]> free) {
    this.from = from;
    this.grid = grid;
    this.rows = rows;
    this.data = data;
    this.free = new ArrayList<>(free);
    for (int k = 0; k < data.length; k++) {
      // A value that holds by definition, as ∫₀⁰ = 0 does, would make no noise at all likeliest.
      if (data[k] == 0 && Vectors.maxAbs(rows[k]) == 0) {
        allow(unit(k));
      }
    }
  }

  Grid grid() {
    return grid;
  }

  /** Returns the places in the series of this block's outliers. */
  IntStream outliers() {
    return outliers.stream().map(k -> from + k);
  }

  /** Returns this block's part of an array along the series. */
  double[] part(double[] values) {
    return Arrays.copyOfRange(values, from, from + data.length);
  }

  /** Lets any multiple of a column be part of the data from now on. */
  void allow(double[] column) {
    free.add(column);
  }

  void forbid(double[] column) {
    free.stream()
        .filter(other -> Arrays.equals(other, column))
        .reduce((first, last) -> last)
        .ifPresent(free::remove);
  }

  Whitened under(Autoregression noise) {
    return new Whitened(noise.part(from, from + data.length));
  }

  private double[] unit(int sample) {
    double[] unit = new double[data.length];
    unit[sample] = 1;
    return unit;
  }

  /** Returns a matrix with a column for each lone sample, and then one for each sharp feature. */
  private double[][] suspects() {
    if (suspects == null) {
      double[][] features = features();
      double[] squares = Vectors.squaresOfColumns(features, features[0].length);
      // A block sees only part of the axis.
      int[] seen = IntStream.range(0, squares.length).filter(k -> squares[k] != 0).toArray();
      double[][] matrix = new double[data.length][data.length + seen.length];
      for (int k = 0; k < matrix.length; k++) {
        matrix[k][k] = 1;
        pick(features[k], seen, matrix[k], data.length);
      }
      suspects = matrix;
    }
    return suspects;
  }

  private double[][] features() {
    if (grid.dimensions() > 1 || !grid.isContinuous() || grid.single().size() <= 2) {
      return new double[rows.length][0];
    }
    Catalogue sharp = Catalogue.sharp(grid.axis(0));
    return Arrays.stream(rows)
        .map(
            row ->
                IntStream.range(0, grid.fields())
                    .mapToObj(field -> sharp.overlaps(grid.part(row, field)))
                    .flatMapToDouble(Arrays::stream)
                    .toArray())
        .toArray(double[][]::new);
  }

  private static void pick(double[] values, int[] indices, double[] out, int first) {
    for (int k = 0; k < indices.length; k++) {
      out[first + k] = values[indices[k]];
    }
  }

  private static void swapWithColumn(double[][] matrix, int row) {
    for (int k = 0; k < row; k++) {
      double entry = matrix[row][k];
      matrix[row][k] = matrix[k][row];
      matrix[k][row] = entry;
    }
  }

  private static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  /** The block with white noise, and with the free columns projected out. */
  final class Whitened {
    private final Autoregression noise;
    private final Subspace span = new Subspace();

    private Whitened(Autoregression noise) {
      this.noise = noise;
      for (double[] column : free) {
        double[] whitened = column.clone();
        noise.whiten(whitened);
        span.add(whitened);
      }
    }

    /** Returns how many samples are left to judge by. */
    int count() {
      return data.length - span.size();
    }

    /** Returns what whitening adds to the log determinant of the data's covariance. */
    double logDeterminant() {
      return noise.logDeterminant() + span.logDeterminant();
    }

    /** Returns about the trace of the whitened Gram matrix, as rounding knows it. */
    double trace(Smoothness smoothness) {
      double[][] gram = raw(smoothness);
      return IntStream.range(0, data.length)
              .mapToDouble(k -> gram[k][k] / Math.pow(noise.deviations()[k], 2))
              .sum()
          / (1 - noise.correlation() * noise.correlation());
    }

    /** Returns the terms of the likelihood for each of some penalties. */
    Tridiagonal.Terms[] terms(Smoothness smoothness, double trace, double[] penalties) {
      Tridiagonal reduced = new Tridiagonal(gram(smoothness), trace, () -> {});
      return reduced.at(penalties, reduced.rotated(whitened(data)));
    }

    private double[][] gram(Smoothness smoothness) {
      double[][] gram = copy(raw(smoothness));
      noise.whiten(gram);
      for (int j = 0; j < gram.length; j++) {
        swapWithColumn(gram, j);
      }
      noise.whiten(gram);
      for (int k = 0; k < span.size(); k++) {
        Tridiagonal.transform(gram, span.get(k));
      }
      return gram;
    }

    Optional<Leftover> leftover(Smoothness smoothness, double penalty) {
      return GaussianModel.factor(gram(smoothness), penalty, List.of())
          .map(factor -> new Leftover(this, factor));
    }

    private double[][] raw(Smoothness smoothness) {
      return grams.computeIfAbsent(smoothness, space -> Gram.of(grid, space, rows, () -> {}));
    }

    private double[] whitened(double[] values) {
      double[] copy = values.clone();
      noise.whiten(copy);
      span.removeFrom(copy);
      return copy;
    }
  }

  /** What a prior leaves of the data, against which further columns are rated. */
  final class Leftover {
    private final Whitened model;
    private final GrowingCholesky factor;
    private final double[] rest;
    private double @Nullable [] explained;

    private Leftover(Whitened model, GrowingCholesky factor) {
      this.model = model;
      this.factor = factor;
      rest = model.whitened(data);
      factor.solveLower(rest);
    }

    /** Returns how a column overlaps with what is left. */
    Overlap overlap(double[] column) {
      return overlaps(
          Arrays.stream(column).mapToObj(value -> new double[] {value}).toArray(double[][]::new))[
          0];
    }

    /** Overwrites the matrix whose columns it rates. */
    private Overlap[] overlaps(double[][] matrix) {
      model.noise.whiten(matrix);
      double[] before = Vectors.squaresOfColumns(matrix, matrix[0].length);
      model.span.removeFrom(matrix);
      double[] after = Vectors.squaresOfColumns(matrix, matrix[0].length);
      factor.solveLower(matrix);
      double[] squares = Vectors.squaresOfColumns(matrix, matrix[0].length);
      double[] withData = new double[squares.length];
      Combination.add(withData, rest, matrix, matrix.length);
      Overlap[] overlaps = new Overlap[squares.length];
      Arrays.setAll(
          overlaps,
          k -> after[k] > 1e-16 * before[k] ? new Overlap(withData[k], squares[k]) : Overlap.NONE);
      return overlaps;
    }

    /** Returns the best explanation of the worst sample, if it has more squares than some. */
    Optional<Anomaly> worst(double leastSquares, double variance) {
      Anomaly outlier = bestSuspect(0, data.length).orElseThrow();
      Anomaly best =
          bestFeature()
              .filter(
                  feature ->
                      feature.explained()
                          > Math.max(leastSquares, outlier.explained())
                              + COST_OF_FEATURE * variance)
              .orElse(outlier);
      return Optional.of(best).filter(anomaly -> anomaly.explained() > leastSquares);
    }

    Optional<Anomaly> bestFeature() {
      return bestSuspect(data.length, suspects()[0].length);
    }

    void accept(Anomaly anomaly) {
      allow(anomaly.column());
      if (anomaly.sample() >= 0) {
        outliers.set(anomaly.sample());
      }
    }

    private Optional<Anomaly> bestSuspect(int first, int end) {
      if (explained == null) {
        explained =
            Arrays.stream(overlaps(copy(suspects()))).mapToDouble(Overlap::explained).toArray();
      }
      double[] squares = explained;
      return IntStream.range(first, end)
          .boxed()
          .max(Comparator.comparingDouble(k -> squares[k]))
          .map(
              k ->
                  new Anomaly(
                      Arrays.stream(suspects()).mapToDouble(row -> row[k]).toArray(),
                      k < data.length ? k : -1,
                      squares[k]));
    }
  }

  /** The inner products of a whitened column with the whitened data and with itself. */
  record Overlap(double withData, double withItself) {
    static final Overlap NONE = new Overlap(0, 0);

    Overlap plus(Overlap other) {
      return new Overlap(withData + other.withData, withItself + other.withItself);
    }

    /** Returns the squares that the best multiple of the column takes off the data. */
    double explained() {
      return withItself > 0 ? withData * withData / withItself : 0;
    }
  }

  /** A column that explains some squares: that of one sample, or of a feature if that is −1. */
  record Anomaly(double[] column, int sample, double explained) {}
}
