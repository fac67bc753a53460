package org.dsm.monotone.operator.linear;

import java.util.Arrays;

/**
 * The discrete Fourier transform of several sequences at once, by Stockham's self-sorting scheme.
 * Its lengths are 2ᵃ3ᵇ, so a picture with a margin is padded by a few percent and not to twice its
 * size. Entry j of sequence k is the pair of real and imaginary part at 2·(j·count + k). The cost
 * is O(n log n) for each, and threads may share one instance.
 */
final class StockhamFft {
  private static final double SIN_THIRD = Math.sqrt(3) / 2;

  private final int length;
  private final double[] cos;
  private final double[] sin;

  StockhamFft(int atLeast) {
    long best = Long.MAX_VALUE;
    for (long threes = 1; threes < 3L * atLeast; threes *= 3) {
      long size = threes;
      while (size < atLeast) {
        size *= 2;
      }
      best = Math.min(best, size);
    }
    length = Math.toIntExact(best);
    cos = new double[length];
    sin = new double[length];
    Arrays.setAll(cos, k -> Math.cos(2 * Math.PI * k / length));
    Arrays.setAll(sin, k -> -Math.sin(2 * Math.PI * k / length));
  }

  int length() {
    return length;
  }

  /** Overwrites both arrays, and returns the one that holds the transform. */
  double[] transform(double[] data, double[] spare, int count) {
    double[] from = data;
    double[] to = spare;
    for (int left = length; left > 1; ) {
      int radix = left % 4 == 0 ? 4 : left % 2 == 0 ? 2 : 3;
      int done = length / left;
      int run = 2 * count * done;
      left /= radix;
      for (int p = 0; p < left; p++) {
        switch (radix) {
          case 4 -> four(from, p * run, left * run, to, run, p * done);
          case 3 -> three(from, p * run, left * run, to, run, p * done);
          default -> two(from, p * run, left * run, to, run, p * done);
        }
      }
      double[] filled = to;
      to = from;
      from = filled;
    }
    return from;
  }

  private void two(double[] x, int start, int gap, double[] y, int run, int turn) {
    double c = cos[turn];
    double s = sin[turn];
    for (int a = start, out = 2 * start; a < start + run; a += 2, out += 2) {
      double re = x[a] - x[a + gap];
      double im = x[a + 1] - x[a + gap + 1];
      y[out] = x[a] + x[a + gap];
      y[out + 1] = x[a + 1] + x[a + gap + 1];
      y[out + run] = re * c - im * s;
      y[out + run + 1] = re * s + im * c;
    }
  }

  private void three(double[] x, int start, int gap, double[] y, int run, int turn) {
    double c1 = cos[turn];
    double s1 = sin[turn];
    double c2 = cos[2 * turn];
    double s2 = sin[2 * turn];
    for (int a = start, out = 3 * start; a < start + run; a += 2, out += 2) {
      int b = a + gap;
      int c = b + gap;
      double sumRe = x[b] + x[c];
      double sumIm = x[b + 1] + x[c + 1];
      double sideRe = SIN_THIRD * (x[b + 1] - x[c + 1]);
      double sideIm = SIN_THIRD * (x[c] - x[b]);
      double midRe = x[a] - 0.5 * sumRe;
      double midIm = x[a + 1] - 0.5 * sumIm;
      y[out] = x[a] + sumRe;
      y[out + 1] = x[a + 1] + sumIm;
      y[out + run] = (midRe + sideRe) * c1 - (midIm + sideIm) * s1;
      y[out + run + 1] = (midRe + sideRe) * s1 + (midIm + sideIm) * c1;
      y[out + 2 * run] = (midRe - sideRe) * c2 - (midIm - sideIm) * s2;
      y[out + 2 * run + 1] = (midRe - sideRe) * s2 + (midIm - sideIm) * c2;
    }
  }

  private void four(double[] x, int start, int gap, double[] y, int run, int turn) {
    double c1 = cos[turn];
    double s1 = sin[turn];
    double c2 = cos[2 * turn];
    double s2 = sin[2 * turn];
    double c3 = cos[3 * turn];
    double s3 = sin[3 * turn];
    for (int a = start, out = 4 * start; a < start + run; a += 2, out += 2) {
      int b = a + gap;
      int c = b + gap;
      int d = c + gap;
      double evenRe = x[a] + x[c];
      double evenIm = x[a + 1] + x[c + 1];
      double oddRe = x[b] + x[d];
      double oddIm = x[b + 1] + x[d + 1];
      double midRe = x[a] - x[c];
      double midIm = x[a + 1] - x[c + 1];
      double sideRe = x[b + 1] - x[d + 1];
      double sideIm = x[d] - x[b];
      y[out] = evenRe + oddRe;
      y[out + 1] = evenIm + oddIm;
      y[out + run] = (midRe + sideRe) * c1 - (midIm + sideIm) * s1;
      y[out + run + 1] = (midRe + sideRe) * s1 + (midIm + sideIm) * c1;
      y[out + 2 * run] = (evenRe - oddRe) * c2 - (evenIm - oddIm) * s2;
      y[out + 2 * run + 1] = (evenRe - oddRe) * s2 + (evenIm - oddIm) * c2;
      y[out + 3 * run] = (midRe - sideRe) * c3 - (midIm - sideIm) * s3;
      y[out + 3 * run + 1] = (midRe - sideRe) * s3 + (midIm - sideIm) * c3;
    }
  }
}
