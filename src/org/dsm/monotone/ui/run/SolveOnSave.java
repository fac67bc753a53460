package org.dsm.monotone.ui.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.dsm.monotone.ui.OperatorFiles;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.Settings;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.IFileBufferListener;
import org.eclipse.core.runtime.IPath;

/** Solves an operator file whenever an editor saves it, if the user has asked for that. */
public final class SolveOnSave implements IFileBufferListener {
  private static final SolveOnSave INSTANCE = new SolveOnSave();

  /** A buffer also becomes clean by undo and revert, but only a save changes its file. */
  private final Map<IFileBuffer, Long> stampsBeforeChange = new ConcurrentHashMap<>();

  private final Map<Path, Run> started = new ConcurrentHashMap<>();

  private SolveOnSave() {}

  /** Starts listening. Calling it again does nothing. */
  public static void install() {
    FileBuffers.getTextFileBufferManager().addFileBufferListener(INSTANCE);
  }

  @Override
  public void stateChanging(IFileBuffer buffer) {
    if (buffer.isDirty()) {
      stampsBeforeChange.put(buffer, buffer.getModificationStamp());
    }
  }

  @Override
  public void dirtyStateChanged(IFileBuffer buffer, boolean isDirty) {
    Long before = stampsBeforeChange.remove(buffer);
    if (!isDirty
        && before != null
        && before != buffer.getModificationStamp()
        && Settings.store().getBoolean(Settings.SOLVE_ON_SAVE)) {
      OperatorFiles.locateBuffer(buffer).ifPresent(file -> Plugin.onUiThread(() -> solve(file)));
    }
  }

  private void solve(Path file) {
    Run outdated = started.put(file, Solves.start(file, List.of()));
    if (outdated != null) {
      outdated.cancel();
    }
  }

  @Override
  public void bufferDisposed(IFileBuffer buffer) {
    stampsBeforeChange.remove(buffer);
    OperatorFiles.locateBuffer(buffer).ifPresent(started::remove);
  }

  @Override
  public void bufferCreated(IFileBuffer buffer) {}

  @Override
  public void bufferContentAboutToBeReplaced(IFileBuffer buffer) {}

  @Override
  public void bufferContentReplaced(IFileBuffer buffer) {}

  @Override
  public void stateValidationChanged(IFileBuffer buffer, boolean isStateValidated) {}

  @Override
  public void underlyingFileMoved(IFileBuffer buffer, IPath path) {}

  @Override
  public void underlyingFileDeleted(IFileBuffer buffer) {}

  @Override
  public void stateChangeFailed(IFileBuffer buffer) {}
}
