package org.dsm.monotone.inference;

import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/** How far a known error of the data, such as the quadrature's, moves u and the constants. */
record Bias(double[] u, double[] constants) {
  static Bias none(WhitenedProblem whitened) {
    return new Bias(whitened.problem().newVector(), new double[whitened.terms().values().length]);
  }

  /** Takes the error at each sample, and the fit at u with its spread. */
  static Bias of(
      double[] errors,
      WhitenedProblem whitened,
      double[] u,
      Spread spread,
      @Nullable KernelConstants searched) {
    ConstantTerms terms = whitened.terms();
    WhitenedProblem moved =
        new WhitenedProblem(
            terms.forData(Vectors.sum(terms.problem().data(), 1, errors)), whitened.noise());
    if (searched != null) {
      return searched
          .trial(terms.values())
          .flatMap(from -> searched.bestFor(moved).map(to -> between(from, to)))
          .orElseGet(() -> none(whitened));
    }
    double[] change = spread.response().apply(whitened.weighted(errors));
    return new Bias(
        change, Vectors.sum(moved.constants(Vectors.sum(u, 1, change)), -1, whitened.constants(u)));
  }

  private static Bias between(KernelConstants.Trial from, KernelConstants.Trial to) {
    return new Bias(
        Vectors.sum(to.u(), -1, from.u()), Vectors.sum(to.constants(), -1, from.constants()));
  }
}
