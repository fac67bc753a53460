package org.dsm.monotone.ui.view;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.dsm.monotone.ui.run.MadeRuns;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Label;
import org.junit.jupiter.api.Test;

class ProgressTest extends ViewTest {
  private static List<String> labels() {
    return Workbench.find(view().pages(), Label.class).stream()
        .filter(Label::isVisible)
        .map(Label::getText)
        .toList();
  }

  @Test
  void thePhaseShowsAndTheClockRunsWhileNoNewsComes() {
    Run run =
        MadeRuns.addSilent(
            project.getLocation().toPath().resolve("a.meq"), "Choosing the smoothness");
    view().selectReveal(new StructuredSelection(run));
    Workbench.waitUntil("the phase shows", () -> labels().contains("Choosing the smoothness"));
    Set<String> clock = new HashSet<>();
    Set<String> column = new HashSet<>();
    Workbench.waitUntil(
        "both clocks move",
        () -> {
          labels().stream().filter(text -> text.matches("\\d+\\.\\d s")).forEach(clock::add);
          column.add(list().getItem(0).getText(RunColumn.TIME.ordinal()));
          return clock.size() > 4 && column.size() > 4;
        });
  }

  @Test
  void theChartsFollowTheNewestIterate() throws Exception {
    waitForIterations(start(file("a.meq", ENDLESS)));
    charts(Page.SOLUTION);
    Set<Double> values = new HashSet<>();
    Workbench.waitUntil(
        "the curve moves",
        () -> {
          values.add(series(view().pages().canvases().get(0)).values().iterator().next()[50]);
          return values.size() > 2;
        });
  }
}
