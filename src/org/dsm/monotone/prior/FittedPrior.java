package org.dsm.monotone.prior;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A Gaussian model of the solution, with covariance (σ²/penalty)·P and one more term for each
 * feature.
 *
 * @param penalty the a of ‖F(u) − f‖² + a‖u‖², whose minimum is the most probable solution
 * @param evidence the logarithm of the data's marginal likelihood, up to a constant
 */
public record FittedPrior(
    Smoothness smoothness, double penalty, List<Feature> features, double evidence) {
  public static final FittedPrior NONE =
      new FittedPrior(Smoothness.NONE, 0, List.of(), Double.NEGATIVE_INFINITY);

  private static final double COARSE_STEP = Math.log(10);

  /** Returns the prior with the penalty, between two limits, that has the most evidence. */
  public static FittedPrior bestBetween(
      Smoothness smoothness, double least, double most, DoubleUnaryOperator evidence) {
    // Where F′ vanishes, both limits are zero and there is nothing to search.
    double range = least > 0 && Double.isFinite(most) ? Math.log(most / least) : 0;
    FittedPrior[] coarse = new FittedPrior[(int) ((range + 1e-9) / COARSE_STEP) + 1];
    // Going outwards from the middle lets the evidence pass over both far ends.
    for (int tried = 0, middle = coarse.length / 2; tried < coarse.length; tried++) {
      int k = tried <= middle ? middle - tried : tried;
      double penalty = most / Math.exp(k * COARSE_STEP);
      coarse[k] = new FittedPrior(smoothness, penalty, List.of(), evidence.applyAsDouble(penalty));
    }
    FittedPrior best = coarse[0];
    for (FittedPrior other : coarse) {
      best = best.or(other);
    }
    for (double step = COARSE_STEP / 2; step > COARSE_STEP / 8; step /= 2) {
      FittedPrior below = best.at(Math.max(least, best.penalty / Math.exp(step)), evidence);
      FittedPrior above = best.at(Math.min(most, best.penalty * Math.exp(step)), evidence);
      double bend = 2 * best.evidence - below.evidence - above.evidence;
      double top = best.penalty * Math.exp(step * (above.evidence - below.evidence) / (2 * bend));
      best = best.or(below).or(above);
      // The last three are near enough to lie on a parabola.
      if (step < COARSE_STEP / 3 && bend > 0 && top > least && top < most) {
        best = best.or(best.at(top, evidence));
      }
    }
    return best;
  }

  /**
   * Returns whether the covariance can imitate a few features. Only a Gaussian one has no corners.
   */
  public boolean mayHideFeatures() {
    return isRough() || smoothness.order() < Smoothness.HIGHEST_ORDER;
  }

  /** Returns minus the logarithm of the probability of the choices that make up a prior. */
  public static double cost(Smoothness smoothness, List<Feature> features) {
    return features.stream().mapToDouble(Feature::cost).sum() + smoothness.envelope().cost();
  }

  /** Returns whether an operator file can spell this prior. */
  public boolean isPlain() {
    return features.isEmpty() && smoothness.envelope().equals(Envelope.FLAT);
  }

  /** Returns whether the covariance can imitate noise. */
  public boolean isRough() {
    return smoothness.order() < 2 || smoothness.length() < 0.1;
  }

  public FittedPrior with(List<Feature> someFeatures) {
    return new FittedPrior(smoothness, penalty, someFeatures, evidence);
  }

  /** Returns this prior with all its variances divided by a factor. */
  public FittedPrior stiffened(double factor) {
    List<Feature> smaller = features.stream().map(b -> b.scaled(1 / Math.sqrt(factor))).toList();
    return new FittedPrior(smoothness, penalty * factor, smaller, evidence);
  }

  /** Returns the more probable of two; this one if they tie to rounding. */
  public FittedPrior or(FittedPrior other) {
    return other.evidence > evidence + 1e-6 || Double.isNaN(evidence) ? other : this;
  }

  private FittedPrior at(double otherPenalty, DoubleUnaryOperator evidenceOf) {
    return new FittedPrior(
        smoothness, otherPenalty, features, evidenceOf.applyAsDouble(otherPenalty));
  }
}
