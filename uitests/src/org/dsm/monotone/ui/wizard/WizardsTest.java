package org.dsm.monotone.ui.wizard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.uitests.Workbench;
import org.dsm.monotone.uitests.WorkbenchTest;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.IWizardPage;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchWizard;
import org.eclipse.ui.PlatformUI;
import org.jfree.chart.swt.ChartComposite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WizardsTest extends WorkbenchTest {
  @Test
  void newFileStartsFromATemplateInAFolderThatItMakes() throws Exception {
    run(
        "newFile",
        project,
        "New Operator File",
        shell -> {
          choose(shell, 0, "Boundary problem");
          field(shell, project.getName()).setText(project.getName() + "/heat/rods");
          field(shell, "equation.meq").setText("rod");
          Workbench.press(shell, "Finish");
        });

    IFile created = project.getFile("heat/rods/rod.meq");
    assertTrue(created.readString().contains("dirichlet"));
    assertEquals(
        created, Workbench.page().getActiveEditor().getEditorInput().getAdapter(IFile.class));
  }

  @Test
  void newFileOverwritesNothing() throws Exception {
    IFile existing = file("equation.meq", "# mine");
    run(
        "newFile",
        existing,
        "New Operator File",
        shell -> {
          field(shell, "equation-2.meq").setText("equation");
          assertEquals("equation.meq exists already.", page(shell).getErrorMessage());
          assertFalse(page(shell).isPageComplete());
        });
    assertEquals("# mine", existing.readString());
  }

  @Test
  void newFromDataPreviewsAsksAndSolves() throws Exception {
    String rows =
        IntStream.range(0, 40)
            .mapToObj(i -> i + ";7;" + (1 + i) + ",5" + (10 + i * i % 7) + "\n")
            .collect(Collectors.joining());
    IFile data = file("log.csv", "time (s);channel;level\n" + rows);
    run(
        "newFromData",
        data,
        "New Operator File from Data",
        shell -> {
          Workbench.waitUntil(
              "the file is found ambiguous", () -> page(shell).getErrorMessage() != null);
          assertTrue(page(shell).getErrorMessage().contains("line 2: \"1,510\" is ambiguous"));
          Event click = new Event();
          click.text = "0";
          Workbench.find(shell, Link.class).stream()
              .filter(link -> link.getText().contains("decimal"))
              .forEach(link -> link.notifyListeners(SWT.Selection, click));
          Workbench.waitUntil("the file is read", page(shell)::isPageComplete);
          assertEquals("1.51", Workbench.find(shell, Table.class).get(0).getItem(0).getText(2));
          choose(shell, 0, "channel");
          choose(shell, 1, "level");
          assertTrue(page(shell).getErrorMessage().contains("is the same in every row"));
          choose(shell, 0, "time");
          Workbench.press(shell, "Next >");
          assertEquals("Rate of change", models(shell).getSelection()[0]);
          Workbench.press(shell, "Finish");
        });

    IFile created = project.getFile("log.meq");
    assertTrue(
        created
            .readString()
            .contains("f = file(\"log.csv\", column = \"level\", decimal = \",\")"));
    Result result = solved(created);
    assertEquals(1, result.last().solution()[20], 0.02);
  }

  @Test
  void aLoggersFileFromElsewhereIsCopiedSolvedAndLabelled(@TempDir Path elsewhere)
      throws Exception {
    String rows =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    String.format(
                        Locale.ROOT,
                        "2025-03-14 09:30:%02d,%.1f\n",
                        i,
                        80 - 60 * Math.exp(-i / 12.0)))
            .collect(Collectors.joining());
    Path data = Files.writeString(elsewhere.resolve("oven.csv"), "Date,Probe [°C]\n" + rows);
    file("oven.csv", "another file of that name");
    run(
        "newFromData",
        project,
        "New Operator File from Data",
        shell -> {
          Workbench.find(shell, Text.class).get(0).setText(data.toString());
          Workbench.waitUntil(
              "the data is plotted", () -> !Workbench.find(shell, ChartComposite.class).isEmpty());
          Workbench.press(shell, "Next >");
          assertEquals("Lagging sensor", models(shell).getSelection()[0]);
          assertEquals("Enter the time constant, in s.", page(shell).getMessage());
          Text tau = Workbench.find((Composite) page(shell).getControl(), Text.class).get(0);
          tau.setText("-12");
          assertTrue(page(shell).getErrorMessage().contains("a number above 0"));
          assertFalse(page(shell).isPageComplete());
          tau.setText("12");
          Supplier<List<ChartComposite>> previews =
              () -> Workbench.find((Composite) page(shell).getControl(), ChartComposite.class);
          Workbench.waitUntil("the result is previewed", () -> !previews.get().isEmpty());
          assertEquals(
              80, previews.get().get(0).getChart().getXYPlot().getDataset().getYValue(1, 10), 0.5);
          Workbench.press(shell, "Finish");
        });

    IFile created = project.getFile("oven.meq");
    assertEquals("another file of that name", project.getFile("oven.csv").readString());
    assertEquals(Files.readString(data), project.getFile("oven-2.csv").readString());
    assertTrue(created.readString().contains("file(\"oven-2.csv\""));
    assertEquals(80, solved(created).last().solution()[10], 0.5);
    Workbench.waitUntil(
        "the result is shown",
        () ->
            Workbench.find(Workbench.page().getWorkbenchWindow().getShell(), ChartComposite.class)
                .stream()
                .anyMatch(
                    chart ->
                        "Probe [°C]".equals(chart.getChart().getXYPlot().getRangeAxis().getLabel())
                            && chart.getChart().getXYPlot().getLegendItems().getItemCount() == 3));
  }

  /** Returns the result of the run that the wizard started. */
  private static Result solved(IFile file) throws IOException {
    Run run = Runs.get().latest(file.getLocation().toPath()).orElseThrow();
    Workbench.waitUntil("the run ends", () -> !run.outcome().status().isActive());
    return Runs.get().result(run).orElseThrow();
  }

  private static org.eclipse.swt.widgets.List models(Shell shell) {
    return Workbench.find(shell, org.eclipse.swt.widgets.List.class).get(0);
  }

  @Test
  void theExamplesComeWithTheirData() throws Exception {
    IProject examples = project.getWorkspace().getRoot().getProject("Worked");
    try {
      run(
          "newExamples",
          project,
          "New Examples Project",
          shell -> {
            Workbench.find(shell, Text.class).stream()
                .filter(text -> text.getText().startsWith(ExamplesProject.DEFAULT_NAME))
                .findFirst()
                .orElseThrow()
                .setText(examples.getName());
            Workbench.press(shell, "Finish");
          });
      assertEquals(ExamplesProject.FIRST, Workbench.page().getActiveEditor().getTitle());
      for (String name : List.of("wiener-filter.csv", "image-deblurring.png", "paper/sinpi.meq")) {
        assertTrue(examples.getFile(name).exists(), name);
      }
    } finally {
      Workbench.page().closeAllEditors(false);
      examples.delete(true, true, null);
    }
  }

  private static void run(String id, IResource selected, String title, Consumer<Shell> user)
      throws CoreException {
    IWorkbench workbench = PlatformUI.getWorkbench();
    IWorkbenchWizard wizard =
        workbench.getNewWizardRegistry().findWizard(Plugin.ID + "." + id).createWizard();
    wizard.init(workbench, new StructuredSelection(selected));
    Workbench.answerDialog(
        title,
        new WizardDialog(Workbench.page().getWorkbenchWindow().getShell(), wizard)::open,
        user);
  }

  private static IWizardPage page(Shell shell) {
    return ((WizardDialog) shell.getData()).getCurrentPage();
  }

  private static Text field(Shell shell, String content) {
    return Workbench.find(shell, Text.class).stream()
        .filter(text -> text.getText().equals(content))
        .findFirst()
        .orElseThrow();
  }

  private static void choose(Shell shell, int position, String start) {
    Combo combo = Workbench.find(shell, Combo.class).get(position);
    combo.select(
        IntStream.range(0, combo.getItemCount())
            .filter(i -> combo.getItem(i).startsWith(start))
            .findFirst()
            .orElseThrow());
    combo.notifyListeners(SWT.Selection, new Event());
  }

  @Test
  void aNumberTypedAtTheListGoesToTheModelAndQuotesAndUnitsAreUnderstood() throws Exception {
    IFile data =
        file(
            "scan.csv",
            IntStream.range(0, 60)
                .mapToObj(i -> 10 * i + "," + (i % 7) / 10.0 + "\n")
                .collect(Collectors.joining("", "Time [s],Level [m]\n", "")));
    run(
        "newFromData",
        project,
        "New Operator File from Data",
        shell -> {
          Workbench.find(shell, Text.class)
              .get(0)
              .setText("\"" + data.getLocation().toOSString() + "\"");
          Workbench.waitUntil("the file is read", page(shell)::isPageComplete);
          Workbench.press(shell, "Next >");
          assertTrue(
              List.of(models(shell).getItems())
                  .containsAll(
                      List.of("NMR relaxation", "Light scattering (DLS)", "Fluorescence decay")));
          models(shell).setSelection(new String[] {"Gaussian blur"});
          models(shell).notifyListeners(SWT.Selection, new Event());
          Event key = new Event();
          key.character = '1';
          models(shell).notifyListeners(SWT.KeyDown, key);
          Text width = Workbench.find((Composite) page(shell).getControl(), Text.class).get(0);
          assertEquals("1", width.getText());
          models(shell).deselectAll();
          models(shell).notifyListeners(SWT.Selection, new Event());
          assertEquals("Gaussian blur", models(shell).getSelection()[0]);
          width.setText("30 ms");
          assertTrue(page(shell).getErrorMessage().contains("in s"), page(shell).getErrorMessage());
          width.setText("30 s");
          Workbench.press(shell, "Finish");
        });
    assertTrue(project.getFile("scan.meq").readString().contains("width = 30 "));
    solved(project.getFile("scan.meq"));
  }
}
