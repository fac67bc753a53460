package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.Sweep;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.Settings;
import org.dsm.monotone.ui.command.Commands;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunNames;
import org.dsm.monotone.ui.run.RunStatus;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.run.Solves;
import org.dsm.monotone.ui.run.SweepRuns;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeColumn;
import org.eclipse.swt.widgets.TreeItem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunListTest extends ViewTest {
  @Test
  void compareMethodsOverlaysTheDefaultAndThePapersTwoAndSaysWhyTheyDiffer() throws Exception {
    Workbench.open(file("a.meq", SMALL));
    Workbench.execute(Plugin.ID + ".compare");
    Runs.get().entries().forEach(ViewTest::finish);
    Map<String, double[]> curves = series(charts(Page.SOLUTION).get(0));
    assertEquals(List.of("default", "DSMG", "DSMN", "exact"), List.copyOf(curves.keySet()));
    assertArrayEquals(curves.get("exact"), curves.get("DSMG"), 0.4);
    assertEquals("gradient", list().getItem(1).getText(2));
    assertEquals("newton", list().getItem(2).getText(2));
    assertTrue(
        Workbench.find(view().pages(), Label.class).stream()
            .anyMatch(label -> label.getText().contains("DSMG and DSMN assume no smoothness")));
  }

  @Test
  void aSweepOfAConstantOfTheModelOpensOnItsSolutions() throws Exception {
    Path file = file("a.meq", SMALL.replace("/ 6", "/ c") + "c = 6").getLocation().toPath();
    finish(Solves.sweep(file, Sweep.of(Source.read(file), "c = 4:2:8")));
    assertEquals(Page.SOLUTION, view().pages().scene().page());
    assertEquals(
        List.of("c = 4", "c = 6", "c = 8", "exact"),
        List.copyOf(series(charts(Page.SOLUTION).get(0)).keySet()));

    finish(Solves.sweep(file, Sweep.of(Source.read(file), "method = [newton, conjugate]")));
    assertEquals(Page.SWEEP, view().pages().scene().page());
  }

  @Test
  void theSummaryCountsTheWarningsThatItHasNoRoomFor() throws Exception {
    String unused =
        IntStream.range(0, SummaryPane.MOST_DIAGNOSTICS + 7)
            .mapToObj(i -> "spare" + i + " = 1\n")
            .collect(Collectors.joining());
    solve(file("a.meq", unused + SMALL));
    assertTrue(summary().contains("And 7 more."), summary());
    assertTrue(summary().contains("line " + SummaryPane.MOST_DIAGNOSTICS + ", column 1"));
  }

  /** On GTK, a tooltip that is a shell takes Enter and Esc from the dialog that F2 opens. */
  @Test
  void aRunIsDescribedByTheSystemsOwnTooltip() throws Exception {
    solve(file("a.meq", SMALL));
    Workbench.settle();
    Rectangle row = list().getItem(0).getBounds(0);
    Event mouse = new Event();
    mouse.x = row.x + row.width / 2;
    mouse.y = row.y + row.height / 2;
    list().notifyListeners(SWT.MouseMove, mouse);
    assertTrue(list().getToolTipText().startsWith("a #1\nStatus: Converged"));
    int shells = list().getShell().getShells().length;
    list().notifyListeners(SWT.MouseHover, mouse);
    assertEquals(shells, list().getShell().getShells().length);
  }

  @Test
  void noFigureAbutsOnTheNext() {
    assertTrue(
        Stream.of(list().getColumns())
            .dropWhile(column -> column.getAlignment() != SWT.RIGHT)
            .allMatch(column -> column.getAlignment() == SWT.RIGHT));
  }

  @Test
  void aRunIsNamedAfterWhatChanged() throws Exception {
    assertEquals("a #1", solve(file("a.meq", SMALL)).name());
    assertEquals("a #2: method = newton", solve(file("a.meq", SMALL + "method = newton")).name());
  }

  @Test
  void aLegendTellsRunsApartByTheLineThatDiffersUnlessTheUserNamedThem() throws Exception {
    Run first = solve(file("a.meq", SMALL + "start = 0"));
    List<Run> both = List.of(first, solve(file("a.meq", SMALL + "start = 1")));
    assertEquals(List.of("start = 0", "start = 1"), RunNames.labels(both));
    Runs.get().rename(first, "cold");
    assertEquals(List.of("cold", "start = 1"), RunNames.labels(both));
  }

  @Test
  void aRunIsRenamedRepeatedFromItsOwnTextAndRemoved() throws Exception {
    Run run = solve(file("a.meq", SMALL));
    Workbench.answerDialog(
        "Rename Run",
        () -> pick(list(), "Rename..."),
        dialog -> {
          Workbench.find(dialog, Text.class).get(0).setText("R&D <b>");
          Workbench.press(dialog, "OK");
        });
    Workbench.settle();
    assertEquals("R&D <b>", list().getItem(0).getText());

    file("a.meq", "changed since");
    pick(list(), "Run Again");
    Run again = finish(newest());
    assertEquals(
        run.outcome().digest().last().residual(), again.outcome().digest().last().residual());

    pick(list(), "Remove");
    Workbench.settle();
    assertEquals(List.of(run), Runs.get().entries());
    assertEquals(List.of(run), view().pages().scene().selection().entries());
  }

  @Test
  void severalRunsGoAtOnce() throws Exception {
    Run first = start(file("a.meq", ENDLESS));
    Run second = start(file("b.meq", ENDLESS));
    waitForIterations(first);
    waitForIterations(second);
    second.cancel();
    finish(second);
    assertEquals(RunStatus.RUNNING, first.outcome().status());
  }

  @Test
  void aNoiseSweepFitsTheRateAndOutlivesAFailedPoint() throws Exception {
    Workbench.open(file("a.meq", SMALL));
    Workbench.answerDialog(
        "Sweep",
        () -> Commands.execute(view().getSite(), Plugin.ID + ".sweep", Map.of()),
        dialog -> {
          Text values =
              Workbench.find(dialog, Text.class).stream()
                  .filter(Text::getEditable)
                  .findFirst()
                  .orElseThrow();
          assertTrue(values.getText().startsWith("simulate("));
          values.setText("simulate(10%), simulate(-1), simulate(1%), simulate(0.1%)");
          Workbench.press(dialog, "Sweep");
        });
    finish(Runs.get().entries().get(0));

    TreeItem sweep = list().getItem(0);
    assertEquals("3 of 4 converged", sweep.getText(1));
    assertEquals("Bad input", sweep.getItem(1).getText(1));
    Map<String, double[]> curves = series(charts(Page.SWEEP).get(0));
    assertTrue(curves.keySet().iterator().next().startsWith("fitted rate 0."));
    assertTrue(curves.get("error")[0] < curves.get("error")[2]);
  }

  @Test
  void aNoiseSweepOfMeasuredDataSimulatesItFromTheExactSolution() throws Exception {
    Workbench.open(file("a.meq", OPERATOR + "f = 5\nnoise = 1%\nexact = sin(pi * x)"));
    Workbench.answerDialog(
        "Sweep",
        () -> Commands.execute(view().getSite(), Plugin.ID + ".sweep", Map.of()),
        dialog -> Workbench.press(dialog, "Sweep"));
    finish(Runs.get().entries().get(0));
    double[] errors = series(charts(Page.SWEEP).get(0)).get("error");
    assertEquals(6, errors.length);
    assertTrue(errors[0] < 0.02 && errors[0] < errors[5]);
  }

  @Test
  void afterASolveTheDialogSweepsThePriorsWeightAndTheLCurveIsDrawn() throws Exception {
    IFile file = file("weight.meq", SMALL);
    Workbench.open(file);
    solve(file);
    Workbench.answerDialog(
        "Sweep",
        () -> Commands.execute(view().getSite(), Plugin.ID + ".sweep", Map.of()),
        dialog -> {
          Combo names = Workbench.find(dialog, Combo.class).get(0);
          names.setText(names.getItem(names.indexOf("penalty")));
          Workbench.press(dialog, "Sweep");
        });
    Run lightest = finish(Runs.get().entries().get(0)).runs().get(0);
    assertEquals(7, series(charts(Page.SWEEP).get(1)).get("size of the solution").length);
    String pinned = lightest.choices().get(0);
    assertTrue(pinned.startsWith("smoothness = matern("), pinned);
    assertTrue(pinned.endsWith(", " + lightest.slot().label() + ")"), pinned);
  }

  @ParameterizedTest
  @ValueSource(strings = {"method", "smoothness", "n"})
  void theValuesThatTheSweepDialogSuggestsAreSolved(String name) throws Exception {
    Workbench.open(file(name + ".meq", "n = 25\n" + SMALL.replace("1, 100)", "1, n)")));
    Workbench.answerDialog(
        "Sweep",
        () -> Commands.execute(view().getSite(), Plugin.ID + ".sweep", Map.of()),
        dialog -> {
          Workbench.find(dialog, Combo.class).get(0).setText(name);
          Workbench.press(dialog, "Sweep");
        });
    List<Run> runs = finish(Runs.get().entries().get(0)).runs();
    runs.forEach(run -> assertEquals(RunStatus.CONVERGED, run.outcome().status(), run.name()));
    assertEquals(runs.size(), series(charts(Page.SWEEP).get(0)).get("error").length);
  }

  @Test
  void aNarrowListShowsWholeColumnsOnly() throws Exception {
    solve(file("a.meq", SMALL));
    Tree list = list();
    list.setSize(new PixelConverter(list).convertWidthInCharsToPixels(64), 200);
    assertEquals(
        List.of("Run", "Status", "Iterations", "Time", "Error"),
        Stream.of(list.getColumns())
            .filter(column -> column.getWidth() > 0)
            .map(TreeColumn::getText)
            .toList());
    list.requestLayout();
  }

  @Test
  void cancellingASweepEndsThePointsThatStillWait() throws Exception {
    Path file = file("a.meq", ENDLESS + "start = 0").getLocation().toPath();
    int points = Runtime.getRuntime().availableProcessors() + 2;
    String values = IntStream.range(0, points).boxed().toList().toString();
    SweepRuns sweep = Solves.sweep(file, Sweep.of(Source.read(file), "start = " + values));
    waitForIterations(sweep.runs().get(0));
    Workbench.settle();
    assertEquals(RunStatus.WAITING, sweep.runs().get(points - 1).outcome().status());
    pick(list(), "Cancel");
    finish(sweep).runs().forEach(run -> assertEquals(RunStatus.CANCELLED, run.outcome().status()));
  }

  @Test
  void aHugeRunCostsOnlyItselfWhenSpaceRunsOut() throws Exception {
    Settings.store().setValue(Settings.KEPT_MEGABYTES, 1);
    try {
      IFile small = file("a.meq", SMALL);
      Run first = solve(small);
      Run huge = solve(file("b.meq", "x = grid(0, 1, 50000)\nF(u) = 2 * u\nf = x\nnoise = none"));
      assertEquals(50000, series(charts(Page.SOLUTION).get(0)).get("u").length);
      Run last = solve(small);
      Workbench.waitUntil("it is removed", () -> !Runs.get().entries().contains(huge));
      assertEquals(List.of(last, first), Runs.get().entries());
    } finally {
      Settings.store().setToDefault(Settings.KEPT_MEGABYTES);
    }
  }

  @Test
  void theOldestRunsGoPastTheLimit() throws Exception {
    Settings.store().setValue(Settings.KEPT_RUNS, 2);
    try {
      IFile file = file("a.meq", SMALL);
      solve(file);
      Run second = solve(file);
      Run third = solve(file);
      Workbench.waitUntil("one is removed", () -> Runs.get().entries().size() == 2);
      assertEquals(List.of(third, second), Runs.get().entries());
    } finally {
      Settings.store().setToDefault(Settings.KEPT_RUNS);
    }
  }
}
