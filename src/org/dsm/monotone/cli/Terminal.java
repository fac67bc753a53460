package org.dsm.monotone.cli;

import java.io.PrintStream;
import org.dsm.monotone.problem.RunListener;

/**
 * Where a command writes. Results go to {@code out}; messages go to {@code err}, and so does one
 * line of progress if a person is watching. Any thread may call it.
 */
final class Terminal {
  private static final int BAR_WIDTH = 20;
  private static final int LINE_WIDTH = 79;

  private final PrintStream out;
  private final PrintStream err;
  private final boolean interactive;
  private String progressLine = "";
  private volatile boolean cancelled;

  Terminal(PrintStream out, PrintStream err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  synchronized void result(String text) {
    showProgressLine("");
    out.print(text);
    out.flush();
  }

  synchronized void message(String line) {
    showProgressLine("");
    err.println(line);
  }

  synchronized void progress(String activity, double fraction) {
    if (interactive) {
      int percent = (int) Math.max(0, Math.min(100, 100 * fraction));
      int done = percent * BAR_WIDTH / 100;
      String bar = "#".repeat(done) + "-".repeat(BAR_WIDTH - done);
      String line = "[" + bar + "] " + percent + "% " + activity;
      showProgressLine(line.substring(0, Math.min(line.length(), LINE_WIDTH)));
    }
  }

  /** Returns a listener that shows a run's progress here, and passes Ctrl+C on to it. */
  RunListener listener() {
    return new RunListener() {
      @Override
      public boolean isCancelled() {
        return cancelled;
      }

      @Override
      public void progressed(String activity, double fraction) {
        progress(activity, fraction);
      }
    };
  }

  /** Returns whether a result could not be written, as to a full disk. */
  boolean lostOutput() {
    return out.checkError();
  }

  void cancel() {
    cancelled = true;
  }

  boolean isCancelled() {
    return cancelled;
  }

  private void showProgressLine(String line) {
    if (!line.equals(progressLine)) {
      // Spaces erase on every console, which escape codes do not.
      err.print(
          "\r" + line + " ".repeat(Math.max(0, progressLine.length() - line.length())) + "\r");
      err.flush();
      progressLine = line;
    }
  }
}
