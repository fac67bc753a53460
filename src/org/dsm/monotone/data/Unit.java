package org.dsm.monotone.data;

import java.util.Locale;

/** What the time since the first row is counted in. */
enum Unit {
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

  double seconds() {
    return seconds;
  }

  String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }
}
