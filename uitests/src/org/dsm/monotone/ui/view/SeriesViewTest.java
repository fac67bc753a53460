package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.ui.run.RestoredRuns;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunStatus;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.run.Solves;
import org.dsm.monotone.ui.run.SweepRuns;
import org.dsm.monotone.ui.wizard.NewFromDataWizard;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.Test;

class SeriesViewTest extends ViewTest {
  private static String log(int sensors) {
    Random random = new Random(3);
    StringBuilder log = new StringBuilder("time (s)");
    IntStream.rangeClosed(1, sensors).forEach(k -> log.append(",TC" + k + " (K)"));
    for (int row = 0; row < 60; row++) {
      log.append("\n" + row);
      for (int k = 1; k <= sensors; k++) {
        log.append("," + (20 + k + k * (1 - Math.cos(row / 12.0)) + 0.01 * random.nextGaussian()));
      }
    }
    return log + "\n";
  }

  private static SweepRuns finishedSeries() {
    Workbench.waitUntil(
        "the series is planned",
        () -> Runs.get().entries().stream().anyMatch(SweepRuns.class::isInstance));
    SweepRuns series = finish((SweepRuns) Runs.get().entries().get(0));
    Workbench.waitUntil(
        "the table is up to date", () -> view().pages().scene().selection().series().isPresent());
    view().pages().turnTo(Page.TABLE);
    return series;
  }

  private static List<String> column(int index) {
    return Stream.of(view().pages().table().control().getItems())
        .map(row -> row.getText(index))
        .toList();
  }

  private static void throughTheWizard(List<? extends IResource> selected, Consumer<Shell> user) {
    NewFromDataWizard wizard = new NewFromDataWizard();
    wizard.init(PlatformUI.getWorkbench(), new StructuredSelection(selected));
    WizardDialog dialog =
        new WizardDialog(Workbench.page().getWorkbenchWindow().getShell(), wizard);
    Workbench.answerDialog(
        "New Operator File from Data",
        dialog::open,
        shell -> {
          Workbench.waitUntil("the file is read", dialog.getCurrentPage()::isPageComplete);
          user.accept(shell);
          Workbench.press(shell, "Next >");
          org.eclipse.swt.widgets.List models =
              Workbench.find(shell, org.eclipse.swt.widgets.List.class).get(0);
          models.setSelection(new String[] {"Rate of change"});
          models.notifyListeners(SWT.Selection, new Event());
          Workbench.press(shell, "Finish");
        });
  }

  @Test
  void severalColumnsBecomeATableThatSortsExportsAndIsSaved() throws Exception {
    throughTheWizard(
        List.of(file("log.csv", log(3))),
        shell ->
            Workbench.answerDialog(
                "Several Columns",
                () -> Workbench.press(shell, "Several Columns..."),
                dialog -> Workbench.press(dialog, "OK")));
    SweepRuns series = finishedSeries();

    assertEquals(List.of("TC1 (K)", "TC2 (K)", "TC3 (K)"), column(0));
    TableColumn level = view().pages().table().control().getColumn(2);
    level.notifyListeners(SWT.Selection, new Event());
    level.notifyListeners(SWT.Selection, new Event());
    assertEquals(List.of("TC3 (K)", "TC2 (K)", "TC1 (K)"), column(0));
    assertTrue(
        view().pages().table().text().lines().toList().get(1).startsWith("TC3 (K)\tconverged"));
    assertEquals(2, charts(Page.TRENDS).size());
    assertEquals(3, charts(Page.ALL).size());

    String exported = new Exports(new Selection(List.of(series))).seriesTable().text();
    SweepRuns saved = (SweepRuns) RestoredRuns.saved().get(0);
    assertEquals(series.text(), saved.text());
    assertEquals(exported, new Exports(new Selection(List.of(saved))).seriesTable().text());
    assertEquals(4, exported.lines().count());
  }

  @Test
  void aFolderIsASeriesThatABadFileDoesNotStopAndANewFileJoins() throws Exception {
    project.getFolder("logs").create(true, true, null);
    file("logs/a1.csv", log(1));
    file("logs/a2.csv", "time (s),TC1 (K)\n");
    throughTheWizard(List.of(project.getFolder("logs")), shell -> {});
    SweepRuns series = finishedSeries();

    assertEquals(List.of("Converged", "Bad input"), column(1));
    Table table = view().pages().table().control();
    assertNotEquals(table.getItem(0).getBackground(), table.getItem(1).getBackground());

    file("logs/a10.csv", log(1));
    Solves.repeat(List.of(series));
    Runs.get().remove(series);
    finishedSeries();
    assertEquals(List.of("a1.csv", "a2.csv", "a10.csv"), column(0));
  }

  @Test
  void severalSelectedFilesAreListed() throws Exception {
    file("c.csv", log(1));
    throughTheWizard(List.of(file("a.csv", log(1)), file("b.csv", log(1))), shell -> {});

    assertTrue(finishedSeries().text().orElseThrow().contains("each([\"a.csv\", \"b.csv\"])"));
  }

  @Test
  void cancellingOneRunLeavesTheOthersToTheirOneJob() throws Exception {
    start(file("a.meq", ENDLESS + "start = each([0, 0.1])\n"));
    Workbench.waitUntil("it is planned", () -> Runs.get().entries().get(0) instanceof SweepRuns);
    List<Run> runs = Runs.get().entries().get(0).runs();
    waitForIterations(runs.get(0));

    runs.get(0).cancel();
    waitForIterations(runs.get(1));
    Workbench.waitUntil("it stops", () -> runs.get(0).outcome().status() == RunStatus.CANCELLED);

    assertEquals(RunStatus.RUNNING, runs.get(1).outcome().status());
    assertEquals(1, Job.getJobManager().find(Solves.FAMILY).length);
  }
}
