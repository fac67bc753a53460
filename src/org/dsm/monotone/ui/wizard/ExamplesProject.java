package org.dsm.monotone.ui.wizard;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.util.Collections;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.SubMonitor;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;

/** Copies the examples that ship in the plug-in into a project. */
public final class ExamplesProject {
  /** The example to open first, at the project's root. */
  public static final String FIRST = "wiener-filter.meq";

  static final String DEFAULT_NAME = "Monotone Examples";

  private static final String FOLDER = "examples";

  private ExamplesProject() {}

  /** Returns the examples project, which is left as it is if it is there already. */
  public static IProject create(IProgressMonitor monitor) throws CoreException {
    IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject(DEFAULT_NAME);
    if (project.exists()) {
      project.open(monitor);
    } else {
      create(project, null, monitor);
    }
    return project;
  }

  /**
   * Makes a project and fills it. Files that its folder holds already are kept.
   *
   * @param location its folder, or null for the usual one in the workspace
   */
  static void create(IProject project, @Nullable URI location, IProgressMonitor monitor)
      throws CoreException {

    project
        .getWorkspace()
        .run(
            running -> {
              List<URL> entries = entries();
              SubMonitor progress =
                  SubMonitor.convert(running, "Copying the examples", entries.size());
              Containers.create(project, location);
              for (URL entry : entries) {
                IPath path = IPath.forPosix(entry.getPath()).removeFirstSegments(1);
                copy(entry, project.getFile(path), progress.split(1));
              }
            },
            monitor);
  }

  /** Leaves out the example of the Java API, which needs a Java project. */
  private static List<URL> entries() {
    return Collections.list(
            FrameworkUtil.getBundle(ExamplesProject.class).findEntries(FOLDER, "*", true))
        .stream()
        .filter(entry -> !entry.getPath().endsWith("/") && !entry.getPath().endsWith(".java"))
        .toList();
  }

  private static void copy(URL entry, IFile file, IProgressMonitor monitor) throws CoreException {
    if (file.exists()) {
      return;
    }
    Containers.create(file.getParent());
    try (InputStream in = entry.openStream()) {
      file.create(in, false, monitor);
    } catch (IOException e) {
      throw new CoreException(Status.error("Cannot copy the example " + file.getName() + ".", e));
    }
  }
}
