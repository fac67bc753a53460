package org.dsm.monotone.data.grid;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.Request;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Header;
import org.dsm.monotone.data.table.Selector;
import org.dsm.monotone.data.table.Table;
import org.dsm.monotone.data.time.TimeAxis;

/** Finds the column that is meant, and asks where that is not plain. */
public final class Columns {
  private static final Pattern INDEX_NAME =
      Pattern.compile("(?i)|index|idx|id|i|n|no\\.?|nr\\.?|row|unnamed: 0");
  private static final int MOST_REMEDIES = 6;

  private static final Pattern TIME_NAME =
      Pattern.compile(
          "(?:.*[^\\p{L}])?(?:t|s|ms|h|(?i:secs?|seconds?|mins?|minutes?|hours?|days?|years?|date|\\p{L}*time|\\p{L}*zeit|elapsed))(?:[^\\p{L}].*)?");
  private static final Pattern TEMPERATURE_UNIT = Pattern.compile(".*(?:[°º℃]|deg|\\b[KCF]\\b).*");

  private final Table table;
  private final Set<String> warnings = new LinkedHashSet<>();

  public Columns(Table table) {
    this.table = table;
  }

  public Table table() {
    return table;
  }

  /** Returns whether a column's name, with its unit, is that of a time. */
  public static boolean namesTime(String name) {
    return TIME_NAME.matcher(name).matches();
  }

  /** Returns what was assumed in finding columns so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the column that an option selects, or −1 if the option is not given. */
  public int selected(Request request, String option) throws DataException {
    Selector selector = Selector.of(table.file(), request, option);
    if (selector == null) {
      return -1;
    }
    String name = selector.name();
    if (name == null) {
      if (selector.number() > table.columns()) {
        throw ask(
            option,
            "there is no column "
                + selector.number()
                + ", as it has only "
                + table.columns()
                + ".");
      }
      return selector.number() - 1;
    }
    int column = single(table.header().select(name), name, option);
    if (column >= 0) {
      return column;
    }
    throw ask(option, "there is no column " + Words.quote(name) + ". " + namesHint());
  }

  private String namesHint() {
    Header header = table.header();
    if (!header.names().isEmpty()) {
      return "Its columns are " + Words.list(table.names()) + ".";
    }
    return header.misfit().isEmpty()
        ? "The file has no header, so give the column's number."
        : header.misfit() + " Give the column's number.";
  }

  /** Returns the one column that is named like a definition, or −1 if there is none. */
  int named(String name, String option) throws DataException {
    int column = single(table.header().find(name), name, option);
    if (column < 0 || !name.equalsIgnoreCase("t")) {
      return column;
    }
    // Case is all that tells the temperature T from the time t.
    String own = table.header().name(column);
    boolean otherCase = Selector.withoutUnit(own).equalsIgnoreCase(name) && !own.startsWith(name);
    boolean leads = column == candidates().get(0) && table.timeColumns().isEmpty();
    boolean timed = own.length() > 1 && TIME_NAME.matcher(own.substring(1)).matches();
    return otherCase && !timed && (!leads || TEMPERATURE_UNIT.matcher(own).matches()) ? -1 : column;
  }

  /** Returns the column of values that is selected or named like their definition, or −1. */
  int chosen(Request request, String name) throws DataException {
    int column = selected(request, "column");
    if (column >= 0) {
      return column;
    }
    column = named(name, "column");
    boolean isTime = column >= 0 && name.equals("T") && table.header().name(column).startsWith("t");
    return isTime ? -1 : column;
  }

  private int single(List<Integer> matches, String name, String option) throws DataException {
    List<Integer> found = matches.stream().filter(c -> c < table.columns()).toList();
    if (!found.isEmpty() && found.get(0) > 0 && !table.header().misfit().isEmpty()) {
      warn(
          table.header().misfit()
              + " "
              + Words.quote(name)
              + " was taken for column "
              + (found.get(0) + 1)
              + ". To be sure, give the column's number.");
    }
    if (found.size() > 1) {
      throw table
          .file()
          .error(
              "columns "
                  + (found.get(0) + 1)
                  + " and "
                  + (found.get(1) + 1)
                  + " are both named "
                  + Words.quote(name)
                  + ". Rename one, or give the column's number.",
              remedies(option, found));
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  /** Returns the columns of numbers, without those that spell times or only count the rows. */
  public List<Integer> candidates() {
    List<Integer> numeric =
        IntStream.range(0, table.columns())
            .filter(table::isNumeric)
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    List<Integer> spelled = table.doubts().spelledColumns();
    if (!spelled.containsAll(numeric)) {
      numeric.removeAll(spelled);
    }
    if (numeric.size() > 1 && isIndex(numeric.get(0), numeric.get(1))) {
      numeric.remove(0);
    }
    return numeric;
  }

  private boolean isIndex(int first, int second) {
    String name = table.header().name(first);
    boolean headed =
        first == 0 && !table.header().names().isEmpty() && INDEX_NAME.matcher(name).matches();
    int time = time();
    boolean besideTime =
        time >= 0 && time != first && time <= second && !TIME_NAME.matcher(name).matches();
    return (headed || besideTime) && table.countsRows(first);
  }

  /**
   * Returns the candidates for values that may have gaps. Beside a lone column of numbers, those
   * are the columns that are mostly empty too.
   */
  public List<Integer> candidates(boolean gaps) {
    List<Integer> candidates = candidates();
    if (gaps && candidates.size() == 1 && (time() < 0 || time() == candidates.get(0))) {
      IntStream.range(candidates.get(0) + 1, table.columns())
          .filter(column -> table.isFaultless(column) && table.timeAxis(column).isEmpty())
          .forEach(candidates::add);
    }
    return candidates;
  }

  /** Returns the column of a coordinate: the one selected, or named so, or else the first. */
  public int coordinate(Request request, String name) throws DataException {
    int column = selected(request, "column");
    column = column < 0 ? named(name, "column") : column;
    return checked(column < 0 ? firstCoordinate(request, "column") : column);
  }

  /** Returns the column of a function's arguments: the one selected, or else the first. */
  public int argument(Request request) throws DataException {
    int column = selected(request, "nodes");
    return checked(column < 0 ? firstCoordinate(request, "nodes") : column);
  }

  private int checked(int coordinate) throws DataException {
    if (table.doubts().isDigits(coordinate)) {
      throw timesOrNumbers(coordinate);
    }
    table
        .timeAxis(coordinate)
        .map(TimeAxis::zone)
        .ifPresent(
            zone ->
                warn(
                    table.label(coordinate)
                        + " jumps by an hour where the clocks of "
                        + zone
                        + " change, so it was read as local time with summer time. Confirm that with "
                        + Remedy.of("zone", zone.getId())
                        + ", or take the times as they stand with "
                        + Remedy.of("zone", "UTC")
                        + "."));
    if (table.timeAxis(coordinate).filter(TimeAxis::mayLackDays).isPresent()) {
      warn(
          "only the clock in "
              + table.label(coordinate)
              + " was read, so rows are taken to be less than a day apart. If "
              + table.label(coordinate - 1)
              + " holds their dates, write those as 2024-12-31.");
    }
    return coordinate;
  }

  /** Returns the error for numbers that spell dates or clocks, with a fix for each reading. */
  public DataException timesOrNumbers(int column) {
    Remedy numbers = Remedy.of("dates", "none");
    return table
        .file()
        .error(
            table.line(0, column),
            "the numbers in "
                + table.label(column)
                + ", such as "
                + BigDecimal.valueOf(table.value(table.rows() - 1, column))
                    .stripTrailingZeros()
                    .toPlainString()
                + ", may be dates or clocks. Add the unit that time is to be counted in, such as "
                + Remedy.of("unit", "days")
                + ", or "
                + numbers
                + " if they are plain numbers.",
            Remedy.of("unit", "days"),
            Remedy.of("unit", "hours"),
            Remedy.of("unit", "seconds"),
            numbers);
  }

  /** Returns the column of values: the one selected, or named so, or left by the coordinates. */
  public int values(Request request, String name, List<String> coordinates, boolean gaps)
      throws DataException {
    int column = chosen(request, name);
    if (column >= 0) {
      return column;
    }
    List<Integer> left = candidates(gaps);
    boolean found = false;
    for (String coordinate : coordinates) {
      int named = named(coordinate, "column");
      left.remove(Integer.valueOf(named));
      found |= named >= 0;
      if (table.timeAxis(named).isPresent()) {
        left.removeAll(table.timeColumns());
      }
    }
    if (!found && !coordinates.isEmpty()) {
      if (timeCoordinate() >= 0) {
        left.removeAll(table.timeColumns());
      } else if (left.size() == 2 && table.doubts().spelledColumns().isEmpty()) {
        left.remove(0);
      }
    }
    return only(left);
  }

  /** Returns the first column of dates or times that are not all the same, or −1. */
  private int time() {
    return table.timeColumns().stream()
        .filter(
            c ->
                table.rows() == 1
                    || IntStream.range(1, table.rows())
                        .anyMatch(row -> table.value(row, c) != table.value(0, c)))
        .findFirst()
        .orElse(-1);
  }

  /**
   * Returns the column of dates or times that is the coordinate if none is selected or named, or
   * −1. Numbers in order take its place if they come first, count time too, or alone are in order.
   */
  public int timeCoordinate() {
    int time = time();
    int rival = rivalOfTime();
    boolean yields =
        time >= 0
            && rival >= 0
            && (rival < time
                || (!table.isOrdered(time) && table.isFaultless(time))
                || TIME_NAME.matcher(table.header().name(rival)).matches());
    return yields ? -1 : time;
  }

  /** Returns a first column of numbers that could be nodes and leaves one for values, or −1. */
  private int rivalOfTime() {
    List<Integer> numbers = candidates();
    int first = numbers.get(0);
    return numbers.size() > 1 && first != time() && table.isOrdered(first) ? first : -1;
  }

  private void warn(String text) {
    warnings.add(table.file().name() + ": " + text);
  }

  private void warnOfChoice(int taken, int other, String option) {
    warn(
        table.label(taken)
            + " was taken for the coordinate, but it could be "
            + table.label(other)
            + ". Say which with "
            + option
            + " = ….");
  }

  /** Returns the column that holds a coordinate if none is selected or named so: the first. */
  private int firstCoordinate(Request request, String option) throws DataException {
    List<Integer> candidates = candidates();
    int first = candidates.get(0);
    int time = time();
    List<Integer> spelled = table.doubts().spelledColumns();
    if (!spelled.isEmpty() && (spelled.get(0) <= first || candidates.size() == 1)) {
      throw timesOrNumbers(spelled.get(0));
    }
    boolean asked = time >= 0 && request.options().containsKey("unit");
    nameUnreadableBefore(asked || timeCoordinate() >= 0 ? time : first, option);
    if (asked || timeCoordinate() >= 0) {
      if (!asked && rivalOfTime() >= 0) {
        warnOfChoice(time, first, option);
      }
      return time;
    }
    if (time >= 0 && time != first && !TIME_NAME.matcher(table.header().name(first)).matches()) {
      warnOfChoice(first, time, option);
    }
    if (candidates.size() > 2
        && table.header().name(first).isEmpty()
        && table.countsRows(first)
        && table.isOrdered(candidates.get(1))) {
      throw ask(
          option,
          "the nodes could be in "
              + table.label(first)
              + " or in "
              + table.label(candidates.get(1))
              + ". Say which with "
              + option
              + " = ….");
    }
    return first;
  }

  /** A column that cannot be read may be the coordinate that was meant. */
  private void nameUnreadableBefore(int taken, String option) throws DataException {
    for (int column = 0; column < taken; column++) {
      Optional<String> cell = table.unreadable(column);
      if (cell.isEmpty()) {
        continue;
      }
      String unreadable =
          table.label(column)
              + " holds neither numbers nor dates in a known form, but text such as "
              + Words.quote(cell.get());
      Remedy other = new Remedy(option, table.literal(taken));
      boolean needed = namesTime(table.header().name(column)) || !table.isOrdered(taken);
      if (needed && table.timeAxis(taken).isEmpty()) {
        throw table
            .file()
            .error(
                unreadable
                    + ". Write dates as 2025-01-30 13:05:09, or add "
                    + other
                    + " if that is the coordinate.",
                other);
      }
      warn(
          unreadable
              + ". So "
              + table.label(taken)
              + " was taken for the coordinate. If that is meant, add "
              + other
              + ".");
    }
  }

  /** Returns the only one of some columns. */
  public int only(List<Integer> candidates) throws DataException {
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    if (candidates.isEmpty()) {
      throw table.file().error("it has the nodes, but no column of values beside them.");
    }
    Remedy[] remedies = remedies("column", candidates);
    throw table
        .file()
        .error(
            "it is not clear which column holds the values: "
                + Words.list(
                    candidates.stream().limit(2 * MOST_REMEDIES).map(table::literal).toList())
                + ". Add, for example, "
                + remedies[remedies.length - 1]
                + ".",
            remedies);
  }

  public DataException ask(String option, String cause) {
    return table.file().error(cause, remedies(option, candidates()));
  }

  private Remedy[] remedies(String option, List<Integer> columns) {
    return columns.stream()
        .limit(MOST_REMEDIES)
        .map(column -> new Remedy(option, table.literal(column)))
        .toArray(Remedy[]::new);
  }

  /** Returns whether a request's column holds complex cells, or without a column any does. */
  public boolean areComplex(Request request) throws DataException {
    int column = table.hasComplexCells() ? selected(request, "column") : -1;
    return column < 0 ? table.hasComplexCells() : table.isComplex(column);
  }
}
