package org.dsm.monotone.ui.workspace;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
  private final AtomicBoolean scanned = new AtomicBoolean();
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
      if (relevant && delta.getResource() instanceof IFile file && isOperatorFile(file.getName())) {
        pending.add(file);
        if (file.equals(inProgress)) {
          job.cancel();
        }
      }
    }
    wakeIf(contentChanged);
  }

  private static boolean isOperatorFile(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".meq");
  }

  private void work(IProgressMonitor monitor) {
    if (scanned.compareAndSet(false, true)) {
      findAll();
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

  private void findAll() {
    IResourceProxyVisitor visitor =
        proxy -> {
          if (isOperatorFile(proxy.getName()) && proxy.requestResource() instanceof IFile file) {
            pending.add(file);
          }
          return true;
        };
    try {
      ResourcesPlugin.getWorkspace().getRoot().accept(visitor, IResource.NONE);
    } catch (CoreException e) {
      Plugin.log().log(e.getStatus());
    }
  }

  private void check(IFile file, IProgressMonitor monitor) throws CoreException {
    Optional<Path> path = OperatorFiles.locate(file);
    if (!file.isAccessible() || file.isDerived(IResource.CHECK_ANCESTORS) || path.isEmpty()) {
      checked.remove(file);
      return;
    }
    Checked result;
    try {
      Source source = Source.read(path.get());
      DataStamp data = DataStamp.of(Program.parse(source.text()), source.directory());
      result = new Checked(source.text(), BackgroundCheck.run(source, monitor).diagnostics(), data);
    } catch (IOException e) {
      Diagnostic unreadable =
          Diagnostic.of(Code.DATA_FILE, Span.at(0), String.valueOf(e.getMessage()));
      result = new Checked("", List.of(unreadable), DataStamp.NONE);
    }
    checked.put(file, result);
    Markers.write(file, result.text(), result.diagnostics());
  }
}
