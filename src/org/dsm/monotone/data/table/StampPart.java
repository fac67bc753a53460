package org.dsm.monotone.data.table;

import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What one column gives to a stamp. The parts are put together in this order. */
enum StampPart {
  /** 20250131, perhaps with its clock. */
  DATE_DIGITS(
      "(\\d{4})(\\d\\d)(\\d\\d)(\\d{4}|\\d{6})?",
      m ->
          m.group(1)
              + "-"
              + m.group(2)
              + "-"
              + m.group(3)
              + (m.group(4) == null ? "" : "T" + m.group(4))),
  YEAR("\\d\\d", m -> (Integer.parseInt(m.group()) < 69 ? "20" : "19") + m.group()),
  MONTH(".+", m -> "-" + padded(m.group(), 2)),
  DAY(".+", m -> "-" + m.group()),
  /** What is a stamp, or a part of one, as it stands. */
  TEXT(".+", m -> " " + m.group()),
  /** 08:00-08:15, which looks like a clock with a zone. */
  INTERVAL("(.*?)(?:-\\d\\d?:\\d\\d)?", m -> " " + m.group(1)),
  /** 05:09, which looks like hours and minutes. */
  MINUTES_SECONDS("\\d+:\\d\\d", m -> m.group() + ".0"),
  WHOLE_HOUR("\\d\\d?", m -> " " + m.group() + ":00"),
  HOUR("\\d\\d?", m -> " " + m.group()),
  MINUTE("\\d\\d?", m -> ":" + padded(m.group(), 2)),
  SECOND(
      "(\\d\\d?)([.,]\\d+)?", m -> ":" + padded(m.group(1), 2) + Objects.toString(m.group(2), "")),
  HHMM("\\d{1,4}", m -> colons(m.group(), 4)),
  HH_MM(
      "(\\d\\d?)(?:\\.(\\d\\d?))?",
      m -> " " + m.group(1) + ":" + (Objects.toString(m.group(2), "") + "00").substring(0, 2)),
  HHMMSS("(\\d{1,6})([.,]\\d+)?", m -> colons(m.group(1), 6) + Objects.toString(m.group(2), "")),
  /** 10.05.07, which looks like a date. */
  POINTS("\\d\\d?\\.\\d\\d\\.\\d\\d", m -> " " + m.group().replace('.', ':'));

  /** Whole numbers are often saved as 2025.0. */
  private static final Pattern WHOLE = Pattern.compile("^(\\d+)[.,]0+$");

  private final Pattern form;

  @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
  private final Function<MatchResult, String> spelling;

  StampPart(String form, Function<MatchResult, String> spelling) {
    this.form = Pattern.compile(form);
    this.spelling = spelling;
  }

  boolean isDigits() {
    return this == DATE_DIGITS || this == HHMM || this == HH_MM || this == HHMMSS;
  }

  /** Returns a cell as it would stand in a stamp, with the punctuation before it. */
  String spell(String cell) {
    if (this == TEXT) {
      return " " + cell;
    }
    String plain = WHOLE.matcher(cell).replaceFirst("$1");
    Matcher parts = form.matcher(plain);
    return parts.matches()
        ? spelling.apply(parts)
        : ordinal() > TEXT.ordinal() ? " " + plain : plain;
  }

  private static String padded(String digits, int width) {
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }

  private static String colons(String digits, int width) {
    return " " + padded(digits, width).replaceAll("(\\d\\d)(?=\\d)", "$1:");
  }
}
