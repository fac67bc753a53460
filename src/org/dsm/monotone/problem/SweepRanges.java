package org.dsm.monotone.problem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Lexer;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Token;

/**
 * Writes out the ranges among a sweep's values: {@code 8:2:14}, {@code 8:14}, {@code grid(8, 14,
 * 4)} and {@code loggrid(1, 100, 3)}.
 */
final class SweepRanges {
  /** Every point is a whole solve, so a longer range is taken for a slip. */
  private static final int MOST_VALUES = 1000;

  private static final int LEAST_DIGITS = 6;
  private static final Pattern GRID =
      Pattern.compile("(grid|linspace|loggrid)\\s*\\((.*)\\)", Pattern.DOTALL);

  private final Span place;
  private final boolean takesGrids;

  private SweepRanges(Span place, boolean takesGrids) {
    this.place = place;
    this.takesGrids = takesGrids;
  }

  /** Returns the statement with a plain list of values, or as it is if it has no range. */
  static String writeOut(String statement, Program file) {
    int sign = statement.indexOf('=');
    if (sign < 0) {
      return statement;
    }
    // A coordinate is swept over whole grids.
    boolean takesGrids =
        file.definition(statement.substring(0, sign).strip()).filter(file::namesPlaces).isPresent();
    SweepRanges ranges = new SweepRanges(new Span(0, statement.length()), takesGrids);
    List<String> items = split(withoutBrackets(statement.substring(sign + 1)), ",");
    List<String> values = items.stream().flatMap(item -> ranges.values(item).stream()).toList();
    return values.equals(items)
        ? statement
        : statement.substring(0, sign) + "= [" + String.join(", ", values) + "]";
  }

  private List<String> values(String item) {
    String bare = withoutBrackets(item);
    List<String> parts = split(bare, ":");
    if (parts.size() > 1) {
      return stepped(bare, parts);
    }
    if (split(bare, ",").size() == 1
        && Lexer.tokens(bare).stream().anyMatch(SweepRanges::isColon)) {
      throw refusal(item, "A range stands for whole values. Write out those inside brackets.");
    }
    Matcher grid = GRID.matcher(bare);
    return !takesGrids && grid.matches()
        ? spread(bare, split(grid.group(2), ","), grid.group(1).equals("loggrid"))
        : List.of(item);
  }

  private static boolean isColon(Token token) {
    return token.text().equals(":");
  }

  private List<String> stepped(String range, List<String> parts) {
    String form = "Write a range as first:step:last, in numbers, such as 8:2:14.";
    if (parts.size() > 3) {
      throw refusal(range, form);
    }
    String end = parts.get(parts.size() - 1);
    String unit = unit(parts.get(0), end);
    BigDecimal first = number(parts.get(0), unit, range, form);
    BigDecimal step = parts.size() == 3 ? number(parts.get(1), unit, range, form) : BigDecimal.ONE;
    BigDecimal length = number(end, unit, range, form).subtract(first);
    if (step.signum() == 0 || length.signum() == -step.signum()) {
      throw refusal(range, "Its step does not lead to its end. " + form);
    }
    // A step such as 1/3 is rounded, and must still reach the end.
    double steps = Math.floor(length.divide(step, new MathContext(12)).doubleValue());
    return IntStream.range(0, count(range, steps + 1))
        .mapToObj(i -> first.add(step.multiply(BigDecimal.valueOf(i))))
        .map(value -> label(value, MathContext.DECIMAL64.getPrecision() - 1) + unit)
        .toList();
  }

  private List<String> spread(String range, List<String> parts, boolean logarithmic) {
    String form = "Give the first value, the last and their number, as in grid(8, 14, 4).";
    if (parts.size() != 3) {
      throw refusal(range, form);
    }
    String unit = unit(parts.get(0), parts.get(1));
    double first = number(parts.get(0), unit, range, form).doubleValue();
    double last = number(parts.get(1), unit, range, form).doubleValue();
    double size = number(parts.get(2), "", range, form).doubleValue();
    if (size < 2 || size % 1 != 0 || first == last) {
      throw refusal(range, form);
    }
    if (logarithmic && Math.min(first, last) <= 0) {
      throw refusal(range, "The ends of a loggrid must be positive.");
    }
    double narrowness = Math.max(Math.abs(first), Math.abs(last)) / Math.abs(last - first);
    int digits = LEAST_DIGITS + (int) Math.max(0, Math.log10(narrowness));
    int count = count(range, size);
    return IntStream.range(0, count)
        .mapToDouble(i -> i / (count - 1.0))
        .map(
            share ->
                logarithmic
                    ? Math.pow(first, 1 - share) * Math.pow(last, share)
                    : first * (1 - share) + last * share)
        // What is left of a zero between ends of either sign is rounding.
        .map(value -> !logarithmic && Math.abs(value) < 1e-12 * Math.abs(first) ? 0 : value)
        .mapToObj(value -> label(BigDecimal.valueOf(value), digits) + unit)
        .toList();
  }

  /** A percentage stays one, because a setting may read it as relative. */
  private static String unit(String first, String last) {
    return first.endsWith("%") && last.endsWith("%") ? "%" : "";
  }

  private BigDecimal number(String text, String unit, String range, String form) {
    double value = Sweep.number(text);
    if (!Double.isFinite(value)) {
      throw refusal(range, form);
    }
    return BigDecimal.valueOf(value)
        .round(new MathContext(15))
        .scaleByPowerOfTen(unit.isEmpty() ? 0 : 2);
  }

  private int count(String range, double count) {
    if (count > MOST_VALUES) {
      throw refusal(range, "A range has at most " + MOST_VALUES + " values. Take longer steps.");
    }
    return (int) count;
  }

  private static String label(BigDecimal value, int digits) {
    BigDecimal rounded = value.round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.precision() - rounded.scale()) <= LEAST_DIGITS
        ? rounded.toPlainString()
        : rounded.toString().replace("E+", "e").replace('E', 'e');
  }

  private InvalidInputException refusal(String range, String advice) {
    return new InvalidInputException(
        Code.WRONG_KIND, place, "'" + range + "' cannot be swept. " + advice);
  }

  private static String withoutBrackets(String text) {
    String bare = text.strip();
    boolean enclosed = bare.startsWith("[") && bare.endsWith("]") && split(bare, ",").size() == 1;
    return enclosed ? bare.substring(1, bare.length() - 1).strip() : bare;
  }

  /** Splits at a sign that stands outside all brackets and quotes. */
  private static List<String> split(String text, String sign) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (Token token : Lexer.tokens(text)) {
      depth += token.kind().opens() ? 1 : token.kind().closes() ? -1 : 0;
      if (depth == 0 && token.text().equals(sign)) {
        parts.add(text.substring(start, token.start()).strip());
        start = token.end();
      }
    }
    parts.add(text.substring(start).strip());
    return parts;
  }
}
