package org.dsm.monotone.ui.wizard;

import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.widgets.WidgetFactory;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.dialogs.ContainerSelectionDialog;
import org.jspecify.annotations.Nullable;

/** The fields that say where a new operator file goes. Missing folders and projects are made. */
final class Destination {
  private static final String ENDING = ".meq";
  private static final String NEW_PROJECT = "Equations";

  private final IWorkspace workspace = ResourcesPlugin.getWorkspace();
  private final Text folder;
  private final Text name;

  /** Adds two rows to a parent with three columns. */
  Destination(Composite parent, Runnable changed) {
    GridDataFactory wide =
        GridDataFactory.fillDefaults()
            .align(SWT.FILL, SWT.CENTER)
            .grab(true, false)
            .hint(100, SWT.DEFAULT);
    WidgetFactory.label(SWT.NONE).text("F&older:").create(parent);
    folder = WidgetFactory.text(SWT.BORDER).layoutData(wide.create()).create(parent);
    WidgetFactory.button(SWT.PUSH).text("B&rowse...").onSelect(event -> browse()).create(parent);
    WidgetFactory.label(SWT.NONE).text("File n&ame:").create(parent);
    name = WidgetFactory.text(SWT.BORDER).layoutData(wide.span(2, 1).create()).create(parent);
    folder.addModifyListener(event -> changed.run());
    name.addModifyListener(event -> changed.run());
  }

  /** Returns the first of "stem", "stem 2", "stem 3", … that is not taken. */
  static String freeName(String stem, String joint, String ending, Predicate<String> taken) {
    String free = stem + ending;
    for (int number = 2; taken.test(free); number++) {
      free = stem + joint + number + ending;
    }
    return free;
  }

  /** Proposes a free name beside a resource, or in the first open project. */
  void suggest(@Nullable IResource near, String stem) {
    IContainer container =
        Stream.concat(
                Stream.ofNullable(near)
                    .map(resource -> resource instanceof IContainer c ? c : resource.getParent()),
                Stream.of(workspace.getRoot().getProjects()))
            .filter(candidate -> candidate.getType() != IResource.ROOT && candidate.isAccessible())
            .findFirst()
            .orElseGet(() -> workspace.getRoot().getProject(NEW_PROJECT));
    folder.setText(container.getFullPath().makeRelative().toString());
    name.setText(
        freeName(
            stem, "-", ENDING, candidate -> isTaken(container.getFile(IPath.forPosix(candidate)))));
  }

  /** Returns why the file cannot be made, or null if it can. */
  @Nullable String problem() {
    if (folderPath().segmentCount() == 0) {
      return "Enter a project or a folder in one.";
    }
    if (name.getText().isBlank()) {
      return "Enter a file name.";
    }
    IStatus status = workspace.validateName(fileName(), IResource.FILE);
    if (status.isOK()) {
      status = workspace.validatePath(folderPath().append(fileName()).toString(), IResource.FILE);
    }
    if (!status.isOK()) {
      return status.getMessage();
    }
    if (workspace.getRoot().findMember(folderPath()) instanceof IFile) {
      return folder.getText() + " is a file, not a folder.";
    }
    return isTaken(file()) ? fileName() + " exists already." : null;
  }

  /** Returns the file, if there is no problem with it. */
  IFile file() {
    return workspace.getRoot().getFile(folderPath().append(fileName()));
  }

  /** A file may be on disk before the workspace has noticed it. */
  static boolean isTaken(IFile file) {
    IPath location = file.getLocation();
    return file.exists() || (location != null && location.toFile().exists());
  }

  private IPath folderPath() {
    return IPath.forPosix(folder.getText().strip().replace('\\', '/')).makeAbsolute();
  }

  private String fileName() {
    String typed = name.getText().strip();
    return typed.toLowerCase(Locale.ROOT).endsWith(ENDING) ? typed : typed + ENDING;
  }

  private void browse() {
    ContainerSelectionDialog dialog =
        new ContainerSelectionDialog(
            folder.getShell(), workspace.getRoot(), false, "Choose a project or folder:");
    dialog.showClosedProjects(false);
    if (dialog.open() == Window.OK
        && dialog.getResult().length > 0
        && dialog.getResult()[0] instanceof IPath path) {
      folder.setText(path.makeRelative().toString());
    }
  }
}
