package org.dsm.monotone.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.dsm.monotone.space.Combination;
import org.dsm.monotone.space.Vectors;

/**
 * The point of a box that is nearest to a given one in the metric Σ⁻¹, which is the most probable
 * point of a Gaussian that is confined to the box. It is centre + Σλ, where λ is nonzero only on
 * the faces that hold it. The dual active-set method of Lawson and Hanson finds λ; it never inverts
 * Σ, and reads only the columns of those faces.
 */
public final class BoxProjection {
  /** A point that is outside by this many standard deviations counts as inside. */
  private static final double SLACK = 1e-4;

  private final IntFunction<double[]> column;
  private final double[] deviations;
  private final double[] lower;
  private final double[] upper;

  /** Takes the columns of Σ, the square roots of its diagonal, and the box. */
  public BoxProjection(
      IntFunction<double[]> column, double[] deviations, double[] lower, double[] upper) {
    this.column = column;
    // Where the deviation is next to nothing, holding a face would take forces beyond rounding.
    double least = Vectors.maxAbs(deviations) / 10;
    this.deviations =
        Arrays.stream(deviations).map(deviation -> Math.max(least, deviation)).toArray();
    this.lower = lower;
    this.upper = upper;
  }

  /** The nearest point, and the multipliers λ that move the centre there. */
  public record Nearest(double[] point, double[] multipliers) {}

  public Nearest of(double[] centre) {
    return of(centre, new double[centre.length]);
  }

  /** Does the same faster, from the multipliers of a centre nearby. */
  public Nearest of(double[] centre, double[] near) {
    Faces faces = new Faces(centre);
    for (int node = 0; node < near.length; node++) {
      if (near[node] != 0 && faces.append(node, near[node] > 0)) {
        faces.multipliers[node] = near[node];
      }
    }
    faces.settle();
    double[] point = faces.point();
    for (int round = 0; round < 4 * centre.length; round++) {
      int worst = faces.furthestOutside(point);
      if (worst < 0) {
        break;
      }
      faces.hold(worst, point[worst] < lower[worst]);
      point = faces.point();
    }
    return new Nearest(point, faces.multipliers);
  }

  /** A face that the point lies on; the sign is that which its multiplier must have. */
  private record Face(int node, int sign, double gap, double[] column) {}

  private final class Faces {
    private final double[] centre;
    private final double[] multipliers;
    private final List<Face> held = new ArrayList<>();
    private final BitSet passedOver = new BitSet();
    private final GrowingCholesky factor = new GrowingCholesky();

    Faces(double[] centre) {
      this.centre = centre;
      multipliers = new double[centre.length];
    }

    int furthestOutside(double[] point) {
      int worst = -1;
      double most = SLACK;
      for (int i = 0; i < point.length; i++) {
        double outside = Math.max(lower[i] - point[i], point[i] - upper[i]) / deviations[i];
        if (outside > most && multipliers[i] == 0 && !passedOver.get(i)) {
          most = outside;
          worst = i;
        }
      }
      return worst;
    }

    void hold(int node, boolean isBelow) {
      if (append(node, isBelow)) {
        settle();
      }
      // Rounding can make a face depend on the others, and trying it again would never end.
      passedOver.set(node, multipliers[node] == 0);
    }

    boolean append(int node, boolean isBelow) {
      double[] covariances = column.apply(node);
      double[] row = new double[held.size() + 1];
      for (int k = 0; k < row.length; k++) {
        row[k] = covariances[k < held.size() ? held.get(k).node() : node];
      }
      return factor.append(row)
          && held.add(
              new Face(
                  node,
                  isBelow ? 1 : -1,
                  (isBelow ? lower : upper)[node] - centre[node],
                  covariances));
    }

    void settle() {
      boolean isSettled = false;
      while (!isSettled) {
        isSettled = moveTowardsAllHeld();
      }
    }

    /** Goes as far as the signs allow, and releases the face that stands in the way, if any. */
    private boolean moveTowardsAllHeld() {
      // Each draw takes hundreds of these steps, in which streams would cost more than the sums.
      double[] wanted = new double[held.size()];
      for (int k = 0; k < wanted.length; k++) {
        wanted[k] = held.get(k).gap();
      }
      factor.solve(wanted);
      double share = 1;
      int blocking = -1;
      for (int k = 0; k < wanted.length; k++) {
        double now = multipliers[held.get(k).node()];
        if (wanted[k] * held.get(k).sign() < 0 && now / (now - wanted[k]) <= share) {
          share = now / (now - wanted[k]);
          blocking = k;
        }
      }
      for (int k = 0; k < wanted.length; k++) {
        int node = held.get(k).node();
        multipliers[node] += share * (wanted[k] - multipliers[node]);
      }
      if (blocking >= 0) {
        multipliers[held.remove(blocking).node()] = 0;
        factor.remove(blocking);
      }
      return blocking < 0;
    }

    double[] point() {
      double[] point = centre.clone();
      double[] factors = new double[held.size()];
      double[][] columns = new double[held.size()][];
      for (int k = 0; k < factors.length; k++) {
        factors[k] = multipliers[held.get(k).node()];
        columns[k] = held.get(k).column();
      }
      Combination.add(point, factors, columns, factors.length);
      return point;
    }
  }
}
