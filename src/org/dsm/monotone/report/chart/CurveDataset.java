package org.dsm.monotone.report.chart;

import java.util.List;
import org.jfree.data.xy.AbstractXYDataset;

/** Shows curves to JFreeChart, in full and without copying them. */
final class CurveDataset extends AbstractXYDataset {
  private static final long serialVersionUID = 1L;

  private final transient List<Curve> curves;

  CurveDataset(List<Curve> curves) {
    this.curves = curves;
  }

  @Override
  public int getSeriesCount() {
    return curves.size();
  }

  @Override
  public String getSeriesKey(int series) {
    return curves.get(series).name();
  }

  @Override
  public int getItemCount(int series) {
    return curves.get(series).x().length;
  }

  @Override
  public Double getX(int series, int item) {
    return curves.get(series).x()[item];
  }

  @Override
  public Double getY(int series, int item) {
    return curves.get(series).y()[item];
  }
}
