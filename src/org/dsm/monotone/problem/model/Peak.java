package org.dsm.monotone.problem.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Numbers;

/**
 * The highest point of a curve between two limits.
 *
 * @param left where the curve has fallen to half of the height; NaN if it does not
 */
record Peak(double place, double height, double left, double right) {
  static final Peak NONE = new Peak(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** Takes ascending places, with values that are linear between them but for the peak itself. */
  static Peak of(double[] places, double[] values, double lo, double hi) {
    double from = Math.max(lo, places[0]);
    double to = Math.min(hi, places[places.length - 1]);
    if (!(from <= to)) {
      return NONE;
    }
    int[] inner =
        IntStream.range(0, places.length).filter(i -> from < places[i] && places[i] < to).toArray();
    double[] x = new double[inner.length + 2];
    double[] y = new double[x.length];
    int top = 0;
    for (int k = 0; k < x.length; k++) {
      boolean isEnd = k == 0 || k > inner.length;
      x[k] = isEnd ? (k == 0 ? from : to) : places[inner[k - 1]];
      y[k] = isEnd ? at(places, values, x[k]) : values[inner[k - 1]];
      if (!Double.isFinite(y[k])) {
        return NONE;
      }
      top = y[k] > y[top] ? k : top;
    }
    double place = x[top];
    double height = y[top];
    int node = Arrays.binarySearch(places, place);
    double bend = bend(places, values, node);
    if (bend < 0) {
      double slope = slope(places, values, node - 1) + bend * (place - places[node - 1]);
      double shift = Numbers.clamp(place - slope / (2 * bend), from, to) - place;
      place += shift;
      // A parabola overshoots the edge of a step, where the curve does not bend one way.
      if (bend(places, values, node - 1) < 0 && bend(places, values, node + 1) < 0) {
        height += shift * (slope + bend * shift);
      }
    }
    return new Peak(place, height, fall(x, y, top, -1, height), fall(x, y, top, 1, height));
  }

  private static double at(double[] places, double[] values, double place) {
    int found = Arrays.binarySearch(places, place);
    int cell = -found - 2;
    return found >= 0
        ? values[found]
        : values[cell] + slope(places, values, cell) * (place - places[cell]);
  }

  private static double slope(double[] places, double[] values, int cell) {
    return (values[cell + 1] - values[cell]) / (places[cell + 1] - places[cell]);
  }

  /** Returns half the second derivative at a node, or 0 if it lacks a neighbour. */
  private static double bend(double[] places, double[] values, int node) {
    return node < 1 || node > places.length - 2
        ? 0
        : (slope(places, values, node) - slope(places, values, node - 1))
            / (places[node + 1] - places[node - 1]);
  }

  private static double fall(double[] x, double[] y, int top, int step, double height) {
    for (int k = top + step; k >= 0 && k < x.length && height > 0; k += step) {
      if (y[k] <= height / 2) {
        return x[k] + (x[k - step] - x[k]) * (height / 2 - y[k]) / (y[k - step] - y[k]);
      }
    }
    return Double.NaN;
  }

  /** Returns this with its places on another scale. */
  Peak mapped(DoubleUnaryOperator scale) {
    return new Peak(
        scale.applyAsDouble(place), height, scale.applyAsDouble(left), scale.applyAsDouble(right));
  }
}
