package org.dsm.monotone.report.chart;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dsm.monotone.problem.Cases;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.report.Csv;
import org.jfree.chart.ChartRenderingInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComplexChartsTest {
  private static List<Figure> figures(ChartKind kind, String example) throws IOException {
    Result result = Cases.solve(Source.read(Path.of("examples", example + ".meq")));
    return Charts.of(kind, List.of(Trace.of("run", result)), ChartStyle.PRINT);
  }

  @ParameterizedTest
  @CsvSource({"900, 300", "300, 600"})
  void aNyquistPlotHasEqualAxesAndNamesTheFrequency(int width, int height) throws IOException {
    List<Figure> figures = figures(ChartKind.RESULT, "impedance-spectrum");
    assertEquals(
        List.of("nyquist", "bode-size", "bode-phase"), figures.stream().map(Figure::id).toList());
    ChartRenderingInfo info = new ChartRenderingInfo();
    figures.get(0).chart().createBufferedImage(width, height, info);
    Rectangle2D area = info.getPlotInfo().getDataArea();
    ChartPlot plot = figures.get(0).plot();
    assertEquals(
        plot.screenX(45, area) - plot.screenX(35, area),
        plot.screenY(0, area) - plot.screenY(10, area),
        1);
    assertEquals("−imaginary part (mΩ)", plot.up.getLabel());
    String hover =
        plot.describe(new Point2D.Double(plot.screenX(55.12, area), plot.screenY(0.2, area)), area);
    assertTrue(hover.contains("frequency = 0.02 Hz"), hover);
  }

  @Test
  void theFitHasBothParts() throws IOException {
    Result result = Cases.solve("n = index(2)\nF(u) = (1 + 2i) * u\nf = [1 + 2i, 3 + 6i]");
    assertEquals(
        "n,f_real,fitted_real,f_imag,fitted_imag",
        Csv.fit(result).text().lines().findFirst().orElseThrow());
    assertArrayEquals(new double[] {1, 3, 2, 6}, result.last().fitted(), 1e-6);
  }

  @Test
  void aFilteredRecordHasItsSpectra() throws IOException {
    Figure spectra = figures(ChartKind.DATA, "resonant-sensor").get(1);
    assertEquals(List.of("data", "noise", "solution", "|H|"), spectra.plot().seriesNames());
    assertTrue(spectra.title().matches("Spectra: measured up to 2\\.\\d kHz"), spectra.title());
  }
}
