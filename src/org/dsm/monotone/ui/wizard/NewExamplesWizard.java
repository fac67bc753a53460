package org.dsm.monotone.ui.wizard;

import java.net.URI;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.ui.dialogs.WizardNewProjectCreationPage;

/** File > New > Monotone Equation Examples. */
public final class NewExamplesWizard extends CreatingWizard {
  private final WizardNewProjectCreationPage page = new WizardNewProjectCreationPage("project");

  public NewExamplesWizard() {
    super("New Examples Project");
  }

  @Override
  public void addPages() {
    IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
    page.setTitle("Examples");
    page.setDescription("Create a project with worked problems and the paper's experiments.");
    page.setInitialProjectName(
        Destination.freeName(
            ExamplesProject.DEFAULT_NAME, " ", "", name -> root.getProject(name).exists()));
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    IProject project = page.getProjectHandle();
    URI location = page.useDefaults() ? null : page.getLocationURI();
    return finish(
        monitor -> ExamplesProject.create(project, location, monitor),
        project.getFile(ExamplesProject.FIRST));
  }
}
