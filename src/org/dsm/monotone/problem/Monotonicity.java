package org.dsm.monotone.problem;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Whether ⟨F(u) − F(v), u − v⟩ ≥ 0 holds.
 *
 * @param witness two functions for which it fails, when the verdict is violated
 */
public record Monotonicity(Verdict verdict, String explanation, @Nullable Witness witness) {
  /** How much is known. */
  public enum Verdict {
    PROVED,
    LIKELY,
    VIOLATED,
    UNKNOWN,
    /** Data and unknown lie in different spaces, so the inequality has no meaning. */
    INAPPLICABLE;

    /** Returns the name that users and programs see. */
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Two functions on the grid, and their negative ⟨F(u) − F(v), u − v⟩. */
  public record Witness(double[] u, double[] v, double innerProduct) {}

  public static Monotonicity unknown(String explanation) {
    return new Monotonicity(Verdict.UNKNOWN, explanation, null);
  }
}
