package org.dsm.monotone.operator.linear;

/** The inner loops of {@link Fft}. Within a block the root of unity is constant. */
final class Butterflies {
  private Butterflies() {}

  /** Reduces a polynomial modulo z^(M/2) − s and z^(M/2) + s, for s = cos + i·sin. */
  static void splitInTwo(double[] data, double cos, double sin) {
    int half = data.length / 2;
    for (int a = 0, b = half; a < half; a += 2, b += 2) {
      double re = data[b] * cos - data[b + 1] * sin;
      double im = data[b] * sin + data[b + 1] * cos;
      data[b] = data[a] - re;
      data[b + 1] = data[a + 1] - im;
      data[a] += re;
      data[a + 1] += im;
    }
  }

  static void joinTwo(double[] data, double cos, double sin) {
    int half = data.length / 2;
    for (int a = 0, b = half; a < half; a += 2, b += 2) {
      double re = data[a] - data[b];
      double im = data[a + 1] - data[b + 1];
      data[a] += data[b];
      data[a + 1] += data[b + 1];
      data[b] = re * cos + im * sin;
      data[b + 1] = im * cos - re * sin;
    }
  }

  /** Reduces each of some blocks modulo z^(size/4) − s·w, for w = 1, −1, i and −i. */
  static void splitInFour(double[] data, double[] roots, int first, int count, int size) {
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
        data[b] = (reA + reC) - (reB + reD);
        data[b + 1] = (imA + imC) - (imB + imD);
        data[c] = (reA - reC) - (imB - imD);
        data[c + 1] = (imA - imC) + (reB - reD);
        data[d] = (reA - reC) + (imB - imD);
        data[d + 1] = (imA - imC) - (reB - reD);
      }
    }
  }

  static void joinFour(double[] data, double[] roots, int first, int count, int size) {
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
        double reSumAb = data[a] + data[b];
        double imSumAb = data[a + 1] + data[b + 1];
        double reAb = data[a] - data[b];
        double imAb = data[a + 1] - data[b + 1];
        double reSumCd = data[c] + data[d];
        double imSumCd = data[c + 1] + data[d + 1];
        double reCd = data[c] - data[d];
        double imCd = data[c + 1] - data[d + 1];
        data[a] = reSumAb + reSumCd;
        data[a + 1] = imSumAb + imSumCd;
        data[b] = (reAb + imCd) * cos1 - (imAb - reCd) * sin1;
        data[b + 1] = (reAb + imCd) * sin1 + (imAb - reCd) * cos1;
        data[c] = (reSumAb - reSumCd) * cos2 - (imSumAb - imSumCd) * sin2;
        data[c + 1] = (reSumAb - reSumCd) * sin2 + (imSumAb - imSumCd) * cos2;
        data[d] = (reAb - imCd) * cos3 - (imAb + reCd) * sin3;
        data[d + 1] = (reAb - imCd) * sin3 + (imAb + reCd) * cos3;
      }
    }
  }
}
