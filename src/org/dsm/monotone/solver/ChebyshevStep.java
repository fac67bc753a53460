package org.dsm.monotone.solver;

import org.dsm.monotone.space.Vectors;

/** One step of the Runge–Kutta–Chebyshev method down the gradient, with its error estimate. */
final class ChebyshevStep {
  /** Rounding errors grow with the square of the number of stages. */
  private static final int MOST_STAGES = 400;

  private static final double DAMPING = 2.0 / 13;

  private final Functional functional;
  private final Schedule schedule;
  private final Iterate iterate;
  private final double[] start;
  private final double[] startGradient;
  private final double[] gradient;
  private final double[] older;
  private final double[] next;
  private final double[] chebyshev = new double[MOST_STAGES + 2];
  private final double[] slope = new double[MOST_STAGES + 2];
  private final double[] bend = new double[MOST_STAGES + 2];
  private double time;

  ChebyshevStep(Functional functional, Schedule schedule) {
    this.functional = functional;
    this.schedule = schedule;
    iterate = functional.iterate;
    start = iterate.problem().newVector();
    startGradient = start.clone();
    gradient = start.clone();
    older = start.clone();
    next = start.clone();
  }

  static double longest(double spectralRadius) {
    return 0.64 * MOST_STAGES * MOST_STAGES / spectralRadius;
  }

  /** Makes the iterate the start of the coming steps, and returns whether it can move at all. */
  boolean startAt(double startTime) {
    time = startTime;
    Vectors.copy(iterate.coordinates(), start);
    gradientAfter(0, startGradient);
    return Vectors.maxAbs(startGradient) > 0;
  }

  void undo() {
    iterate.moveTo(start);
  }

  /** Moves the iterate to where the flow is the given time after the start. */
  void advance(double length, double spectralRadius) {
    int stages = Math.max(2, 1 + (int) Math.sqrt(1 + 1.54 * length * spectralRadius));
    double w0 = 1 + DAMPING / (stages * stages);
    tabulate(stages, w0);
    double w1 = slope[stages] / bend[stages];
    Vectors.copy(start, older);
    Vectors.addScaled(start, -length * w1 * weight(1), startGradient, next);
    iterate.moveTo(next);
    for (int j = 2; j <= stages; j++) {
      gradientAfter(length * w1 * weight(j - 1) * slope[j - 1], gradient);
      double mu = 2 * w0 * weight(j) / weight(j - 1);
      double nu = -weight(j) / weight(j - 2);
      double pull = length * mu * w1 / w0;
      double lag = 1 - weight(j - 1) * chebyshev[j - 1];
      double[] current = iterate.coordinates();
      for (int i = 0; i < next.length; i++) {
        next[i] =
            start[i]
                + mu * (current[i] - start[i])
                + nu * (older[i] - start[i])
                - pull * (gradient[i] - lag * startGradient[i]);
      }
      Vectors.copy(current, older);
      iterate.moveTo(next);
    }
  }

  /** Returns the norm of the local error of the step just taken. */
  double error(double length) {
    gradientAfter(length, gradient);
    double[] end = iterate.coordinates();
    for (int i = 0; i < next.length; i++) {
      next[i] = 0.8 * (start[i] - end[i]) - 0.4 * length * (startGradient[i] + gradient[i]);
    }
    iterate.keepInterior(next);
    return iterate.grid().norm(next);
  }

  private void gradientAfter(double elapsed, double[] out) {
    functional.gradient(schedule.atTime(time + elapsed), out);
    iterate.keepFeasible(-1, out);
  }

  private double weight(int stage) {
    int j = Math.max(2, stage);
    return bend[j] / (slope[j] * slope[j]);
  }

  /** Fills in the Chebyshev polynomials and their first two derivatives at x. */
  private void tabulate(int degree, double x) {
    chebyshev[0] = 1;
    chebyshev[1] = x;
    slope[1] = 1;
    for (int j = 2; j <= degree; j++) {
      chebyshev[j] = 2 * x * chebyshev[j - 1] - chebyshev[j - 2];
      slope[j] = 2 * x * slope[j - 1] - slope[j - 2] + 2 * chebyshev[j - 1];
      bend[j] = 2 * x * bend[j - 1] - bend[j - 2] + 4 * slope[j - 1];
    }
  }
}
