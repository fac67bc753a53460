package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.space.Vectors;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.data.Range;
import org.junit.jupiter.api.Test;

class ChartingTest extends ViewTest {
  private static void type(ChartCanvas chart, char character, int keyCode) {
    Event event = new Event();
    event.character = character;
    event.keyCode = keyCode;
    chart.canvas().notifyListeners(SWT.KeyDown, event);
  }

  @Test
  void theKeyboardZoomsPansAndResets() throws Exception {
    solve(file("a.meq", SMALL));
    ChartCanvas chart = charts(Page.SOLUTION).get(0);
    ValueAxis axis = chart.figure().plot().getDomainAxis();
    Range whole = axis.getRange();
    type(chart, '+', '=');
    assertEquals(0.8 * whole.getLength(), axis.getRange().getLength(), 1e-12);
    type(chart, '\0', SWT.ARROW_RIGHT);
    assertTrue(axis.getRange().getCentralValue() > 0.55);
    type(chart, '0', '0');
    assertEquals(whole, axis.getRange());
  }

  @Test
  void aZoomOutlastsLiveUpdates() throws Exception {
    waitForIterations(start(file("a.meq", ENDLESS)));
    ChartCanvas chart = charts(Page.SOLUTION).get(0);
    pick(chart.canvas(), "Zoom In");
    Figure zoomed = chart.figure();
    Workbench.waitUntil("the chart moves on", () -> !chart.figure().equals(zoomed));
    assertEquals(
        zoomed.plot().getDomainAxis().getRange(), chart.figure().plot().getDomainAxis().getRange());
    assertFalse(chart.figure().plot().getDomainAxis().isAutoRange());
  }

  @Test
  void theSliderReplaysTheIterates() throws Exception {
    solve(file("a.meq", SMALL + "start = 0.25\nmethod = gradient"));
    double[] result = series(charts(Page.SOLUTION).get(0)).get("u");
    Scale slider = Workbench.find(root(), Scale.class).get(0);
    assertTrue(slider.isVisible());
    slider.setSelection(0);
    slider.notifyListeners(SWT.Selection, new Event());
    Map<String, double[]> curves = series(charts(Page.SOLUTION).get(0));
    assertArrayEquals(Vectors.filled(100, 0.25), curves.get("u"));
    assertArrayEquals(result, curves.get("final"));
  }

  @Test
  void theMisfitLiesMostlyInTheNoiseBand() throws Exception {
    double sigma = solve(file("a.meq", SMALL)).outcome().digest().inputs().sigma();
    ChartCanvas chart = charts(Page.MISFIT).get(0);

    double[] misfit = series(chart).get("F(u) − f");
    long inside = DoubleStream.of(misfit).filter(value -> Math.abs(value) < 2 * sigma).count();
    assertTrue(inside > 85);
    assertEquals(
        "noise ±2σ, holds " + inside + " %",
        chart.figure().plot().getLegendItems().get(1).getLabel());
  }

  @Test
  void anOperatorThatIsNotMonotoneShowsItsWitness() throws Exception {
    solve(file("a.meq", "i = index(2)\nA = [[1, 0], [0, -1]]\nF(u) = A * u\nf = [1, 1]"));
    Map<String, double[]> curves = series(charts(Page.WITNESS).get(0));
    double first = curves.get("u")[0] - curves.get("v")[0];
    double second = curves.get("u")[1] - curves.get("v")[1];
    assertTrue(first * first - second * second < 0);
  }

  @Test
  void aProblemInTwoDimensionsIsDrawnAsHeatMapsThatZoomTogether() throws Exception {
    solve(file("a.meq", "x = grid(0, 1, 9)\ny = grid(0, 1, 7)\nF(u) = u + u^3\nexact = x * y"));
    assertEquals(
        List.of("Convergence", "Solution", "Exact", "Data f"),
        charts(Page.OVERVIEW).stream().map(chart -> chart.figure().title()).toList());

    List<ChartCanvas> charts = view().pages().canvases();
    ValueAxis data = charts.get(3).figure().plot().getDomainAxis();
    Range whole = data.getRange();
    charts.get(1).zoom(0.5, 0.5, 0.5);
    assertEquals(whole.getLength() / 2, data.getRange().getLength(), 1e-12);
    assertTrue(charts.get(0).figure().plot().getDomainAxis().isAutoRange());
    charts.get(2).restoreAutoBounds();
    assertEquals(whole, data.getRange());
  }

  @Test
  void chartsFollowTheTheme() throws Exception {
    solve(file("a.meq", SMALL));
    ChartCanvas chart = charts(Page.SOLUTION).get(0);
    Color before = list().getBackground();
    list().setBackground(new Color(30, 31, 34));
    try {
      Workbench.waitUntil(
          "the chart is dark",
          () -> new java.awt.Color(30, 31, 34).equals(chart.getChart().getBackgroundPaint()));
    } finally {
      list().setBackground(before);
    }
  }
}
