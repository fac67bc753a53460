package org.dsm.monotone.data.time;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, as a cell has it. One cell cannot tell the order of 01/02/03, so
 * the day is given for each {@link Order}, counted from 1970, or as {@link #NO_DAY}.
 *
 * @param nanos since midnight, in UTC if a zone is given
 */
public record Stamp(Form form, int dayFirst, int monthFirst, int yearFirst, long nanos) {
  public static final int NO_DAY = Integer.MIN_VALUE;
  public static final long SECOND = 1_000_000_000;
  public static final long HOUR = 3600 * SECOND;
  public static final long DAY = 24 * HOUR;

  /** The order of a date's three numbers. */
  public enum Order {
    DMY,
    MDY,
    YMD;

    public String spelling() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What a stamp holds. Only stamps of one form can be compared. */
  public enum Form {
    LOCAL,
    ZONED,
    CLOCK,
    /** As in 59:59.5. */
    MINUTES
  }

  private static final int LONGEST = 64;
  private static final String DATE =
      "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +)?"
          + "(?<date>\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}|\\d{4}-\\d\\d"
          + "|\\d{1,4}\\.?[-/ ]?\\p{L}{3,9}\\.?[-/ ]?\\d{1,4}|\\p{L}{3,9}\\.?[- ]+\\d{1,2}(?:,? +|-)\\d{4})";
  private static final String CLOCK =
      "(?<h>\\d{1,5}):(?<m>[0-5]\\d)(?::(?<s>[0-5]\\d|60))?(?:(?:[.,]|:(?=\\d{3}))(?<f>\\d{1,12}))?"
          + "(?: *(?<half>[ap])\\.?m\\.?)?"
          + "(?: *(?<zone>[a-z]{1,4})?(?:(?<sign>[-+])(?<zh>\\d\\d?)(?::?(?<zm>\\d\\d))?)?)";
  private static final Pattern DATE_THEN_CLOCK =
      Pattern.compile("(?:" + DATE + "(?:$|[t_:-]|,? +))?(?:" + CLOCK + ")?");
  private static final Pattern CLOCK_THEN_DATE = Pattern.compile(CLOCK + ",? +" + DATE);
  private static final Pattern BASIC_ISO =
      Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)[t_](\\d\\d)(\\d\\d)(\\d\\d)");

  /** C's asctime puts the year last. */
  private static final Pattern YEAR_BEHIND_CLOCK =
      Pattern.compile("^([a-z ]+\\d\\d?) (\\d\\d:[\\d:.]+(?: [a-z]+)?) (\\d{4})$");

  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Zs}]+");
  private static final Pattern FIELD = Pattern.compile("\\d+|\\p{L}+");

  private static final List<Locale> LANGUAGES =
      Stream.of("en", "de", "fr", "es", "it", "nl", "pt").map(Locale::forLanguageTag).toList();

  /** Hours east of Greenwich. Only differences count, so a name's other meanings do no harm. */
  private static final Map<String, Integer> ZONES =
      Map.ofEntries(
          Map.entry("z", 0),
          Map.entry("utc", 0),
          Map.entry("gmt", 0),
          Map.entry("bst", 1),
          Map.entry("cet", 1),
          Map.entry("cest", 2),
          Map.entry("eet", 2),
          Map.entry("eest", 3),
          Map.entry("jst", 9),
          Map.entry("aest", 10),
          Map.entry("aedt", 11),
          Map.entry("edt", -4),
          Map.entry("est", -5),
          Map.entry("cdt", -5),
          Map.entry("cst", -6),
          Map.entry("mdt", -6),
          Map.entry("mst", -7),
          Map.entry("pdt", -7),
          Map.entry("pst", -8));

  public int day(Order order) {
    return switch (order) {
      case DMY -> dayFirst;
      case MDY -> monthFirst;
      case YMD -> yearFirst;
    };
  }

  public static boolean isStamp(String cell) {
    return parse(cell) != null;
  }

  /** Returns the stamp in a trimmed cell, or null if it holds anything else. */
  public static @Nullable Stamp parse(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return null;
    }
    Matcher parts = DATE_THEN_CLOCK.matcher(cell.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      String usual = SPACES.matcher(cell.toLowerCase(Locale.ROOT)).replaceAll(" ");
      usual = BASIC_ISO.matcher(usual).replaceFirst("$1-$2-$3 $4:$5:$6");
      usual = YEAR_BEHIND_CLOCK.matcher(usual).replaceFirst("$1 $3 $2");
      if (!parts.reset(usual).matches() && !parts.usePattern(CLOCK_THEN_DATE).matches()) {
        return null;
      }
    }
    String date = parts.group("date");
    String zone = parts.group("zone");
    String half = parts.group("half");
    int hours = whole(parts, "h");
    if ((zone != null && !ZONES.containsKey(zone))
        || (half != null && hours > 12)
        || (date != null && hours > 24)) {
      return null;
    }
    boolean noHours = parts.group("s") == null && parts.group("f") != null;
    if (date == null) {
      return new Stamp(noHours ? Form.MINUTES : Form.CLOCK, 0, 0, 0, nanos(parts, noHours));
    }
    Form form = zone != null || parts.group("sign") != null ? Form.ZONED : Form.LOCAL;
    return noHours ? null : dated(form, date, nanos(parts, false));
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

  private static @Nullable Stamp dated(Form form, String date, long nanos) {
    List<String> fields = FIELD.matcher(date).results().map(field -> field.group()).toList();
    String a = fields.get(0);
    String b = fields.get(1);
    String c = fields.size() > 2 ? fields.get(2) : "1";
    int dmy = epochDay(c, b, a);
    int mdy = epochDay(c, a, b);
    int ymd = epochDay(a, b, c);
    if (dmy == NO_DAY && mdy == NO_DAY && ymd == NO_DAY) {
      return null;
    }
    boolean yearLeads = a.length() == 4 && !isWord(a);
    if (!yearLeads && !isWord(a) && !isWord(b)) {
      return new Stamp(form, dmy, mdy, ymd, nanos);
    }
    int day = yearLeads ? ymd : isWord(a) ? mdy : dmy;
    return day == NO_DAY ? null : new Stamp(form, day, day, day, nanos);
  }

  /** A year of two digits lies from 1969 to 2068, as in POSIX. */
  private static int epochDay(String year, String month, String day) {
    if (isWord(year) || isWord(day) || year.length() % 2 == 1 || day.length() > 2) {
      return NO_DAY;
    }
    int y = Integer.parseInt(year);
    y += year.length() == 4 ? 0 : y < 69 ? 2000 : 1900;
    int m = isWord(month) ? monthNamed(month) : Integer.parseInt(month);
    int d = Integer.parseInt(day);
    boolean exists = m >= 1 && m <= 12 && YearMonth.of(y, m).isValidDay(d);
    return exists ? (int) LocalDate.of(y, m, d).toEpochDay() : NO_DAY;
  }

  private static int monthNamed(String word) {
    for (Locale language : LANGUAGES) {
      for (Month month : Month.values()) {
        if (month
            .getDisplayName(TextStyle.FULL, language)
            .regionMatches(true, 0, word, 0, word.length())) {
          return month.getValue();
        }
      }
    }
    return 0;
  }

  private static boolean isWord(String field) {
    return field.charAt(0) > '9';
  }
}
