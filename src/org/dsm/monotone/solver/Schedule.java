package org.dsm.monotone.solver;

import java.util.function.DoubleUnaryOperator;

/**
 * The regularisation parameter a(t) = d/(c + t)^b. Where d is not given it follows the solution's
 * size and never rises: the residual cannot fall below about a‖u‖, which must fit under the
 * threshold.
 */
public final class Schedule {
  private final double b;
  private final double c;
  private final DoubleUnaryOperator scaleForSize;
  private double d;

  private Schedule(double b, double c, DoubleUnaryOperator scaleForSize, double size) {
    this.b = b;
    this.c = c;
    this.scaleForSize = scaleForSize;
    d = scaleForSize.applyAsDouble(size);
  }

  public static Schedule given(double d, double b, double c) {
    return new Schedule(b, c, size -> d, 1);
  }

  /** Keeps d‖u‖ at a level, which is measured in the residual's norm. */
  public static Schedule automatic(Functional functional, double level, double b, double c) {
    Iterate iterate = functional.iterate;
    double weighted = iterate.problem().weighted(level);
    return new Schedule(
        b, c, size -> functional.parameterLike(weighted / size), Scales.reach(iterate));
  }

  public double b() {
    return b;
  }

  public double c() {
    return c;
  }

  public double d() {
    return d;
  }

  double at(double time) {
    return d / Math.pow(c + time, b);
  }

  void follow(Iterate iterate) {
    double wanted = scaleForSize.applyAsDouble(Math.sqrt(iterate.squaredSize()));
    if (wanted < d) {
      d = wanted;
    }
  }
}
