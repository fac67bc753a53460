package org.dsm.monotone.operator.quadrature;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.Gauss;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Vectors;

/**
 * A kernel k(x, y, s, t) at the nodes (s, t) of a grid, for one point (x, y) at a time.
 *
 * <p>A kernel that is singular at (s, t) = (x, y) is averaged over each node's cell instead, which
 * is product integration against a function that is constant on cells. Cells near the point are
 * bisected until they are as far from it as they are large, and the cell that holds it is summed in
 * {@link Shells}. One thread uses an instance at a time.
 */
public final class PlaneValues {
  /** Beyond this many diameters, four points average a cell to about five digits. */
  private static final double FAR = 4;

  private final Evaluator lines;
  private final Evaluator patches;
  private final boolean averaged;
  private final Axis first;
  private final double[] secondNodes;
  private final double[][] edges;
  private final double[][] gaussPoints;
  private final double[] part;
  private final double[] patchS = new double[Gauss.SIX.size() * Gauss.SIX.size()];
  private final double[] patchT = new double[patchS.length];
  private final double[] patchValues = new double[patchS.length];
  private final double[] shells = new double[Shells.MOST];
  private double x;
  private double y;

  /**
   * Prepares a kernel.
   *
   * @param averaged whether to average over cells
   * @param centred whether a node at the edge of an even axis has a whole cell around it too, which
   *     keeps a convolution a convolution at the price of an O(h) error beside the edge
   */
  public PlaneValues(Term kernel, Axis first, Axis second, boolean averaged, boolean centred) {
    this.averaged = averaged;
    this.first = first;
    secondNodes = second.nodes();
    List<Term> inputs =
        List.of(
            Variables.node(0),
            Variables.node(1),
            Variables.source(0),
            Variables.source(1),
            Variables.ROW);
    lines = new Evaluator(List.of(kernel), inputs, second.size()).bind(3, secondNodes);
    patches = new Evaluator(List.of(kernel), inputs, patchS.length).bind(2, patchS).bind(3, patchT);
    moveToRow(0);
    edges = new double[][] {edges(first, centred), edges(second, centred)};
    part = new double[second.size()];
    gaussPoints = new double[Gauss.TWO.size()][second.size()];
    for (int k = 0; k < gaussPoints.length; k++) {
      double share = Gauss.TWO.points()[k];
      Arrays.setAll(gaussPoints[k], j -> edges[1][j] + share * (edges[1][j + 1] - edges[1][j]));
    }
  }

  private static double[] edges(Axis axis, boolean centred) {
    double[] nodes = axis.nodes();
    int n = nodes.length;
    double margin = centred && axis.kind() == Axis.Kind.EVEN ? axis.weights()[0] : 0;
    double[] edges = new double[n + 1];
    edges[0] = Interpolation.start(axis) - margin;
    edges[n] = Interpolation.end(axis) + margin;
    for (int k = 1; k < n; k++) {
      edges[k] = (nodes[k - 1] + nodes[k]) / 2;
    }
    return edges;
  }

  /** Chooses the point (x, y). */
  public void moveTo(double newX, double newY) {
    x = newX;
    y = newY;
    lines.bind(0, x).bind(1, y);
    patches.bind(0, x).bind(1, y);
  }

  /** Chooses the sample, for a kernel that reads more of it than its place. */
  void moveToRow(int sample) {
    lines.bind(4, sample + 1);
    patches.bind(4, sample + 1);
  }

  /** Writes the values at all nodes that have the given index on the first axis. */
  public void line(int i, double[] out) {
    if (!averaged) {
      lines.bind(2, first.nodes()[i]).run(0, out.length, out);
      return;
    }
    double s0 = edges[0][i];
    double s1 = edges[0][i + 1];
    Arrays.fill(out, 0);
    for (double share : Gauss.TWO.points()) {
      for (double[] points : gaussPoints) {
        lines.bind(2, s0 + share * (s1 - s0)).bind(3, points).run(0, out.length, part);
        Vectors.addScaled(out, 0.25, part, out);
      }
    }
    for (int j = 0; j < out.length; j++) {
      double t0 = edges[1][j];
      double t1 = edges[1][j + 1];
      if (gap(s0, s1, t0, t1) < FAR * Math.max(s1 - s0, t1 - t0)) {
        out[j] = overCell(s0, s1, t0, t1) / ((s1 - s0) * (t1 - t0));
      }
    }
  }

  private double gap(double s0, double s1, double t0, double t1) {
    return Math.max(Math.max(s0 - x, x - s1), Math.max(t0 - y, y - t1));
  }

  private double overCell(double s0, double s1, double t0, double t1) {
    if (gap(s0, s1, t0, t1) > 0) {
      return overRectangle(s0, s1, t0, t1);
    }
    return fromCorner(s0 - x, t0 - y)
        + fromCorner(s0 - x, t1 - y)
        + fromCorner(s1 - x, t0 - y)
        + fromCorner(s1 - x, t1 - y);
  }

  /** Integrates over the rectangle with one corner at the point and these signed sides. */
  private double fromCorner(double sideS, double sideT) {
    if (sideS == 0 || sideT == 0) {
      return 0;
    }
    int count = Math.min(Shells.count(sideS, x), Shells.count(sideT, y));
    count = Math.min(count, Shells.MOST / 2);
    for (int shell = 0; shell < count; shell++) {
      double s = Math.scalb(sideS, -shell);
      double t = Math.scalb(sideT, -shell);
      shells[shell] = between(s / 2, s, 0, t) + between(0, s / 2, t / 2, t);
    }
    return Shells.sum(shells, count, 0.25);
  }

  private double between(double s0, double s1, double t0, double t1) {
    return overRectangle(
        x + Math.min(s0, s1), x + Math.max(s0, s1), y + Math.min(t0, t1), y + Math.max(t0, t1));
  }

  private double overRectangle(double s0, double s1, double t0, double t1) {
    double gap = gap(s0, s1, t0, t1);
    if (gap > 0 && 2.1 * gap < Math.max(s1 - s0, t1 - t0)) {
      double s = (s0 + s1) / 2;
      double t = (t0 + t1) / 2;
      return s1 - s0 > t1 - t0
          ? overRectangle(s0, s, t0, t1) + overRectangle(s, s1, t0, t1)
          : overRectangle(s0, s1, t0, t) + overRectangle(s0, s1, t, t1);
    }
    Gauss rule = Gauss.SIX;
    for (int k = 0; k < patchS.length; k++) {
      patchS[k] = s0 + (s1 - s0) * rule.points()[k / rule.size()];
      patchT[k] = t0 + (t1 - t0) * rule.points()[k % rule.size()];
    }
    patches.run(0, patchS.length, patchValues);
    double sum = 0;
    for (int k = 0; k < patchS.length; k++) {
      sum += rule.weights()[k / rule.size()] * rule.weights()[k % rule.size()] * patchValues[k];
    }
    return sum * (s1 - s0) * (t1 - t0);
  }
}
