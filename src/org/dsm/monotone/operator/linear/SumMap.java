package org.dsm.monotone.operator.linear;

import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.space.Vectors;

/** The sum of two maps. */
public final class SumMap implements LinearMap {
  private final LinearMap first;
  private final LinearMap second;
  private final double[] part;
  private final double[] transposedPart;

  public SumMap(LinearMap first, LinearMap second, int size) {
    this(first, second, size, size);
  }

  public SumMap(LinearMap first, LinearMap second, int rows, int columns) {
    this.first = first;
    this.second = second;
    part = new double[rows];
    transposedPart = rows == columns ? part : new double[columns];
  }

  @Override
  public void apply(double[] in, double[] out) {
    first.apply(in, out);
    second.apply(in, part);
    Vectors.addScaled(out, 1, part, out);
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    first.applyTransposed(in, out);
    second.applyTransposed(in, transposedPart);
    Vectors.addScaled(out, 1, transposedPart, out);
  }
}
