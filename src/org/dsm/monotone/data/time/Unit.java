package org.dsm.monotone.data.time;

import java.util.Locale;

/** What the time since the earliest row is counted in. */
public enum Unit {
  SECONDS(1, "s"),
  MINUTES(60, "min"),
  HOURS(3600, "h"),
  DAYS(86_400, "d"),
  /** Julian years, of 365.25 days. */
  YEARS(31_557_600, "yr");

  private final double seconds;
  private final String symbol;

  Unit(double seconds, String symbol) {
    this.seconds = seconds;
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  public double seconds() {
    return seconds;
  }

  public String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }
}
