package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.dsm.monotone.ui.OperatorFiles;
import org.dsm.monotone.ui.run.Entry;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunStatus;
import org.dsm.monotone.ui.run.Solves;
import org.dsm.monotone.ui.startup.Opening;
import org.dsm.monotone.ui.wizard.ExamplesProject;
import org.dsm.monotone.uitests.Stalls;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Prints how long the view holds the UI thread, and how soon a small result is on screen. */
class ViewBenchmark extends ViewTest {
  private static final int ROUNDS = 7;

  @BeforeEach
  void warmUp() throws CoreException {
    Opening.showPerspective();
    solve(file("line.meq", SMALL));
    visitAllPages();
    solve(file("plane.meq", image(32)));
    visitAllPages();
  }

  private static String image(int side) {
    String grid = " = grid(0, 1, " + side + ")\n";
    return "x"
        + grid
        + "y"
        + grid
        + "F(u) = u + u^3\nexact = sin(9 * x * y)\nnoise = simulate(1%)\nmethod = conjugate";
  }

  private static void visitAllPages() {
    for (Page page : List.of(Page.SOLUTION, Page.DATA, Page.MISFIT, Page.OVERVIEW)) {
      charts(page).forEach(chart -> chart.zoom(0.5, 0.5, 0.5));
      paint(view().pages());
    }
  }

  @Test
  void longestHoldOfTheUiThread() throws CoreException {
    String line = SMALL + "method = conjugate\n";
    measure("100 points", file("small.meq", line));
    measure("1,000,000 points", file("large.meq", line.replace("1, 100)", "1, 1000000)")));
    measure(
        "4 x 1,000,000 points, overlaid", () -> Solves.repeat(Collections.nCopies(4, newest())));
    measure("1024 x 1024 heat maps", file("image.meq", image(1024)));
  }

  private static void measure(String what, IFile file) {
    measure(what, () -> List.of(start(file)));
  }

  private static void measure(String what, Supplier<List<Entry>> starter) {
    Stalls.print(
        what,
        () -> {
          for (Entry entry : starter.get()) {
            assertEquals(RunStatus.CONVERGED, finish(entry).runs().get(0).outcome().status());
          }
          visitAllPages();
        });
  }

  @Test
  void fromSolveToTheResultOnScreen() throws CoreException {
    List<IResource> examples = new ArrayList<>();
    ExamplesProject.create(new NullProgressMonitor()).accept(examples::add);
    for (IResource example : examples) {
      if (example instanceof IFile file && OperatorFiles.locate(file).isPresent()) {
        solve(file);
        charts(Page.OVERVIEW);
        int nodes = view().pages().drawing().results().get(0).inputs().grid().size();
        if (nodes <= 200) {
          double[] millis =
              DoubleStream.generate(() -> timeToScreen(file)).limit(ROUNDS).sorted().toArray();
          System.out.printf(
              Locale.ROOT,
              "%-34s N = %3d, on screen in %4.0f ms (the last solve itself took %.0f ms)%n",
              file.getName(),
              nodes,
              millis[ROUNDS / 2],
              1000 * newest().outcome().digest().seconds());
        }
      }
    }
  }

  private static double timeToScreen(IFile file) {
    Pages pages = view().pages();
    long start = System.nanoTime();
    Run run = start(file);
    Workbench.waitUntil(
        "it is drawn",
        () ->
            pages.drawing().scene().selection().runs().contains(run)
                && !pages.drawing().results().isEmpty());
    paint(pages);
    return (System.nanoTime() - start) / 1e6;
  }
}
