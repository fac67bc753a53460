package org.dsm.monotone.operator.quadrature;

/** A Gauss–Legendre rule on [0, 1]. */
record Gauss(double[] points, double[] weights) {
  static final Gauss TWO = ofOrder(2);
  static final Gauss THREE = ofOrder(3);
  static final Gauss SIX = ofOrder(6);

  private static final int NEWTON_STEPS = 8;

  /** Finds the roots of the Legendre polynomial by Newton's method from their asymptotic places. */
  private static Gauss ofOrder(int order) {
    Gauss rule = new Gauss(new double[order], new double[order]);
    for (int k = 0; k < order; k++) {
      double root = Math.cos(Math.PI * (k + 0.75) / (order + 0.5));
      double slope = 0;
      for (int step = 0; step < NEWTON_STEPS; step++) {
        double value = 1;
        double lower = 0;
        for (int degree = 1; degree <= order; degree++) {
          double next = ((2 * degree - 1) * root * value - (degree - 1) * lower) / degree;
          lower = value;
          value = next;
        }
        slope = order * (root * value - lower) / (root * root - 1);
        root -= value / slope;
      }
      rule.points[k] = (1 - root) / 2;
      rule.weights[k] = 1 / ((1 - root * root) * slope * slope);
    }
    return rule;
  }

  int size() {
    return points.length;
  }
}
