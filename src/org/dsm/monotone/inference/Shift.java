package org.dsm.monotone.inference;

import org.dsm.monotone.inference.constants.KernelConstants;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/** How far one cause, such as a constant or the quadrature's error, moves u and the constants. */
record Shift(double[] u, double[] constants) {
  static Shift none(WhitenedProblem whitened) {
    return new Shift(whitened.problem().newVector(), new double[whitened.terms().values().length]);
  }

  /** Takes a known error at each sample, and the fit at u with its posterior. */
  static Shift byError(
      double[] errors,
      WhitenedProblem whitened,
      double[] u,
      Posterior posterior,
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
    double[] change = posterior.response(whitened.weighted(errors));
    return new Shift(
        change, Vectors.sum(moved.constants(Vectors.sum(u, 1, change)), -1, whitened.constants(u)));
  }

  static Shift between(KernelConstants.Trial from, KernelConstants.Trial to) {
    return new Shift(
        Vectors.sum(to.u(), -1, from.u()), Vectors.sum(to.constants(), -1, from.constants()));
  }

  void add(double factor, Shift other) {
    Vectors.addScaled(u, factor, other.u, u);
    Vectors.addScaled(constants, factor, other.constants, constants);
  }
}
