package org.dsm.monotone.uitests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.intro.IIntroManager;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A test in the real workbench, with a project of its own. An entry in the error log fails it. */
public abstract class WorkbenchTest {
  private static final AtomicInteger PROJECTS = new AtomicInteger();

  private final List<String> logged = new CopyOnWriteArrayList<>();
  private final ILogListener logListener =
      (status, plugin) -> {
        if (status.matches(IStatus.ERROR | IStatus.WARNING)) {
          logged.add(status.toString());
        }
      };

  protected final IProject project =
      ResourcesPlugin.getWorkspace().getRoot().getProject("test" + PROJECTS.incrementAndGet());

  @BeforeEach
  protected final void createProject() throws CoreException {
    IIntroManager intros = PlatformUI.getWorkbench().getIntroManager();
    if (intros.getIntro() != null) {
      intros.closeIntro(intros.getIntro());
    }
    Platform.addLogListener(logListener);
    project.create(null);
    project.open(null);
  }

  @AfterEach
  protected final void cleanUpAndCheckTheLog() throws CoreException {
    try {
      Workbench.page().closeAllEditors(false);
      project.delete(true, true, null);
      Workbench.settle();
    } finally {
      Platform.removeLogListener(logListener);
    }
    assertEquals(List.of(), logged, "the error log");
  }

  /** Creates a file in the project, or replaces its content. */
  protected final IFile file(String name, String text) throws CoreException {
    IFile file = project.getFile(name);
    file.write(text.getBytes(StandardCharsets.UTF_8), true, false, false, null);
    return file;
  }
}
