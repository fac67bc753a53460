package org.dsm.monotone.space;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.IntStream;

/** Numbers as people read them, whatever the locale. */
public final class Numbers {
  private static final MathContext FOUR_DIGITS = new MathContext(4);

  private Numbers() {}

  /** Returns a fraction as a percentage, such as 1.25 %. */
  public static String percent(double fraction) {
    return brief(100 * fraction) + " %";
  }

  /** Returns four significant digits, such as 0.01235 or 1.5e-9. Whole numbers stay whole. */
  public static String brief(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
    }
    if (value == Math.rint(value) && Math.abs(value) < 1e8) {
      return Long.toString((long) value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(FOUR_DIGITS).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -3 && exponent < 5) {
      return rounded.toPlainString();
    }
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Returns a finite number with all its digits, as an operator file can hold it. */
  public static String exactly(double value) {
    String brief = brief(value);
    return Double.parseDouble(brief) == value ? brief : Double.toString(value).replace('E', 'e');
  }

  /** Returns the number between two limits that is nearest to a value. */
  public static double clamp(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }

  /** Returns a number with only so many significant digits. */
  public static double rounded(double value, int digits) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
        : value;
  }

  /** Returns the number with the fewest digits that lies within some reach of a value. */
  public static double plainest(double value, double reach) {
    return Math.abs(value) <= reach
        ? 0
        : IntStream.range(1, 17)
            .mapToDouble(digits -> rounded(value, digits))
            .filter(near -> Math.abs(near - value) <= reach)
            .findFirst()
            .orElse(value);
  }
}
