package org.dsm.monotone.data.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.time.Stamp;

/**
 * Finds the times that no cell shows by itself, from the headings and from whole columns: dates and
 * clocks in bare digits, Year, Month and Day side by side, minutes and seconds, and intervals.
 */
record TimeColumns(List<Row> rows, Header header) {
  private static final Map<StampPart, Pattern> FIELDS =
      Map.of(
          StampPart.YEAR, heading("year|yr|yy|yyyy|jahr|ann[ée]e|a[ñn]o|anno|jaar"),
          StampPart.MONTH, heading("month|mon?|(?-i:MM)|monat|mois|m[eê]s|mese|maand"),
          StampPart.DAY, heading("day|dy|dd|tag|jour|d[ií]a|giorno|dag"),
          StampPart.HOUR, heading("hour|hr|hh|stunde|heure|hora|ora|uur"),
          StampPart.MINUTE, heading("minute|min|mn|(?-i:mm)|minuto|minuut"),
          StampPart.SECOND, heading("second|sec|ss|sekunde|seconde|segundo|secondo"));

  private static final Pattern CLOCK_NAME =
      heading(
          "(?:.*[ _])?(?:time|clock|hour|zeit|uhrzeit|heure|hora|tijd|utc)(?:[ _]?\\(?(?:utc|gmt|local)\\)?)?");
  private static final Pattern SAYS_DIGITS = heading(".*hh\\.?mm.*");
  private static final Pattern SAYS_SECONDS = heading(".*hh\\.?mm\\.?ss.*");
  private static final Pattern SAYS_MINUTES =
      heading(".*(?:(?<![\\p{L}:])(?:mm?|min):(?:ss?|sec)\\b|[(\\[]min[)\\]]).*");
  private static final Pattern END_OR_ZONE = Pattern.compile("(?<=:\\d\\d)-\\d\\d?:\\d\\d$");
  private static final Pattern DIGIT_DATE =
      Pattern.compile("(?:1[89]|20)\\d{6}(?:\\d{4}|\\d{6})?(?:[.,]0+)?");

  /** Fewer small numbers, such as 0, 30, 100, tick like a clock by chance. */
  private static final int FEWEST_TICKS = 6;

  private static Pattern heading(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }

  /** Returns the stamps that cells show, each as its column and heading say it is meant. */
  List<StampCells> shown(List<StampCells> found) {
    return found.stream()
        .map(
            place ->
                new StampCells(
                    place.first(), place.columns().mapToObj(c -> part(place, c)).toList()))
        .toList();
  }

  private StampPart part(StampCells place, int column) {
    List<String> ends =
        cells(column).map(END_OR_ZONE::matcher).filter(Matcher::find).map(Matcher::group).toList();
    // A zone stays the same from row to row, but for summer time.
    if (2
            * IntStream.range(1, ends.size())
                .filter(i -> !ends.get(i).equals(ends.get(i - 1)))
                .count()
        > ends.size()) {
      return StampPart.INTERVAL;
    }
    if (place.parts().size() == 1
        && says(SAYS_MINUTES, column)
        && !rows.get(0).type(column).countsDays()) {
      return StampPart.MINUTES_SECONDS;
    }
    return says(SAYS_SECONDS, column) ? StampPart.POINTS : StampPart.TEXT;
  }

  /**
   * Returns the first columns that spell a time together although some hold bare numbers.
   *
   * @param asked whether a unit of time was given, so that less evidence is needed
   */
  Optional<StampCells> spelled(List<StampCells> shown, BitSet numeric, boolean asked) {
    int width = Math.min(StampCells.COLUMNS_SEARCHED, rows.get(0).width());
    Optional<StampCells> dated =
        IntStream.range(0, width)
            .mapToObj(column -> date(column, shown))
            .flatMap(Optional::stream)
            .map(date -> withClock(date, shown))
            .filter(place -> !shown.contains(place) && mostly(row -> place.stamp(row) != null))
            // Beside a stamp that is whole, Year and Month are only numbers.
            .filter(place -> shown.stream().allMatch(other -> place.contains(other.first())))
            .findFirst();
    if (dated.isPresent() || !shown.isEmpty()) {
      return dated;
    }
    return numeric.stream()
        .filter(
            c ->
                c < width
                    && (says(SAYS_DIGITS, c)
                        || says(CLOCK_NAME, c)
                        || (c == 0 && header.name(c).length() < 2)))
        .mapToObj(c -> new StampCells(c, List.of(clockPart(c))))
        .filter(this::spellsTimes)
        .filter(
            clock ->
                says(SAYS_DIGITS, clock.first())
                    || (longest(clock.first()) >= 4
                        ? asked || ticksEvenly(clock)
                        : rows.size() >= FEWEST_TICKS && ticksEvenly(clock)))
        .findFirst();
  }

  private Optional<StampCells> date(int column, List<StampCells> shown) {
    if (mostly(row -> DIGIT_DATE.matcher(row.cell(column)).matches())) {
      return Optional.of(new StampCells(column, List.of(StampPart.DATE_DIGITS)));
    }
    List<StampPart> fields = fields(column, StampPart.YEAR, StampPart.MONTH, StampPart.DAY);
    if (fields.contains(StampPart.YEAR) && fields.contains(StampPart.MONTH)) {
      return Optional.of(new StampCells(column, fields));
    }
    return shown.stream().filter(place -> place.first() == column).findFirst();
  }

  private StampCells withClock(StampCells date, List<StampCells> shown) {
    int next = date.last() + 1;
    List<StampPart> fields = fields(next, StampPart.HOUR, StampPart.MINUTE, StampPart.SECOND);
    boolean isClock =
        says(SAYS_DIGITS, next)
            || says(CLOCK_NAME, next)
            || (header.name(next).isEmpty()
                && rows.get(0).width() > next + 1
                && cells(next).allMatch(cell -> cell.matches("\\d{4}|\\d{6}")));
    // Dates that cells show need a clock from numbers only if they repeat.
    boolean needsOne =
        !shown.contains(date) || rows.stream().map(date::text).distinct().count() < rows.size();
    Stream<List<StampPart>> clocks =
        Stream.of(
            fields.size() > 1 && needsOne ? fields : List.of(),
            fields.equals(List.of(StampPart.HOUR)) && needsOne
                ? List.of(StampPart.WHOLE_HOUR)
                : List.of(),
            isClock && needsOne ? List.of(clockPart(next)) : List.of(),
            isClock ? List.of(StampPart.POINTS) : List.of(),
            shown.contains(date)
                ? List.of()
                : shown.stream()
                    .filter(place -> place.first() == next)
                    .flatMap(place -> place.parts().stream())
                    .toList());
    return clocks
        .filter(clock -> !clock.isEmpty())
        .map(date::then)
        .filter(this::spellsTimes)
        .findFirst()
        .orElse(date);
  }

  /** Returns the run of columns that are headed like some fields, each at most once. */
  private List<StampPart> fields(int from, StampPart... wanted) {
    List<StampPart> found = new ArrayList<>();
    for (int i = 0; i < wanted.length && found.size() == i; i++) {
      String name = Selector.withoutUnit(header.name(from + i));
      Stream.of(wanted)
          .filter(
              part ->
                  !found.contains(part)
                      && Objects.requireNonNull(FIELDS.get(part)).matcher(name).matches())
          .findFirst()
          .ifPresent(found::add);
    }
    return found;
  }

  private StampPart clockPart(int column) {
    if (says(SAYS_DIGITS, column)
        && longest(column) <= 2
        && cells(column).anyMatch(cell -> cell.contains("."))) {
      return StampPart.HH_MM;
    }
    return says(SAYS_SECONDS, column) || longest(column) > 4 ? StampPart.HHMMSS : StampPart.HHMM;
  }

  private int longest(int column) {
    return cells(column).mapToInt(cell -> cell.split("[.,]", 2)[0].length()).max().orElse(0);
  }

  /** Few numbers are dates by chance, so one that is not is a slip, to be reported at its line. */
  private boolean mostly(Predicate<Row> test) {
    return 2 * rows.stream().filter(test).count() > rows.size();
  }

  private boolean spellsTimes(StampCells place) {
    return rows.stream()
        .map(place::stamp)
        .allMatch(
            stamp ->
                stamp != null && (stamp.form() != Stamp.Form.CLOCK || stamp.nanos() <= Stamp.DAY));
  }

  /** Returns whether numbers step evenly as a clock, but not as numbers: 1350, 1355, 1400. */
  private boolean ticksEvenly(StampCells clock) {
    return steps(row -> Objects.requireNonNull(clock.stamp(row)).nanos()) == 1
        && steps(
                row ->
                    Math.round(
                        1000
                            * Objects.requireNonNull(Numeral.parse(row.cell(clock.first())))
                                .value()))
            > 1;
  }

  private long steps(ToLongFunction<Row> value) {
    long[] values = rows.stream().mapToLong(value).toArray();
    return IntStream.range(1, values.length)
        .mapToLong(i -> Math.floorMod(values[i] - values[i - 1], Stamp.DAY))
        .distinct()
        .count();
  }

  /** A row of units may say it, too. */
  private boolean says(Pattern words, int column) {
    return header.lines().stream()
        .anyMatch(
            line ->
                column < line.size() && words.matcher(Words.excerpt(line.get(column))).matches());
  }

  private Stream<String> cells(int column) {
    return rows.stream().map(row -> row.cell(column));
  }
}
