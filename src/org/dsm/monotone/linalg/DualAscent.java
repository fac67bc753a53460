package org.dsm.monotone.linalg;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.dsm.monotone.space.Vectors;

/**
 * Finds what {@link BoxProjection} does where thousands of faces hold the point, as in a map that
 * is mostly empty. It climbs the dual by Beck and Teboulle's accelerated steps, which O'Donoghue
 * and Candès restart when they overshoot. A step costs one product with Σ.
 */
public final class DualAscent {
  /** A point that is off by this many standard deviations has arrived. */
  private static final double SLACK = 1e-3;

  private static final int POWER_STEPS = 8;

  private final BiConsumer<double[], double[]> covariance;
  private final double[] variances;
  private final double[] lower;
  private final double[] upper;

  /** The largest eigenvalue of the correlation matrix, or a little more. */
  private final double steepest;

  /** Takes the product with Σ, its diagonal, and the box. */
  public DualAscent(
      BiConsumer<double[], double[]> covariance,
      double[] variances,
      double[] lower,
      double[] upper) {
    this.covariance = covariance;
    this.variances = variances;
    this.lower = lower;
    this.upper = upper;
    double[] probe = new double[variances.length];
    double[] image = new double[variances.length];
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(probe, i -> random.nextDouble() / Math.sqrt(variances[i]));
    double growth = 1;
    for (int step = 0; step < POWER_STEPS; step++) {
      Vectors.scale(1 / Math.sqrt(Vectors.dot(variances, probe, probe)), probe, probe);
      covariance.accept(probe, image);
      Arrays.setAll(probe, i -> image[i] / variances[i]);
      growth = Math.sqrt(Vectors.dot(variances, probe, probe));
    }
    steepest = 1.2 * growth;
  }

  /** Returns the nearest point after at most so many steps, from the multipliers of one nearby. */
  public BoxProjection.Nearest of(double[] centre, double[] near, int steps) {
    double[] multipliers = near.clone();
    double[] ahead = near.clone();
    double[] point = new double[centre.length];
    double worst = Double.POSITIVE_INFINITY;
    for (int step = 0, run = 0; step < steps && worst > SLACK * SLACK; step++) {
      covariance.accept(ahead, point);
      double momentum = run / (run + 3.0);
      double progress = 0;
      worst = 0;
      for (int i = 0; i < point.length; i++) {
        double stiffness = steepest * variances[i];
        double released = centre[i] + point[i] - stiffness * ahead[i];
        double next = (Math.max(lower[i], Math.min(upper[i], released)) - released) / stiffness;
        double move = (next - ahead[i]) * stiffness;
        worst = Math.max(worst, move * move / variances[i]);
        progress += move * (next - multipliers[i]);
        ahead[i] = next + momentum * (next - multipliers[i]);
        multipliers[i] = next;
      }
      run = progress < 0 ? 0 : run + 1;
    }
    covariance.accept(multipliers, point);
    Arrays.setAll(point, i -> Math.max(lower[i], Math.min(upper[i], centre[i] + point[i])));
    return new BoxProjection.Nearest(point, multipliers);
  }
}
