package org.dsm.monotone.ui.wizard;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.runtime.CoreException;
import org.jspecify.annotations.Nullable;

/** Creates the projects and folders that new files need. */
final class Containers {
  private Containers() {}

  /** Makes sure that a folder, all above it and its project are there and open. */
  static void create(IContainer container) throws CoreException {
    if (container instanceof IProject project) {
      if (!project.exists()) {
        create(project, null);
      }
      project.open(null);
    } else if (container instanceof IFolder folder) {
      create(folder.getParent());
      if (!folder.exists()) {
        folder.create(true, true, null);
      }
    }
  }

  /** Creates a project in a folder, or in the usual place if that is null. */
  static void create(IProject project, @Nullable URI location) throws CoreException {
    IProjectDescription description =
        project.getWorkspace().newProjectDescription(project.getName());
    description.setLocationURI(location);
    project.create(description, null);
    project.open(null);
    if (project.getDefaultCharset(false) == null) {
      project.setDefaultCharset(StandardCharsets.UTF_8.name(), null);
    }
  }
}
