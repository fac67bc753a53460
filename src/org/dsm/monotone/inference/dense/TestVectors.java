package org.dsm.monotone.inference.dense;

/** Orthonormal vectors in whitened data, from slow to fast. White noise stays white on them. */
interface TestVectors {
  int size();

  /** Returns the inner product of each vector with some whitened data. */
  double[] coefficients(double[] values);

  /** Writes one vector into an array as long as the data. */
  void write(int index, double[] out);
}
