package org.dsm.monotone.space;

/** How the size of a space's functions varies along an axis. */
public enum Envelope {
  FLAT,
  /** A half sine. */
  ARCH,
  /** The square of a half sine. */
  BELL,
  /** A quarter sine, as of a signal that starts from rest. */
  FROM_ZERO,
  TO_ZERO,
  /** An exponential, as of a transient. */
  DECAYING,
  GROWING;

  private static final double RATE = 4;

  /** Returns the size, which is positive and at most 1, at a fraction of the axis. */
  double at(double fraction) {
    double angle = Math.PI * (0.001 + 0.998 * fraction);
    return switch (this) {
      case FLAT -> 1;
      case ARCH -> Math.sin(angle);
      case BELL -> Math.pow(Math.sin(angle), 2);
      case FROM_ZERO -> Math.sin(angle / 2);
      case TO_ZERO -> Math.cos(angle / 2);
      case DECAYING -> Math.exp(-RATE * fraction);
      case GROWING -> Math.exp(RATE * (fraction - 1));
    };
  }

  /** Returns the power of the half sine by which functions fade towards both ends, or 0. */
  public int taper() {
    return switch (this) {
      case ARCH -> 1;
      case BELL -> 2;
      default -> 0;
    };
  }
}
