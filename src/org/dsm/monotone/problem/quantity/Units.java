package org.dsm.monotone.problem.quantity;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A product of powers of units. A factor is a unit's symbol, which is never converted into another,
 * or any other object that stands for a unit with no name.
 */
public record Units(Map<Object, Double> powers) {
  public static final Units ONE = new Units(Map.of());

  private static final double ROUNDING = 1e-9;
  private static final String DIGITS = "0123456789-";
  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
  private static final Pattern FACTOR = Pattern.compile("([\\p{L}°%]+)(?:\\^?(-?\\d))?");

  /** So that the times of a spectrum come out in seconds. */
  private static final Map<String, String> PERIODS =
      Map.of("Hz", "s", "kHz", "ms", "MHz", "µs", "GHz", "ns");

  static Units of(Object factor) {
    return new Units(Map.of(factor, 1.0));
  }

  /** Returns one unit times a power of another, as it is written; nothing if either is empty. */
  public static String product(String unit, String other, int power) {
    return unit.isEmpty() || other.isEmpty() ? "" : parse(unit).times(parse(other), power).text();
  }

  /** Reads a unit such as "m/s²". One that is not such a product is a single factor. */
  static Units parse(String text) {
    String[] sides = translated(text, RAISED, DIGITS).split("/", -1);
    Units product = ONE;
    for (int side = 0; side < sides.length; side++) {
      String[] factors = sides[side].strip().split("[·*]", -1);
      for (String factor : factors) {
        Matcher parts = FACTOR.matcher(factor);
        // What follows the stroke in W/m·K could be read in two ways.
        if (parts.matches() && (side == 0 || factors.length == 1)) {
          int power = parts.group(2) == null ? 1 : Integer.parseInt(parts.group(2));
          product = product.times(symbol(parts.group(1)), side == 0 ? power : -power);
        } else if (!factor.equals("1")) {
          return of("(" + text + ")");
        }
      }
    }
    return product;
  }

  private static Units symbol(String symbol) {
    String period = PERIODS.get(symbol);
    return period == null ? of(symbol) : ONE.times(of(period), -1);
  }

  /** Returns this times a power of another. */
  Units times(Units other, double power) {
    Map<Object, Double> product = new LinkedHashMap<>(powers);
    other.powers.forEach((factor, own) -> product.merge(factor, own * power, Double::sum));
    product.values().removeIf(sum -> Math.abs(sum) < ROUNDING);
    return new Units(product);
  }

  boolean isOne() {
    return powers.isEmpty();
  }

  /** Returns a text such as "m/s²"; or nothing, unless all factors have names and whole powers. */
  String text() {
    if (!powers.keySet().stream().allMatch(String.class::isInstance)
        || powers.values().stream().anyMatch(power -> Math.abs(power - Math.rint(power)) > ROUNDING)
        || isOne()) {
      return "";
    }
    List<String> above = factors(1);
    List<String> below = factors(-1);
    String divisor = String.join("·", below);
    return (above.isEmpty() ? "1" : String.join("·", above))
        + (below.isEmpty() ? "" : below.size() == 1 ? "/" + divisor : "/(" + divisor + ")");
  }

  private List<String> factors(int sign) {
    List<String> factors = new ArrayList<>();
    powers.forEach(
        (factor, power) -> {
          long whole = Math.round(sign * power);
          if (whole > 0) {
            factors.add(
                factor + (whole == 1 ? "" : translated(Long.toString(whole), DIGITS, RAISED)));
          }
        });
    return factors;
  }

  private static String translated(String text, String from, String to) {
    String changed = text;
    for (int i = 0; i < from.length(); i++) {
      changed = changed.replace(from.charAt(i), to.charAt(i));
    }
    return changed;
  }
}
