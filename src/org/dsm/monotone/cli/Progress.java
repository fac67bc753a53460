package org.dsm.monotone.cli;

import java.util.Arrays;
import org.dsm.monotone.problem.RunListener;

/** Shows the runs of one command as one bar, and passes Ctrl+C on to them. */
final class Progress {
  private final Terminal terminal;
  private final double[] fractions;

  Progress(Terminal terminal, int runs) {
    this.terminal = terminal;
    this.fractions = new double[runs];
  }

  RunListener listener(int run, String prefix) {
    return new RunListener() {
      @Override
      public boolean isCancelled() {
        return terminal.isCancelled();
      }

      @Override
      public void progressed(String activity, double fraction) {
        advance(run, prefix + activity, fraction);
      }
    };
  }

  synchronized void advance(int run, String activity, double fraction) {
    fractions[run] = fraction;
    terminal.progress(activity, Arrays.stream(fractions).sum() / fractions.length);
  }
}
