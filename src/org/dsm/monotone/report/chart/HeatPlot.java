package org.dsm.monotone.report.chart;

import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.jspecify.annotations.Nullable;

/**
 * A function on a 2-D grid, or three as the colours of a picture, with a cell for each node.
 * Drawing costs O(pixels).
 */
final class HeatPlot extends MapPlot {
  private static final long serialVersionUID = 1L;

  final transient Grid grid;
  private transient Quantity quantity = Quantity.named("");
  private transient Assessment.@Nullable Band band;

  HeatPlot(
      Grid grid,
      Quantities quantities,
      double[] values,
      ColorScale colors,
      boolean asTable,
      ChartStyle style) {
    super(Samples.atNodes(grid, 1), quantities, values, colors, asTable, style);
    this.grid = grid;
    fit(across, grid.axis(horizontal).nodes());
    fit(up, grid.axis(1 - horizontal).nodes());
  }

  /** Says what the values are, for a {@link Profile}. */
  void setMeaning(Quantity shown, Assessment.@Nullable Band round) {
    quantity = shown;
    band = round;
  }

  Quantity quantity() {
    return quantity;
  }

  Assessment.@Nullable Band band() {
    return band;
  }

  private static void fit(ChartAxis axis, double[] nodes) {
    axis.fit(new Extent(nodes[0], nodes[nodes.length - 1]), 0.5 / Math.max(1, nodes.length - 1));
  }

  @Override
  void paint(BufferedImage image, Rectangle2D area, double density) {
    Rectangle picture = area.getBounds();
    int[] columns = new int[image.getWidth()];
    Arrays.setAll(
        columns, x -> offset(horizontal, valueAtX(picture.x + (x + 0.5) / density, area)));
    int[] pixels = new int[columns.length];
    int previous = Integer.MIN_VALUE;
    for (int y = 0; y < image.getHeight(); y++) {
      int row = offset(1 - horizontal, valueAtY(picture.y + (y + 0.5) / density, area));
      if (row != previous) {
        for (int x = 0; x < pixels.length; x++) {
          pixels[x] = row < 0 || columns[x] < 0 ? colors.rgb(Double.NaN) : rgb(row + columns[x]);
        }
        previous = row;
      }
      image.getRaster().setDataElements(0, y, pixels.length, 1, pixels);
    }
  }

  boolean isColour() {
    return values.length > grid.size();
  }

  private int rgb(int node) {
    return isColour()
        ? (colors.rgb(values[node]) & 0xFF0000)
            | (colors.rgb(values[node + grid.size()]) & 0xFF00)
            | (colors.rgb(values[node + 2 * grid.size()]) & 0xFF)
        : colors.rgb(values[node]);
  }

  @Override
  int pointAt(Point2D place, Rectangle2D area) {
    int column = offset(horizontal, valueAtX(place.getX(), area));
    int row = offset(1 - horizontal, valueAtY(place.getY(), area));
    return row < 0 || column < 0 ? -1 : row + column;
  }

  /** Returns what the nearest node of one axis adds to an index, or −1 outside the grid. */
  private int offset(int dimension, double value) {
    Axis axis = grid.axis(dimension);
    double[] nodes = axis.nodes();
    int node = nearest(nodes, value);
    if (value < nodes[0] || value > nodes[axis.size() - 1]) {
      double cell = axis.size() == 1 ? 1 : Math.abs(nodes[node] - nodes[node == 0 ? 1 : node - 1]);
      if (Math.abs(value - nodes[node]) > Math.max(cell, axis.extent() / axis.size())) {
        return -1;
      }
    }
    return dimension == 0 ? node * grid.axis(1).size() : node;
  }
}
