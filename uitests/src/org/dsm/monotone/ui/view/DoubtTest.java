package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.dsm.monotone.report.Pictures;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.run.MadeRuns;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.texteditor.ITextEditorActionConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DoubtTest extends ViewTest {
  private Run showDoubtful(String text) throws CoreException {
    Run run = MadeRuns.addDoubtful(file("a.meq", text).getLocation().toPath());
    Workbench.settle();
    view().selectReveal(new StructuredSelection(run));
    return run;
  }

  private static void followFix() {
    Workbench.find(view().pages(), Link.class).stream()
        .filter(link -> MadeRuns.FIX.equals(link.getToolTipText()))
        .findFirst()
        .orElseThrow()
        .notifyListeners(SWT.Selection, new Event());
  }

  @Test
  void aDoubtfulRunIsAmberAndItsFixIsAClickAway() throws Exception {
    Run run = showDoubtful(MadeRuns.TEXT);
    assertEquals(new Standing("doubtful", "Doubtful"), Standing.of(List.of(run)));
    assertEquals("Doubtful", list().getItem(0).getText(RunColumn.STATUS.ordinal()));
    assertEquals("doubtful", Standing.of(List.of(run, solve(file("b.meq", SMALL)))).icon());
    view().selectReveal(new StructuredSelection(run));

    Banner banner = Workbench.find(view().pages(), Banner.class).get(0);
    assertTrue(banner.getBackground().getRed() - banner.getBackground().getBlue() > 40);
    assertTrue(
        Workbench.find(banner, Label.class).stream()
            .anyMatch(label -> label.getText().contains("needs an offset")));
    Figure figure = charts(Page.SOLUTION).get(0).figure();
    assertTrue(
        Pictures.svg(Exports.forPrint(view().pages().scene(), figure), 720, 440)
            .text()
            .contains("Doubtful: missing constant"));

    followFix();
    assertEquals(MadeRuns.TEXT.replace("= u", "= 1 + u"), text());
    assertEquals(text(), finish(newest()).source().text());
    assertEquals(banner.getParent().getBackground(), banner.getBackground());
  }

  @Test
  void eachQuickFixOfARunWorksInTurn() throws Exception {
    Run run = showDoubtful(MadeRuns.TEXT);
    for (String label : List.of(MadeRuns.FIX, MadeRuns.RIVAL_FIX, MadeRuns.OTHER_FIX)) {
      view().selectReveal(new StructuredSelection(run));
      int offset = summary().indexOf(label);
      StyledText pane = Workbench.find(view().pages(), StyledText.class).get(0);
      pane.setCaretOffset(offset + 1);
      Event enter = new Event();
      enter.character = SWT.CR;
      pane.notifyListeners(SWT.KeyDown, enter);
      finish(newest());
    }
    assertEquals(MadeRuns.TEXT.replace("= u", "= x + u").replace("1%", "2%"), text());
  }

  @Test
  void aSensorsErrorThatIsStatedAsANormIsOfferedAsSigma() throws Exception {
    double[] data = new double[400];
    Random noise = new Random(2);
    Arrays.setAll(data, i -> Math.sin(i / 40.0) + 0.3 * noise.nextGaussian());
    String text =
        "t = grid(0, 399, 400)\nF(u) = integral(u(s), s, 0, t)\nnoise = absolute(0.3)\nf = ";
    Run run = solve(file("a.meq", text + Arrays.toString(data)));
    assertEquals("Change to sigma(0.3)", run.outcome().remedy().orElseThrow().label());
  }

  @Test
  void aFixWhosePlaceHasChangedOnlySolvesAgain() throws Exception {
    String edited = MadeRuns.TEXT.replace("= u", "= 3 * u^3");
    showDoubtful(edited);
    followFix();
    assertEquals(edited, text());
    assertEquals(edited, finish(newest()).source().text());
  }

  @Test
  void theSummaryTheListAndTheChartsShowWhatWasFound() throws Exception {
    showDoubtful(MadeRuns.TEXT);
    String summary = summary();
    assertTrue(summary.indexOf("τ = 12.10 ± 0.20") > 0, summary);
    assertTrue(summary.indexOf("τ = 12.10 ± 0.20") < summary.indexOf("Details"), summary);
    assertFalse(summary.contains("penalty"), summary);
    assertTrue(list().getItem(0).getText(RunColumn.CONSTANTS.ordinal()).startsWith("τ = 12.10"));
    assertEquals(2, charts(Page.DATA).size());
    assertEquals(4, charts(Page.OVERVIEW).size());
    Exports exports = new Exports(view().pages().scene().selection());
    assertTrue(exports.band().text().startsWith("T,u,lower,upper\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void pinningIsOneEditThatCanBeUndone(String lineEnd) throws Exception {
    String before = MadeRuns.TEXT.replace("\n", lineEnd);
    showDoubtful(before);

    pick(list(), "Pin These Choices");

    String pinned = MadeRuns.TEXT.replace("1%", "sigma(0.3)") + "smoothness = matern(2.5, 0.3)\n";
    assertEquals(pinned.replace("\n", lineEnd), text());
    editor().getAction(ITextEditorActionConstants.UNDO).run();
    assertEquals(before, text());
    Workbench.execute(Plugin.ID + ".pin");
    assertEquals(pinned.replace("\n", lineEnd), text());
  }
}
