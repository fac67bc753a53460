package org.dsm.monotone.operator.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Sampler;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.linear.Rows;
import org.dsm.monotone.space.Axis;

/**
 * The grid's own rule for an integral at a sample. The range is cut at the kernel's breaks into
 * stretches. Each has inner nodes with their usual weights, and edges: the parts of cells at its
 * ends, where v is interpolated and the kernel is read just inside. So the error is O(h²) wherever
 * a limit or a break falls, and changes continuously with its place. One thread uses it at a time.
 */
public final class SampleRule implements Stretches, Rows {
  /**
   * The kernel is read this part of a cell inside an end, which is more than a cut is rounded by.
   */
  private static final double INSIDE = 1e-8;

  private static final int EDGE_POINTS = 6;

  private final SamplePoints points;
  private final Limits limits;
  private final Cells cells;
  private final boolean linear;
  private final int lastNode;
  private final double inside;
  private final Evaluator ofCuts;
  private final Evaluator atNodes;
  private final Evaluator atEdges;
  private final double[][] places;
  private final double[] cuts;
  private final double[] indices = new double[EDGE_POINTS];
  private final double[] positions = new double[EDGE_POINTS];
  private final double[] weights = new double[EDGE_POINTS];
  private final double[] values = new double[EDGE_POINTS];
  private int queued;
  private int sign;

  public SampleRule(SampleQuadrature quadrature) {
    points = quadrature.points();
    limits = quadrature.limits();
    cells = quadrature.cells();
    Axis axis = cells.axis();
    linear = Interpolation.endsOnNodes(axis);
    lastNode = axis.size() - 1;
    inside = INSIDE + 16 * Interpolation.roundingInCells(axis);
    List<Term> formulas = new ArrayList<>(List.of(limits.lower(), limits.upper()));
    formulas.addAll(quadrature.breaks());
    ofCuts = new Evaluator(formulas, SamplePoints.INPUTS, 1).bind(1, 0);
    places = new double[formulas.size()][1];
    cuts = new double[formulas.size()];
    atNodes = quadrature.evaluator(axis.size()).bind(1, axis.nodes());
    atEdges = quadrature.evaluator(EDGE_POINTS).bind(1, positions);
  }

  @Override
  public Cells.Range moveTo(int sample) {
    return moveTo(sample, points.coordinate(sample, 0));
  }

  /** Turns to a sample as if its first coordinate were x. */
  Cells.Range moveTo(int sample, double x) {
    points.bind(sample, atEdges::bind);
    points.bind(sample, ofCuts::bind);
    ofCuts.bind(0, x).run(0, 1, places);
    if (Double.isNaN(places[0][0]) || Double.isNaN(places[1][0])) {
      throw new FormulaException(
          FormulaException.Fault.NOT_FINITE,
          "A limit is undefined at " + points.describe(sample) + ".");
    }
    Cells.Range range = cells.range(places[0][0], places[1][0]);
    sign = range.sign();
    cuts[0] = range.from();
    cuts[1] = range.to();
    for (int k = 2; k < cuts.length; k++) {
      double cut = cells.inCells(places[k][0]);
      cuts[k] = cut > range.from() ? Math.min(cut, range.to()) : range.from();
    }
    Arrays.sort(cuts);
    return range;
  }

  /** Returns the ends of the stretches, in cells. */
  double[] cuts() {
    return cuts;
  }

  public int stretches() {
    return cuts.length - 1;
  }

  @Override
  public int from(int stretch) {
    return !linear
        ? (int) Math.ceil(cuts[stretch])
        : beginsWithGrid(stretch) ? 0 : first(stretch) + 1;
  }

  @Override
  public int to(int stretch) {
    return !linear ? (int) cuts[stretch + 1] : endsWithGrid(stretch) ? lastNode + 1 : last(stretch);
  }

  private boolean beginsWithGrid(int stretch) {
    return stretch == 0 && sign > 0 && cuts[0] == 0 && limits.lower().isConstant();
  }

  private boolean endsWithGrid(int stretch) {
    return stretch == stretches() - 1
        && sign > 0
        && cuts[stretch + 1] == lastNode
        && limits.upper().isConstant();
  }

  private int first(int stretch) {
    return beginsWithGrid(stretch) ? 0 : (int) Math.ceil(cuts[stretch] + inside);
  }

  private int last(int stretch) {
    return endsWithGrid(stretch) ? lastNode : (int) Math.floor(cuts[stretch + 1] - inside);
  }

  @Override
  public void fill(int row, double[] out) {
    moveTo(row);
    points.bind(row, atNodes::bind);
    Arrays.fill(out, 0);
    double[] whole = cells.weights();
    for (int stretch = 0; stretch < stretches(); stretch++) {
      int from = from(stretch);
      int to = to(stretch);
      atNodes.run(from, to, out);
      for (int node = from; node < to; node++) {
        out[node] *= sign * whole[node];
      }
    }
    addEdges((node, share) -> out[node] += share);
  }

  @Override
  public void addEdges(Sampler.Shares shares) {
    for (int stretch = 0; stretch < stretches(); stretch++) {
      queued = 0;
      if (cuts[stretch + 1] - cuts[stretch] <= 2 * inside) {
        continue;
      }
      if (linear) {
        queueTrapezoids(stretch);
      } else {
        queueMidpoints(cuts[stretch], cuts[stretch + 1]);
      }
      atEdges.run(0, queued, values);
      for (int k = 0; k < queued; k++) {
        int node = (int) indices[k];
        double next = indices[k] - node;
        shares.add(node, (1 - next) * weights[k] * values[k]);
        if (next > 0) {
          shares.add(node + 1, next * weights[k] * values[k]);
        }
      }
    }
  }

  private void queueTrapezoids(int stretch) {
    int first = first(stretch);
    int last = last(stretch);
    if (first > last) {
      trapezoid(cuts[stretch], inside, cuts[stretch + 1], inside);
      return;
    }
    double half = first < last ? 0.5 : 0;
    if (!beginsWithGrid(stretch)) {
      trapezoid(cuts[stretch], inside, first, 0);
      queue(first, first, half * cells.density(Math.min(first, lastNode - 1), first));
    }
    if (!endsWithGrid(stretch)) {
      trapezoid(last, 0, cuts[stretch + 1], inside);
      queue(last, last, half * cells.density(Math.max(last - 1, 0), last));
    }
  }

  private void trapezoid(double from, double afterFrom, double to, double beforeTo) {
    int cell = (int) ((from + to) / 2);
    queue(from, from + afterFrom, (to - from) / 2 * cells.density(cell, from));
    queue(to, to - beforeTo, (to - from) / 2 * cells.density(cell, to));
  }

  private void queueMidpoints(double from, double to) {
    double inner = Math.min(Math.ceil(from), to);
    midpoint(from, inner);
    midpoint(Math.max(inner, Math.floor(to)), to);
  }

  private void midpoint(double from, double to) {
    if (from < to) {
      queue(Math.floor(from), (from + to) / 2, (to - from) * cells.width((int) from));
    }
  }

  /** Adds a point at which v is read by its index among the nodes, and the kernel by its cell. */
  private void queue(double index, double cell, double weight) {
    indices[queued] = index;
    positions[queued] = cells.position(cell);
    weights[queued++] = sign * weight;
  }
}
