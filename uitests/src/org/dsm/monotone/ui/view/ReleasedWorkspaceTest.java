package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.run.Entry;
import org.dsm.monotone.ui.run.RestoredRuns;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.uitests.Released;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.dialogs.PreferencesUtil;
import org.junit.jupiter.api.Test;

/** What the first release saved, as its user sees it in this one. */
class ReleasedWorkspaceTest extends ViewTest {
  private static void select(Entry entry) {
    view().selectReveal(new StructuredSelection(entry));
    assertEquals(List.of(entry), view().pages().scene().selection().entries());
  }

  @Test
  void everyRunShowsEachOfItsCharts() throws IOException {
    List<Run> solved = new Selection(RestoredRuns.restore()).solved();
    assertEquals(6, solved.size());
    for (Run run : solved) {
      select(run);
      Result result = Runs.get().result(run).orElseThrow();
      for (Page page : Page.values()) {
        if (page.hasCharts() && page.appliesTo(new Selection(List.of(run)))) {
          charts(page).forEach(chart -> assertFalse(series(chart).isEmpty(), run.name() + page));
          assertEquals("", view().pages().drawing().notice());
        }
      }
      assertDrawn(result.last().solution(), Page.SOLUTION);
      assertDrawn(result.inputs().data(), Page.DATA);
      assertDrawn(result.last().fitted(), Page.DATA);
      double[] residuals = series(charts(Page.CONVERGENCE).get(0)).get("residual");
      assertEquals(
          run.outcome().digest().last().residual(), residuals[residuals.length - 1], run.name());
      assertTrue(summary().contains("Iterations\t" + result.last().iterations()), summary());
    }
  }

  private static void assertDrawn(double[] values, Page page) {
    assertTrue(
        series(charts(page).get(0)).values().stream()
            .anyMatch(curve -> Arrays.equals(curve, values)),
        page.label);
  }

  @Test
  void theSweepAndTheRefusalShowToo() throws IOException {
    List<Entry> entries = RestoredRuns.restore();
    select(entries.get(4));
    assertEquals(2, series(charts(Page.SWEEP).get(0)).get("error").length);
    select(entries.get(0));
    assertTrue(summary().contains("'tua'"), summary());
  }

  @Test
  void newRunsCountOnFromTheOldOnes() throws Exception {
    RestoredRuns.restore();
    assertEquals("oven run 3 #3", solve(file("oven run 3.meq", SMALL)).name());
    assertEquals("oven run #1", solve(file("oven run.meq", SMALL)).name());
  }

  @Test
  void thePreferencePageShowsTheSavedValues() throws IOException {
    Properties saved = new Properties();
    try (InputStream in = Released.open("org.dsm.monotone.prefs")) {
      saved.load(in);
    }
    IEclipsePreferences node = InstanceScope.INSTANCE.getNode(Plugin.ID);
    saved.remove("eclipse.preferences.version");
    saved.stringPropertyNames().forEach(key -> node.put(key, saved.getProperty(key)));
    try {
      Workbench.answerDialog(
          "Preferences",
          () ->
              PreferencesUtil.createPreferenceDialogOn(null, Plugin.ID + ".preferences", null, null)
                  .open(),
          dialog ->
              assertEquals(
                  List.of("60", "500", "800", "440"),
                  Workbench.find(dialog, Text.class).stream()
                      .map(Text::getText)
                      .filter(text -> text.matches("\\d+"))
                      .toList()));
    } finally {
      saved.stringPropertyNames().forEach(node::remove);
    }
  }
}
