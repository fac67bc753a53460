package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.run.MadeRuns;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.texteditor.ITextEditor;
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

  private static ITextEditor editor() {
    return (ITextEditor) Workbench.page().getActiveEditor();
  }

  private static String text() {
    return editor().getDocumentProvider().getDocument(editor().getEditorInput()).get();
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

    followFix();

    assertEquals(MadeRuns.TEXT.replace("= u", "= 1 + u"), text());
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
  void aFixIsNotAppliedToAnotherText() throws Exception {
    String edited = "# new\n" + MadeRuns.TEXT;
    showDoubtful(edited);
    Workbench.answerDialog(
        "Quick Fix", DoubtTest::followFix, dialog -> Workbench.press(dialog, "OK"));
    assertEquals(edited, text());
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
