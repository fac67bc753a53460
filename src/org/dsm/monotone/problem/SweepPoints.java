package org.dsm.monotone.problem;

import java.util.List;
import java.util.function.Function;

/** Gathers the points of a sweep in memory, and shows its runs to one listener as one. */
final class SweepPoints implements Sweep.Runner {
  private final Sweep sweep;
  private final RunListener listener;
  private final SweepPoint[] points;
  private int done;

  SweepPoints(Sweep sweep, RunListener listener) {
    this.sweep = sweep;
    this.listener = listener;
    points = new SweepPoint[sweep.size()];
  }

  List<SweepPoint> all() {
    return List.of(points);
  }

  @Override
  public boolean isCancelled() {
    return listener.isCancelled();
  }

  @Override
  public synchronized void preparing(String activity) {
    listener.progressed(activity, (double) done / points.length);
  }

  @Override
  public void run(int index, Function<RunListener, Result> solver) {
    RunListener ofRun =
        new RunListener() {
          @Override
          public boolean isCancelled() {
            return listener.isCancelled();
          }

          @Override
          public void progressed(String activity, double fraction) {
            tell(index, activity, 0);
          }
        };
    points[index] = SweepPoint.of(sweep.members().get(index), () -> solver.apply(ofRun));
    tell(index, "finished", 1);
  }

  private synchronized void tell(int index, String activity, int finished) {
    done += finished;
    preparing(sweep.title(index) + " (" + done + " of " + points.length + " done): " + activity);
  }
}
