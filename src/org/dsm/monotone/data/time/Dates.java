package org.dsm.monotone.data.time;

import java.text.Normalizer;
import java.text.ParsePosition;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dsm.monotone.data.time.Stamp.Order;
import org.jspecify.annotations.Nullable;

/** The spellings of dates, and the day that each reading of one gives. */
final class Dates {
  /** What a date looks like, in lower case. {@link #SPELLINGS} says what it means. */
  static final String SHAPE =
      "\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}|\\d{4}[-/]\\d\\d|\\d\\d?/\\d{4}"
          + "|\\d{1,4}\\.?[-/ ]?\\p{L}{3,9}\\.?[-/ ]?\\d{1,4}|\\d{4}[-/ ]\\p{L}{3,9}\\.?"
          + "|\\p{L}{3,9}\\.?(?:[-/ ]+\\d{1,2},?)?[-/ ]+\\d{4}";

  /** A pattern of java.time, and its order if other patterns fit the same text. */
  private record Spelling(DateTimeFormatter format, @Nullable Order order) {}

  /** A hyphen stands for any punctuation, and MMM for a month's name in any of the languages. */
  private static final List<Spelling> SPELLINGS =
      List.of(
          spelling("uuuu-M-d", null),
          spelling("d-M-uuuu", Order.DMY),
          spelling("M-d-uuuu", Order.MDY),
          spelling("d-M-uu", Order.DMY),
          spelling("M-d-uu", Order.MDY),
          spelling("uu-M-d", Order.YMD),
          spelling("uuuu-M", null),
          spelling("M-uuuu", null),
          spelling("d-MMM-uuuu", null),
          spelling("d-MMM-uu", null),
          spelling("MMM-d-uuuu", null),
          spelling("MMM-uuuu", null),
          spelling("uuuu-MMM-d", null),
          spelling("uuuu-MMM", null));

  /** A year of two digits lies from 1969 to 2068, as in POSIX. */
  private static final int LAST_SHORT_YEAR = 2068;

  private static final Pattern FIELD = Pattern.compile("\\d+|\\p{L}+");

  /** The days since 1970 for each order, or {@link Stamp#NO_DAY}. */
  record Days(String text, int dayFirst, int monthFirst, int yearFirst) {}

  /** A logger repeats its date in row after row. */
  private static volatile Days last = new Days("", Stamp.NO_DAY, Stamp.NO_DAY, Stamp.NO_DAY);

  private Dates() {}

  private static Spelling spelling(String pattern, @Nullable Order order) {
    return new Spelling(
        new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern(pattern)
            .toFormatter(Locale.ENGLISH),
        order);
  }

  static Days days(String date) {
    Days days = last;
    if (!days.text.equals(date)) {
      days = read(date);
      last = days;
    }
    return days;
  }

  private static Days read(String date) {
    String usual =
        FIELD
            .matcher(date)
            .results()
            .map(MatchResult::group)
            .map(
                field -> field.charAt(0) > '9' ? MonthNames.ENGLISH.getOrDefault(field, "") : field)
            .collect(Collectors.joining("-"));
    int[] days = {Stamp.NO_DAY, Stamp.NO_DAY, Stamp.NO_DAY};
    for (Spelling spelling : SPELLINGS) {
      ParsePosition end = new ParsePosition(0);
      TemporalAccessor fields = spelling.format.parseUnresolved(usual, end);
      int day =
          fields == null || end.getIndex() < usual.length()
              ? Stamp.NO_DAY
              : epochDay(fields, usual);
      if (day != Stamp.NO_DAY) {
        if (spelling.order == null) {
          return new Days(date, day, day, day);
        }
        days[spelling.order.ordinal()] = day;
      }
    }
    return new Days(date, days[0], days[1], days[2]);
  }

  private static int epochDay(TemporalAccessor fields, String text) {
    int year = (int) fields.getLong(ChronoField.YEAR);
    year -= year > LAST_SHORT_YEAR && !text.contains(Integer.toString(year)) ? 100 : 0;
    int month = (int) fields.getLong(ChronoField.MONTH_OF_YEAR);
    int day =
        fields.isSupported(ChronoField.DAY_OF_MONTH)
            ? (int) fields.getLong(ChronoField.DAY_OF_MONTH)
            : 1;
    boolean exists = month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day);
    return exists ? (int) LocalDate.of(year, month, day).toEpochDay() : Stamp.NO_DAY;
  }

  /** Loaded only when a date has a word in it. */
  private static final class MonthNames {
    /** The English abbreviation for each name or start of one; empty where two months share it. */
    static final Map<String, String> ENGLISH = new HashMap<>();

    static {
      for (Month month : Month.values()) {
        for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt", "sv", "da")) {
          for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
            String name = month.getDisplayName(style, Locale.forLanguageTag(language));
            add(name, month);
            add(Normalizer.normalize(name, Normalizer.Form.NFD), month);
          }
        }
      }
      // Windows abbreviates März otherwise than Unicode's locale data does.
      add("Mrz", Month.MARCH);
    }

    private MonthNames() {}

    private static void add(String name, Month month) {
      String letters = name.replaceAll("\\P{L}", "").toLowerCase(Locale.ROOT);
      for (int length = 3; length <= letters.length(); length++) {
        ENGLISH.merge(
            letters.substring(0, length),
            month.name().substring(0, 3),
            (a, b) -> a.equals(b) ? a : "");
      }
    }
  }
}
