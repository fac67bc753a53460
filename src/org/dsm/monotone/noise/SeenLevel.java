package org.dsm.monotone.noise;

/** A level δ that was read off the data, with its relative standard error. */
public record SeenLevel(double delta, double uncertainty) {
  /** A level that is off by less than this factor still gives a sound solution. */
  private static final double FAR = 0.8;

  /** Returns the level that the true one exceeds with a probability of 98 %. */
  public double lowest() {
    return delta * (1 - 2 * uncertainty);
  }

  /** Returns the level that the true one exceeds with one of 7 %; too low is the costly side. */
  public double safe() {
    return delta * (1 + 1.5 * uncertainty);
  }

  public boolean isFarAbove(double level) {
    return level < FAR * lowest();
  }

  boolean isFarBelow(double level) {
    return safe() < FAR * FAR * level;
  }
}
