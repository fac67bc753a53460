package org.dsm.monotone.inference.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.JointPrior;
import org.dsm.monotone.inference.Uncertainty;
import org.dsm.monotone.space.Vectors;

/**
 * Explanations that get some of a posterior's draws whatever their evidence, which only compares
 * the priors that were tried, and says nothing of what F does not see.
 *
 * <p>One is a prior that assumes little. The other is a function that rests on its bound, as a
 * spectrum does between its lines. A Gaussian that is confined to a bound never does, so all its
 * draws hold too much; this one varies the less, the nearer the estimate is to the bound.
 */
final class Rivals {
  /** Of the {@link DensePosterior#TURNS}. */
  private static final int RESTING_TURNS = 7;

  /** Below this, rounding would decide how a draw keeps within the bounds. */
  private static final double LEAST_ROOM = 1e-4;

  private final LinearModel model;
  private final double[] estimate;
  private final double[] shift;
  private final List<Rival> rivals = new ArrayList<>();

  /**
   * One explanation.
   *
   * @param isBlindOnly whether only a variance well above a function's usual one counts: that in
   *     gaps, and where F sees little
   */
  record Rival(Component component, int turns, boolean isBlindOnly) {}

  private Rivals(LinearModel model, double[] estimate, double[] shift) {
    this.estimate = estimate;
    this.model = model;
    this.shift = shift;
  }

  /**
   * Returns the rivals of the best prior.
   *
   * @param shift what a solution of the linear model lacks to be one of F itself
   */
  static List<Rival> of(
      JointChoice choice, LinearModel model, JointPrior best, double[] estimate, double[] shift) {
    Rivals found = new Rivals(model, estimate, shift);
    double[] room = found.room(best);
    boolean rests = Arrays.stream(room).anyMatch(share -> share < 1);
    if (rests) {
      found.add(choice.local(best, room), RESTING_TURNS, false);
    }
    // A covariance that the file names is taken at its word.
    if (choice.isOpen()) {
      JointPrior rough = choice.defensive(best);
      // Atoms have beaten all others by far, but only where the data could test them.
      boolean hasAtoms = choice.hasAtoms(best);
      boolean isSplit = rests && !hasAtoms;
      found.add(rough, isSplit ? 1 : 2, rests || hasAtoms);
      if (isSplit) {
        found.add(choice.local(rough, room), 1, false);
      }
    }
    return found.rivals;
  }

  private void add(JointPrior prior, int turns, boolean isBlindOnly) {
    Component component = Component.of(model, prior, 0).shifted(shift);
    // What rests on a bound may be unable to explain the data, and is then no rival.
    if (Double.isFinite(component.logWeight())
        && squares(component.values()) < 2 * (squares(estimate) + model.rows().length)) {
      rivals.add(new Rival(component, turns, isBlindOnly));
    }
  }

  private double squares(double[] values) {
    double[] misfit =
        Vectors.sum(model.image(Vectors.sum(values, -1, shift)), -1 / model.sigma(), model.data());
    return Vectors.dot(misfit, misfit);
  }

  /**
   * Returns the part of each function that stands out from its error, as a share of its peak; or 1
   * if it does not start on a bound.
   */
  private double[] room(JointPrior best) {
    double[] room = Vectors.filled(estimate.length, 1);
    Box box = model.box().orElse(null);
    if (box == null) {
      return room;
    }
    double[] variances = model.posterior(best).variances();
    double[] clear = new double[room.length];
    Arrays.setAll(
        clear,
        i ->
            Math.abs(estimate[i])
                / (1 + Math.pow(Uncertainty.NORMAL / estimate[i], 2) * variances[i]));
    int nodes = model.grid().single().size();
    for (int from = 0; from < room.length; from += nodes) {
      double peak = Vectors.maxAbs(clear, from, from + nodes);
      IntStream.range(from, from + nodes)
          .filter(i -> peak > 0 && (box.lower()[i] == 0 || box.upper()[i] == 0))
          .forEach(i -> room[i] = Math.max(clear[i] / peak, LEAST_ROOM));
    }
    return room;
  }
}
