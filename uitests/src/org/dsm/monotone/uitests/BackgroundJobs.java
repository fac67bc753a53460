package org.dsm.monotone.uitests;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.dsm.monotone.ui.workspace.BackgroundCheck;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.jobs.Job;

/** What the background checks of operator files are doing and have left behind. */
public final class BackgroundJobs {
  private BackgroundJobs() {}

  public static boolean isRunning(String name) {
    return Stream.of(Job.getJobManager().find(BackgroundCheck.FAMILY))
        .anyMatch(job -> job.getName().equals(name) && job.getState() == Job.RUNNING);
  }

  /** Returns a file's problem markers in the order of the text. */
  public static List<IMarker> markers(IFile file) {
    try {
      return Stream.of(file.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO))
          .sorted(Comparator.comparingInt(marker -> marker.getAttribute(IMarker.CHAR_START, 0)))
          .toList();
    } catch (CoreException e) {
      throw new IllegalStateException(e);
    }
  }
}
