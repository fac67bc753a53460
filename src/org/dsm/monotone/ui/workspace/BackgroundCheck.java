package org.dsm.monotone.ui.workspace;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Findings;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.jobs.Job;

/** The full check, as the editor and the markers run it. */
public final class BackgroundCheck {
  /** The family of all jobs that check operator files. */
  public static final Object FAMILY = new Object();

  /** What a file gets that lies in an archive or on a server, where its data is out of reach. */
  public static final Diagnostic NOT_LOCAL =
      Diagnostic.of(
          Code.DATA_FILE,
          Span.at(0),
          "This file is not on a local disk, so it cannot be solved, and only its syntax and names are"
              + " checked. Copy it and its data into a local project.");

  private BackgroundCheck() {}

  /**
   * Checks a text. A fault of the checker's own goes to the log and not, in the middle of typing,
   * into a dialog; the syntax and name diagnostics then stand alone.
   *
   * @throws OperationCanceledException once the monitor is cancelled
   */
  public static Findings run(Source source, IProgressMonitor monitor) {
    try {
      return Equations.check(source, monitor::isCanceled);
    } catch (CancellationException e) {
      throw new OperationCanceledException();
    } catch (RuntimeException e) {
      Plugin.log().error("Checking " + source.name() + " failed", e);
      return withoutNumerics(Program.parse(source.text()));
    }
  }

  /** Returns what can be found from the text alone. */
  public static Findings withoutNumerics(Program program) {
    return new Findings(program.diagnostics(), Monotonicity.unknown("F was not examined."));
  }

  /** Returns a job of the family, hidden from the user and behind all that the user waits for. */
  public static Job job(String name, Consumer<IProgressMonitor> work) {
    Job job =
        new Job(name) {
          @Override
          protected IStatus run(IProgressMonitor monitor) {
            work.accept(monitor);
            return org.eclipse.core.runtime.Status.OK_STATUS;
          }

          @Override
          public boolean belongsTo(Object family) {
            return FAMILY.equals(family);
          }
        };
    job.setSystem(true);
    job.setPriority(Job.DECORATE);
    return job;
  }
}
