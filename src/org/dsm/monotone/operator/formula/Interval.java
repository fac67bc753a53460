package org.dsm.monotone.operator.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;

/**
 * Bounds on a formula's values, by interval arithmetic. They may be too wide but are never too
 * narrow, rounding aside. Both are NaN if the formula may have a pole or leave its domain.
 */
public record Interval(double low, double high) {
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  private static final Interval UNDEFINED = new Interval(Double.NaN, Double.NaN);
  private static final Interval TRUTH = new Interval(0, 1);

  /** Returns the values that a coordinate takes: the limits of an integral over the whole axis. */
  public static Interval domain(Axis axis) {
    return axis.kind() == Axis.Kind.INDEX
        ? new Interval(1, axis.size())
        : new Interval(Interpolation.start(axis), Interpolation.end(axis));
  }

  /** Returns the bounds while the nodes and the integration variables range over a grid. */
  public static Interval of(Term term, Grid grid) {
    Map<Term, Interval> known = new HashMap<>();
    for (int d = 0; d < grid.dimensions(); d++) {
      Interval domain = domain(grid.axis(d));
      known.put(Variables.node(d), domain);
      known.put(Variables.source(d), domain);
    }
    return of(term, known);
  }

  private static Interval of(Term term, Map<Term, Interval> known) {
    Interval bounds = known.get(term);
    if (bounds == null) {
      List<Interval> parts = new ArrayList<>();
      for (Term argument : term.arguments()) {
        parts.add(of(argument, known));
      }
      bounds = parts.stream().allMatch(Interval::isDefined) ? combine(term, parts) : UNDEFINED;
      known.put(term, bounds);
    }
    return bounds;
  }

  private static Interval combine(Term term, List<Interval> parts) {
    return switch (term.kind()) {
      case CONSTANT -> new Interval(term.value(), term.value());
      case PARAMETER, VARIABLE, INTEGRAL, DEFINITE -> ALL;
      case SAMPLE ->
          term.field() instanceof Field.Nodal data && !data.varies() ? ofData(data, term) : ALL;
      case SUM -> parts.stream().reduce(new Interval(0, 0), Interval::plus);
      case PRODUCT -> parts.stream().reduce(new Interval(1, 1), Interval::times);
      case POWER -> parts.get(0).raised(parts.get(1));
      case APPLY -> parts.get(0).through(term.function());
      case MIN, MAX ->
          new Interval(
              Loops.compare(term.kind(), parts.get(0).low, parts.get(1).low),
              Loops.compare(term.kind(), parts.get(0).high, parts.get(1).high));
      case ANGLE -> new Interval(-Math.PI, Math.PI);
      case LESS, LESS_OR_EQUAL, EQUAL -> TRUTH;
      case CHOICE -> parts.get(1).including(parts.get(2).low).including(parts.get(2).high);
    };
  }

  private static Interval ofData(Field.Nodal data, Term sample) {
    DoubleSummaryStatistics values = Arrays.stream(data.values()).summaryStatistics();
    Interval atNodes = new Interval(values.getMin(), values.getMax());
    return Variables.isSampleHere(sample) || Variables.isAtRow(sample)
        ? atNodes
        : atNodes.including(0);
  }

  public boolean isDefined() {
    return low <= high;
  }

  public boolean isBounded() {
    return Double.isFinite(low) && Double.isFinite(high);
  }

  private boolean contains(double value) {
    return low <= value && value <= high;
  }

  private Interval including(double value) {
    return new Interval(Math.min(low, value), Math.max(high, value));
  }

  private Interval plus(Interval other) {
    return new Interval(low + other.low, high + other.high);
  }

  private Interval times(Interval other) {
    return between(product(low, other.low), product(low, other.high))
        .including(product(high, other.low))
        .including(product(high, other.high));
  }

  /** An infinite bound is never reached, so zero times it is zero. */
  private static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  private Interval raised(Interval exponent) {
    if (exponent.low != exponent.high) {
      return low > 0
          ? through(RealFunction.LOG).times(exponent).through(RealFunction.EXP)
          : UNDEFINED;
    }
    if (exponent.low < 0 && contains(0)) {
      return UNDEFINED;
    }
    if (exponent.low % 1 != 0 && low < 0) {
      return UNDEFINED;
    }
    Interval ends = between(Math.pow(low, exponent.low), Math.pow(high, exponent.low));
    return contains(0) ? ends.including(0) : ends;
  }

  private Interval through(RealFunction function) {
    Interval ends = between(function.at(low), function.at(high));
    return switch (function.name()) {
      case "sin", "cos", "sinc" -> new Interval(-1, 1);
      case "abs", "cosh" -> contains(0) ? ends.including(function.at(0)) : ends;
      case "tan" -> low > -Math.PI / 2 && high < Math.PI / 2 ? ends : UNDEFINED;
      case "erfc", "acos" -> ends;
      default -> {
        if (function.isIncreasing()) {
          yield Double.isFinite(low) && Double.isInfinite(ends.low) ? UNDEFINED : ends;
        }
        yield function.isMeasured() ? ALL : UNDEFINED;
      }
    };
  }

  private static Interval between(double a, double b) {
    return new Interval(Math.min(a, b), Math.max(a, b));
  }
}
