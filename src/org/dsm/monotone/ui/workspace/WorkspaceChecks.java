package org.dsm.monotone.ui.workspace;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.ui.OperatorFiles;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IResourceProxyVisitor;
import org.eclipse.core.resources.IResourceStatus;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the markers of every operator file in the workspace up to date. It listens for changes
 * rather than builds, so a project needs no nature and its description is never touched.
 */
public final class WorkspaceChecks {
  private static final long DELAY_MILLIS = 200;
  private static final int CONTENT_FLAGS =
      IResourceDelta.CONTENT | IResourceDelta.REPLACED | IResourceDelta.LOCAL_CHANGED;
  private static final WorkspaceChecks INSTANCE = new WorkspaceChecks();

  /** What a file's markers were made from. */
  record Checked(String text, List<Diagnostic> diagnostics, DataStamp data) {}

  private final Map<IFile, Checked> checked = new ConcurrentHashMap<>();
  private final Set<IFile> pending = ConcurrentHashMap.newKeySet();
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private final AtomicBoolean started = new AtomicBoolean();
  private final Queue<IResource> unscanned = new ConcurrentLinkedQueue<>();
  private final Job job = BackgroundCheck.job("Checking operator files", this::work);
  private volatile @Nullable IFile inProgress;

  private WorkspaceChecks() {}

  /** Starts checking, unless that has been done, and returns the one instance. */
  public static WorkspaceChecks start() {
    if (INSTANCE.started.compareAndSet(false, true)) {
      INSTANCE.listen();
    }
    return INSTANCE;
  }

  /** Adds a listener that is told, on any thread, whenever data files may have changed. */
  public void addListener(Runnable listener) {
    listeners.add(listener);
  }

  public void removeListener(Runnable listener) {
    listeners.remove(listener);
  }

  Optional<Checked> lastCheckOf(IResource file) {
    return Optional.ofNullable(file instanceof IFile key ? checked.get(key) : null);
  }

  private void listen() {
    IWorkspace workspace = ResourcesPlugin.getWorkspace();
    unscanned.add(workspace.getRoot());
    IResourceChangeListener changes = event -> changed(event.getDelta());
    workspace.addResourceChangeListener(changes, IResourceChangeEvent.POST_CHANGE);
    Plugin.onUiThread(
        () -> {
          Display display = PlatformUI.getWorkbench().getDisplay();
          // Coming back from another program is when a data file has most likely changed.
          display.addFilter(SWT.Activate, event -> wakeIf(event.widget instanceof Shell));
          display.disposeExec(
              () -> {
                workspace.removeResourceChangeListener(changes);
                job.cancel();
              });
        });
    wakeIf(true);
  }

  private void wakeIf(boolean changed) {
    if (changed) {
      job.schedule(DELAY_MILLIS);
      listeners.forEach(Runnable::run);
    }
  }

  private void changed(IResourceDelta root) {
    boolean contentChanged = false;
    Deque<IResourceDelta> deltas = new ArrayDeque<>(List.of(root));
    while (!deltas.isEmpty()) {
      IResourceDelta delta = deltas.pop();
      Collections.addAll(deltas, delta.getAffectedChildren());
      boolean relevant =
          delta.getKind() != IResourceDelta.CHANGED || (delta.getFlags() & CONTENT_FLAGS) != 0;
      contentChanged |= relevant;
      if ((delta.getFlags() & IResourceDelta.DERIVED_CHANGED) != 0) {
        // The mark of a folder holds for all that it contains, which is not in the delta.
        unscanned.add(delta.getResource());
        contentChanged = true;
      }
      if (relevant
          && delta.getResource() instanceof IFile file
          && OperatorFiles.hasExtension(file.getName())) {
        pending.add(file);
        if (file.equals(inProgress)) {
          job.cancel();
        }
      }
    }
    wakeIf(contentChanged);
  }

  private void work(IProgressMonitor monitor) {
    for (IResource top = unscanned.poll(); top != null; top = unscanned.poll()) {
      findAll(top);
    }
    checked.entrySet().stream()
        .filter(entry -> !entry.getValue().data().isCurrent())
        .forEach(entry -> pending.add(entry.getKey()));
    for (IFile file : List.copyOf(pending)) {
      pending.remove(file);
      inProgress = file;
      try {
        check(file, monitor);
      } catch (OperationCanceledException e) {
        pending.add(file);
        return;
      } catch (CoreException e) {
        // A file that went away during its check needs no markers.
        if (file.isAccessible() && e.getStatus().getCode() != IResourceStatus.RESOURCE_NOT_FOUND) {
          Plugin.log().log(e.getStatus());
        }
      } finally {
        inProgress = null;
      }
    }
  }

  private void findAll(IResource top) {
    IResourceProxyVisitor visitor =
        proxy -> {
          if (OperatorFiles.hasExtension(proxy.getName())
              && proxy.requestResource() instanceof IFile file) {
            pending.add(file);
          }
          return true;
        };
    try {
      if (top.isAccessible()) {
        top.accept(visitor, IResource.NONE);
      }
    } catch (CoreException e) {
      Plugin.log().log(e.getStatus());
    }
  }

  private void check(IFile file, IProgressMonitor monitor) throws CoreException {
    Optional<Path> path = OperatorFiles.locate(file);
    if (!file.isAccessible() || file.isDerived(IResource.CHECK_ANCESTORS)) {
      checked.remove(file);
      if (file.isAccessible()) {
        Markers.write(file, "", List.of());
      }
      return;
    }
    Checked result;
    try {
      result = path.isPresent() ? checkWhole(path.get(), monitor) : checkText(file);
    } catch (IOException e) {
      Diagnostic unreadable =
          Diagnostic.of(Code.DATA_FILE, Span.at(0), String.valueOf(e.getMessage()));
      result = new Checked("", List.of(unreadable), DataStamp.NONE);
    }
    checked.put(file, result);
    Markers.write(file, result.text(), result.diagnostics());
  }

  private static Checked checkWhole(Path path, IProgressMonitor monitor) throws IOException {
    Source source = Source.read(path);
    DataStamp data = DataStamp.of(Program.parse(source.text()), source.directory());
    return new Checked(source.text(), BackgroundCheck.run(source, monitor).diagnostics(), data);
  }

  private static Checked checkText(IFile remote) {
    String text = "";
    List<Diagnostic> found = new ArrayList<>(List.of(BackgroundCheck.NOT_LOCAL));
    try {
      text = remote.readString();
      found.addAll(Program.parse(text).diagnostics());
    } catch (CoreException e) {
      found.add(Diagnostic.of(Code.DATA_FILE, Span.at(0), e.getStatus().getMessage()));
    }
    return new Checked(text, found, DataStamp.NONE);
  }
}
