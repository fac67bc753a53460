package org.dsm.monotone.ui.wizard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.ui.Plugin;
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
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchWizard;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.Test;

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
          assertTrue(page(shell).getErrorMessage().contains("is repeated"));
          choose(shell, 0, "time");
          Workbench.press(shell, "Next >");
          choose(shell, 2, "Running total");
          Workbench.press(shell, "Finish");
        });

    IFile created = project.getFile("log.meq");
    assertTrue(
        created
            .readString()
            .contains("f = file(\"log.csv\", column = \"level\", decimal = \",\")"));
    Result result =
        Equations.solve(Source.read(created.getLocation().toPath()), new RunListener() {});
    assertEquals(1, result.last().solution()[20], 0.02);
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
}
