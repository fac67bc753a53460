package org.dsm.monotone.ui.editor;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.ui.workspace.BackgroundCheck;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.jspecify.annotations.Nullable;

/**
 * What only numerics can tell about the names of one program: values, shapes of files, the
 * derivative of F. Each is worked out in a job when it is first asked for.
 */
final class Facts {
  private static final long PATIENCE_MILLIS = 1500;
  private static final long UI_PATIENCE_MILLIS = 80;
  private static final String PENDING = "Working out the details…";

  private final Program program;
  private final @Nullable Model model;
  private final Map<String, CompletableFuture<String>> asked = new ConcurrentHashMap<>();
  private volatile boolean cancelled;

  Facts(Program program, @Nullable Path directory) {
    this.program = program;
    this.model = directory == null ? null : new Model(program, directory, () -> cancelled);
  }

  boolean areOf(Program other) {
    return !cancelled && program.equals(other);
  }

  void cancel() {
    cancelled = true;
  }

  /** Returns what is known of a name, after a short wait at most; empty if there is nothing. */
  String about(String name) {
    if (model == null || !program.isSound(name)) {
      return "";
    }
    long patience = Display.getCurrent() == null ? PATIENCE_MILLIS : UI_PATIENCE_MILLIS;
    return asked
        .computeIfAbsent(name, id -> ask(model, id))
        .copy()
        .completeOnTimeout(PENDING, patience, TimeUnit.MILLISECONDS)
        .join();
  }

  private CompletableFuture<String> ask(Model of, String name) {
    CompletableFuture<String> answer = new CompletableFuture<>();
    Job job =
        BackgroundCheck.job(
            "Describing " + name,
            monitor -> {
              try {
                answer.complete(describe(of, name));
              } finally {
                answer.complete("");
              }
            });
    job.setPriority(Job.INTERACTIVE);
    job.schedule();
    return answer;
  }

  /** A model is for one thread at a time. */
  private synchronized String describe(Model of, String name) {
    try {
      return of.describe(name).orElse("");
    } catch (CancellationException textChanged) {
      return "";
    }
  }
}
