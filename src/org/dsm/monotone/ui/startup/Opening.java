package org.dsm.monotone.ui.startup;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dsm.monotone.ui.OperatorFiles;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.run.Solves;
import org.dsm.monotone.ui.wizard.ExamplesProject;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.intro.IIntroPart;
import org.eclipse.ui.wizards.newresource.BasicNewResourceWizard;

/** Takes a newcomer straight to a solved equation. */
public final class Opening {

  private Opening() {}

  /** Turns to the perspective, creates the examples if they are missing, and solves the first. */
  public static void example() {
    showPerspective();
    afterExamples(project -> project.getFile(ExamplesProject.FIRST).getLocation().toPath());
  }

  /** Does the same with the paper's experiment on a sine, and then something with its run. */
  public static void paper(Runnable then) {
    showPerspective();
    afterExamples(project -> project.getFile("paper/sinpi.meq").getLocation().toPath(), then);
  }

  static void afterExamples(Function<IProject, Path> choice) {
    afterExamples(choice, () -> {});
  }

  private static void afterExamples(Function<IProject, Path> choice, Runnable then) {
    Job.create(
            "Creating the examples project",
            (ICoreRunnable)
                monitor -> {
                  Path file = choice.apply(ExamplesProject.create(monitor));
                  Plugin.onUiThread(
                      () -> {
                        openAndSolve(file);
                        then.run();
                      });
                })
        .schedule();
  }

  /** Closes the welcome page and turns to the solver's perspective. */
  public static void showPerspective() {
    IWorkbench workbench = PlatformUI.getWorkbench();
    IIntroPart intro = workbench.getIntroManager().getIntro();
    if (intro != null) {
      workbench.getIntroManager().closeIntro(intro);
    }
    Plugin.page()
        .ifPresent(
            page ->
                page.setPerspective(
                    workbench
                        .getPerspectiveRegistry()
                        .findPerspectiveWithId(Plugin.PERSPECTIVE_ID)));
  }

  private static void openAndSolve(Path file) {
    Optional<IWorkbenchPage> page = Plugin.page();
    try {
      if (page.isPresent() && Files.isRegularFile(file)) {
        IEditorPart editor = OperatorFiles.open(page.get(), file);
        IFile resource = Adapters.adapt(editor.getEditorInput(), IFile.class);
        if (resource != null) {
          BasicNewResourceWizard.selectAndReveal(resource, page.get().getWorkbenchWindow());
        }
      }
    } catch (PartInitException e) {
      Plugin.log().log(e.getStatus());
    }
    Solves.start(file, List.of());
  }
}
