package org.dsm.monotone.solver;

import java.util.function.DoublePredicate;
import org.dsm.monotone.space.Norm;
import org.dsm.monotone.space.Vectors;

/**
 * DSMG's functional and schedule with Polak–Ribière directions. The step is exact for the
 * linearisation and halved on failure, and the last one is shortened to land on the threshold. A
 * step costs one F′* and one F′, and one F unless F is linear. The paper's theorem does not cover
 * it.
 */
public final class Conjugate extends ScheduledMethod {
  private final double[] levels;
  private final Direction gradient;
  private final Direction direction;
  private final double[] previousGradient;
  private final double[] image;
  private final DoublePredicate descends = length -> descends();
  private double previousSquaredNorm;
  private double valueBefore;
  private double gain;

  /** Makes the method; a step that would take the residual past one of the levels ends on it. */
  public Conjugate(Functional functional, Schedule schedule, double... levels) {
    super(functional, schedule);
    this.levels = levels.clone();
    gradient = iterate.newDirection();
    direction = iterate.newDirection();
    previousGradient = iterate.problem().newVector();
    image = iterate.problem().newData();
  }

  @Override
  public String name() {
    return "conjugate";
  }

  /** Forgets the earlier directions, as is needed after someone else moved the iterate. */
  public void restart() {
    previousSquaredNorm = 0;
  }

  /** Returns by how much the last step lowered the functional. */
  public double gain() {
    return gain;
  }

  @Override
  boolean step(double a) {
    functional.gradient(a, gradient);
    valueBefore = functional.value(a);
    double squaredNorm = gradient.squaredNorm();
    double overlap = iterate.grid().dot(gradient.primal(), previousGradient);
    double keep = previousSquaredNorm > 0 ? (squaredNorm - overlap) / previousSquaredNorm : 0;
    Vectors.copy(gradient.dual(), previousGradient);
    previousSquaredNorm = squaredNorm;
    boolean moved =
        (squaredNorm > 0 && Double.isFinite(squaredNorm))
            ? (keep > 0 && move(a, keep)) || move(a, 0)
            : followMisfit();
    gain = valueBefore - functional.value(a);
    return moved;
  }

  private boolean move(double a, double keep) {
    direction.scaleAndSubtract(keep, gradient);
    iterate.keepFeasible(1, direction.dual());
    double slope = iterate.grid().dot(gradient.dual(), direction.primal());
    if (!(slope < 0)) {
      return false;
    }
    iterate.at().apply(direction.primal(), image);
    double length = Math.min(-slope / functional.curvature(a, direction, image), lengthToLanding());
    if (!Double.isFinite(length)) {
      return false;
    }
    if (!iterate.isLinear()) {
      return LineSearch.backtrack(iterate, direction.dual(), length, descends) > 0;
    }
    iterate.stepLinearly(length, direction, image);
    return true;
  }

  /** Where F′ is zero or infinite, as for u³ or √u at 0, the misfit still points the way. */
  private boolean followMisfit() {
    if (iterate.isLinear()) {
      return false;
    }
    Scales.alongMisfit(iterate, direction.dual());
    double length = Scales.reach(iterate) / iterate.grid().norm(direction.dual());
    return LineSearch.backtrack(iterate, direction.dual(), -length, descends) != 0
        || LineSearch.backtrack(iterate, direction.dual(), length, descends) != 0;
  }

  private boolean descends() {
    return functional.value(regularization()) < valueBefore;
  }

  /** Solves ‖misfit + t·image‖ = landing, aiming just inside so that rounding cannot miss. */
  private double lengthToLanding() {
    double residual = iterate.residual();
    double landing = 0;
    for (double level : levels) {
      landing = level < residual ? Math.max(landing, level) : landing;
    }
    if (landing == 0) {
      return Double.POSITIVE_INFINITY;
    }
    Norm norm = iterate.problem().norm();
    double aim = landing * (1 - 1e-6);
    double excess = (residual - aim) * (residual + aim);
    double descent = -norm.dot(iterate.range(), iterate.misfit(), image);
    double discriminant = 1 - excess / descent * norm.dot(iterate.range(), image, image) / descent;
    return descent > 0 && discriminant >= 0
        ? excess / (descent * (1 + Math.sqrt(discriminant)))
        : Double.POSITIVE_INFINITY;
  }
}
