package org.dsm.monotone.inference;

import org.dsm.monotone.prior.Prior;

/**
 * The most probable solution under one of several priors.
 *
 * @param logOdds the logarithm of the prior's probability given the data, up to a constant
 * @param expectedError the mean of ‖u − values‖² if the prior is right
 * @param variances those of u at the nodes; none if the prior has no room for what F cannot see
 */
record Contender(
    Prior prior, double[] values, double logOdds, double expectedError, double[] variances) {
  Contender favoured(double odds) {
    return new Contender(prior, values, logOdds + Math.log(odds), expectedError, variances);
  }

  Contender with(double[] otherValues) {
    return new Contender(prior, otherValues, logOdds, expectedError, variances);
  }

  /**
   * Returns the logarithm of this solution's weight in a mean. Dividing by the expected error
   * minimises the error as a multiple of what the right prior would leave, so a vague prior cannot
   * spoil an answer that a precise one has.
   */
  double logWeight() {
    return logOdds - Math.log(expectedError);
  }

  /**
   * Returns the same for the band, whose width is a root and so is judged as a multiple of the
   * error's root. A vague prior that the data cannot rule out then still widens it.
   */
  double logWeightInBand() {
    return logOdds - Math.log(expectedError) / 2;
  }
}
