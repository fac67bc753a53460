package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.dsm.monotone.report.chart.ChartKind;
import org.dsm.monotone.report.chart.ChartStyle;
import org.dsm.monotone.report.chart.Charts;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.report.chart.Trace;
import org.dsm.monotone.ui.run.RestoredRuns;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.Runs;
import org.junit.jupiter.api.Test;

class ComplexViewTest extends ViewTest {
  /** Returns the charts of the data, which must be the same once the run has been saved. */
  private List<String> titles(String text) throws Exception {
    solve(file("a.meq", text + "noise = simulate(1%, seed = 1)\n"));
    List<String> titles = titles();
    Run saved = RestoredRuns.saved().get(0).runs().get(0);
    Trace trace = Trace.of("saved", Runs.get().result(saved).orElseThrow());
    assertEquals(
        titles,
        Charts.of(ChartKind.DATA, List.of(trace), ChartStyle.PRINT).stream()
            .map(Figure::title)
            .toList());
    return titles;
  }

  private static List<String> titles() {
    return charts(Page.DATA).stream().map(chart -> chart.figure().title()).toList();
  }

  @Test
  void anImpedanceHasNyquistAndBode() throws Exception {
    assertEquals(
        List.of("Data and fit: real part", "Data and fit: imaginary part"),
        titles(
            """
            T = loggrid(1e-3, 10, 41)
            w = samples(loggrid(0.1, 1e3, 40))
            F(u) = integral(u(T) / (1 + 1i * w * T) / T, T)
            exact = exp(-log(T / 0.1)^2)
            """));
    assertEquals(
        List.of("solution", "nyquist", "bode-size", "bode-phase"),
        charts(Page.RESULT).stream().map(chart -> chart.figure().id()).toList());
  }

  @Test
  void aFilteredRecordHasItsSpectra() throws Exception {
    List<String> titles =
        titles(
            """
            t = grid(0, 1, 101)
            H(nu) = 1 / (1 + 1i * nu)
            F(u) = filter(u, H)
            exact = exp(-((t - 0.3) / 0.1)^2)
            """);
    assertEquals("Spectra: measured up to", titles.get(1).replaceAll(" [\\d.]+$", ""));
  }
}
