package org.dsm.monotone.report.chart;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jfree.chart.JFreeChart;

/**
 * A chart with its names. Like every JFreeChart, it is for one thread at a time.
 *
 * @param id safe as a file name, and unique among the figures that were made together
 * @param width with the height, the size that the user gave it; or 0
 */
public record Figure(String id, String title, JFreeChart chart, int width, int height) {
  public Figure(String id, String title, JFreeChart chart) {
    this(id, title, chart, 0, 0);
  }

  public ChartPlot plot() {
    return (ChartPlot) chart.getPlot();
  }

  public int widthOr(int usual) {
    return width > 0 ? width : usual;
  }

  public int heightOr(int usual) {
    return height > 0 ? height : usual;
  }

  /** Returns the texts that can be edited, by their keys in {@link FigureEdits}. */
  public Map<String, String> words() {
    Map<String, String> words = new LinkedHashMap<>();
    words.put(FigureEdits.TITLE, title);
    plot().axes().forEach((key, axis) -> words.put(key, axis.getLabel()));
    plot()
        .seriesNames()
        .forEach(name -> words.put(FigureEdits.SERIES + name, plot().shownName(name)));
    return words;
  }

  /** Returns whether an axis is logarithmic, for each that could be either. */
  public Map<String, Boolean> scales() {
    Map<String, Boolean> scales = new LinkedHashMap<>();
    plot().rescalable().forEach((key, axis) -> scales.put(key, axis.isLogarithmic()));
    return scales;
  }

  /** Returns the colours that can be changed, by their keys in {@link FigureEdits}. */
  public Map<String, Integer> colors() {
    Map<String, Integer> colors = new LinkedHashMap<>();
    plot()
        .colors()
        .forEach((name, color) -> colors.put(FigureEdits.SERIES + name, color.getRGB() & 0xFFFFFF));
    return colors;
  }

  /** Returns whether the horizontal axis could show the time of the clock. */
  public boolean hasClock() {
    return plot().across.hasClock();
  }
}
