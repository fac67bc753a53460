package org.dsm.monotone.data.time;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day, both, or a duration, as a cell has it. One cell cannot tell the order of
 * 01/02/03, so the day is given for each {@link Order}, counted from 1970, or as {@link #NO_DAY}.
 *
 * @param nanos since midnight, in UTC if a zone is given
 * @param asClock the seconds since midnight if the cell may be a clock, as 10.05.07 may; or −1
 */
public record Stamp(
    Form form, int dayFirst, int monthFirst, int yearFirst, long nanos, int asClock) {
  public static final int NO_DAY = Integer.MIN_VALUE;
  public static final long SECOND = 1_000_000_000;
  public static final long HOUR = 3600 * SECOND;
  public static final long DAY = 24 * HOUR;

  /** What three numbers in a cell mean. */
  public enum Order {
    DMY,
    MDY,
    YMD,
    /** They are a clock with points. */
    HMS,
    /** Numbers that could spell dates, as 20250131 could, are only numbers. */
    NONE;

    public String spelling() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What a stamp holds. Only stamps of one form can be compared. */
  public enum Form {
    LOCAL,
    ZONED,
    /** A time of day, or a duration. */
    CLOCK,
    /** As in 59:59.5. */
    MINUTES
  }

  private static final int LONGEST = 80;

  /** Most cells are plain numbers or words, which need not be tried against every spelling. */
  private static final Pattern HOPELESS =
      Pattern.compile("[-+]?\\d*+\\.?\\d*+(?:[eE][-+]?\\d++)?|\\D*+");

  private static final String DATE =
      "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +)?(?<date>" + Dates.SHAPE + ")";
  private static final String CLOCK =
      "(?<h>\\d{1,5}):(?<m>[0-5]\\d)(?::(?<s>[0-5]\\d|60))?(?:(?:[.,]|:(?=\\d{3}))(?<f>\\d+))?"
          + "(?: *(?<half>[ap])\\.?m\\.?)?"
          + "(?: *(?<zone>[a-z]{1,4})?(?:(?<sign>[-+])(?<zh>\\d\\d?)(?::?(?<zm>\\d\\d))?)?)";
  private static final Pattern USUAL =
      Pattern.compile("(?:" + DATE + "(?:$|[t_:-]|,? +))?(?:" + CLOCK + ")?");

  private record Respelling(Pattern from, String to) {
    Respelling(String from, String to) {
      this(Pattern.compile(from), to);
    }
  }

  /** Other spellings, and how each becomes the usual one. They are applied in turn. */
  private static final List<Respelling> RESPELLINGS =
      List.of(
          new Respelling("[\\s\\p{Zs}]+", " "),
          // An interval counts from its start: 08:00 - 08:15.
          new Respelling(
              "^(.*\\d:\\d\\d[\\d:.]*(?: ?[ap]m)?) ?(?:[-–]|to) ?(?:.*\\D)?\\d+:\\d\\d.*", "$1"),
          // 20250130T130509, 20250130 130509, 2025-01-30_13-05-09, 30.01.2025 13.05.09
          new Respelling("^(\\d{4})(\\d\\d)(\\d\\d)(?=[t_ -]\\d)", "$1-$2-$3"),
          new Respelling(
              "^(" + Dates.SHAPE + ")[t_ -](\\d\\d)[-._]?(\\d\\d)[-._]?(\\d\\d)", "$1 $2:$3:$4"),
          new Respelling("^(" + Dates.SHAPE + ")[t_](\\d\\d)[-._]?(\\d\\d)$", "$1 $2:$3"),
          new Respelling("(^| )(\\d\\d?)\\.(\\d\\d)\\.(\\d\\d)([.,]\\d{1,9})?$", "$1$2:$3:$4$5"),
          // C's asctime puts the year last.
          new Respelling("^([a-z ]+\\d\\d?) (\\d\\d:[\\d:.]+(?: [a-z]+)?) (\\d{4})$", "$1 $3 $2"),
          new Respelling("^(\\d+:\\d\\d.*?),? (" + Dates.SHAPE + ")$", "$2 $1"));

  private static final Pattern POINTS =
      Pattern.compile("([01]?\\d|2[0-3])\\.([0-5]\\d)\\.([0-5]\\d)");

  /** As pandas and Python print a duration. */
  private static final Pattern DAYS =
      Pattern.compile("(-?\\d{1,4}) days?(?:,? \\+?(\\d+:[\\d:.]+))?");

  /** ISO 8601, as a strict workbook has a duration. */
  private static final Pattern PERIOD =
      Pattern.compile(
          "-?p(?:\\d{1,4}d)?t(?=\\d)(?:\\d{1,5}h)?(?:\\d{1,7}m)?(?:\\d{1,9}(?:\\.\\d+)?s)?");

  /** Hours east of Greenwich. Only differences count, so a name's other meanings do no harm. */
  private static final Map<String, Integer> ZONES =
      Stream.of(
              "0 z utc gmt wet wez",
              "1 bst cet met mez west wesz",
              "2 cest mest mesz eet oez",
              "3 eest oesz msk",
              "9 jst kst",
              "10 aest",
              "11 aedt",
              "12 nzst",
              "13 nzdt",
              "-3 adt",
              "-4 edt ast",
              "-5 est cdt",
              "-6 cst mdt",
              "-7 mst pdt",
              "-8 pst akdt",
              "-9 akst")
          .map(line -> List.of(line.split(" ")))
          .flatMap(
              words ->
                  words.stream()
                      .skip(1)
                      .map(name -> Map.entry(name, Integer.parseInt(words.get(0)))))
          .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  public int day(Order order) {
    return switch (order) {
      case DMY, NONE -> dayFirst;
      case MDY -> monthFirst;
      case YMD -> yearFirst;
      case HMS -> asClock < 0 ? NO_DAY : 0;
    };
  }

  /** Returns the day if all orders that give one agree, and else {@link #NO_DAY}. */
  public int onlyDay() {
    int[] days =
        IntStream.of(dayFirst, monthFirst, yearFirst)
            .filter(day -> day != NO_DAY)
            .distinct()
            .toArray();
    return days.length == 1 ? days[0] : NO_DAY;
  }

  public static Stamp clock(long nanos) {
    return new Stamp(Form.CLOCK, 0, 0, 0, nanos, -1);
  }

  public static boolean isStamp(String cell) {
    return parse(cell) != null;
  }

  /** Returns the stamp in a trimmed cell, or null if it holds anything else. */
  public static @Nullable Stamp parse(String cell) {
    if (cell.length() > LONGEST || HOPELESS.matcher(cell).matches()) {
      return null;
    }
    String text = cell.toLowerCase(Locale.ROOT);
    Matcher parts = USUAL.matcher(text);
    Stamp usual = parts.matches() ? of(parts, text) : null;
    if (usual != null) {
      return usual;
    }
    Matcher days = DAYS.matcher(text);
    if (days.matches()) {
      Stamp rest = days.group(2) == null ? clock(0) : parse(days.group(2));
      return rest == null ? null : clock(Long.parseLong(days.group(1)) * DAY + rest.nanos);
    }
    if (PERIOD.matcher(text).matches()) {
      return clock(Duration.parse(text.replaceFirst("(\\.\\d{9})\\d+", "$1")).toNanos());
    }
    for (Respelling respelling : RESPELLINGS) {
      text = respelling.from.matcher(text).replaceAll(respelling.to);
    }
    return parts.reset(text).matches() ? of(parts, text) : null;
  }

  private static @Nullable Stamp of(Matcher parts, String text) {
    String date = parts.group("date");
    String zone = parts.group("zone");
    int hours = whole(parts, "h");
    if ((zone != null && !ZONES.containsKey(zone))
        || (parts.group("half") != null && hours > 12)
        || (date != null && hours > 24)) {
      return null;
    }
    boolean noHours = parts.group("s") == null && parts.group("f") != null;
    if (date == null) {
      return new Stamp(noHours ? Form.MINUTES : Form.CLOCK, 0, 0, 0, nanos(parts, noHours), -1);
    }
    Matcher points = POINTS.matcher(text);
    int asClock =
        points.matches()
            ? 3600 * Integer.parseInt(points.group(1))
                + 60 * Integer.parseInt(points.group(2))
                + Integer.parseInt(points.group(3))
            : -1;
    Dates.Days days = Dates.days(date);
    boolean exists =
        days.dayFirst() != NO_DAY || days.monthFirst() != NO_DAY || days.yearFirst() != NO_DAY;
    Form form = zone != null || parts.group("sign") != null ? Form.ZONED : Form.LOCAL;
    return noHours || (!exists && asClock < 0)
        ? null
        : new Stamp(
            form,
            days.dayFirst(),
            days.monthFirst(),
            days.yearFirst(),
            nanos(parts, false),
            asClock);
  }

  private static long nanos(Matcher parts, boolean noHours) {
    long first = whole(parts, "h");
    String half = parts.group("half");
    if (half != null) {
      first = first % 12 + (half.equals("p") ? 12 : 0);
    }
    long minutes = 60 * first + whole(parts, "m");
    String zone = parts.group("zone");
    long offset = 60L * whole(parts, "zh") + whole(parts, "zm");
    minutes -= "-".equals(parts.group("sign")) ? -offset : offset;
    minutes -= zone == null ? 0 : 60L * ZONES.getOrDefault(zone, 0);
    String fraction = Objects.requireNonNullElse(parts.group("f"), "") + "000000000";
    return (noHours ? minutes : 60 * minutes + whole(parts, "s")) * SECOND
        + Long.parseLong(fraction, 0, 9, 10);
  }

  private static int whole(Matcher parts, String group) {
    String digits = parts.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
