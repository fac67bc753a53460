package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.function.Consumer;
import org.dsm.monotone.report.Pictures;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.report.chart.FigureEdits;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;

class EditedChartTest extends ViewTest {
  private static final String TITLE = "Ofen 3 = <heiß>";

  private static Figure shown() {
    return view().pages().canvases().get(0).figure();
  }

  private static void edit(String title, Consumer<Shell> answer) {
    Workbench.answerDialog(
        "Edit Chart",
        () -> pick(view().pages().canvases().get(0).canvas(), "Edit Chart..."),
        answer);
    Workbench.waitUntil("the chart is drawn anew", () -> shown().title().equals(title));
  }

  @Test
  void editsReachTheScreenAndTheExportsAndCanBeTakenBack() throws Exception {
    StringBuilder rows = new StringBuilder("Time [s],Probe [°C]\n");
    for (int i = 0; i < 40; i++) {
      rows.append(i).append(',').append(20 + i + i % 3 / 10.0).append('\n');
    }
    file("a.csv", rows.toString());
    solve(
        file(
            "a.meq",
            "t = nodes(file(\"a.csv\"))\nf = file(\"a.csv\")\nF(u) = u\nnoise = sigma(0.1)\n"));
    String usual = charts(Page.RESULT).get(0).figure().title();
    assertEquals("Probe, measured and recovered", usual);

    edit(
        TITLE,
        shell -> {
          Workbench.find(shell, Text.class).get(0).setText(TITLE);
          Workbench.find(shell, Button.class).get(1).setSelection(true);
          Workbench.find(shell, Spinner.class).get(0).setSelection(500);
          Workbench.press(shell, "OK");
        });

    assertEquals(Map.of(FigureEdits.ACROSS, false, FigureEdits.UP, true), shown().scales());
    Scene scene = view().pages().scene();
    Figure printed = Exports.forPrint(scene, shown());
    assertEquals(TITLE, printed.title());
    assertEquals(500, Pictures.image(printed, 720, 440, 1).getWidth());
    Exports exports = new Exports(scene.selection());
    assertTrue(exports.html().text().contains("Ofen 3 = &lt;heiß&gt;"));
    assertTrue(exports.table().text().contains("Time [s],Probe [°C],fitted [°C],recovered [°C]"));

    edit(usual, shell -> Workbench.press(shell, "Restore Defaults"));
    assertEquals(0, shown().width());
  }
}
