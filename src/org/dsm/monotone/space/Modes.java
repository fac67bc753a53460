package org.dsm.monotone.space;

import java.util.ArrayList;
import java.util.List;

/**
 * An orthonormal basis on any nodes, from slow to fast, built as far as it is asked for.
 *
 * <p>The modes are polynomials in sin(αs), s ∈ [−π/2, π/2] (the map of Kosloff and Tal-Ezer). Like
 * cosines they resolve the whole interval evenly; like polynomials they converge fast on smooth
 * functions whatever these do at the ends. Mode k costs O(kN).
 */
public final class Modes {

  private final double[] mapped;
  private final List<double[]> modes = new ArrayList<>();

  /**
   * Starts a basis.
   *
   * @param first mode 0, which is scaled to length 1 and weights all the others
   * @param stretch α, from 0 for plain polynomials to 1 for cosines
   */
  public Modes(double[] nodes, double[] first, double stretch) {
    double extent = nodes[nodes.length - 1] - nodes[0];
    mapped = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      double s = Math.PI * ((nodes[i] - nodes[0]) / extent - 0.5);
      mapped[i] = stretch == 0 ? s : Math.sin(stretch * s);
    }
    add(first.clone());
  }

  /** Returns mode k, which the caller must not change. */
  public double[] get(int k) {
    while (modes.size() <= k) {
      double[] next = new double[mapped.length];
      Vectors.multiply(mapped, modes.get(modes.size() - 1), next);
      // The last two carry nearly all of it; the full pass then removes what rounding left.
      removeFrom(next, Math.max(0, modes.size() - 2));
      removeFrom(next, 0);
      add(next);
    }
    return modes.get(k);
  }

  private void removeFrom(double[] vector, int firstMode) {
    for (double[] mode : modes.subList(firstMode, modes.size())) {
      Vectors.addScaled(vector, -Vectors.dot(vector, mode), mode, vector);
    }
  }

  private void add(double[] mode) {
    Vectors.scale(1 / Math.sqrt(Vectors.dot(mode, mode)), mode, mode);
    modes.add(mode);
  }
}
