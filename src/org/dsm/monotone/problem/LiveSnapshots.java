package org.dsm.monotone.problem;

import java.util.function.Supplier;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.solver.Method;
import org.dsm.monotone.space.Vectors;

/** Holds a run's newest solution until the listener is next told, if it wants to see them. */
final class LiveSnapshots {
  private final InverseProblem posed;
  private final RunListener listener;
  private final Inputs inputs;
  private final double threshold;
  private final double[] u;
  private final double[] misfit;
  private NoiseModel noise;
  private long iterations;
  private double time = Double.NaN;
  private boolean isNew;

  LiveSnapshots(InverseProblem posed, Noise noise, double threshold, RunListener listener) {
    this.posed = posed;
    this.listener = listener;
    this.noise = noise.model();
    this.threshold = threshold;
    inputs = posed.inputs(noise);
    u = new double[listener.wantsSnapshots() ? posed.grid().size() : 0];
    misfit = new double[listener.wantsSnapshots() ? posed.data().length : 0];
  }

  void hold(long iterations, Method method) {
    if (u.length > 0) {
      this.iterations = iterations;
      time = method.time();
      hold(method.iterate().solution(), method.iterate().misfit(), noise);
    }
  }

  /** Holds a solution whose misfit has been whitened for a noise. */
  void hold(double[] solution, double[] whitened, NoiseModel under) {
    if (u.length > 0) {
      Vectors.copy(solution, u);
      Vectors.copy(whitened, misfit);
      noise = under;
      isNew = true;
    }
  }

  void tell(Supplier<History> history) {
    if (isNew) {
      isNew = false;
      listener.iterated(
          inputs,
          new Snapshot(
              iterations,
              time,
              posed.settings().norm().of(inputs.samples(), misfit),
              threshold,
              posed.relativeError(u),
              u.clone(),
              Vectors.sum(noise.coloured(misfit), 1, posed.data()),
              history.get()));
    }
  }
}
