package org.dsm.monotone.report.chart;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.ui.RectangleEdge;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Charts as small as a window of 640 × 560 leaves them. */
class SmallChartsTest {
  @ParameterizedTest
  @CsvSource({"140, 80", "140, 95", "120, 130", "300, 90"})
  void thereIsRoomForTheCurvesAndNoLabelsOverlap(int width, int height) {
    Trace trace =
        Synthetic.trace(
            "run",
            Grid.of(Axis.even("x", 1000, 1001, 3)),
            new double[] {0.9, 1, 1.1},
            Synthetic.history(5, 1e-7, 0));
    for (Figure figure : Charts.overview(List.of(trace), ChartStyle.PRINT)) {
      ChartRenderingInfo info = new ChartRenderingInfo();
      Graphics2D graphics =
          figure.chart().createBufferedImage(width, height, info).createGraphics();
      Rectangle2D area = info.getPlotInfo().getDataArea();
      assertTrue(area.getHeight() > height / 4.0, figure.title() + " " + area);

      ChartAxis up = figure.plot().up;
      double[] places =
          up.refreshTicks(graphics, new AxisState(), area, RectangleEdge.LEFT).stream()
              .filter(tick -> tick.getTickType() == TickType.MAJOR)
              .mapToDouble(tick -> up.valueToJava2D(tick.getValue(), area, RectangleEdge.LEFT))
              .toArray();
      assertTrue(places.length > 0, figure.title());
      for (int i = 1; i < places.length; i++) {
        assertTrue(places[i - 1] - places[i] >= up.getTickLabelFont().getSize(), figure.title());
      }
    }
  }
}
