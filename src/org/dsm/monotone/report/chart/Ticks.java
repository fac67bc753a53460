package org.dsm.monotone.report.chart;

import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.quantity.Clock;
import org.dsm.monotone.space.Numbers;

/** Round values for an axis, with labels that are exact in any units and any locale. */
final class Ticks {
  record Tick(double value, String label) {}

  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  private static final double DAY = 86_400;

  private Ticks() {}

  /** Returns about {@code most} multiples of 1, 2 or 5 times a power of ten, or fewer. */
  static List<Tick> linear(double low, double high, int most, boolean integers) {
    double rough = Math.max((high - low) / most, integers ? 1 : 0);
    int exponent = (int) Math.floor(Math.log10(rough));
    double mantissa = rough / Math.pow(10, exponent);
    int digit = mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10;
    BigDecimal step = BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent);
    double largest = Math.max(Math.abs(low), Math.abs(high));
    boolean plain = largest >= 1e-3 && largest < 1e6;
    List<Tick> ticks = new ArrayList<>();
    for (long k = (long) Math.ceil(low / step.doubleValue() - 1e-9);
        k <= high / step.doubleValue() + 1e-9;
        k++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(k)).stripTrailingZeros();
      String label = plain || k == 0 ? value.toPlainString() : scientific(value);
      ticks.add(new Tick(value.doubleValue(), label.replace('-', '−')));
    }
    // One label alone gives no scale.
    return ticks.size() < 2 && most < 5 ? linear(low, high, most + 1, integers) : ticks;
  }

  /** Returns round times of the clock, or dates if the range is that long. */
  static List<Tick> clock(Clock clock, double low, double high, int most) {
    double rough = (high - low) * clock.unit() / most;
    double step =
        DoubleStream.of(
                0.001, 0.01, 0.1, 0.5, 1, 2, 5, 15, 30, 60, 120, 300, 900, 1800, 3600, 7200, 10_800,
                21_600, 43_200)
            .filter(seconds -> seconds >= rough)
            .findFirst()
            .orElse(DAY * Math.ceil(rough / DAY));
    String day = clock.hasDate() && (high - low) * clock.unit() > DAY ? "MM-dd " : "";
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern(
            step >= DAY && clock.hasDate()
                ? "uuuu-MM-dd"
                : step < 1 ? "HH:mm:ss.SSS" : step < 60 ? "HH:mm:ss" : day + "HH:mm",
            Locale.ROOT);
    double start = clock.origin().toLocalTime().toNanoOfDay() / 1e9;
    double first = Math.ceil((start + low * clock.unit()) / step);
    return IntStream.rangeClosed(0, most)
        .mapToDouble(k -> ((first + k) * step - start) / clock.unit())
        .filter(value -> value <= high)
        .mapToObj(value -> new Tick(value, format.format(clock.at(value))))
        .toList();
  }

  /** Returns powers of ten, or finer values where the range holds fewer than two of them. */
  static List<Tick> logarithmic(double low, double high, int most) {
    int first = (int) Math.ceil(Math.log10(low) - 1e-9);
    int last = (int) Math.floor(Math.log10(high) + 1e-9);
    if (last <= first) {
      // Even values crowd towards the high end.
      int fitting = (int) (most * Math.log(high / low) * low / (high - low));
      return high < 5 * low
          ? linear(low, high, Math.max(fitting, 3), false)
          : oneTwoFive(low, high, first);
    }
    int stride = (last - first) / (most + 1) + 1;
    boolean plain = first >= 0 && last <= 3;
    return IntStream.rangeClosed(first, last)
        .filter(exponent -> exponent % stride == 0)
        .mapToObj(
            exponent ->
                new Tick(
                    Math.pow(10, exponent),
                    plain ? "1" + "0".repeat(exponent) : "10" + superscript(exponent)))
        .toList();
  }

  /**
   * Returns 1 to 9 times the powers of ten in a range: the marks that show an axis is a log axis.
   */
  static DoubleStream minor(double low, double high) {
    return IntStream.rangeClosed(
            (int) Math.floor(Math.log10(low)), (int) Math.ceil(Math.log10(high)))
        .mapToDouble(exponent -> Math.pow(10, exponent))
        .flatMap(power -> IntStream.rangeClosed(1, 9).mapToDouble(digit -> digit * power))
        .filter(value -> value >= low && value <= high);
  }

  /** Leaves out each tick whose label would touch the last one that is kept. */
  static List<Tick> apart(
      List<Tick> ticks, ToDoubleFunction<Tick> place, ToDoubleFunction<Tick> size) {
    List<Tick> kept = new ArrayList<>();
    for (Tick tick : ticks) {
      Tick last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
      if (last == null
          || 2 * Math.abs(place.applyAsDouble(tick) - place.applyAsDouble(last))
              >= size.applyAsDouble(tick) + size.applyAsDouble(last)) {
        kept.add(tick);
      }
    }
    return kept;
  }

  private static List<Tick> oneTwoFive(double low, double high, int decade) {
    return DoubleStream.of(0.1, 0.2, 0.5, 1, 2, 5)
        .map(mantissa -> mantissa * Math.pow(10, decade))
        .filter(value -> value >= low && value <= high)
        .mapToObj(value -> new Tick(value, Numbers.brief(value).replace('-', '−')))
        .toList();
  }

  private static String scientific(BigDecimal value) {
    int exponent = value.precision() - value.scale() - 1;
    return value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  private static String superscript(int exponent) {
    StringBuilder text = new StringBuilder(exponent < 0 ? "⁻" : "");
    Integer.toString(Math.abs(exponent))
        .chars()
        .forEach(digit -> text.append(SUPERSCRIPTS.charAt(digit - '0')));
    return text.toString();
  }
}
