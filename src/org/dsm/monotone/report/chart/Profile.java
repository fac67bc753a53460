package org.dsm.monotone.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Resampling;
import org.jfree.chart.annotations.XYLineAnnotation;

/**
 * A straight cut across a map.
 *
 * @param figure the id of that map
 * @param line in the values of its two axes
 */
public record Profile(String figure, Line2D line) {
  private static final int STEPS_PER_CELL = 2;
  private static final List<Color> PRIMARIES =
      List.of(new Color(0xE0483C), new Color(0x2EA350), new Color(0x3B82F0));

  /** Returns whether a figure can be cut. */
  public static boolean suits(Figure figure) {
    return figure.plot() instanceof HeatPlot map && !map.up.hasCategories();
  }

  /**
   * Marks the cut on its map and on those with the same axes and colour scale, and returns their
   * values along it.
   */
  public Optional<Figure> across(List<Figure> figures) {
    return figures.stream()
        .filter(one -> one.id().equals(figure) && suits(one))
        .findFirst()
        .map(cut -> draw((HeatPlot) cut.plot(), figures));
  }

  private Figure draw(HeatPlot cut, List<Figure> figures) {
    Axis level = cut.grid.axis(cut.horizontal);
    Axis upright = cut.grid.axis(1 - cut.horizontal);
    int columns = cells(level, line.getX1(), line.getX2());
    int rows = cells(upright, line.getY1(), line.getY2());
    boolean isWide = line.getX1() != line.getX2() && columns >= rows;
    boolean turns = isWide ? line.getX1() > line.getX2() : line.getY1() > line.getY2();
    Line2D path = turns ? new Line2D.Double(line.getP2(), line.getP1()) : line;
    int steps = STEPS_PER_CELL * Math.max(1, Math.max(columns, rows));
    double[] x = cut.across.between(path.getX1(), path.getX2(), steps);
    double[] y = cut.up.between(path.getY1(), path.getY2(), steps);
    double[] along = isWide ? x : y;

    ChartStyle style = cut.style;
    List<Curve> curves = new ArrayList<>();
    List<Ribbon> bands = new ArrayList<>();
    for (Figure one : figures) {
      if (one.plot() instanceof HeatPlot map
          && (map.equals(cut) || (!cut.isColour() && !map.isColour()))
          && map.colors.equals(cut.colors)
          && map.across.getLabel().equals(cut.across.getLabel())
          && map.up.getLabel().equals(cut.up.getLabel())) {
        mark(map);
        for (int k = 0; k < map.values.length / map.grid.size(); k++) {
          Color color = map.isColour() ? PRIMARIES.get(k) : style.series(curves.size());
          String name = map.isColour() ? Grid.COLOURS.get(k) : one.title();
          curves.add(
              new Curve(name, along, read(map, map.values, k, x, y), color, Curve.Mark.LINE));
          Assessment.Band band = map.band();
          if (band != null) {
            double[] lower = read(map, band.lower(), k, x, y);
            bands.add(
                new Ribbon(
                    map.isColour() ? "95 %" : "95 % band",
                    along,
                    lower,
                    read(map, band.upper(), k, x, y),
                    color));
          }
        }
      }
    }
    CurvePlot plot =
        new CurvePlot(
            (isWide ? cut.across : cut.up).copy(style),
            new ChartAxis(cut.quantity(), ChartAxis.Scale.LINEAR, style),
            curves,
            style);
    bands.stream().filter(unused -> bands.size() <= PRIMARIES.size()).forEach(plot::addRibbon);
    plot.setCaveat(cut.caveat());
    ChartAxis other = isWide ? cut.up : cut.across;
    double[] aside = isWide ? y : x;
    return style.figure(
        "profile",
        aside[0] == aside[steps]
            ? "Profile at " + other.describe(aside[0])
            : "Profile from " + other.describe(aside[0]) + " to " + other.amount(aside[steps]),
        plot);
  }

  private static int cells(Axis axis, double from, double to) {
    return Math.abs(ChartPlot.nearest(axis.nodes(), to) - ChartPlot.nearest(axis.nodes(), from));
  }

  /** White on black shows on every colour. */
  private void mark(HeatPlot map) {
    for (Color color : List.of(Color.BLACK, Color.WHITE)) {
      BasicStroke pen = new BasicStroke(color.equals(Color.BLACK) ? 3.5f : 1.5f);
      map.addAnnotation(
          new XYLineAnnotation(line.getX1(), line.getY1(), line.getX2(), line.getY2(), pen, color));
    }
  }

  /** Returns values that are linear between the nodes, along each axis as it is drawn. */
  private static double[] read(HeatPlot map, double[] values, int layer, double[] x, double[] y) {
    double[] rows = indices(map.grid.axis(0), map.horizontal == 0 ? x : y);
    double[] columns = indices(map.grid.axis(1), map.horizontal == 0 ? y : x);
    int width = map.grid.axis(1).size();
    double[] read = new double[x.length];
    for (int k = 0; k < read.length; k++) {
      read[k] = Double.isNaN(rows[k] + columns[k]) ? Double.NaN : 0;
      for (int corner = 0; corner < 4; corner++) {
        int row = (int) rows[k] + corner / 2;
        int column = (int) columns[k] + corner % 2;
        double weight = (1 - Math.abs(rows[k] - row)) * (1 - Math.abs(columns[k] - column));
        read[k] += weight > 0 ? weight * values[layer * map.grid.size() + row * width + column] : 0;
      }
    }
    return read;
  }

  private static double[] indices(Axis axis, double[] places) {
    DoubleUnaryOperator drawn = axis.kind() == Axis.Kind.LOGARITHMIC ? Math::log : place -> place;
    return Resampling.at(
        Arrays.stream(places).map(drawn).toArray(),
        Arrays.stream(axis.nodes()).map(drawn).toArray(),
        IntStream.range(0, axis.size()).asDoubleStream().toArray());
  }
}
