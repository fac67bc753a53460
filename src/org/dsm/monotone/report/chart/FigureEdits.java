package org.dsm.monotone.report.chart;

import java.util.Map;

/**
 * What the user has changed in a figure.
 *
 * @param words replacements by the keys of {@link Figure#words}
 * @param logarithmic the choice for each axis that was changed, by the key of its label
 * @param limits by the key of an axis followed by {@link #LOW} or {@link #HIGH}
 * @param colors as packed RGB, by the key of an entry of the legend
 * @param clock whether a time that counts from a stamp is shown as the clock showed it
 * @param width with the height, the size in a file; 0 for the usual one
 */
public record FigureEdits(
    Map<String, String> words,
    Map<String, Boolean> logarithmic,
    Map<String, Double> limits,
    Map<String, Integer> colors,
    boolean clock,
    int width,
    int height) {
  public static final FigureEdits NONE =
      new FigureEdits(Map.of(), Map.of(), Map.of(), Map.of(), false, 0, 0);

  public static final String TITLE = "title";
  public static final String ACROSS = "across";
  public static final String UP = "up";
  public static final String RIGHT = "right";

  public static final String LOW = ".low";
  public static final String HIGH = ".high";

  /** Begins the key of an entry of the legend, which goes on with the entry's own name. */
  public static final String SERIES = "series:";

  public FigureEdits {
    words = Map.copyOf(words);
    logarithmic = Map.copyOf(logarithmic);
    limits = Map.copyOf(limits);
    colors = Map.copyOf(colors);
  }

  /** Returns a limit, or NaN if it follows the data. */
  public double limit(String key) {
    return limits.getOrDefault(key, Double.NaN);
  }

  /** Returns the figure with these changes. It takes over the plot of the given one. */
  public Figure applyTo(Figure figure, ChartStyle style) {
    if (equals(NONE)) {
      return figure;
    }
    figure.plot().edit(this);
    Figure edited =
        style.figure(figure.id(), words.getOrDefault(TITLE, figure.title()), figure.plot());
    return new Figure(edited.id(), edited.title(), edited.chart(), width, height);
  }
}
