package org.dsm.monotone.report.chart;

import org.jfree.chart.JFreeChart;

/**
 * A chart with its names. Like every JFreeChart, it is for one thread at a time.
 *
 * @param id safe as a file name, and unique among the figures that were made together
 */
public record Figure(String id, String title, JFreeChart chart) {
  public ChartPlot plot() {
    return (ChartPlot) chart.getPlot();
  }
}
