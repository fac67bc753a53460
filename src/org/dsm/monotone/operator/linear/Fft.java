package org.dsm.monotone.operator.linear;

import java.util.Arrays;
import org.dsm.monotone.space.Parallel;

/**
 * The fast Fourier transform for convolutions: it evaluates a polynomial at the M roots of z^M =
 * e^(iθ), for M a power of two, by splitting that modulus into four again and again.
 *
 * <p>A convolution multiplies spectra entry by entry and never needs them in order, so nothing is
 * permuted. With θ = 0 products are cyclic. With θ = π/2, a real sequence of length 2M packed as
 * a[j] + i·a[j + M] is multiplied modulo z^(2M) + 1 at half the cost (Crandall and Fagin's
 * right-angle convolution). Data are pairs of real and imaginary parts. The cost is O(M log M),
 * with no allocation, and threads may share one instance.
 */
final class Fft {
  /** Blocks up to this length fit the fastest cache and are finished level by level. */
  private static final int IN_CACHE = 1024;

  private static final int WORTH_THREADS = 1 << 15;

  private final int length;
  private final boolean halvesFirst;
  private final double halfCos;
  private final double halfSin;

  /** For each level and block, the fourth root of the block's modulus. */
  private final double[][] roots;

  private Fft(int length, double angle) {
    this.length = length;
    int bits = Integer.numberOfTrailingZeros(length);
    halvesFirst = bits % 2 == 1;
    halfCos = Math.cos(angle / 2);
    halfSin = Math.sin(angle / 2);
    roots = new double[bits / 2][];
    double[] angles =
        halvesFirst ? new double[] {angle / 2, angle / 2 + Math.PI} : new double[] {angle};
    double[] turns = {0, Math.PI, Math.PI / 2, 3 * Math.PI / 2};
    for (int level = 0; level < roots.length; level++) {
      roots[level] = new double[2 * angles.length];
      double[] next = new double[level + 1 < roots.length ? 4 * angles.length : 0];
      for (int block = 0; block < angles.length; block++) {
        roots[level][2 * block] = Math.cos(angles[block] / 4);
        roots[level][2 * block + 1] = Math.sin(angles[block] / 4);
      }
      for (int child = 0; child < next.length; child++) {
        next[child] = angles[child / 4] / 4 + turns[child % 4];
      }
      angles = next;
    }
  }

  /** Returns the transform for cyclic convolutions of at least so many complex numbers. */
  static Fft cyclic(int atLeast) {
    return new Fft(powerOfTwo(atLeast), 0);
  }

  /** Returns the transform for negacyclic convolutions of at least so many real numbers. */
  static Fft rightAngle(int atLeast) {
    return new Fft(powerOfTwo((atLeast + 1) / 2), Math.PI / 2);
  }

  private static int powerOfTwo(int atLeast) {
    return Integer.highestOneBit(2 * Math.max(4, atLeast) - 1);
  }

  /** Returns M, the number of complex entries. */
  int length() {
    return length;
  }

  /** Packs real values for the right-angle transform, with zeros after them. */
  void pack(double[] values, int offset, int count, double[] data) {
    Arrays.fill(data, 0);
    for (int j = 0; j < Math.min(count, length); j++) {
      data[2 * j] = values[offset + j];
    }
    for (int j = length; j < count; j++) {
      data[2 * (j - length) + 1] = values[offset + j];
    }
  }

  /** Undoes {@link #pack}. */
  void unpack(double[] data, double[] values, int offset, int count) {
    for (int j = 0; j < Math.min(count, length); j++) {
      values[offset + j] = data[2 * j];
    }
    for (int j = length; j < count; j++) {
      values[offset + j] = data[2 * (j - length) + 1];
    }
  }

  /** Adds the coefficient of z^power, for a power of either sign, to packed data. */
  void addCoefficient(int power, double value, double[] data) {
    int place = power < 0 ? power + 2 * length : power;
    data[place < length ? 2 * place : 2 * (place - length) + 1] += power < 0 ? -value : value;
  }

  /** Multiplies a spectrum by another, or for the transposed convolution by its conjugate. */
  static void multiply(double[] spectrum, boolean conjugate, double[] data) {
    double sign = conjugate ? -1 : 1;
    for (int k = 0; k < data.length; k += 2) {
      double re = data[k];
      double im = data[k + 1];
      double byIm = sign * spectrum[k + 1];
      data[k] = re * spectrum[k] - im * byIm;
      data[k + 1] = re * byIm + im * spectrum[k];
    }
  }

  void forward(double[] data) {
    if (halvesFirst) {
      Butterflies.splitInTwo(data, halfCos, halfSin);
      children(true, data, 0, 0, 2, length / 2);
    } else {
      split(data, 0, 0, length);
    }
  }

  /** Undoes {@link #forward} but for a factor M. */
  void inverse(double[] data) {
    if (halvesFirst) {
      children(false, data, 0, 0, 2, length / 2);
      Butterflies.joinTwo(data, halfCos, halfSin);
    } else {
      join(data, 0, 0, length);
    }
  }

  private void split(double[] data, int level, int block, int size) {
    if (size > IN_CACHE) {
      Butterflies.splitInFour(data, roots[level], block, 1, size);
      children(true, data, level + 1, 4 * block, 4, size / 4);
      return;
    }
    for (int count = 1, deeper = level; deeper < roots.length; count *= 4, deeper++) {
      Butterflies.splitInFour(data, roots[deeper], block * count, count, size / count);
    }
  }

  private void join(double[] data, int level, int block, int size) {
    if (size > IN_CACHE) {
      children(false, data, level + 1, 4 * block, 4, size / 4);
      Butterflies.joinFour(data, roots[level], block, 1, size);
      return;
    }
    for (int count = size / 4, deeper = roots.length - 1; deeper >= level; count /= 4, deeper--) {
      Butterflies.joinFour(data, roots[deeper], block * count, count, size / count);
    }
  }

  private void children(boolean forward, double[] data, int level, int first, int count, int size) {
    if (count * size >= Math.max(WORTH_THREADS, length / 2)) {
      Parallel.run(count, k -> child(forward, data, level, first + k, size));
    } else {
      for (int k = 0; k < count; k++) {
        child(forward, data, level, first + k, size);
      }
    }
  }

  private void child(boolean forward, double[] data, int level, int block, int size) {
    if (forward) {
      split(data, level, block, size);
    } else {
      join(data, level, block, size);
    }
  }
}
