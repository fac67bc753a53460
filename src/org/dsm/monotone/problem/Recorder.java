package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.List;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.solver.Iterate;
import org.dsm.monotone.solver.Method;
import org.dsm.monotone.solver.Observer;
import org.dsm.monotone.solver.Stopping;
import org.dsm.monotone.solver.Termination;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;

/** Keeps a bounded record of a run, and tells a listener about it now and then. */
final class Recorder implements Observer {
  private static final int FULLY_RECORDED = 2000;

  /** After that, points lie this share of the count apart: 4,200 of them for 10⁷ steps. */
  private static final int SPACING = 256;

  private static final int MOST_FRAMES = 64;
  private static final int MOST_FRAME_VALUES = 4_000_000;
  private static final long NANOS_BETWEEN_NEWS = 100_000_000;

  private final InverseProblem posed;
  private final Inputs inputs;
  private final NoiseModel noise;

  /** Where the progress bar stands once the steps have ended. */
  private final double share;

  private final Stopping stopping;
  private final RunListener listener;
  private final List<double[]> points = new ArrayList<>();
  private final List<Frame> frames = new ArrayList<>();
  private long nextPoint;
  private int pointsPerFrame = 1;
  private long nextNews = System.nanoTime();
  private double fraction;
  private int refined;

  Recorder(
      InverseProblem posed, Noise noise, Stopping stopping, boolean refines, RunListener listener) {
    share = refines ? 0.3 : 0.95;
    this.posed = posed;
    inputs = posed.inputs(noise);
    this.noise = noise.model();
    this.stopping = stopping;
    this.listener = listener;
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
    if (System.nanoTime() - nextNews >= 0) {
      tell(iterations, method);
      nextNews = System.nanoTime() + NANOS_BETWEEN_NEWS * (1 + posed.grid().size() / 250_000);
    }
  }

  /** Makes sure that the method's last step is in the record. */
  void endSteps(long iterations, Method method) {
    if (points.isEmpty() || lastPosition() < position(iterations, method)) {
      addPoint(iterations, method);
    }
  }

  /** Shows where the steps have ended, since the refinement has no iterates to show. */
  void beginRefinement(long iterations, Method method) {
    tell(iterations, method);
    listener.progressed("Choosing the smoothness and weighing the noise", progress());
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

  private void tell(long iterations, Method method) {
    Iterate iterate = method.iterate();
    double first = points.get(0)[1];
    double descent = Math.log(first / iterate.residual()) / Math.log(first / stopping.threshold());
    double done = Math.max(descent > 0 ? descent : 0, iterations / (stopping.limit() + 1.0));
    fraction = Math.max(fraction, Math.min(1, done));
    listener.progressed(
        "Iteration " + iterations + ", residual " + Numbers.brief(iterate.residual()), progress());
    if (listener.wantsSnapshots()) {
      double[] u = solution(method).clone();
      double[] fitted = new double[posed.data().length];
      Vectors.addScaled(noise.coloured(iterate.misfit()), 1, posed.data(), fitted);
      listener.iterated(
          inputs,
          new Snapshot(
              iterations,
              method.time(),
              iterate.residual(),
              stopping.threshold(),
              posed.relativeError(u),
              u,
              fitted,
              history()));
    }
  }

  private double progress() {
    return Execution.SET_UP_SHARE + (share - Execution.SET_UP_SHARE) * fraction;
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
