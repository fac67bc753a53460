package org.dsm.monotone.operator.quadrature;

import java.util.Arrays;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Sampler;
import org.dsm.monotone.operator.linear.Rows;

/** Product integration at samples: whole cells are inner, and the parts of cells are the edges. */
final class CellStretches implements Stretches, Rows {
  private final SamplePoints points;
  private final SampleRule cutter;
  private final AdaptiveRule rule;
  private final double[] weights;
  private int sample;
  private int sign;

  CellStretches(SampleQuadrature quadrature, Budget budget) {
    points = quadrature.points();
    cutter = new SampleRule(quadrature);
    rule = new AdaptiveRule(quadrature.kernel(), quadrature.cells(), budget);
    weights = new double[quadrature.axis().size()];
  }

  @Override
  public Cells.Range moveTo(int newSample) {
    Cells.Range range = cutter.moveTo(newSample);
    sample = newSample;
    sign = range.sign();
    return range;
  }

  @Override
  public int from(int stretch) {
    return (int) Math.ceil(cutter.cuts()[stretch]);
  }

  @Override
  public int to(int stretch) {
    return (int) cutter.cuts()[stretch + 1];
  }

  @Override
  public void fill(int row, double[] out) {
    Arrays.fill(out, 0);
    points.bind(row, rule::bind);
    rule.add(moveTo(row), out, out);
  }

  @Override
  public void addEdges(Sampler.Shares shares) {
    double[] cuts = cutter.cuts();
    for (int stretch = 0; stretch < cutter.stretches(); stretch++) {
      double inner = Math.min(from(stretch), cuts[stretch + 1]);
      addEdge(cuts[stretch], inner, shares);
      addEdge(Math.max(inner, to(stretch)), cuts[stretch + 1], shares);
    }
  }

  private void addEdge(double from, double to, Sampler.Shares shares) {
    if (from < to) {
      points.bind(sample, rule::bind);
      rule.add(new Cells.Range(from, to, sign), weights, weights);
      for (int node = (int) from; node < Math.min(weights.length, (int) from + 2); node++) {
        shares.add(node, weights[node]);
        weights[node] = 0;
      }
    }
  }
}
