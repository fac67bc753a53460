package org.dsm.monotone.inference.iterative;

import java.util.Arrays;
import org.dsm.monotone.inference.FitSettings;
import org.dsm.monotone.inference.Progress;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.prior.Reweighting;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Vectors;

/**
 * Minimises ‖F(u) − f‖²/2σ² plus the {@link Reweighting} of u − start within the bounds, by Polak
 * and Ribière's conjugate directions. A {@link FilterModel} preconditions them, so that a picture
 * takes some tens of steps whatever its size. A step costs one F′, one F′* and one filter, and one
 * F more if F is not linear or the step meets a bound.
 */
final class ReweightedDescent {
  /** A step is settled if it gains less than this for each node. */
  private static final double SETTLED = 3e-5;

  /** A problem with fewer nodes than this can afford to be solved more closely. */
  private static final double LARGE = 30_000;

  private static final int SETTLED_STEPS = 3;
  private static final int FEWEST_ALLOWED = 100;
  private static final int MOST_HALVINGS = 20;

  /** The secant may lengthen the step that is known to be safe by this factor. */
  private static final double MOST_STRETCH = 4;

  private final Problem problem;
  private final JointPenalty penalty;
  private final double precision;
  private final boolean isLinear;
  private final boolean isBounded;

  /** Whether springs pull u back within the bounds, since a smooth prior bears no cut. */
  private final boolean isSoft;

  private final boolean isPulled;
  private final double[] springs;

  private final double[] change;
  private final double[] gradient;
  private final double[] lifted;
  private final double[] direction;
  private final double[] trial;
  private final double[] image;
  private final double[] trialMisfit;
  private boolean wasCutShort;

  ReweightedDescent(Problem problem, JointPenalty penalty, FitSettings settings) {
    this.problem = problem;
    this.penalty = penalty;
    precision = Math.pow(settings.sigma(), -2);
    isLinear = problem.operator().traits().linear();
    isSoft =
        !problem.bounds().isNone()
            && isLinear
            && penalty.parts.stream().anyMatch(part -> part.degree() == 2);
    // The evidence is that of a prior without bounds.
    isPulled = isSoft && settings.effort() != FitSettings.Effort.QUICK;
    isBounded = !problem.bounds().isNone() && !isSoft;
    springs = new double[penalty.parts.size()];
    change = problem.newVector();
    gradient = problem.newVector();
    lifted = problem.newVector();
    direction = problem.newVector();
    trial = problem.newVector();
    image = problem.newData();
    trialMisfit = problem.newData();
  }

  /** Moves u to the minimum for some data and a rate λ, and returns its misfit. */
  double[] minimise(double[] data, double[] rates, double[] u, Progress progress) {
    double nodes = u.length;

    double settled = SETTLED * nodes * Math.min(1, nodes / LARGE);
    double limit = FEWEST_ALLOWED * Math.max(1, Math.min(20, LARGE / nodes));
    if (isBounded) {
      problem.bounds().clip(u, u);
    }
    if (isPulled) {
      Vectors.addScaled(u, -1, problem.start(), change);
      penalty.moveTo(rates, change);
      Arrays.setAll(
          springs,
          field -> penalty.filters.get(field).middlingGain(penalty.parts.get(field).meanWeight()));
    }
    double[] misfit = problem.newData();
    Linearization at = evaluate(u, data, misfit);
    double value = value(rates, u, misfit);
    double previous = Double.POSITIVE_INFINITY;
    Arrays.fill(direction, 0);
    Arrays.fill(lifted, 0);
    for (int step = 0, settledSteps = 0; step < limit && settledSteps < SETTLED_STEPS; step++) {
      previous = turn(at, u, misfit, previous);
      double length = length(at, u, misfit);
      double next = Double.NaN;
      for (int k = 0; k < MOST_HALVINGS && length > 0 && !(next <= value); k++, length /= 2) {
        if (moveTrial(u, length) || !isLinear) {
          at = evaluate(trial, data, trialMisfit);
        } else {
          Vectors.addScaled(misfit, length, image, trialMisfit);
        }
        next = value(rates, trial, trialMisfit);
      }
      if (!(next <= value)) {
        break;
      }
      Vectors.copy(trial, u);
      Vectors.copy(trialMisfit, misfit);
      progress.reached(u, misfit);
      settledSteps = value - next < settled ? settledSteps + 1 : 0;
      value = next;
      wasCutShort = step + 1 >= limit && settledSteps < SETTLED_STEPS;
    }
    if (isPulled) {
      problem.bounds().clip(u, u);
      evaluate(u, data, misfit);
    }
    return misfit;
  }

  /** Returns whether the last solve ran out of steps before it settled. */
  boolean wasCutShort() {
    return wasCutShort;
  }

  private Linearization evaluate(double[] u, double[] data, double[] misfit) {
    Linearization at = problem.operator().linearize(u);
    Vectors.addScaled(at.value(), -1, data, misfit);
    return at;
  }

  private double value(double[] rates, double[] u, double[] misfit) {
    Vectors.addScaled(u, -1, problem.start(), change);
    return precision * Vectors.dot(misfit, misfit) / 2
        + penalty.moveTo(rates, change)
        + overSprings(u, (i, out) -> out * out / 2);
  }

  /** Sets the next direction, and returns the gradient's squared size for the one after it. */
  private double turn(Linearization at, double[] u, double[] misfit, double previous) {
    double[] weights = problem.range().weights();
    for (int i = 0; i < image.length; i++) {
      image[i] = precision * misfit[i] / weights[i];
    }
    at.applyAdjoint(image, gradient);
    Vectors.multiply(problem.grid().weights(), gradient, gradient);
    penalty.addGradient(change, gradient);
    for (int i = 0; isPulled && i < u.length; i++) {
      gradient[i] += spring(i) * outside(i, u[i]);
    }
    holdAtBounds(u, -1, gradient);
    double overlap = Vectors.dot(gradient, lifted);
    penalty.precondition(gradient, lifted);
    for (int i = 0; isBounded && i < u.length; i++) {
      lifted[i] = gradient[i] == 0 && isAtBound(u, i) ? 0 : lifted[i];
    }
    double squared = Vectors.dot(gradient, lifted);
    double keep = Math.max(0, (squared - overlap) / previous);
    keep = keep * Vectors.dot(gradient, direction) < squared / 2 ? keep : 0;
    for (int i = 0; i < u.length; i++) {
      direction[i] = keep * direction[i] - lifted[i];
    }
    holdAtBounds(u, 1, direction);
    return squared;
  }

  private interface Stretch {
    double of(int node, double outside);
  }

  /** Returns a sum over the nodes that are outside the bounds, weighted by their springs. */
  private double overSprings(double[] u, Stretch term) {
    double sum = 0;
    for (int i = 0; isPulled && i < u.length; i++) {
      double outside = outside(i, u[i]);
      sum += outside == 0 ? 0 : spring(i) * term.of(i, outside);
    }
    return sum;
  }

  private double spring(int node) {
    return springs[node / (change.length / springs.length)];
  }

  private double outside(int node, double value) {
    Bounds bounds = problem.bounds();
    return value < bounds.lower(node)
        ? value - bounds.lower(node)
        : value > bounds.upper(node) ? value - bounds.upper(node) : 0;
  }

  private boolean isAtBound(double[] u, int node) {
    return u[node] <= problem.bounds().lower(node) || u[node] >= problem.bounds().upper(node);
  }

  /** Zeroes each entry along which a step of a sign would leave the bounds. */
  private void holdAtBounds(double[] u, int sign, double[] along) {
    Bounds bounds = problem.bounds();
    for (int i = 0; isBounded && i < u.length; i++) {
      if (sign * along[i] < 0 ? u[i] <= bounds.lower(i) : u[i] >= bounds.upper(i)) {
        along[i] = 0;
      }
    }
  }

  /** Returns the step to the minimum of the quadratic above the function, mended by one secant. */
  private double length(Linearization at, double[] u, double[] misfit) {
    at.apply(direction, image);
    double ofData = precision * Vectors.dot(image, image);
    double first = Vectors.dot(gradient, direction);
    double safe =
        -first
            / (ofData
                + penalty.curvature(direction)
                + overSprings(u, (i, out) -> direction[i] * direction[i]));
    Vectors.addScaled(u, safe, direction, trial);
    double there =
        precision * Vectors.dot(image, misfit)
            + safe * ofData
            + penalty.slope(change, direction, safe)
            + overSprings(trial, (i, out) -> out * direction[i]);
    return safe / Math.max(1 / MOST_STRETCH, 1 - there / first);
  }

  /** Returns whether the step had to be cut off at a bound. */
  private boolean moveTrial(double[] u, double length) {
    Vectors.addScaled(u, length, direction, trial);
    boolean isCut = false;
    Bounds bounds = problem.bounds();
    for (int i = 0; isBounded && i < u.length; i++) {
      if (trial[i] < bounds.lower(i) || trial[i] > bounds.upper(i)) {
        trial[i] = trial[i] < bounds.lower(i) ? bounds.lower(i) : bounds.upper(i);
        isCut = true;
      }
    }
    return isCut;
  }
}
