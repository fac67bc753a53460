package org.dsm.monotone.report.chart;

import static org.dsm.monotone.report.chart.Painted.series;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Rectangle2D;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.History;
import org.dsm.monotone.problem.SweepPoint;
import org.dsm.monotone.problem.SweepResult;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.BlockContainer;
import org.jfree.chart.title.CompositeTitle;
import org.jfree.chart.title.LegendTitle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChartsTest {
  private static final ChartStyle STYLE = ChartStyle.PRINT;

  private static Figure figure(ChartKind kind, Trace... traces) {
    return Charts.of(kind, List.of(traces), STYLE).get(0);
  }

  @Test
  void aLogAxisIgnoresValuesThatAreNegativeOrNotFinite() {
    History history = Synthetic.history(1, Double.NaN, Double.POSITIVE_INFINITY, -1, 1e-3);
    Trace trace = Synthetic.trace("run", Grid.of(Axis.index("i", 1)), new double[1], history);
    Figure figure = Painted.of(figure(ChartKind.CONVERGENCE, trace)).figure();
    assertEquals(List.of("residual", "threshold"), series(figure));
    assertEquals(-3, Math.log10(figure.plot().getRangeAxis().getLowerBound()), 0.3);
    assertEquals(0, Math.log10(figure.plot().getRangeAxis().getUpperBound()), 0.3);
  }

  @Test
  void aResidualOfExactlyZeroEndsOnTheLowerEdgeBelowItsThreshold() {
    Trace trace =
        Synthetic.trace(
            "run", Grid.of(Axis.index("i", 1)), new double[1], Synthetic.history(5, 1, 0));
    Painted painted = Painted.of(figure(ChartKind.CONVERGENCE, trace));
    double edge = painted.figure().plot().getRangeAxis().getLowerBound();

    assertTrue(edge < trace.snapshot().threshold() / 10);
    assertEquals(STYLE.series(0).getRGB() & 0xFFFFFF, painted.rgb(2, 1.05 * edge, 0));
    assertTrue(
        painted
            .figure()
            .plot()
            .describe(painted.at(2, edge), painted.area())
            .contains("residual: 0\n"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-300, 7, 1e300, Double.NaN, Double.NEGATIVE_INFINITY})
  void everyChartOfAConstantHasARange(double value) {
    double[] values = Vectors.filled(4, value);
    Axis two = Axis.even("x", 0, 1, 2);
    for (Grid grid : List.of(Grid.of(Axis.index("i", 4)), Grid.of(two, two))) {
      Trace trace = Synthetic.trace("run", grid, values, Synthetic.history(value));
      for (Figure figure : Charts.all(List.of(trace), STYLE)) {
        assertTrue(Painted.of(figure).figure().plot().getRangeAxis().getRange().getLength() > 0);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 1, 1e15})
  void theCurveFillsTheChartInAnyUnits(double unit) {
    Figure figure = figure(ChartKind.SOLUTION, Synthetic.line(unit, 2 * unit, 3 * unit));
    assertEquals(2.24, figure.plot().getRangeAxis().getRange().getLength() / unit, 0.01);
  }

  @Test
  void oneSpikeInAMillionPointsIsDrawn() {
    double[] values = new double[1_000_001];
    values[370_000] = 1;
    Painted painted = Painted.of(figure(ChartKind.SOLUTION, Synthetic.line(values)));
    int blue = STYLE.series(0).getRGB() & 0xFFFFFF;
    assertTrue(IntStream.of(-1, 0, 1).anyMatch(shift -> painted.rgb(0.37, 0.9, shift) == blue));
    assertEquals(0xFFFFFF, painted.rgb(0.45, 0.9, 0));
  }

  @Test
  void zoomingStopsWhereTheAxisCannotFollow() {
    Figure figure = figure(ChartKind.SOLUTION, Synthetic.line(1, 2, 3));
    ValueAxis axis = figure.plot().getDomainAxis();
    IntStream.range(0, 200).forEach(i -> axis.zoomRange(0.25, 0.75));
    assertEquals(0.5, Painted.of(figure).figure().plot().getDomainAxis().getLowerBound(), 1e-9);
    axis.setAutoRange(true);
    assertEquals(1, axis.getUpperBound(), 0.1);
  }

  @Test
  void aTooltipKeepsSmallValues() {
    Painted painted = Painted.of(figure(ChartKind.SOLUTION, Synthetic.line(1e-9, 2.5e-9, 3e-9)));
    assertEquals(
        "x = 0.5\nu: 2.5e-9",
        painted.figure().plot().describe(painted.at(0.45, 2e-9), painted.area()));
  }

  @Test
  void aHeatMapPutsEachValueAtItsNode() {
    Grid grid = Grid.of(Axis.even("x", 0, 1, 2), Axis.even("y", 0, 2, 3));
    double[] values = {0, 1, 2, 3, 4, 5};
    Trace trace = Synthetic.trace("run", grid, values, Synthetic.history(1));
    Painted painted = Painted.of(figure(ChartKind.SOLUTION, trace));
    assertEquals(0x440154, painted.rgb(0, 0, 0));
    assertEquals(0xFDE725, painted.rgb(1, 2, 0));
    assertEquals(
        "x = 0, y = 2\nvalue: 2",
        painted.figure().plot().describe(painted.at(0, 2), painted.area()));
  }

  @Test
  void overlaysAreNamedAfterTheirRuns() {
    Grid grid = Grid.of(Axis.index("i", 2));
    Trace first = Synthetic.trace("DSMG", grid, new double[] {1, 2}, Synthetic.history(1, 0.1));
    Trace second = Synthetic.trace("DSMN", grid, new double[] {2, 1}, Synthetic.history(1, 0.1));
    assertEquals(List.of("DSMG", "DSMN"), series(figure(ChartKind.SOLUTION, first, second)));
  }

  @Test
  void overlaidRunsShowTheirOwnDataButCommonDataOnce() {
    Trace first = Synthetic.line(1, 2, 3);
    assertEquals(
        1,
        Collections.frequency(
            series(figure(ChartKind.DATA, first, Synthetic.line(1, 2, 3))), "data f"));
    assertEquals(
        2,
        Collections.frequency(
            series(figure(ChartKind.DATA, first, Synthetic.line(1, 2))), "data f"));
  }

  @Test
  void aLegendThatIsTooLongWrapsAndAnySizeCanBeDrawn() {
    Trace[] traces =
        IntStream.range(0, 8)
            .mapToObj(i -> Synthetic.line(1, i).labelled("noise = simulate(" + i + "%)"))
            .toArray(Trace[]::new);
    Figure figure = figure(ChartKind.SOLUTION, traces);
    figure.chart().createBufferedImage(300, 300);
    BlockContainer header = ((CompositeTitle) figure.chart().getSubtitle(0)).getContainer();
    Rectangle2D legend = ((LegendTitle) header.getBlocks().get(1)).getBounds();
    assertTrue(legend.getWidth() <= 300 && legend.getHeight() > 50, legend.toString());
    for (int side = 1; side < 90; side += 4) {
      figure.chart().createBufferedImage(side, 300);
      figure.chart().createBufferedImage(300, side);
    }
  }

  @Test
  void aNoiseSweepShowsItsRateAndKeepsFailuresApart() {
    SweepResult sweep =
        new SweepResult(
            "noise",
            List.of(
                new SweepPoint("a", 1e-2, Synthetic.result(Status.CONVERGED, 1e-2, 1e-1), null),
                new SweepPoint("b", 1e-4, Synthetic.result(Status.CONVERGED, 1e-4, 1e-2), null),
                new SweepPoint("c", 1e-6, Synthetic.result(Status.STALLED, 1e-6, 1), null),
                new SweepPoint("d", -1, null, "negative")));
    Figure figure = Painted.of(Charts.all(sweep).get(0)).figure();
    assertEquals(List.of("fitted rate 0.50", "error", "stopping rule not met"), series(figure));
    assertEquals(1e-4, figure.plot().getDataset().getXValue(1, 0));
  }
}
