package org.dsm.monotone.operator.quadrature;

import java.util.Arrays;
import org.dsm.monotone.operator.formula.Evaluator;

/**
 * Product integration: v is interpolated between the nodes and the kernel is integrated against
 * that, to about nine digits. The kernel may be infinite but integrable at y = x and at both
 * limits, where it is never evaluated. The error is that of the interpolation, O(h²), whatever the
 * singularity. A row costs about 3N + 600 evaluations of the kernel.
 */
final class ProductRule implements Rule {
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
  private final double[] singularities = new double[3];
  private double[] before = new double[0];
  private double[] after = new double[0];
  private int sign;
  private int queued;

  ProductRule(Kernel kernel, Cells cells) {
    this.cells = cells;
    this.kernel = kernel.evaluator(BATCH).bind(1, points);
  }

  @Override
  public void addRow(double x, Cells.Range range, double[] before, double[] after) {
    this.before = before;
    this.after = after;
    sign = range.sign();
    kernel.bind(0, x);
    singularities[0] = x;
    singularities[1] = cells.position(range.from());
    singularities[2] = cells.position(range.to());
    for (int cell = (int) range.from(); cell < range.to(); cell++) {
      double from = cells.position(Math.max(cell, range.from()));
      double to = cells.position(Math.min(cell + 1, range.to()));
      if (from < x && x < to) {
        integrate(cell, from, x);
        integrate(cell, x, to);
      } else if (from < to) {
        integrate(cell, from, to);
      }
    }
    flush();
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
    double gap = Double.POSITIVE_INFINITY;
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
