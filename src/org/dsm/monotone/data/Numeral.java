package org.dsm.monotone.data;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as it is written in a cell.
 *
 * @param value which may have overflowed; if in doubt, with the mark taken as a decimal mark
 * @param mark the decimal mark that the cell shows or implies, or {@link #NO_MARK}
 */
record Numeral(double value, char mark, Form form) {
  static final char NO_MARK = 0;

  /** Stands for a formula whose result a workbook does not store. */
  static final String UNCALCULATED = "=…";

  /** Whether the digits are in groups of three. */
  enum Form {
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
  private static final Pattern GAP =
      Pattern.compile("NA|<NA>|(?i:[+-]?nan(?:\\(\\w*\\))?|n/a|null|none|missing|#N/[ADB]|#NV)");

  /** What is not finite, and a spreadsheet's errors in any language. */
  private static final Pattern FAILURE =
      Pattern.compile(
          "(?i:[+-]?(?:inf|infinity|∞|1\\.#\\w+)|#(?:DIV/0!|VALUE!|NUM!|REF!|NAME\\?|NULL!))"
              + "|#[¡¿]?\\p{Lu}[\\p{Lu}\\d/_.]*[!?]|#GETTING_DATA|Err:\\d{3}|"
              + Pattern.quote(UNCALCULATED));

  /** Returns whether a cell says that nothing was measured, rather than that something failed. */
  static boolean isGap(String cell) {
    return cell.isEmpty() || GAP.matcher(cell).matches();
  }

  /** Returns whether a cell stands for a number that is missing or not finite. */
  static boolean isMissing(String cell) {
    return GAP.matcher(cell).matches() || FAILURE.matcher(cell).matches();
  }

  static boolean isNumber(String cell) {
    return parse(cell) != null;
  }

  /** Returns whether a cell belongs in a column of numbers, even as a gap. */
  static boolean isValue(String cell) {
    return isNumber(cell) || isMissing(cell);
  }

  /** Returns the number in a trimmed cell, or null if it holds anything else. */
  static @Nullable Numeral parse(String cell) {
    String text = cell.replace('−', '-').replace('–', '-');
    Numeral plain = plain(text);
    return plain != null || text.length() > LONGEST_GROUPED ? plain : grouped(text);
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
