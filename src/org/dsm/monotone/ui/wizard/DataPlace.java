package org.dsm.monotone.ui.wizard;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.dsm.monotone.data.TextFiles;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.Status;
import org.jspecify.annotations.Nullable;

/**
 * How an operator file reaches a data file.
 *
 * @param copy where the file is to be copied first; null if it is read where it lies
 */
record DataPlace(Path original, String path, @Nullable IFile copy) {
  /** A larger file is not compared with one of its name, which would hold the UI thread. */
  private static final long LARGEST_COMPARED = 4 << 20;

  /** Returns whether a file lies in or under a folder, so that a report can carry it. */
  static boolean isUnder(IContainer folder, Path file) {
    IPath location = folder.getLocation();
    return location != null && location.isPrefixOf(IPath.fromPath(file));
  }

  /**
   * Returns the place of a file for an operator file in a folder, with a name that is not taken.
   */
  static DataPlace of(Path file, IContainer folder, boolean copied, Set<String> taken) {
    IPath location = IPath.fromPath(file);
    if (!copied || isUnder(folder, file)) {
      // Within a project the path is relative, so that the project can move.
      IPath base = folder.getLocation();
      boolean isRelative = base != null && isUnder(folder.getProject(), file);
      return new DataPlace(
          file, (isRelative ? location.makeRelativeTo(base) : location).toString(), null);
    }
    String ending = location.getFileExtension() == null ? "" : "." + location.getFileExtension();
    String name =
        Destination.freeName(
            location.removeFileExtension().lastSegment(),
            "-",
            ending,
            tried ->
                taken.contains(tried)
                    || (Destination.isTaken(in(folder, tried))
                        && !isSame(file, in(folder, tried))));
    IFile copy = in(folder, name);
    return new DataPlace(file, name, Destination.isTaken(copy) ? null : copy);
  }

  private static IFile in(IContainer folder, String name) {
    return folder.getFile(IPath.forPosix(name));
  }

  private static boolean isSame(Path file, IFile other) {
    try {
      return other.getLocation() != null
          && Files.size(file) <= LARGEST_COMPARED
          && Files.mismatch(file, other.getLocation().toPath()) < 0;
    } catch (IOException unreadable) {
      return false;
    }
  }

  void makeCopy() throws CoreException {
    if (copy != null) {
      try (InputStream in = Files.newInputStream(original)) {
        copy.create(in, IResource.NONE, null);
      } catch (IOException e) {
        throw new CoreException(
            Status.error("Cannot copy " + original + ": " + TextFiles.reason(e), e));
      }
    }
  }
}
