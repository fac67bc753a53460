package org.dsm.monotone.operator.linear;

/** The inner loops of {@link Fft}. Within a block the root of unity is constant. */
final class Butterflies {
  private static final double SIN_THIRD = Math.sqrt(3) / 2;

  private Butterflies() {}

  /**
   * Reduces each of some blocks modulo z^(size/radix) − s·w, for its root s and each wʳᵃᵈⁱˣ = 1.
   */
  static void split(int radix, double[] data, double[] roots, int first, int count, int size) {
    switch (radix) {
      case 2 -> splitInTwo(data, roots, first, count, size);
      case 3 -> splitInThree(data, roots, first, count, size);
      default -> splitInFour(data, roots, first, count, size);
    }
  }

  /** Undoes that but for a factor of the radix. */
  static void join(int radix, double[] data, double[] roots, int first, int count, int size) {
    switch (radix) {
      case 2 -> joinTwo(data, roots, first, count, size);
      case 3 -> joinThree(data, roots, first, count, size);
      default -> joinFour(data, roots, first, count, size);
    }
  }

  private static void splitInTwo(double[] data, double[] roots, int first, int count, int size) {
    for (int block = first; block < first + count; block++) {
      double cos = roots[2 * block];
      double sin = roots[2 * block + 1];
      for (int a = 2 * block * size, end = a + size; a < end; a += 2) {
        int b = a + size;
        double re = data[b] * cos - data[b + 1] * sin;
        double im = data[b] * sin + data[b + 1] * cos;
        data[b] = data[a] - re;
        data[b + 1] = data[a + 1] - im;
        data[a] += re;
        data[a + 1] += im;
      }
    }
  }

  private static void joinTwo(double[] data, double[] roots, int first, int count, int size) {
    for (int block = first; block < first + count; block++) {
      double cos = roots[2 * block];
      double sin = roots[2 * block + 1];
      for (int a = 2 * block * size, end = a + size; a < end; a += 2) {
        int b = a + size;
        double re = data[a] - data[b];
        double im = data[a + 1] - data[b + 1];
        data[a] += data[b];
        data[a + 1] += data[b + 1];
        data[b] = re * cos + im * sin;
        data[b + 1] = im * cos - re * sin;
      }
    }
  }

  private static void splitInThree(double[] data, double[] roots, int first, int count, int size) {
    int third = 2 * size / 3;
    for (int block = first; block < first + count; block++) {
      double cos1 = roots[2 * block];
      double sin1 = roots[2 * block + 1];
      double cos2 = cos1 * cos1 - sin1 * sin1;
      double sin2 = 2 * cos1 * sin1;
      for (int a = 2 * block * size, end = a + third; a < end; a += 2) {
        int b = a + third;
        int c = b + third;
        double reB = data[b] * cos1 - data[b + 1] * sin1;
        double imB = data[b] * sin1 + data[b + 1] * cos1;
        double reC = data[c] * cos2 - data[c + 1] * sin2;
        double imC = data[c] * sin2 + data[c + 1] * cos2;
        double reMid = data[a] - 0.5 * (reB + reC);
        double imMid = data[a + 1] - 0.5 * (imB + imC);
        data[a] += reB + reC;
        data[a + 1] += imB + imC;
        data[b] = reMid - SIN_THIRD * (imB - imC);
        data[b + 1] = imMid + SIN_THIRD * (reB - reC);
        data[c] = reMid + SIN_THIRD * (imB - imC);
        data[c + 1] = imMid - SIN_THIRD * (reB - reC);
      }
    }
  }

  private static void joinThree(double[] data, double[] roots, int first, int count, int size) {
    int third = 2 * size / 3;
    for (int block = first; block < first + count; block++) {
      double cos1 = roots[2 * block];
      double sin1 = -roots[2 * block + 1];
      double cos2 = cos1 * cos1 - sin1 * sin1;
      double sin2 = 2 * cos1 * sin1;
      for (int a = 2 * block * size, end = a + third; a < end; a += 2) {
        int b = a + third;
        int c = b + third;
        double reSum = data[b] + data[c];
        double imSum = data[b + 1] + data[c + 1];
        double reSide = SIN_THIRD * (data[b + 1] - data[c + 1]);
        double imSide = SIN_THIRD * (data[c] - data[b]);
        double reMid = data[a] - 0.5 * reSum;
        double imMid = data[a + 1] - 0.5 * imSum;
        data[a] += reSum;
        data[a + 1] += imSum;
        data[b] = (reMid + reSide) * cos1 - (imMid + imSide) * sin1;
        data[b + 1] = (reMid + reSide) * sin1 + (imMid + imSide) * cos1;
        data[c] = (reMid - reSide) * cos2 - (imMid - imSide) * sin2;
        data[c + 1] = (reMid - reSide) * sin2 + (imMid - imSide) * cos2;
      }
    }
  }

  private static void splitInFour(double[] data, double[] roots, int first, int count, int size) {
    int quarter = size / 2;
    for (int block = first; block < first + count; block++) {
      double cos1 = roots[2 * block];
      double sin1 = roots[2 * block + 1];
      double cos2 = cos1 * cos1 - sin1 * sin1;
      double sin2 = 2 * cos1 * sin1;
      double cos3 = cos2 * cos1 - sin2 * sin1;
      double sin3 = cos2 * sin1 + sin2 * cos1;
      int a = 2 * block * size;
      for (int end = a + quarter; a < end; a += 2) {
        int b = a + quarter;
        int c = b + quarter;
        int d = c + quarter;
        double reB = data[b] * cos1 - data[b + 1] * sin1;
        double imB = data[b] * sin1 + data[b + 1] * cos1;
        double reC = data[c] * cos2 - data[c + 1] * sin2;
        double imC = data[c] * sin2 + data[c + 1] * cos2;
        double reD = data[d] * cos3 - data[d + 1] * sin3;
        double imD = data[d] * sin3 + data[d + 1] * cos3;
        double reA = data[a];
        double imA = data[a + 1];
        data[a] = (reA + reC) + (reB + reD);
        data[a + 1] = (imA + imC) + (imB + imD);
        data[b] = (reA - reC) - (imB - imD);
        data[b + 1] = (imA - imC) + (reB - reD);
        data[c] = (reA + reC) - (reB + reD);
        data[c + 1] = (imA + imC) - (imB + imD);
        data[d] = (reA - reC) + (imB - imD);
        data[d + 1] = (imA - imC) - (reB - reD);
      }
    }
  }

  private static void joinFour(double[] data, double[] roots, int first, int count, int size) {
    int quarter = size / 2;
    for (int block = first; block < first + count; block++) {
      double cos1 = roots[2 * block];
      double sin1 = -roots[2 * block + 1];
      double cos2 = cos1 * cos1 - sin1 * sin1;
      double sin2 = 2 * cos1 * sin1;
      double cos3 = cos2 * cos1 - sin2 * sin1;
      double sin3 = cos2 * sin1 + sin2 * cos1;
      int a = 2 * block * size;
      for (int end = a + quarter; a < end; a += 2) {
        int b = a + quarter;
        int c = b + quarter;
        int d = c + quarter;
        double reSumAc = data[a] + data[c];
        double imSumAc = data[a + 1] + data[c + 1];
        double reAc = data[a] - data[c];
        double imAc = data[a + 1] - data[c + 1];
        double reSumBd = data[b] + data[d];
        double imSumBd = data[b + 1] + data[d + 1];
        double reBd = data[b] - data[d];
        double imBd = data[b + 1] - data[d + 1];
        data[a] = reSumAc + reSumBd;
        data[a + 1] = imSumAc + imSumBd;
        data[b] = (reAc + imBd) * cos1 - (imAc - reBd) * sin1;
        data[b + 1] = (reAc + imBd) * sin1 + (imAc - reBd) * cos1;
        data[c] = (reSumAc - reSumBd) * cos2 - (imSumAc - imSumBd) * sin2;
        data[c + 1] = (reSumAc - reSumBd) * sin2 + (imSumAc - imSumBd) * cos2;
        data[d] = (reAc - imBd) * cos3 - (imAc + reBd) * sin3;
        data[d + 1] = (reAc - imBd) * sin3 + (imAc + reBd) * cos3;
      }
    }
  }
}
