package org.dsm.monotone.data.time;

import java.util.Locale;

/** What the time since the first row is counted in. */
public enum Unit {
  SECONDS(1),
  MINUTES(60),
  HOURS(3600),
  DAYS(86_400),
  /** Julian years, of 365.25 days. */
  YEARS(31_557_600);

  private final double seconds;

  Unit(double seconds) {
    this.seconds = seconds;
  }

  public double seconds() {
    return seconds;
  }

  public String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }
}
