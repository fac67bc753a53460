package org.dsm.monotone.ui.run;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.dsm.monotone.ui.OperatorFiles;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IPath;

/** Tells runs where their files go when a file, folder or project is renamed or moved. */
record FileMoves(Runs runs) implements IResourceChangeListener {
  @Override
  public void resourceChanged(IResourceChangeEvent event) {
    follow(event.getDelta());
  }

  private void follow(IResourceDelta delta) {
    if (delta.getResource() instanceof IFile file
        && (delta.getFlags() & IResourceDelta.MOVED_FROM) != 0) {
      OperatorFiles.locate(file)
          .ifPresent(now -> runs.move(formerLocation(delta.getMovedFromPath()), now));
    }
    Stream.of(delta.getAffectedChildren()).forEach(this::follow);
  }

  /** A renamed project has no location any more, and its folder moves only if it is the default. */
  private static Path formerLocation(IPath path) {
    IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
    IPath location = root.getFile(path).getLocation();
    return (location != null ? location : root.getLocation().append(path)).toPath();
  }
}
