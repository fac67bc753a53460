package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.util.List;
import javax.imageio.ImageIO;
import org.dsm.monotone.report.Pictures;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.jfree.chart.axis.ValueAxis;
import org.junit.jupiter.api.Test;

class PicturesTest extends ViewTest {
  private static final String PICTURE =
      """
      y = midpoints(0, 48, 48)
      x = midpoints(0, 64, 64)
      F(u) = integral(exp(-((y - s)^2 + (x - t)^2) / 8) / (8 * pi) * u(s, t), s, t)
      boundary = open
      exact = 50 + if((y - 20)^2 + (x - 55)^2 < 200, 150, 0)
      noise = simulate(1%, seed = 1)
      """;

  @Test
  void dataAndSolutionStandSideBySideAndZoomTogether() throws Exception {
    solve(file("a.meq", PICTURE));
    List<ChartCanvas> charts = charts(Page.RESULT);
    assertEquals(
        List.of("Data f", "Solution"), charts.stream().map(c -> c.figure().title()).toList());
    ValueAxis data = charts.get(0).figure().plot().getDomainAxis();
    double whole = data.getRange().getLength();
    charts.get(1).zoom(0.5, 0.5, 0.5);
    assertEquals(whole / 2, data.getRange().getLength(), 1e-12);
  }

  /** Drags up from y = 20, x = 32 by some units, with a hand that strays by some pixels. */
  private static void drag(ChartCanvas chart, double rise, int stray) {
    Rectangle2D area = chart.dataArea();
    for (int type : new int[] {SWT.MouseDown, SWT.MouseMove, SWT.MouseUp}) {
      Event event = new Event();
      int moved = type == SWT.MouseDown ? 0 : 1;
      event.x = chart.column(20) + moved * stray;
      event.y = (int) (area.getCenterY() - moved * rise / 64 * area.getHeight());
      event.button = 1;
      event.count = 1;
      chart.canvas().notifyListeners(type, event);
    }
  }

  @Test
  void aDragAcrossAMapGivesAProfileThatExportsAndAClickTakesItAway() throws Exception {
    solve(file("a.meq", PICTURE));
    drag(charts(Page.RESULT).get(1), 23, 2);
    ChartCanvas profile = charts(Page.RESULT).get(2);
    double[] values = series(profile).get("Solution");
    assertEquals(50, values[0], 5);
    assertEquals(200, values[values.length - 1], 5);
    String svg =
        Pictures.svg(Exports.forPrint(view().pages().scene(), profile.figure()), 720, 440).text();
    assertTrue(svg.contains("Profile at y = 20") && svg.contains("95 % band"), svg);

    drag(charts(Page.RESULT).get(0), 0, 0);
    assertEquals(2, charts(Page.RESULT).size());
    pick(charts(Page.MISFIT).get(0).canvas(), "Profile Through the Middle");
    assertEquals("profile", charts(Page.MISFIT).get(1).figure().id());
  }

  @Test
  void theSolutionIsExportedWithAPixelForEachNode() throws Exception {
    solve(file("a.meq", PICTURE));
    byte[] tiff = new Exports(view().pages().scene().selection()).image().tiff().bytes();
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(tiff));
    assertEquals(List.of(64, 48), List.of(image.getWidth(), image.getHeight()));
  }

  @Test
  void aLineHasNoPictures() throws Exception {
    solve(file("a.meq", SMALL));
    assertEquals(
        List.of("Measured and recovered"),
        charts(Page.RESULT).stream().map(chart -> chart.figure().title()).toList());
  }
}
