package org.dsm.monotone.solver.smooth;

/**
 * The most probable solution under one of several priors.
 *
 * @param logOdds the logarithm of the prior's probability given the data, up to a constant
 * @param expectedError the mean of ‖u − values‖² if the prior is right
 */
record Contender(Prior prior, double[] values, double logOdds, double expectedError) {
  Contender favoured(double odds) {
    return new Contender(prior, values, logOdds + Math.log(odds), expectedError);
  }

  Contender with(double[] otherValues) {
    return new Contender(prior, otherValues, logOdds, expectedError);
  }

  /**
   * Returns the logarithm of this solution's weight in a mean. Dividing by the expected error
   * minimises the error as a multiple of what the right prior would leave, so a vague prior cannot
   * spoil an answer that a precise one has.
   */
  double logWeight() {
    return logOdds - Math.log(expectedError);
  }
}
