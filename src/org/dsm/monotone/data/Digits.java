package org.dsm.monotone.data;

import java.math.BigDecimal;

/** The most decimal places and significant digits with which a column is written. */
record Digits(int places, int significant) {
  private static final int SAMPLE = 1000;

  static Digits of(double[] values) {
    int places = 0;
    int significant = 1;
    int count = Math.min(values.length, SAMPLE);
    for (int i = 0; i < 2 * count; i++) {
      double value = values[i < count ? i : values.length - 1 - (i - count)];
      BigDecimal written = BigDecimal.valueOf(value).stripTrailingZeros();
      places = Math.max(places, written.scale());
      significant = Math.max(significant, written.precision());
    }
    return new Digits(places, significant);
  }

  /** Returns how far a value may be from the number that was rounded to it. */
  double rounding(double value) {
    double lastDigit = Math.floor(Math.log10(Math.abs(value))) - significant + 1;
    return 0.5001 * Math.pow(10, Math.max(-places, lastDigit));
  }
}
