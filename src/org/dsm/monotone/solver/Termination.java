package org.dsm.monotone.solver;

/**
 * Why the loop ended, and what it found.
 *
 * @param u the iterate that met the rule, or else the best one
 * @param residual that of u
 * @param threshold as it stood at the end
 * @param reached as in {@link Method#reached}
 */
public record Termination(
    Ending ending, double[] u, double residual, double threshold, long iterations, double reached) {
  public Termination(
      Ending ending, double[] u, double residual, double threshold, long iterations) {
    this(ending, u, residual, threshold, iterations, Double.NaN);
  }

  /** Returns the same point under another rule. */
  public Termination judged(Ending other, double otherThreshold) {
    return new Termination(other, u, residual, otherThreshold, iterations, reached);
  }
}
