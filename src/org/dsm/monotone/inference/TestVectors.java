package org.dsm.monotone.inference;

/** Orthonormal vectors in whitened data, from slow to fast. White noise stays white on them. */
interface TestVectors {
  int size();

  /** Returns the inner product of each vector with some whitened data. */
  double[] coefficients(double[] values);

  /** Returns one vector in a new array. */
  double[] vector(int index);
}
