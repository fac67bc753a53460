package org.dsm.monotone.operator.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Parallel;

/**
 * The fast Fourier transform: it evaluates polynomials at the M roots of z^M = 1 or z^M = i, by
 * splitting that modulus into factors again and again, in place. Its lengths are 2ᵃ3ᵇ, so data is
 * padded by a few percent and not to twice its size.
 *
 * <p>A convolution multiplies spectra entry by entry and never needs them in order, so nothing is
 * permuted; {@link #frequencies} gives the order. Several sequences are transformed at once, with
 * entry j of sequence k as the pair of real and imaginary part at 2·(j·count + k). The cost is O(M
 * log M) for each, and threads may share one instance.
 */
final class Fft {
  /** Blocks of up to so many entries fit the fastest cache and are finished level by level. */
  private static final int IN_CACHE = 1024;

  private static final int WORTH_THREADS = 1 << 15;

  private final int length;
  private final int[] radices;

  /** For each level and block, the first of the roots into which the block's modulus splits. */
  private final double[][] roots;

  private Fft(int atLeast, int quarterTurns) {
    length = lengthFor(atLeast);
    int twos = Integer.numberOfTrailingZeros(length);
    IntStream.Builder factors = IntStream.builder();
    for (int rest = length >> twos; rest > 1; rest /= 3) {
      factors.add(3);
    }
    for (int left = twos; left > 0; left -= 2 - left % 2) {
      factors.add(left % 2 == 0 ? 4 : 2);
    }
    radices = factors.build().toArray();
    roots = new double[radices.length][];
    int[] moduli = {quarterTurns * length};
    for (int level = 0; level < radices.length; level++) {
      moduli = level == 0 ? moduli : factorsOf(moduli, radices[level - 1]);
      roots[level] = new double[2 * moduli.length];
      for (int block = 0; block < moduli.length; block++) {
        double angle = Math.PI / 2 * moduli[block] / radices[level] / length;
        roots[level][2 * block] = Math.cos(angle);
        roots[level][2 * block + 1] = Math.sin(angle);
      }
    }
  }

  /** Returns the transform for cyclic convolutions of at least so many complex numbers. */
  static Fft cyclic(int atLeast) {
    return new Fft(atLeast, 0);
  }

  /**
   * Returns the transform for negacyclic convolutions of at least so many real numbers. They are
   * packed as a[j] + i·a[j + M], at half the cost (Crandall and Fagin's right-angle convolution).
   */
  static Fft rightAngle(int atLeast) {
    return new Fft((atLeast + 1) / 2, 1);
  }

  private static int lengthFor(int atLeast) {
    long best = Long.MAX_VALUE;
    for (long threes = 1; threes < 3L * atLeast; threes *= 3) {
      long size = threes;
      while (size < atLeast) {
        size *= 2;
      }
      best = Math.min(best, size);
    }
    return Math.toIntExact(best);
  }

  /** Splits moduli, each given as its angle in steps of π/2M. */
  private int[] factorsOf(int[] moduli, int radix) {
    int[] factors = new int[radix * moduli.length];
    Arrays.setAll(factors, k -> moduli[k / radix] / radix + k % radix * (4 * length / radix));
    return factors;
  }

  /** Returns M, the number of complex entries. */
  int length() {
    return length;
  }

  /** Returns for each entry of a cyclic transform the k of which it is Σ a[j]·e^(−2πijk/M). */
  int[] frequencies() {
    int[] moduli = {0};
    for (int radix : radices) {
      moduli = factorsOf(moduli, radix);
    }
    return Arrays.stream(moduli).map(angle -> angle == 0 ? 0 : length - angle / 4).toArray();
  }

  void forward(double[] data, int count) {
    transform(true, data, 0, 0, length * count);
  }

  /** Undoes {@link #forward} but for a factor M. */
  void inverse(double[] data, int count) {
    transform(false, data, 0, 0, length * count);
  }

  private void transform(boolean forward, double[] data, int level, int block, int size) {
    if (size <= IN_CACHE || level == radices.length) {
      finish(forward, data, level, block, 1, size);
      return;
    }
    int radix = radices[level];
    if (forward) {
      Butterflies.split(radix, data, roots[level], block, 1, size);
    }
    if (level < 2 && length >= WORTH_THREADS) {
      Parallel.run(
          radix, k -> transform(forward, data, level + 1, radix * block + k, size / radix));
    } else {
      for (int k = 0; k < radix; k++) {
        transform(forward, data, level + 1, radix * block + k, size / radix);
      }
    }
    if (!forward) {
      Butterflies.join(radix, data, roots[level], block, 1, size);
    }
  }

  private void finish(boolean forward, double[] data, int level, int first, int blocks, int size) {
    if (level == radices.length) {
      return;
    }
    int radix = radices[level];
    if (forward) {
      Butterflies.split(radix, data, roots[level], first, blocks, size);
    }
    finish(forward, data, level + 1, radix * first, radix * blocks, size / radix);
    if (!forward) {
      Butterflies.join(radix, data, roots[level], first, blocks, size);
    }
  }
}
