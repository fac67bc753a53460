package org.dsm.monotone.space;

/** How a residual and the noise level are measured. */
public enum Norm {
  /** With the grid's quadrature weights. */
  L2,
  /** With unit weights, as in the paper's experiments. */
  EUCLIDEAN;

  public double dot(Space space, double[] u, double[] v) {
    return this == L2 ? space.dot(u, v) : Vectors.dot(u, v);
  }

  public double of(Space space, double[] u) {
    return this == L2 ? space.norm(u) : Vectors.root(Vectors.dot(u, u), u, Vectors::dot);
  }

  /** Returns the norm of the constant 1, which turns a standard deviation into a noise level. */
  public double ofOne(Space space) {
    return Math.sqrt(this == EUCLIDEAN ? space.size() : space.volume());
  }
}
