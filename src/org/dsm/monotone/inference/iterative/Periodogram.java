package org.dsm.monotone.inference.iterative;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/** The power of a function at a sample of frequencies, spaced ever wider, along each axis. */
final class Periodogram {
  private static final int PER_AXIS_OF_PLANE = 32;
  private static final double WORK_ON_LINE = 5e7;

  private final Coverage coverage;
  private final int rows;
  private final int columns;
  private final double[] down;
  private final double[] across;

  /** A line is taken as a plane of one row. */
  Periodogram(Grid grid, Coverage coverage) {
    this.coverage = coverage;
    columns = grid.columns();
    rows = grid.size() / columns;
    int onLine = (int) Math.max(64, Math.min(1024, WORK_ON_LINE / columns));
    down = spread(rows, PER_AXIS_OF_PLANE);
    across = spread(columns, rows == 1 ? onLine : PER_AXIS_OF_PLANE);
  }

  /** Returns radians per node; neighbours differ by at least one cycle over the axis. */
  private static double[] spread(int nodes, int count) {
    return IntStream.range(0, count)
        .mapToLong(k -> Math.max(k, Math.round(Math.pow(nodes / 2.0, k / (count - 1.0))) - 1))
        .filter(cycles -> cycles <= nodes / 2)
        .mapToDouble(cycles -> 2 * Math.PI * cycles / nodes)
        .toArray();
  }

  /** Returns a function of the radians per row and per column, in the powers' order. */
  double[] tabulate(DoubleBinaryOperator response) {
    double[] table = new double[down.length * across.length];
    Arrays.setAll(
        table, k -> response.applyAsDouble(down[k % down.length], across[k / down.length]));
    return table;
  }

  /** Returns the share of all frequencies that each of the sampled ones stands for. */
  double[] shares() {
    double[] first = shares(down);
    double[] second = shares(across);
    return product(first, second);
  }

  private static double[] product(double[] first, double[] second) {
    double[] table = new double[first.length * second.length];
    Arrays.setAll(table, k -> first[k % first.length] * second[k / first.length]);
    return table;
  }

  private static double[] shares(double[] frequencies) {
    int last = frequencies.length - 1;
    double[] shares = new double[last + 1];
    Arrays.setAll(
        shares,
        k ->
            ((k == last ? 2 * Math.PI - frequencies[k] : frequencies[k + 1])
                    - (k == 0 ? -frequencies[0] : frequencies[k - 1]))
                / (2 * Math.PI));
    return shares;
  }

  /** Returns the powers; under the Hann window, white noise has its variance at every frequency. */
  double[] of(double[] values, boolean windowed) {
    double[] alongRow = windowed ? coverage.taperAcross() : Vectors.filled(columns, 1);
    double[] alongColumn = windowed ? coverage.taperDown(rows) : Vectors.filled(rows, 1);
    double[] powers = new double[down.length * across.length];
    IntStream.range(0, across.length)
        .parallel()
        .forEach(
            j -> {
              double[] real = new double[rows];
              double[] imaginary = new double[rows];
              for (int row = 0; row < rows; row++) {
                Phasor sum = Phasor.sum(values, row * columns, alongRow, across[j]);
                real[row] = sum.real();
                imaginary[row] = sum.imaginary();
              }
              for (int i = 0; i < down.length; i++) {
                Phasor a = Phasor.sum(real, 0, alongColumn, down[i]);
                Phasor b = Phasor.sum(imaginary, 0, alongColumn, down[i]);
                double size = Math.hypot(a.real() - b.imaginary(), a.imaginary() + b.real());
                powers[j * down.length + i] = size * size;
              }
            });
    return powers;
  }

  private record Phasor(double real, double imaginary) {
    /** Sums wⱼvⱼ·e^(iω(n − 1 − j)) by Horner's rule. */
    static Phasor sum(double[] values, int offset, double[] window, double omega) {
      double cos = Math.cos(omega);
      double sin = Math.sin(omega);
      double real = 0;
      double imaginary = 0;
      for (int j = 0; j < window.length; j++) {
        double turned = real * cos - imaginary * sin + window[j] * values[offset + j];
        imaginary = real * sin + imaginary * cos;
        real = turned;
      }
      return new Phasor(real, imaginary);
    }
  }
}
