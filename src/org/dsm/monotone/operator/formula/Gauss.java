package org.dsm.monotone.operator.formula;

/** A Gauss–Legendre or Gauss–Lobatto rule on [0, 1]. */
public record Gauss(double[] points, double[] weights) {
  public static final Gauss TWO = ofOrder(2);
  public static final Gauss THREE = ofOrder(3);
  public static final Gauss SIX = ofOrder(6);

  private static final int NEWTON_STEPS = 8;

  /** The ends are read so far inside, which is on the right side of a jump there. */
  private static final double INSIDE = 1e-11;

  /**
   * Returns Lobatto's rule of the same degree. It has the ends among its points, and its others are
   * the extremes of the Legendre polynomial, of which one lies between each two roots.
   */
  Gauss closed() {
    int order = size();
    Gauss rule = new Gauss(new double[order + 1], new double[order + 1]);
    for (int k = 0; k <= order; k++) {
      double place = k == 0 ? 1 : k == order ? -1 : 1 - points[k - 1] - points[k];
      for (int step = 0; step < NEWTON_STEPS; step++) {
        place -= (place - legendre(order - 1, place) / legendre(order, place)) / (order + 1);
      }
      rule.points[k] = Math.max(INSIDE, Math.min(1 - INSIDE, (1 - place) / 2));
      rule.weights[k] = 1 / (order * (order + 1) * Math.pow(legendre(order, place), 2));
    }
    return rule;
  }

  private static double legendre(int order, double x) {
    double value = 1;
    double lower = 0;
    for (int degree = 1; degree <= order; degree++) {
      double next = ((2 * degree - 1) * x * value - (degree - 1) * lower) / degree;
      lower = value;
      value = next;
    }
    return value;
  }

  /** Finds the roots of the Legendre polynomial by Newton's method from their asymptotic places. */
  private static Gauss ofOrder(int order) {
    Gauss rule = new Gauss(new double[order], new double[order]);
    for (int k = 0; k < order; k++) {
      double root = Math.cos(Math.PI * (k + 0.75) / (order + 0.5));
      double slope = 0;
      for (int step = 0; step < NEWTON_STEPS; step++) {
        double value = legendre(order, root);
        double lower = legendre(order - 1, root);
        slope = order * (root * value - lower) / (root * root - 1);
        root -= value / slope;
      }
      rule.points[k] = (1 - root) / 2;
      rule.weights[k] = 1 / ((1 - root * root) * slope * slope);
    }
    return rule;
  }

  public int size() {
    return points.length;
  }
}
