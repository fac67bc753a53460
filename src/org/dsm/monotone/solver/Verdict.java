package org.dsm.monotone.solver;

/** What a look at an iterate has found. */
public enum Verdict {
  /** It does not solve the equation, or not yet. */
  OPEN,
  SOLVED,
  /** It solves an initial-value problem as far as that could be followed. */
  BROKEN_OFF,
  /** It solves the equation, and so do others near it. */
  ONE_OF_MANY,
  /** It meets the equation only where F no longer responds to u. */
  FLAT
}
