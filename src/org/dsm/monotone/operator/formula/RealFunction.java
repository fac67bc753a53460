package org.dsm.monotone.operator.formula;

import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.dsm.monotone.space.Axis;
import org.jspecify.annotations.Nullable;

/** A function of one number. Built-in functions of the same name are the same function. */
public final class RealFunction {
  /** The functions that the algebra itself writes, when it differentiates or factors. */
  public static final RealFunction EXP = new RealFunction("exp", Math::exp, Terms::exp, true);

  public static final RealFunction LOG =
      new RealFunction("log", Math::log, s -> Terms.power(s, -1), true);
  public static final RealFunction SIN = new RealFunction("sin", Math::sin, Terms::cos, false);
  public static final RealFunction COS =
      new RealFunction("cos", Math::cos, s -> Terms.negate(Terms.sin(s)), false);
  public static final RealFunction SIGN = steps("sign", Math::signum, true);
  public static final RealFunction ABS =
      new RealFunction("abs", Math::abs, s -> Terms.apply(SIGN, s), false);

  private final String name;
  private final DoubleUnaryOperator value;
  private final UnaryOperator<Term> derivative;
  private final boolean increasing;
  private final Shape shape;
  private final double[] knots;

  private enum Shape {
    CONTINUOUS,
    STEPS,
    MEASURED
  }

  /**
   * Creates a function.
   *
   * @param derivative makes the derivative's formula at an argument
   * @param increasing whether the function never falls on its domain
   */
  public RealFunction(
      String name, DoubleUnaryOperator value, UnaryOperator<Term> derivative, boolean increasing) {
    this(name, value, derivative, increasing, Shape.CONTINUOUS, new double[0]);
  }

  private RealFunction(
      String name,
      DoubleUnaryOperator value,
      UnaryOperator<Term> derivative,
      boolean increasing,
      Shape shape,
      double[] knots) {
    this.knots = knots;
    this.name = name;
    this.value = value;
    this.derivative = derivative;
    this.increasing = increasing;
    this.shape = shape;
  }

  /** Returns a function that is constant between its jumps. */
  public static RealFunction steps(String name, DoubleUnaryOperator value, boolean increasing) {
    return new RealFunction(name, value, s -> Terms.ZERO, increasing, Shape.STEPS, new double[0]);
  }

  /** Returns the function that joins points by lines and is 0 outside their range. */
  public static RealFunction through(String name, Axis points, double[] values) {
    Interpolation line = new Interpolation(points);
    RealFunction slope =
        new RealFunction(
            name + "′",
            s -> line.slope(values, s),
            s -> Terms.ZERO,
            false,
            Shape.MEASURED,
            points.nodes());
    return new RealFunction(
        name,
        s -> line.at(values, s),
        s -> Terms.apply(slope, s),
        false,
        Shape.MEASURED,
        points.nodes());
  }

  /** Returns the name of a built-in function. A table has none, whatever the user calls it. */
  public String name() {
    return isMeasured() ? "" : name;
  }

  /** Returns the name to print. */
  String label() {
    return name;
  }

  public double at(double argument) {
    return value.applyAsDouble(argument);
  }

  public Term derivativeAt(Term argument) {
    return derivative.apply(argument);
  }

  public boolean isIncreasing() {
    return increasing;
  }

  /** Returns whether it comes from a table, and so has corners, and jumps at its ends. */
  public boolean isMeasured() {
    return shape == Shape.MEASURED;
  }

  /** Returns the points of a table, which nobody changes. */
  double[] knots() {
    return knots;
  }

  boolean jumps() {
    return shape != Shape.CONTINUOUS;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (!isMeasured()
            && other instanceof RealFunction function
            && name.equals(function.name()));
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
