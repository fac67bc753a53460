package org.dsm.monotone.data.table;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as it is written in a cell.
 *
 * @param value which may have overflowed; if in doubt, with the mark taken as a decimal mark
 * @param imaginary NaN unless the cell is complex, and then the value is its real part
 * @param mark the decimal mark that the cell shows or implies, or {@link #NO_MARK}
 */
public record Numeral(double value, char mark, Form form, double imaginary) {
  static final char NO_MARK = 0;

  /** Stands for a formula whose result a workbook does not store. */
  public static final String UNCALCULATED = "=…";

  /** Whether the digits are in groups of three. */
  public enum Form {
    PLAIN,
    /** As in 1,234.5 or 1 234. */
    GROUPED,
    /** As in 1,234, which has two readings. */
    DOUBTFUL
  }

  private static final int LONGEST_GROUPED = 100;
  private static final Pattern GROUPED =
      Pattern.compile(
          "([+-]?[1-9]\\d{0,2}([.,'’\\p{Zs}])\\d{3}(?:\\2\\d{3})*)(?:(?!\\2)([.,])(\\d+))?");

  /** As MATLAB, NumPy and Excel write them: 1.5-2i, (1.5-2j), 1.5+-2j, 2j or 3+i. */
  private static final Pattern COMPLEX =
      Pattern.compile(
          "\\(?\\s*(?:([+-]?[\\d.,]+(?:[eE][+-]?\\d+)?)\\s*(?=[+-]))?\\+?([+-]?)\\s*([\\d.,]+(?:[eE][+-]?\\d+)?)?[ij]\\s*\\)?");

  private static final Pattern GAP =
      Pattern.compile(
          "NA|<NA>|(?i:\\(?nan ?[+-] ?(?:nan|[0.e+]+)[ij]\\)?|[+-]?nan(?:\\(\\w*\\))?|n/a|null|none|missing|#N/[ADB]|#NV)");

  /** What is not finite, and a spreadsheet's errors in any language. */
  private static final Pattern FAILURE =
      Pattern.compile(
          "(?i:[+-]?(?:inf|infinity|∞|1\\.#\\w+)|#(?:DIV/0!|VALUE!|NUM!|REF!|NAME\\?|NULL!))"
              + "|#[¡¿]?\\p{Lu}[\\p{Lu}\\d/_.]*[!?]|#GETTING_DATA|Err:\\d{3}|"
              + Pattern.quote(UNCALCULATED));

  Numeral(double value, char mark, Form form) {
    this(value, mark, form, Double.NaN);
  }

  /** Returns whether a cell says that nothing was measured, rather than that something failed. */
  static boolean isGap(String cell) {
    return cell.isEmpty() || GAP.matcher(cell).matches();
  }

  /** Returns whether a cell stands for a number that is missing or not finite. */
  public static boolean isMissing(String cell) {
    return GAP.matcher(cell).matches() || FAILURE.matcher(cell).matches();
  }

  public static boolean isNumber(String cell) {
    return parse(cell) != null;
  }

  /** Returns whether a cell belongs in a column of numbers, even as a gap. */
  public static boolean isValue(String cell) {
    return isNumber(cell) || isMissing(cell);
  }

  /** Returns the number in a trimmed cell, or null if it holds anything else. */
  public static @Nullable Numeral parse(String cell) {
    String text = cell.replace('−', '-').replace('–', '-');
    Numeral plain = plain(text);
    if (plain != null || text.length() > LONGEST_GROUPED) {
      return plain;
    }
    Numeral grouped = grouped(text);
    return grouped != null ? grouped : complex(text);
  }

  private static @Nullable Numeral complex(String text) {
    Matcher parts = COMPLEX.matcher(text);
    if (!parts.matches() || (parts.group(1) == null && parts.group(3) == null)) {
      return null;
    }
    Numeral real = plain(Objects.requireNonNullElse(parts.group(1), "0"));
    Numeral imaginary = plain(parts.group(2) + Objects.requireNonNullElse(parts.group(3), "1"));
    return real == null || imaginary == null
        ? null
        : new Numeral(
            Double.isFinite(imaginary.value) ? real.value : imaginary.value,
            real.mark == NO_MARK ? imaginary.mark : real.mark,
            Form.PLAIN,
            imaginary.value);
  }

  private static @Nullable Numeral plain(String text) {
    int start = afterSign(text, 0);
    int wholeEnd = afterDigits(text, start);
    char next = charAt(text, wholeEnd);
    char mark = next == '.' || next == ',' ? next : NO_MARK;
    int fractionEnd = mark == NO_MARK ? wholeEnd : afterDigits(text, wholeEnd + 1);
    int whole = wholeEnd - start;
    int fraction = Math.max(0, fractionEnd - wholeEnd - 1);
    if (whole + fraction == 0 || (mark == ',' && fraction == 0)) {
      return null;
    }
    boolean hasExponent = fractionEnd < text.length();
    if (hasExponent && !isExponent(text, fractionEnd)) {
      return null;
    }
    boolean doubtful =
        !hasExponent && fraction == 3 && whole >= 1 && whole <= 3 && text.charAt(start) != '0';
    String usual = text.replace(',', '.');
    double value =
        Double.parseDouble(hasExponent ? usual.replace('D', 'e').replace('d', 'e') : usual);
    return new Numeral(value, mark, doubtful ? Form.DOUBTFUL : Form.PLAIN);
  }

  private static @Nullable Numeral grouped(String text) {
    Matcher matcher = GROUPED.matcher(text);
    if (!matcher.matches()) {
      return null;
    }
    String group = matcher.group(2);
    String digits = matcher.group(1).replace(group, "");
    if (matcher.group(3) != null) {
      double value = Double.parseDouble(digits + "." + matcher.group(4));
      return new Numeral(value, matcher.group(3).charAt(0), Form.GROUPED);
    }
    char implied =
        switch (group) {
          case "," -> '.';
          case "." -> ',';
          default -> NO_MARK;
        };
    return new Numeral(Double.parseDouble(digits), implied, Form.GROUPED);
  }

  private static boolean isExponent(String text, int at) {
    int digits = afterSign(text, at + 1);
    return "eEdD".indexOf(text.charAt(at)) >= 0
        && digits < text.length()
        && afterDigits(text, digits) == text.length();
  }

  private static int afterSign(String text, int at) {
    char c = charAt(text, at);
    return c == '+' || c == '-' ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (charAt(text, at) >= '0' && charAt(text, at) <= '9') {
      at++;
    }
    return at;
  }

  private static char charAt(String text, int at) {
    return at < text.length() ? text.charAt(at) : 0;
  }
}
