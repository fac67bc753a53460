package org.dsm.monotone.data;

import java.util.Arrays;

/** A measured function: linear between two or more ascending nodes, and 0 outside them. */
public record Curve(double[] nodes, double[] values) {
  /** The part of the range by which rounding in x − y may overshoot an end. */
  private static final double ROUNDING = 1e-12;

  public double at(double s) {
    int last = nodes.length - 1;
    double slack = ROUNDING * (nodes[last] - nodes[0]);
    if (s < nodes[0] - slack || s > nodes[last] + slack) {
      return 0;
    }
    int found = Arrays.binarySearch(nodes, s);
    if (found >= 0) {
      return values[found];
    }
    int right = Math.max(1, Math.min(last, -found - 1));
    double weight = (s - nodes[right - 1]) / (nodes[right] - nodes[right - 1]);
    return values[right - 1] + weight * (values[right] - values[right - 1]);
  }
}
