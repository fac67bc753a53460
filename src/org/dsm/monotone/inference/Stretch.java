package org.dsm.monotone.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.dsm.monotone.linalg.GrowingCholesky;
import org.dsm.monotone.linalg.Subspace;
import org.dsm.monotone.linalg.Tridiagonal;
import org.dsm.monotone.noise.Autoregression;
import org.dsm.monotone.prior.Gram;
import org.dsm.monotone.prior.Shapes;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of one equation's samples as a small linear model of its own: data = ⟨ρₖ, u⟩ + noise,
 * plus any multiple of some free columns.
 */
final class Stretch {
  /** A feature is one of many more, so it must explain this much more than an outlier does. */
  private static final double COST_OF_FEATURE = 4;

  private final int from;
  private final Grid grid;
  private final double[][] rows;
  private final double[] data;
  private final List<double[]> free;
  private final Map<Smoothness, double[][]> grams = new ConcurrentHashMap<>();
  private final BitSet outliers = new BitSet();
  private @Nullable List<double[]> features;

  /** Takes the place in the series of the first sample, and a row and a value for each. */
  Stretch(int from, Grid grid, double[][] rows, double[] data, List<double[]> free) {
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

  /** Returns the places in the series of this stretch's outliers. */
  IntStream outliers() {
    return outliers.stream().map(k -> from + k);
  }

  /** Returns this stretch's part of an array along the series. */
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

  private List<double[]> features() {
    if (features == null) {
      boolean isLine = grid.dimensions() == 1 && grid.isContinuous() && grid.size() > 2;
      features = isLine ? Shapes.of(grid.axis(0), rows, 1).sharpImages() : List.of();
    }
    return features;
  }

  /** The stretch with white noise, and with the free columns projected out. */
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

    /** Returns the terms of the likelihood for any penalty. */
    DoubleFunction<Tridiagonal.Terms> terms(Smoothness smoothness, double trace) {
      Tridiagonal reduced = new Tridiagonal(gram(smoothness), trace);
      double[] rotated = reduced.rotated(whitened(data));
      return penalty -> reduced.at(penalty, rotated, List.of());
    }

    private double[][] gram(Smoothness smoothness) {
      double[][] raw = raw(smoothness);
      double[][] gram = new double[data.length][data.length];
      for (int j = 0; j < raw.length; j++) {
        double[] row = whitened(raw[j]);
        for (int k = 0; k < row.length; k++) {
          gram[k][j] = row[k];
        }
      }
      for (double[] row : gram) {
        whiten(row);
      }
      return gram;
    }

    Optional<Leftover> leftover(Smoothness smoothness, double penalty) {
      return GaussianModel.factor(gram(smoothness), penalty, List.of())
          .map(factor -> new Leftover(this, factor));
    }

    private double[][] raw(Smoothness smoothness) {
      return grams.computeIfAbsent(smoothness, space -> Gram.of(grid, space, rows));
    }

    private double[] whitened(double[] values) {
      double[] copy = values.clone();
      whiten(copy);
      return copy;
    }

    private void whiten(double[] values) {
      noise.whiten(values);
      span.removeFrom(values);
    }
  }

  /** What a prior leaves of the data, against which further columns are rated. */
  final class Leftover {
    private final Whitened model;
    private final GrowingCholesky factor;
    private final double[] rest;

    private Leftover(Whitened model, GrowingCholesky factor) {
      this.model = model;
      this.factor = factor;
      rest = model.whitened(data);
      factor.solveLower(rest);
    }

    /** Returns how a column overlaps with what is left. */
    Overlap overlap(double[] column) {
      double[] whitened = column.clone();
      model.noise.whiten(whitened);
      double before = Vectors.dot(whitened, whitened);
      model.span.removeFrom(whitened);
      if (!(Vectors.dot(whitened, whitened) > 1e-16 * before)) {
        return Overlap.NONE;
      }
      factor.solveLower(whitened);
      return new Overlap(Vectors.dot(whitened, rest), Vectors.dot(whitened, whitened));
    }

    /** Returns the best explanation of the worst sample, if it has more squares than some. */
    Optional<Stray> worst(double leastSquares, double variance) {
      Stray outlier =
          IntStream.range(0, data.length)
              .mapToObj(k -> stray(unit(k), k))
              .max(Comparator.comparingDouble(Stray::explained))
              .orElseThrow();
      Stray best =
          bestFeature()
              .filter(
                  feature ->
                      feature.explained()
                          > Math.max(leastSquares, outlier.explained())
                              + COST_OF_FEATURE * variance)
              .orElse(outlier);
      return Optional.of(best).filter(stray -> stray.explained() > leastSquares);
    }

    Optional<Stray> bestFeature() {
      return features().stream()
          .map(image -> stray(image, -1))
          .max(Comparator.comparingDouble(Stray::explained));
    }

    void accept(Stray stray) {
      allow(stray.column());
      if (stray.sample() >= 0) {
        outliers.set(stray.sample());
      }
    }

    private Stray stray(double[] column, int sample) {
      return new Stray(column, sample, overlap(column).explained());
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
  record Stray(double[] column, int sample, double explained) {}
}
