package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dsm.monotone.ui.run.Run;
import org.eclipse.jface.viewers.StructuredSelection;
import org.junit.jupiter.api.Test;

class AnswersTest extends ViewTest {
  private static final String POINTS =
      """
      t = samples([1, 2, 3, 4, 5, 6, 7, 8])
      f = [3.1, 4.9, 7.05, 9, 10.9, 13.1, 15, 16.95]
      slope = unknown
      """;

  @Test
  void reportsLeadTheSummaryAndAreDrawn() throws Exception {
    solve(
        file(
            "a.meq",
            SMALL + "top = report(highest(u, x))\nsum = report(integral(u(y), y, 0, x))\n"));
    assertTrue(summary().startsWith("Reports\ttop = "), summary());
    assertTrue(list().getItem(0).getText(RunColumn.REPORTS.ordinal()).startsWith("top = "));
    List<ChartCanvas> charts = charts(Page.SOLUTION);
    assertEquals(1, series(charts.get(0)).get("top")[0], 0.1);
    assertTrue(series(charts.get(1)).containsKey("sum"));
  }

  @Test
  void twoFitsOfTheSameDataAreCompared() throws Exception {
    Run poor = solve(file("poor.meq", POINTS + "F = slope * t"));
    Run good = solve(file("good.meq", POINTS + "c = unknown\nF = c + slope * t"));
    assertEquals(2, charts(Page.RESULT).size());

    view().selectReveal(new StructuredSelection(List.of(poor, good)));

    assertTrue(summary().startsWith("Comparison\tThe data strongly favours “good"), summary());
    assertEquals(1, charts(Page.DATA).size());
  }
}
