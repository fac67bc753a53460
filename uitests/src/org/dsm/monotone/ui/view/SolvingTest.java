package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.dsm.monotone.problem.Approach;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.space.Vectors;
import org.dsm.monotone.ui.OperatorFiles;
import org.dsm.monotone.ui.Settings;
import org.dsm.monotone.ui.command.Commands;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunStatus;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolvingTest extends ViewTest {
  @Test
  void beforeAnyRunTheViewSaysHowToBegin() {
    Welcome welcome = Workbench.find(root(), Welcome.class).get(0);
    assertTrue(welcome.isVisible());
    assertTrue(Workbench.find(welcome, Label.class).get(1).getText().contains("press Solve"));
  }

  @Test
  void aFileWithItsDataInACsvIsSolvedAndDrawn() throws Exception {
    // For u = 1, F(u) = 2 − exp(−x) − exp(x − 1) + 1/6.
    double[] data = new double[100];
    StringBuilder csv = new StringBuilder("x,f\n");
    Random noise = new Random(1);
    for (int i = 0; i < data.length; i++) {
      double x = i / 99.0;
      data[i] = 2 - Math.exp(-x) - Math.exp(x - 1) + 1.0 / 6 + 0.002 * noise.nextGaussian();
      csv.append(x).append(',').append(data[i]).append('\n');
    }
    file("measured.csv", csv.toString());
    String rest = "f = file(\"measured.csv\", column = \"f\")\nnoise = sigma(0.0025)\n";
    Workbench.open(file("filter.meq", OPERATOR + rest));

    Workbench.execute(Commands.SOLVE);
    Run run = finish(newest());

    assertEquals(RunStatus.CONVERGED, run.outcome().status());
    List<ChartCanvas> charts = charts(Page.OVERVIEW);
    Map<String, double[]> convergence = series(charts.get(0));
    double[] residual = convergence.get("residual");
    assertTrue(residual[residual.length - 1] <= convergence.get("threshold")[0]);
    assertArrayEquals(Vectors.filled(100, 1), series(charts.get(1)).get("u"), 0.1);
    assertArrayEquals(data, series(charts.get(2)).get("data f"));
    assertArrayEquals(data, series(charts.get(2)).get("F(u)"), 0.015);
    assertEquals("Converged", list().getItem(0).getText(1));
    Approach approach = run.outcome().digest().approach();
    for (String told :
        List.of(approach.reason(), approach.theorem(), approach.structure().get(0))) {
      assertTrue(summary().contains(told), told);
    }
    assertTrue(summary().contains("±0.0025 per sample"), summary());
    assertTrue(summary().contains("method = auto"), summary());
  }

  @Test
  void solveTakesTheTextThatIsNotYetSaved() throws Exception {
    ITextEditor editor = (ITextEditor) Workbench.open(file("a.meq", SMALL));
    String edited = SMALL + "method = newton\n";
    editor.getDocumentProvider().getDocument(editor.getEditorInput()).set(edited);
    Workbench.execute(Commands.SOLVE);
    assertEquals(edited, finish(newest()).source().text());
    assertEquals("newton", list().getItem(0).getText(2));
    assertTrue(editor.isDirty());
  }

  @Test
  void solveTakesTheSelectedFileOverTheEditor() throws Exception {
    Workbench.open(file("open.meq", SMALL));
    IFile selected = file("selected.meq", SMALL);
    IViewPart explorer = Workbench.page().showView(IPageLayout.ID_PROJECT_EXPLORER);
    Workbench.waitUntil(
        "the file is selected",
        () -> {
          ((ISetSelectionTarget) explorer).selectReveal(new StructuredSelection(selected));
          return new StructuredSelection(selected).equals(Workbench.page().getSelection());
        });
    Workbench.execute(Commands.SOLVE);
    assertEquals(selected.getLocation().toPath(), finish(newest()).file());
  }

  @Test
  void aFileOutsideTheWorkspaceIsSolvedWithItsEdits(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("outside.meq"), "");
    ITextEditor editor = (ITextEditor) OperatorFiles.open(Workbench.page(), file);
    editor.getDocumentProvider().getDocument(editor.getEditorInput()).set(SMALL);
    Workbench.execute(Commands.SOLVE);
    assertEquals(RunStatus.CONVERGED, finish(newest()).outcome().status());
  }

  @Test
  void aLongRunIsDrawnLiveAndCancelledWithItsBestIterate() throws Exception {
    Run run = start(file("long.meq", ENDLESS));
    waitForIterations(run);
    ChartCanvas live = charts(Page.CONVERGENCE).get(0);
    Figure first = live.figure();
    Workbench.waitUntil("the chart moves on", () -> !live.figure().equals(first));

    pick(list(), "Cancel");

    assertEquals(RunStatus.CANCELLED, finish(run).outcome().status());
    assertEquals("Cancelled", list().getItem(0).getText(1));
    assertTrue(Vectors.maxAbs(series(charts(Page.SOLUTION).get(0)).get("u")) > 0);
  }

  @Test
  void aRunIsCancelledDuringItsSetUp() throws Exception {
    String slow =
        "x = grid(0, 1, 30000)\nF(u) = u + integral(abs(sin(9 * x * y)) * u(y), y)\nexact = x";
    Run run = start(file("slow.meq", slow));
    Workbench.waitUntil("it starts", () -> run.outcome().status() != RunStatus.WAITING);
    run.cancel();
    assertEquals(RunStatus.CANCELLED, finish(run).outcome().status());
  }

  @Test
  void badInputIsShownWithALinkToItsPlace() throws Exception {
    Run run = solve(file("bad.meq", "x = grid(0, 1, 9)\nF(u) = u + sine(u)\nf = 1\n"));
    assertEquals(RunStatus.INVALID, run.outcome().status());
    assertTrue(summary().contains("line 2, column 12"), summary());

    Workbench.find(view().pages(), Link.class).get(0).notifyListeners(SWT.Selection, new Event());

    ITextEditor editor = (ITextEditor) Workbench.page().getActiveEditor();
    assertEquals("sine", ((ITextSelection) editor.getSelectionProvider().getSelection()).getText());
    assertEquals(List.of(solve(file("bad.meq", SMALL))), Runs.get().entries());
  }

  @Test
  void savingSolvesWhenAskedToButRevertingDoesNot() throws Exception {
    ITextEditor editor = (ITextEditor) Workbench.open(file("a.meq", SMALL));
    IDocument document = editor.getDocumentProvider().getDocument(editor.getEditorInput());
    document.set(SMALL + "# one\n");
    editor.doSave(null);
    Workbench.settle();
    Settings.store().setValue(Settings.SOLVE_ON_SAVE, true);
    try {
      document.set(SMALL + "# two\n");
      editor.doRevertToSaved();
      Workbench.settle();
      assertEquals(List.of(), Runs.get().entries());
      document.set(SMALL + "# three\n");
      editor.doSave(null);
      Workbench.settle();
      assertEquals(1, Runs.get().entries().size());
      assertEquals(document.get(), finish(newest()).source().text());
    } finally {
      Settings.store().setToDefault(Settings.SOLVE_ON_SAVE);
    }
  }
}
