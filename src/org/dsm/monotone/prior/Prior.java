package org.dsm.monotone.prior;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.dsm.monotone.space.Numbers;

/**
 * A Gaussian model of the solution, with covariance (σ²/penalty)·P and one more term for each
 * feature.
 *
 * @param penalty the a of ‖F(u) − f‖² + a‖u‖², whose minimum is the most probable solution
 * @param evidence the logarithm of the data's marginal likelihood, up to a constant
 */
public record Prior(
    Smoothness smoothness, double penalty, List<Feature> features, double evidence) {
  public static final Prior NONE =
      new Prior(Smoothness.NONE, 0, List.of(), Double.NEGATIVE_INFINITY);

  private static final double COARSE_STEP = Math.log(10) / 2;

  /** Returns the prior with the penalty, between two limits, that has the most evidence. */
  public static Prior bestBetween(
      Smoothness smoothness, double least, double most, DoubleUnaryOperator evidence) {
    // Where F′ vanishes, both limits are zero and there is nothing to search.
    double range = least > 0 && Double.isFinite(most) ? Math.log(most / least) : 0;
    Prior[] coarse = new Prior[(int) ((range + 1e-9) / COARSE_STEP) + 1];
    // Going outwards from the middle lets the evidence pass over both far ends.
    for (int tried = 0, middle = coarse.length / 2; tried < coarse.length; tried++) {
      int k = tried <= middle ? middle - tried : tried;
      double penalty = most / Math.exp(k * COARSE_STEP);
      coarse[k] = new Prior(smoothness, penalty, List.of(), evidence.applyAsDouble(penalty));
    }
    Prior best = coarse[0];
    for (Prior other : coarse) {
      best = best.or(other);
    }
    for (double step = COARSE_STEP / 2; step > 0.03; step /= 2) {
      double centre = best.penalty;
      best = best.or(Math.max(least, centre / Math.exp(step)), evidence);
      best = best.or(Math.min(most, centre * Math.exp(step)), evidence);
    }
    return best;
  }

  /**
   * Returns whether the covariance can imitate a few features. Only a Gaussian one has no corners.
   */
  public boolean mayHideFeatures() {
    return isRough() || smoothness.order() < Smoothness.HIGHEST_ORDER;
  }

  /** Returns the covariance and the penalty as an operator file spells them. */
  public String formula() {
    String space = smoothness.formula();
    if (smoothness.hasEdges()) {
      return space + "(" + Numbers.brief(penalty) + ")";
    }
    return smoothness.isNone()
        ? space
        : space.substring(0, space.length() - 1) + ", " + Numbers.brief(penalty) + ")";
  }

  /** Returns whether an operator file can spell this prior. */
  public boolean isPlain() {
    return features.isEmpty() && smoothness.envelope().equals(Envelope.FLAT);
  }

  /** Returns whether the covariance can imitate noise. */
  public boolean isRough() {
    return smoothness.order() < 2 || smoothness.length() < 0.1;
  }

  public Prior with(List<Feature> someFeatures) {
    return new Prior(smoothness, penalty, someFeatures, evidence);
  }

  /** Returns this prior with all its variances divided by a factor. */
  public Prior stiffened(double factor) {
    List<Feature> smaller = features.stream().map(b -> b.scaled(1 / Math.sqrt(factor))).toList();
    return new Prior(smoothness, penalty * factor, smaller, evidence);
  }

  /** Returns the more probable of two; this one if they tie to rounding. */
  public Prior or(Prior other) {
    return other.evidence > evidence + 1e-6 || Double.isNaN(evidence) ? other : this;
  }

  private Prior or(double otherPenalty, DoubleUnaryOperator evidenceOf) {
    return or(
        new Prior(smoothness, otherPenalty, features, evidenceOf.applyAsDouble(otherPenalty)));
  }
}
