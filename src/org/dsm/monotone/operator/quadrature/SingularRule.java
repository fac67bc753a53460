package org.dsm.monotone.operator.quadrature;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.Gauss;

/**
 * Product integration of a singular kernel: v is interpolated between the nodes and the kernel is
 * integrated against that, to about nine digits. The kernel may be infinite but integrable at y = x
 * and at both limits, where it is never evaluated. The error is that of the interpolation, O(h²),
 * whatever the singularity. A row costs about 3N + 600 evaluations of the kernel.
 */
final class SingularRule implements Rule {
  private static final int BATCH = 1020;

  /** From this many lengths away a singularity no longer needs the longer rule. */
  private static final double FAR = 8;

  /** A stretch is halved while a singularity beside it is nearer than this part of its length. */
  private static final double CLEAR = 0.9;

  private final Cells cells;
  private final Evaluator kernel;
  private final double[] points = new double[BATCH];
  private final double[] weights = new double[BATCH];
  private final double[] values = new double[BATCH];
  private final int[] owners = new int[BATCH];
  private final double[] masses = new double[Shells.MOST];
  private final double[] moments = new double[Shells.MOST];
  private final double[] diagonal = new double[1];
  private final double[] limits = new double[2];
  private double[] singularities = diagonal;
  private double[] before = new double[0];
  private double[] after = new double[0];
  private int sign;
  private int queued;

  /** Takes a source of evaluators, for a length, whose input 0 is x and whose input 1 is y. */
  SingularRule(IntFunction<Evaluator> evaluators, Cells cells) {
    this.cells = cells;
    this.kernel = evaluators.apply(BATCH).bind(1, points);
  }

  @Override
  public void addRow(double x, Cells.Range range, double[] before, double[] after) {
    kernel.bind(0, x);
    diagonal[0] = x;
    addRow(diagonal, range, before, after);
  }

  /**
   * Adds the row that the evaluator is bound to. Its kernel may be singular at ascending points.
   */
  void addRow(double[] suspects, Cells.Range range, double[] before, double[] after) {
    this.before = before;
    this.after = after;
    sign = range.sign();
    singularities = suspects;
    limits[0] = cells.position(range.from());
    limits[1] = cells.position(range.to());
    for (int cell = (int) range.from(); cell < range.to(); cell++) {
      double from = cells.position(Math.max(cell, range.from()));
      double to = cells.position(Math.min(cell + 1, range.to()));
      for (double point : suspects) {
        if (from < point && point < to) {
          integrate(cell, from, point);
          from = point;
        }
      }
      if (from < to) {
        integrate(cell, from, to);
      }
    }
    flush();
  }

  Evaluator evaluator() {
    return kernel;
  }

  private void integrate(int cell, double from, double to) {
    double fromGap = gap(from);
    double toGap = gap(to);
    double gap = Math.min(fromGap, toGap);
    double length = to - from;
    double middle = from + length / 2;
    if (gap == 0 && fromGap + toGap >= CLEAR * length) {
      approach(cell, fromGap == 0 ? from : to, fromGap == 0 ? length : -length);
    } else if (gap < CLEAR * length && from < middle && middle < to) {
      integrate(cell, from, middle);
      integrate(cell, middle, to);
    } else {
      enqueue(cell, from, length, gap > FAR * length ? Gauss.THREE : Gauss.SIX);
    }
  }

  private double gap(double position) {
    double gap = Math.min(Math.abs(position - limits[0]), Math.abs(position - limits[1]));
    for (double singularity : singularities) {
      double distance = Math.abs(position - singularity);
      gap = distance < gap ? distance : gap;
    }
    return gap;
  }

  /** Integrates over the stretch that begins at a singular point and has a signed length. */
  private void approach(int cell, double point, double length) {
    flush();
    int count = Shells.count(length, point);
    for (int shell = 0; shell < count; shell++) {
      double inner = Math.scalb(length, -shell - 1);
      enqueue(cell, point + inner, inner, Gauss.SIX);
    }
    kernel.run(0, queued, values);
    Arrays.fill(masses, 0);
    Arrays.fill(moments, 0);
    for (int k = 0; k < queued; k++) {
      masses[k / Gauss.SIX.size()] += weights[k] * values[k];
      moments[k / Gauss.SIX.size()] += weights[k] * values[k] * (points[k] - point);
    }
    queued = 0;
    double mass = Shells.sum(masses, count, 0.5);
    cells.share(cell, point, mass, Shells.sum(moments, count, 0.25), before, after);
  }

  private void enqueue(int cell, double from, double length, Gauss rule) {
    if (queued + rule.size() > BATCH) {
      flush();
    }
    for (int k = 0; k < rule.size(); k++) {
      points[queued] = from + length * rule.points()[k];
      weights[queued] = sign * Math.abs(length) * rule.weights()[k];
      owners[queued++] = cell;
    }
  }

  private void flush() {
    kernel.run(0, queued, values);
    for (int k = 0; k < queued; k++) {
      cells.share(owners[k], points[k], weights[k] * values[k], 0, before, after);
    }
    queued = 0;
  }
}
