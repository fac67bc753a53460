package org.dsm.monotone.ui.workspace;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.problem.model.Relocation;
import org.dsm.monotone.ui.OperatorFiles;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.SubMonitor;
import org.eclipse.ltk.core.refactoring.Change;
import org.eclipse.ltk.core.refactoring.CompositeChange;
import org.eclipse.ltk.core.refactoring.RefactoringStatus;
import org.eclipse.ltk.core.refactoring.TextFileChange;
import org.eclipse.ltk.core.refactoring.participants.CheckConditionsContext;
import org.eclipse.ltk.core.refactoring.participants.ISharableParticipant;
import org.eclipse.ltk.core.refactoring.participants.MoveArguments;
import org.eclipse.ltk.core.refactoring.participants.MoveParticipant;
import org.eclipse.ltk.core.refactoring.participants.RefactoringArguments;
import org.eclipse.ltk.core.refactoring.participants.RenameParticipant;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.jspecify.annotations.Nullable;

/** Keeps operator files pointing at their data when either is renamed or moved in the workspace. */
public final class PathUpdates {
  private static final String NAME = "Update the paths in operator files";

  private final Map<Path, Path> moves = new HashMap<>();

  private PathUpdates() {}

  /** Takes part in Rename. */
  public static final class OnRename extends RenameParticipant {
    private final PathUpdates updates = new PathUpdates();

    @Override
    protected boolean initialize(Object element) {
      IPath from = ((IResource) element).getLocation();
      return from != null
          && updates.add(
              (IResource) element, from.removeLastSegments(1).append(getArguments().getNewName()));
    }

    @Override
    public String getName() {
      return NAME;
    }

    @Override
    public RefactoringStatus checkConditions(
        IProgressMonitor monitor, CheckConditionsContext context) {
      return new RefactoringStatus();
    }

    @Override
    public @Nullable Change createPreChange(IProgressMonitor monitor) throws CoreException {
      return updates.change(monitor);
    }

    @Override
    public @Nullable Change createChange(IProgressMonitor monitor) {
      return null;
    }
  }

  /** Takes part in Move, once for all that move together. */
  public static final class OnMove extends MoveParticipant implements ISharableParticipant {
    private final PathUpdates updates = new PathUpdates();

    @Override
    protected boolean initialize(Object element) {
      addElement(element, getArguments());
      return true;
    }

    @Override
    public void addElement(Object element, RefactoringArguments arguments) {
      if (element instanceof IResource moved
          && ((MoveArguments) arguments).getDestination() instanceof IContainer folder
          && folder.getLocation() != null) {
        updates.add(moved, folder.getLocation().append(moved.getName()));
      }
    }

    @Override
    public String getName() {
      return NAME;
    }

    @Override
    public RefactoringStatus checkConditions(
        IProgressMonitor monitor, CheckConditionsContext context) {
      return new RefactoringStatus();
    }

    @Override
    public @Nullable Change createPreChange(IProgressMonitor monitor) throws CoreException {
      return updates.change(monitor);
    }

    @Override
    public @Nullable Change createChange(IProgressMonitor monitor) {
      return null;
    }
  }

  /** A link, or a project outside the workspace's folder, changes its name but not its place. */
  private boolean add(IResource resource, IPath to) {
    IPath from = resource.getLocation();
    if (from != null
        && !resource.isLinked()
        && (resource.getType() != IResource.PROJECT
            || resource.getParent().getLocation().isPrefixOf(from))) {
      moves.put(from.toPath(), to.toPath());
    }
    return !moves.isEmpty();
  }

  /** The edits come before the move, while every file is still where its change looks for it. */
  private @Nullable Change change(IProgressMonitor monitor) throws CoreException {
    CompositeChange all = new CompositeChange(NAME);
    ResourcesPlugin.getWorkspace()
        .getRoot()
        .accept(
            proxy -> {
              SubMonitor.convert(monitor).checkCanceled();
              if (proxy.getType() == IResource.FILE
                  && OperatorFiles.hasExtension(proxy.getName())) {
                addChange((IFile) proxy.requestResource(), all);
              }
              return !proxy.isDerived();
            },
            IResource.NONE);
    return all.getChildren().length == 0 ? null : all;
  }

  private void addChange(IFile file, CompositeChange all) {
    Path location = OperatorFiles.locate(file).orElse(null);
    TextFileChange change = new TextFileChange(file.getName(), file);
    try {
      List<Fix.Edit> edits =
          location == null
              ? List.of()
              : new Relocation(moves).editsOf(location, change.getCurrentContent(null));
      if (!edits.isEmpty()) {
        change.setEdit(new MultiTextEdit());
        edits.forEach(
            edit ->
                change.addEdit(
                    new ReplaceEdit(
                        edit.span().start(), edit.span().length(), edit.replacement())));
        all.add(change);
      }
    } catch (CoreException unreadable) {
      // One broken file must not keep the others from being mended.
      Plugin.log().log(unreadable.getStatus());
    }
  }
}
