package org.dsm.monotone.operator.linear;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.dsm.monotone.space.Parallel;

/**
 * Filters real pictures, padded with zeros and taken as periodic, in O(N log N). A line is a
 * picture of one row. Two rows are transformed as one complex row, and only the half of the
 * spectrum that does not follow from symmetry is kept. Its entries are called bins. One thread uses
 * it at a time.
 */
public final class CyclicFilter {
  /** So many rows or columns are transformed together, which gives inner loops some length. */
  private static final int BUNDLE = 16;

  private final int rows;
  private final int columns;
  private final Fft down;
  private final Fft across;

  /**
   * The frequency of each entry of a column's transform, and the entry of each frequency in a
   * row's.
   */
  private final int[] frequencies;

  private final int[] entries;

  private final int pairs;
  private final int half;

  /** The rows' spectra, in bundles of columns. */
  private final double[][] bundles;

  private final double[][] work;

  /** Work on a bundle whose first bin has some index. */
  private interface Job {
    void run(double[] bins, int first);
  }

  /** Takes the size of a picture, and how many zeros at least follow it along each axis. */
  public CyclicFilter(int rows, int columns, int rowPadding, int columnPadding) {
    this.rows = rows;
    this.columns = columns;
    down = Fft.cyclic(rows + rowPadding);
    across = Fft.cyclic(columns + columnPadding);
    frequencies = down.frequencies();
    int[] inRow = across.frequencies();
    entries = new int[inRow.length];
    for (int entry = 0; entry < inRow.length; entry++) {
      entries[inRow[entry]] = entry;
    }
    pairs = Math.min(BUNDLE, (rows + 1) / 2);
    half = across.length() / 2 + 1;
    bundles = new double[(half + BUNDLE - 1) / BUNDLE][2 * BUNDLE * down.length()];
    work =
        new double[rows == 1 ? 1 : Parallel.workers(20L * rows * columns)]
            [2 * pairs * across.length()];
  }

  /** Returns the period along a row, with its padding. */
  public int columns() {
    return across.length();
  }

  /** Returns the period down a column. */
  public int rows() {
    return down.length();
  }

  public int bins() {
    return bundles.length * BUNDLE * down.length();
  }

  /** Returns a function of the radians per row and per column, at each bin. */
  public double[] tabulate(DoubleBinaryOperator function) {
    double[] table = new double[bins()];
    Arrays.setAll(
        table,
        bin ->
            function.applyAsDouble(
                2 * Math.PI * frequencies[bin / BUNDLE % down.length()] / down.length(),
                2 * Math.PI * column(bin) / across.length()));
    return table;
  }

  /** Returns the share of all frequencies that a bin stands for. */
  public double share(int bin) {
    int column = column(bin);
    double count = column >= half ? 0 : column == 0 || 2 * column == across.length() ? 1 : 2;
    return count / down.length() / across.length();
  }

  private int column(int bin) {
    return bin / (BUNDLE * down.length()) * BUNDLE + bin % BUNDLE;
  }

  /** Returns the squared size of each bin. */
  public double[] powers(double[] picture) {
    double[] powers = new double[bins()];
    analyse(picture);
    eachBundle(
        (bins, first) -> {
          for (int k = 0; k < bins.length / 2; k++) {
            powers[first + k] = bins[2 * k] * bins[2 * k] + bins[2 * k + 1] * bins[2 * k + 1];
          }
        });
    return powers;
  }

  /** Returns the real and imaginary part of each bin, for a kernel whose origin is at a pixel. */
  public double[] spectrum(double[] kernel, int row, int column) {
    double[] spectrum = new double[2 * bins()];
    analyse(kernel);
    eachBundle(
        (bins, first) -> {
          for (int k = 0; k < bins.length; k += 2) {
            double turns =
                (double) ((long) row * frequencies[k / 2 / BUNDLE] % down.length()) / down.length()
                    + (double) ((long) column * column(first + k / 2) % across.length())
                        / across.length();
            double cos = Math.cos(2 * Math.PI * turns);
            double sin = Math.sin(2 * Math.PI * turns);
            spectrum[2 * first + k] = bins[k] * cos - bins[k + 1] * sin;
            spectrum[2 * first + k + 1] = bins[k] * sin + bins[k + 1] * cos;
          }
        });
    return spectrum;
  }

  /** Convolves with the kernel of a {@link #spectrum}, or with its mirror image. */
  public void convolve(double[] spectrum, boolean mirrored, double[] in, double[] out) {
    double sign = mirrored ? -1 : 1;
    filter(
        in,
        out,
        (bins, first) -> {
          for (int k = 0; k < bins.length; k += 2) {
            double re = bins[k];
            double im = bins[k + 1];
            double byRe = spectrum[2 * first + k];
            double byIm = sign * spectrum[2 * first + k + 1];
            bins[k] = re * byRe - im * byIm;
            bins[k + 1] = re * byIm + im * byRe;
          }
        });
  }

  /** Multiplies each bin by a real gain. */
  public void scale(double[] gains, double[] in, double[] out) {
    filter(
        in,
        out,
        (bins, first) -> {
          for (int k = 0; k < bins.length / 2; k++) {
            bins[2 * k] *= gains[first + k];
            bins[2 * k + 1] *= gains[first + k];
          }
        });
  }

  private void filter(double[] in, double[] out, Job product) {
    analyse(in);
    eachBundle(
        (bins, first) -> {
          product.run(bins, first);
          down.inverse(bins, BUNDLE);
        });
    Parallel.share(
        work.length, rows, 2 * pairs, (worker, row) -> synthesise(row, work[worker], out));
  }

  /** Transforms each bundle down its columns, and hands it to a job. */
  private void eachBundle(Job job) {
    Parallel.share(
        work.length,
        bundles.length,
        1,
        (worker, index) -> {
          double[] bundle = bundles[index];
          Arrays.fill(bundle, 2 * BUNDLE * rows, bundle.length, 0);
          down.forward(bundle, BUNDLE);
          job.run(bundle, index * BUNDLE * down.length());
        });
  }

  private void analyse(double[] picture) {
    Parallel.share(
        work.length, rows, 2 * pairs, (worker, row) -> analyse(picture, row, work[worker]));
  }

  private void analyse(double[] picture, int first, double[] z) {
    int count = Math.min(2 * pairs, rows - first);
    int width = across.length();
    int stride = 2 * pairs;
    Arrays.fill(z, count == stride ? stride * columns : 0, stride * width, 0);
    for (int row = 0; row < count; row++) {
      int offset = (first + row) * columns;
      for (int j = 0; j < columns; j++) {
        z[j * stride + row] = picture[offset + j];
      }
    }
    across.forward(z, pairs);
    for (int k = 0; k < half; k++) {
      double[] bundle = bundles[k / BUNDLE];
      int own = entries[k] * stride;
      int mirror = entries[k == 0 ? 0 : width - k] * stride;
      int at = 2 * (first * BUNDLE + k % BUNDLE);
      for (int row = 0; row < count; row += 2, at += 4 * BUNDLE) {
        bundle[at] = 0.5 * (z[own + row] + z[mirror + row]);
        bundle[at + 1] = 0.5 * (z[own + row + 1] - z[mirror + row + 1]);
        if (row + 1 < count) {
          bundle[at + 2 * BUNDLE] = 0.5 * (z[own + row + 1] + z[mirror + row + 1]);
          bundle[at + 2 * BUNDLE + 1] = 0.5 * (z[mirror + row] - z[own + row]);
        }
      }
    }
    double[] last = bundles[bundles.length - 1];
    for (int row = first; row < first + count; row++) {
      Arrays.fill(last, 2 * (row * BUNDLE + (half - 1) % BUNDLE + 1), 2 * (row + 1) * BUNDLE, 0);
    }
  }

  private void synthesise(int first, double[] z, double[] picture) {
    int count = Math.min(2 * pairs, rows - first);
    int width = across.length();
    int stride = 2 * pairs;

    for (int k = 0; k < half; k++) {
      double[] bundle = bundles[k / BUNDLE];
      int own = entries[k] * stride;
      int mirror = entries[k == 0 ? 0 : width - k] * stride;
      int at = 2 * (first * BUNDLE + k % BUNDLE);
      for (int row = 0; row < count; row += 2, at += 4 * BUNDLE) {
        double secondRe = row + 1 < count ? bundle[at + 2 * BUNDLE] : 0;
        double secondIm = row + 1 < count ? bundle[at + 2 * BUNDLE + 1] : 0;
        z[mirror + row] = bundle[at] + secondIm;
        z[mirror + row + 1] = secondRe - bundle[at + 1];
        z[own + row] = bundle[at] - secondIm;
        z[own + row + 1] = secondRe + bundle[at + 1];
      }
    }
    across.inverse(z, pairs);
    double scale = 1.0 / width / down.length();
    for (int row = 0; row < count; row++) {
      int offset = (first + row) * columns;
      for (int j = 0; j < columns; j++) {
        picture[offset + j] = scale * z[j * stride + row];
      }
    }
  }
}
