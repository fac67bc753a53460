package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.dsm.monotone.language.Severity;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.report.chart.Figure;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What earlier versions saved, as its user sees it in this one. */
class ReleasedWorkspaceTest extends ViewTest {
  private static void select(Entry entry) {
    view().selectReveal(new StructuredSelection(entry));
    assertEquals(List.of(entry), view().pages().scene().selection().entries());
  }

  private List<Entry> restoreSecond() throws Exception {
    for (String name :
        List.of(
            "coolant.meq", "coolant.csv", "gas.meq", "slow-sensor.csv", "label.meq", "label.png")) {
      project.getFile(name).create(Released.ofSecond(name), true, false, null);
    }
    return RestoredRuns.restoreSecond(project.getLocation().toPath());
  }

  @Test
  void theSecondFormatKeepsItsSweepItsPictureItsEditsAndItsFiles() throws Exception {
    List<Entry> entries = restoreSecond();
    assertEquals(
        List.of("gas #6: method = newton", "label #1", "coolant #2: sweep of tau", "coolant #1"),
        entries.stream().map(Entry::name).toList());
    select(entries.get(1));
    assertEquals(2, charts(Page.RESULT).size());
    select(entries.get(2));
    assertEquals(
        List.of("tau = 25", "tau = 30", "tau = 35"),
        List.copyOf(series(charts(Page.SOLUTION).get(0)).keySet()));
    select(entries.get(3));
    Figure figure = charts(Page.RESULT).get(0).figure();
    assertEquals("Coolant loop, test 7", figure.title());
    assertTrue(figure.hasClock());
    assertTrue(summary().contains("1 outlier (row 151)"), summary());
    assertTrue(
        new Exports(new Selection(List.of(entries.get(3)))).table().text().contains(",outlier,"));
    for (Entry entry : entries) {
      assertTrue(
          new Exports(new Selection(List.of(entry))).html().text().contains("<img"), entry.name());
      Source source = Source.read(entry.file());
      assertEquals(
          List.of(),
          Equations.check(source, () -> false).diagnostics().stream()
              .filter(one -> one.severity() == Severity.ERROR)
              .toList());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void everyRunShowsEachOfItsCharts(int format) throws Exception {
    List<Run> solved =
        new Selection(format == 1 ? RestoredRuns.restore() : restoreSecond()).solved();
    assertEquals(6, solved.size());
    for (Run run : solved) {
      select(run);
      Result result = Runs.get().result(run).orElseThrow();
      for (Page page : Page.values()) {
        if (page.hasCharts() && page.appliesTo(new Selection(List.of(run)))) {
          charts(page)
              .forEach(
                  chart ->
                      assertTrue(run.isPlane() || !series(chart).isEmpty(), run.name() + page));
          assertEquals("", view().pages().drawing().notice());
        }
      }
      if (!run.isPlane()) {
        double[] used = result.inputs().data().clone();
        Arrays.stream(result.assessment().outliers()).forEach(entry -> used[entry] = Double.NaN);
        assertDrawn(result.last().solution(), Page.SOLUTION);
        assertDrawn(used, Page.DATA);
        assertDrawn(result.last().fitted(), Page.DATA);
      }
      Map<String, double[]> curves = series(charts(Page.CONVERGENCE).get(0));
      double[] residuals = curves.getOrDefault("refinement", curves.get("residual"));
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

  @ParameterizedTest
  @CsvSource({"'', 500, 440", "version-2/, 400, 480"})
  void thePreferencePageShowsTheSavedValues(String folder, String megabytes, String height)
      throws IOException {
    Properties saved = new Properties();
    try (InputStream in = Released.open(folder + "org.dsm.monotone.prefs")) {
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
                  List.of("60", megabytes, "800", height),
                  Workbench.find(dialog, Text.class).stream()
                      .map(Text::getText)
                      .filter(text -> text.matches("\\d+"))
                      .toList()));
    } finally {
      saved.stringPropertyNames().forEach(node::remove);
    }
  }
}
