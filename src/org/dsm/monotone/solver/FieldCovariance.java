package org.dsm.monotone.solver;

import org.dsm.monotone.prior.Covariance;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Grid;

/** One covariance for each of the unknown functions, which are taken to be independent. */
final class FieldCovariance {
  private final Covariance covariance;
  private final int fields;
  private final double[] part;
  private final double[] image;

  FieldCovariance(Grid grid, Smoothness smoothness) {
    covariance = new Covariance(grid.single(), smoothness);
    fields = grid.fields();
    part = new double[fields == 1 ? 0 : grid.single().size()];
    image = part.clone();
  }

  boolean isIdentity() {
    return covariance.isIdentity();
  }

  void apply(double[] in, double[] out) {
    if (fields == 1) {
      covariance.apply(in, out);
      return;
    }
    for (int from = 0; from < in.length; from += part.length) {
      System.arraycopy(in, from, part, 0, part.length);
      covariance.apply(part, image);
      System.arraycopy(image, 0, out, from, part.length);
    }
  }
}
