package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.report.chart.Trace;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunStatus;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.IPath;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.DeviceData;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchPage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FaultsTest extends ViewTest {
  /** A view that another perspective also holds is only hidden when it is closed. */
  @BeforeEach
  void closeOtherPerspectives() {
    IWorkbenchPage page = Workbench.page();
    Stream.of(page.getOpenPerspectives())
        .filter(other -> !other.getId().equals(page.getPerspective().getId()))
        .forEach(other -> page.closePerspective(other, false, false));
  }

  @Test
  void aRunOutlivesTheRenamingAndDeletionOfItsFile() throws Exception {
    IFile file = file("a.meq", ENDLESS);
    Workbench.open(file);
    Run run = start(file);
    waitForIterations(run);
    file.move(IPath.fromOSString("b.meq"), true, null);
    project.delete(true, true, null);
    Workbench.settle();
    assertEquals(RunStatus.RUNNING, run.outcome().status());
    run.cancel();
    finish(run);
    assertEquals(100, series(charts(Page.SOLUTION).get(0)).get("u").length);
    Workbench.answerDialog("Open File", () -> pick(list(), "Open File"), Shell::close);
    pick(list(), "Run Again");
    waitForIterations(newest());
    assertEquals(ENDLESS, newest().source().text());
  }

  @Test
  void runsFollowTheirFileAndFindItsDataInARenamedProject() throws Exception {
    file("f.csv", "f\n1\n2\n3\n");
    IFile file = file("a.meq", "i = index(3)\nF(u) = 2 * u\nf = file(\"f.csv\")\nnoise = none");
    Run run = solve(file);
    file.move(IPath.fromOSString("b.meq"), true, null);
    IProject renamed = project.getWorkspace().getRoot().getProject("renamed");
    project.move(renamed.getFullPath(), true, null);
    try {
      // The workspace holds back its news while any other operation is open.
      Workbench.waitUntil(
          "the run follows its file",
          () -> run.file().equals(renamed.getFile("b.meq").getLocation().toPath()));
      pick(list(), "Run Again");
      assertEquals(RunStatus.CONVERGED, finish(newest()).outcome().status());
    } finally {
      renamed.delete(true, true, null);
    }
  }

  @Test
  void aFileThatIsGoneIsBadInput() {
    Run run = solve(project.getFile("missing.meq"));
    assertEquals(RunStatus.INVALID, run.outcome().status());
    assertTrue(summary().contains("missing.meq"));
  }

  @Test
  void aRunGoesOnWhileTheViewIsClosed() throws Exception {
    Run run = start(file("a.meq", ENDLESS));
    waitForIterations(run);
    charts(Page.OVERVIEW);
    Workbench.page().hideView(view());
    Trace seen = run.live();
    Workbench.waitUntil("it goes on", () -> !seen.equals(run.live()));
    run.cancel();
    finish(run);
    assertEquals(3, charts(Page.OVERVIEW).size());
  }

  @Test
  void aClosedViewLetsGoOfItsChartsAndResults() throws Exception {
    Run run = solve(file("a.meq", SMALL));
    List<Reference<?>> held =
        List.of(
            new WeakReference<>(charts(Page.OVERVIEW).get(0).getChart()),
            new WeakReference<>(view().pages()),
            new WeakReference<>(Runs.get().result(run).orElseThrow()));
    Workbench.page().hideView(view());
    Workbench.waitUntil(
        "they are collected",
        () -> {
          Workbench.settle();
          System.gc();
          return held.stream().allMatch(reference -> reference.refersTo(null));
        });
    assertEquals(100, series(charts(Page.SOLUTION).get(0)).get("u").length);
  }

  @Test
  void openingAndClosingLeavesNoGraphicsBehind() throws Exception {
    solve(file("a.meq", SMALL));
    Display display = Display.getCurrent();
    reopen();
    display.setTracking(true);
    try {
      reopen();
      long before = graphics(display);
      IntStream.range(0, 4).forEach(round -> reopen());
      assertEquals(before, graphics(display));
      charts(Page.OVERVIEW);
      assertTrue(graphics(display) > before, "the open view's graphics are counted");
    } finally {
      display.setTracking(false);
    }
  }

  private static void reopen() {
    charts(Page.OVERVIEW);
    charts(Page.MISFIT);
    Workbench.page().hideView(view());
    Workbench.settle();
  }

  /** Counts the live fonts, images and the like that the view's code has made. */
  private static long graphics(Display display) {
    DeviceData data = display.getDeviceData();
    return IntStream.range(0, data.objects.length)
        .filter(i -> !(data.objects[i] instanceof Color))
        .filter(i -> Stream.of(data.errors[i].getStackTrace()).anyMatch(FaultsTest::isTheViews))
        .count();
  }

  private static boolean isTheViews(StackTraceElement call) {
    String name = call.getClassName();
    return name.startsWith("org.jfree")
        || (name.startsWith(Plugin.ID) && !name.contains("Test") && !name.contains("uitests"));
  }
}
