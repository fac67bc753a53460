package org.dsm.monotone.report.chart;

/** The least and the greatest of some values, leaving out those that an axis cannot show. */
record Extent(double low, double high) {
  static final Extent EMPTY = new Extent(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** Leaves room for margins and zooming before arithmetic overflows. */
  private static final double LARGEST = 1e150;

  static boolean canShow(double value, boolean logarithmic) {
    return value < LARGEST && value > (logarithmic ? 1 / LARGEST : -LARGEST);
  }

  static Extent of(double[] values, boolean logarithmic) {
    return of(values, 0, values.length, logarithmic);
  }

  static Extent of(double[] values, int from, int to, boolean logarithmic) {
    double low = EMPTY.low;
    double high = EMPTY.high;
    for (int i = from; i < to; i++) {
      double value = values[i];
      if ((value < low || value > high) && canShow(value, logarithmic)) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
    return new Extent(low, high);
  }

  boolean isEmpty() {
    return low > high;
  }

  boolean contains(double value) {
    return low <= value && value <= high;
  }

  Extent union(Extent other) {
    return new Extent(Math.min(low, other.low), Math.max(high, other.high));
  }

  /**
   * Grows towards another extent, on each side by at most a share of its length, or else a least
   * reach.
   */
  Extent towards(Extent other, double share, double least) {
    if (!isResolved()) {
      return union(other);
    }
    double reach = Math.max(least, share * (high - low));
    Extent both = union(other);
    return new Extent(Math.max(both.low, low - reach), Math.min(both.high, high + reach));
  }

  /** Returns whether an axis can tell the ends apart. */
  boolean isResolved() {
    return high - low > Math.max(1e-11 * Math.max(Math.abs(low), Math.abs(high)), 1e-290);
  }

  /** Returns this extent, or one around it if it is empty or a single value. */
  Extent widened(boolean logarithmic) {
    if (isEmpty()) {
      return logarithmic ? new Extent(0.1, 10) : new Extent(0, 1);
    }
    if (isResolved()) {
      return this;
    }
    if (logarithmic) {
      return new Extent(low / 3, high * 3);
    }
    double reach = Math.abs(low) < 1 / LARGEST ? 1 : Math.abs(low) / 10;
    return new Extent(low - reach, high + reach);
  }
}
