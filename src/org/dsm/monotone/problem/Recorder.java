package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.List;
import org.dsm.monotone.solver.Method;
import org.dsm.monotone.solver.Observer;
import org.dsm.monotone.solver.Stopping;
import org.dsm.monotone.solver.Termination;
import org.dsm.monotone.space.Numbers;

/** Keeps a bounded record of a run, and tells a listener about it now and then. */
final class Recorder implements Observer {
  private static final int FULLY_RECORDED = 2000;

  /** After that, points lie this share of the count apart: 4,200 of them for 10⁷ steps. */
  private static final int SPACING = 256;

  private static final int MOST_FRAMES = 64;
  private static final int MOST_FRAME_VALUES = 4_000_000;

  /**
   * Any step may be a long one, so a solution is held whenever the count has grown by this share.
   */
  private static final int HELD_SPACING = 16;

  private final InverseProblem posed;
  private final LiveSnapshots live;

  /** Where the progress bar stands once the steps have ended. */
  private final double share;

  private final Stopping stopping;
  private final Pulse pulse;
  private final List<double[]> points = new ArrayList<>();
  private final List<Frame> frames = new ArrayList<>();
  private long nextPoint;
  private int pointsPerFrame = 1;
  private long nextHeld;
  private int refined;

  Recorder(
      InverseProblem posed, Stopping stopping, boolean refines, LiveSnapshots live, Pulse pulse) {
    share = refines ? 0.3 : 0.9;
    this.posed = posed;
    this.live = live;
    this.stopping = stopping;
    this.pulse = pulse;
    pulse.alsoTell(() -> live.tell(this::history));
  }

  @Override
  public void stepped(long iterations, Method method) {
    if (iterations >= nextPoint) {
      if (points.size() % pointsPerFrame == 0) {
        addFrame(position(iterations, method), solution(method));
      }
      addPoint(iterations, method);
      nextPoint = iterations + (iterations < FULLY_RECORDED ? 1 : iterations / SPACING);
    }
    if (iterations >= nextHeld || pulse.isDue()) {
      note(iterations, method);
      nextHeld = iterations + 1 + iterations / HELD_SPACING;
      if (iterations == 0 || pulse.isDue()) {
        pulse.beat();
      }
    }
  }

  /** Makes sure that the method's last step is in the record. */
  void endSteps(long iterations, Method method) {
    if (points.isEmpty() || lastPosition() < position(iterations, method)) {
      addPoint(iterations, method);
    }
    live.hold(iterations, method);
  }

  void endRefinement(Refinement refinement) {
    points.add(
        new double[] {
          lastPosition() + 1, refinement.residual(), 0, posed.relativeError(refinement.u())
        });
    refined++;
  }

  /** Returns the run's last snapshot, which shows its solution. */
  Snapshot finish(Termination solution, Method method, double[] fitted) {
    double position = lastPosition();
    frames.removeIf(frame -> frame.position() >= position);
    frames.add(frame(position, solution.u()));
    return new Snapshot(
        solution.iterations(),
        method.time(),
        solution.residual(),
        solution.threshold(),
        posed.relativeError(solution.u()),
        solution.u(),
        fitted,
        history());
  }

  List<Frame> frames() {
    return List.copyOf(frames);
  }

  private void addPoint(long iterations, Method method) {
    points.add(
        new double[] {
          position(iterations, method),
          method.iterate().residual(),
          method.regularization(),
          posed.relativeError(solution(method))
        });
  }

  private void addFrame(double position, double[] u) {
    int most = Math.max(2, Math.min(MOST_FRAMES, MOST_FRAME_VALUES / u.length));
    if (frames.size() >= most) {
      for (int i = 1; i < frames.size(); i++) {
        frames.remove(i);
      }
      pointsPerFrame *= 2;
    }
    frames.add(frame(position, u));
  }

  private static Frame frame(double position, double[] u) {
    float[] values = new float[u.length];
    for (int i = 0; i < u.length; i++) {
      values[i] = (float) u[i];
    }
    return new Frame(position, values);
  }

  private void note(long iterations, Method method) {
    double residual = method.iterate().residual();
    double first = points.get(0)[1];
    double descent = Math.log(first / residual) / Math.log(first / stopping.threshold());
    double done = Math.max(descent > 0 ? descent : 0, iterations / (stopping.limit() + 1.0));
    pulse.note(
        () -> "Iteration " + iterations + ", residual " + Numbers.brief(residual),
        Execution.SET_UP_SHARE + (share - Execution.SET_UP_SHARE) * Math.min(1, done));
    live.hold(iterations, method);
  }

  private double lastPosition() {
    return points.get(points.size() - 1)[0];
  }

  private double[] solution(Method method) {
    return method.iterate().solution();
  }

  private static double position(long iterations, Method method) {
    return Double.isNaN(method.time()) ? iterations : method.time();
  }

  private History history() {
    return new History(column(0), column(1), column(2), column(3), refined);
  }

  private double[] column(int index) {
    return points.stream().mapToDouble(point -> point[index]).toArray();
  }
}
