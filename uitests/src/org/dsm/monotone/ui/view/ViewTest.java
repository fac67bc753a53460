package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.dsm.monotone.report.chart.Trace;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.run.Entry;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.run.Solves;
import org.dsm.monotone.uitests.Workbench;
import org.dsm.monotone.uitests.WorkbenchTest;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.Action;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A test that starts with an open, empty view. */
abstract class ViewTest extends WorkbenchTest {
  static final String OPERATOR =
      """
      x = grid(0, 1, 100)
      F(u) = integral(exp(-abs(x - y)) * u(y), y) + u^3 / 6
      """;
  static final String SMALL = OPERATOR + "exact = sin(pi * x)\nnoise = simulate(1%, seed = 1)\n";

  /** With so large a d the threshold is some 10¹⁶ iterations away. */
  static final String ENDLESS =
      SMALL + "method = gradient(d = 10)\nstop = discrepancy(limit = 2000000000)\n";

  @BeforeEach
  final void openAnEmptyView() {
    Runs.get().entries().forEach(Runs.get()::remove);
    view();
    Workbench.settle();
  }

  @AfterEach
  final void stopAllRuns() {
    Runs.get().entries().forEach(Runs.get()::remove);
    Workbench.waitUntil("all Jobs end", () -> Job.getJobManager().find(Solves.FAMILY).length == 0);
  }

  static SolverView view() {
    try {
      return (SolverView)
          Workbench.page().showView(Plugin.VIEW_ID, null, IWorkbenchPage.VIEW_VISIBLE);
    } catch (PartInitException e) {
      throw new AssertionError(e);
    }
  }

  static Composite root() {
    return view().pages().getParent().getParent();
  }

  static Tree list() {
    return Workbench.find(root(), Tree.class).get(0);
  }

  static Run newest() {
    return Runs.get().entries().get(0).runs().get(0);
  }

  static Run start(IFile file) {
    return Solves.start(file.getLocation().toPath(), List.of());
  }

  static Run solve(IFile file) {
    return finish(start(file));
  }

  static <T extends Entry> T finish(T entry) {
    Workbench.waitUntil(
        entry.name() + " ends", () -> new Selection(List.of(entry)).active().isEmpty());
    // A run has its outcome a moment before its Job tells the view.
    Workbench.waitUntil(
        "its Jobs end",
        () ->
            entry.runs().stream()
                .map(Run::job)
                .allMatch(job -> job == null || job.getState() == Job.NONE));
    Workbench.settle();
    return entry;
  }

  static void waitForIterations(Run run) {
    Workbench.waitUntil(
        "it iterates",
        () -> {
          Trace live = run.live();
          return live != null && live.snapshot().iterations() > 0;
        });
  }

  /** Turns to a page and returns its charts, once they show the final results and are painted. */
  static List<ChartCanvas> charts(Page page) {
    Pages pages = view().pages();
    Scene.Drawing before = pages.drawing();
    pages.turnTo(page);
    Workbench.waitUntil(
        page + " is drawn",
        () ->
            !pages.drawing().equals(before)
                && pages.drawing().scene().equals(pages.scene())
                && !pages.canvases().isEmpty());
    assertEquals(page, pages.scene().page());
    paint(pages);
    return pages.canvases();
  }

  /**
   * Waits for the paint events themselves, since GTK paints at its own pace whatever it is told.
   */
  static void paint(Pages pages) {
    Set<Widget> painted = new HashSet<>();
    Listener onPaint = event -> painted.add(event.widget);
    Display.getCurrent().addFilter(SWT.Paint, onPaint);
    try {
      pages.canvases().forEach(chart -> chart.canvas().redraw());
      Workbench.waitUntil(
          "the charts are painted",
          () -> pages.canvases().stream().map(ChartCanvas::canvas).allMatch(painted::contains));
    } finally {
      Display.getCurrent().removeFilter(SWT.Paint, onPaint);
    }
  }

  static Map<String, double[]> series(ChartCanvas chart) {
    XYDataset data = chart.getChart().getXYPlot().getDataset();
    Map<String, double[]> series = new LinkedHashMap<>();
    for (int i = 0; i < data.getSeriesCount(); i++) {
      int index = i;
      double[] values = new double[data.getItemCount(index)];
      Arrays.setAll(values, item -> data.getYValue(index, item));
      series.put(data.getSeriesKey(index).toString(), values);
    }
    return series;
  }

  static ITextEditor editor() {
    return (ITextEditor) Workbench.page().getActiveEditor();
  }

  static String text() {
    return editor().getDocumentProvider().getDocument(editor().getEditorInput()).get();
  }

  static String summary() {
    view().pages().turnTo(Page.SUMMARY);
    return Workbench.find(view().pages(), StyledText.class).get(0).getText();
  }

  /** Picks an item, given without its mnemonic, from a control's context menu. */
  static void pick(Control control, String label) {
    Menu menu = control.getMenu();
    menu.notifyListeners(SWT.Show, new Event());
    MenuItem item =
        Stream.of(menu.getItems())
            .filter(it -> Action.removeMnemonics(it.getText()).split("\t", -1)[0].equals(label))
            .findFirst()
            .orElseThrow();
    assertTrue(item.isEnabled(), label + " is enabled");
    item.notifyListeners(SWT.Selection, new Event());
  }
}
