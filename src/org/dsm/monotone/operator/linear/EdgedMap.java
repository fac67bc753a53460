package org.dsm.monotone.operator.linear;

import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.space.Vectors;

/** A map with something added to its first and last columns, where a rule's cells are cut off. */
public record EdgedMap(LinearMap inner, double[] first, double[] last) implements LinearMap {
  @Override
  public void apply(double[] in, double[] out) {
    inner.apply(in, out);
    Vectors.addScaled(out, in[0], first, out);
    Vectors.addScaled(out, in[in.length - 1], last, out);
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    inner.applyTransposed(in, out);
    out[0] += Vectors.dot(first, in);
    out[out.length - 1] += Vectors.dot(last, in);
  }
}
