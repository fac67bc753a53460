package org.dsm.monotone.problem;

import java.util.function.BiConsumer;
import org.dsm.monotone.inference.Progress;
import org.jspecify.annotations.Nullable;

/** Puts the phases of a refinement into words, and passes its solutions on. */
final class RefinementProgress implements Progress {
  private final Pulse pulse;
  private final BiConsumer<double[], double[]> solutions;
  private @Nullable Phase current;

  RefinementProgress(Pulse pulse, BiConsumer<double[], double[]> solutions) {
    this.pulse = pulse;
    this.solutions = solutions;
  }

  @Override
  public void began(Phase phase) {
    if (phase != current) {
      current = phase;
      pulse.begin(
          switch (phase) {
            case NOISE -> "Measuring the noise";
            case CONSTANTS -> "Fitting the constants";
            case SMOOTHNESS -> "Choosing the smoothness";
            case FEATURES -> "Looking for steps, corners and peaks";
            case EDGES -> "Weighing sharp edges against the noise";
            case SOLUTION -> "Fitting the solution";
          });
    }
  }

  @Override
  public void reached(double[] u, double[] misfit) {
    solutions.accept(u, misfit);
  }
}
