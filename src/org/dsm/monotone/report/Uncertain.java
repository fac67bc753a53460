package org.dsm.monotone.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.space.Numbers;

/** Uncertain numbers, with no more digits than their uncertainty warrants. */
final class Uncertain {
  private static final MathContext TWO_DIGITS = new MathContext(2);

  /** If one side of an interval is longer than the other by more, a ± would misstate it. */
  private static final double MOST_UNEQUAL_SIDES = 1.5;

  private static final double FAR = 10;

  private Uncertain() {}

  /** Returns two significant digits, such as 0.30 or 1.2e-7. */
  static String spread(double value) {
    return value > 0 && Double.isFinite(value) ? text(twoDigits(value)) : Numbers.brief(value);
  }

  /** Returns "12.10 ± 0.21", or the ends of an interval that is lopsided or open. */
  static String constant(FittedConstant constant) {
    double below = constant.value() - constant.lower();
    double above = constant.upper() - constant.value();
    double longer = Math.max(below, above);
    if (Double.isNaN(longer) || longer <= 0) {
      return Numbers.brief(constant.value());
    }
    // Rounded like the far end, the value and the near one would lose all their digits.
    if (Double.isInfinite(longer)
        || (constant.value() != 0
            && longer > FAR * (Math.abs(constant.value()) + Math.min(below, above)))) {
      return withEnds(
          Numbers.brief(constant.value()),
          Numbers.brief(constant.lower()),
          Numbers.brief(constant.upper()));
    }
    BigDecimal half = twoDigits(below / 2 + above / 2);
    String value = rounded(constant.value(), half);
    return longer <= MOST_UNEQUAL_SIDES * Math.min(below, above)
        ? value + " ± " + (value.contains("e") ? scientific(half) : text(half))
        : withEnds(value, rounded(constant.lower(), half), rounded(constant.upper(), half));
  }

  private static String withEnds(String value, String lower, String upper) {
    return value + " (" + lower + " to " + upper + ")";
  }

  private static BigDecimal twoDigits(double value) {
    BigDecimal rounded = BigDecimal.valueOf(value).round(TWO_DIGITS);
    return rounded.setScale(rounded.scale() + 2 - rounded.precision(), RoundingMode.UNNECESSARY);
  }

  private static String rounded(double value, BigDecimal like) {
    return text(BigDecimal.valueOf(value).setScale(like.scale(), RoundingMode.HALF_EVEN));
  }

  private static String text(BigDecimal value) {
    if (value.signum() == 0) {
      return "0";
    }
    int exponent = value.precision() - value.scale() - 1;
    return exponent >= -4 && exponent < 6 ? value.toPlainString() : scientific(value);
  }

  private static String scientific(BigDecimal value) {
    int exponent = value.precision() - value.scale() - 1;
    return value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
