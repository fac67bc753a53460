package org.dsm.monotone.inference.blocks;

/** A term that a formula often lacks. */
public enum Trend {
  /** A constant, such as a sensor's zero or a starting value. */
  OFFSET,
  /** A constant times the data's coordinate, such as a starting speed. */
  DRIFT
}
