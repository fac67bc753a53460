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
  private final double timeUnit;
  private double d;
  private double aim = 1;

  private Schedule(
      double b, double c, DoubleUnaryOperator scaleForSize, double size, double timeUnit) {
    this.timeUnit = timeUnit;
    this.b = b;
    this.c = c;
    this.scaleForSize = scaleForSize;
    d = scaleForSize.applyAsDouble(size);
  }

  public static Schedule given(double d, double b, double c) {
    return new Schedule(b, c, size -> d, 1, 1);
  }

  /** Keeps d‖u‖ at a level, which is measured in the residual's norm. */
  public static Schedule automatic(Functional functional, double level, double b, double c) {
    Iterate iterate = functional.iterate;
    double weighted = iterate.problem().weighted(level);
    double reach = Scales.reach(iterate);
    double timeUnit = Math.pow(reach / iterate.range().norm(iterate.misfit()), 2);
    return new Schedule(
        b,
        c,
        size -> functional.parameterLike(weighted / size),
        reach,
        Double.isFinite(timeUnit) ? timeUnit : 1);
  }

  /** Returns the time of a flow that counts as one step: about 1/M₁², or 1 where d is given. */
  double timeUnit() {
    return timeUnit;
  }

  double atTime(double time) {
    return at(time / timeUnit);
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

  double at(double steps) {
    return d / Math.pow(c + steps, b);
  }

  /** Lowers the level that an automatic d keeps to. */
  void aimLower(double factor) {
    aim *= factor;
  }

  void follow(Iterate iterate) {
    double wanted = scaleForSize.applyAsDouble(Math.sqrt(iterate.squaredSize()) / aim);
    if (wanted < d) {
      d = wanted;
    }
  }
}
