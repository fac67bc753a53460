package org.dsm.monotone.data.table;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.time.Stamp;
import org.dsm.monotone.data.time.Stamp.Form;
import org.dsm.monotone.data.time.Stamp.Order;
import org.dsm.monotone.data.time.TimeAxis;
import org.dsm.monotone.data.time.Unit;
import org.jspecify.annotations.Nullable;

/**
 * Collects the stamps of a column, and makes them the time since the first once all are seen: only
 * then is the order of day and month known.
 */
final class StampColumn {
  /** A stamp, its place in the list and its result. */
  private static final int BYTES_PER_ROW = 64;

  private static final int ROWS_BETWEEN_CHECKS = 1 << 13;
  private static final Pattern DIGIT_AND_MORE = Pattern.compile("\\d\\D");
  private static final double SECONDS_PER_DAY = Unit.DAYS.seconds();

  private final DataFile file;
  private final StampCells place;
  private final Cells cells;
  private final Options options;

  /** One for each row, which is null if the row has none that can be used. */
  private final List<@Nullable Stamp> stamps = new ArrayList<>();

  private @Nullable Stamp origin;
  private String originText = "";
  private int originRow;
  private boolean countsDays;
  private String besideOrigin = "";
  private boolean besideChanges;

  StampColumn(DataFile file, StampCells place, Cells cells, Options options) {
    this.file = file;
    this.place = place;
    this.cells = cells;
    this.options = options;
  }

  StampCells place() {
    return place;
  }

  /** Returns whether the column stays a workbook's count of days. */
  boolean keepsDayCounts() {
    return countsDays && options.unit() == null;
  }

  /** Takes the stamp of the row that was last added to the cells. */
  void add(Row row) throws DataException {
    if (stamps.size() % ROWS_BETWEEN_CHECKS == 0) {
      file.checkRoom((long) stamps.size() * BYTES_PER_ROW);
    }
    if (keepsDayCounts() && place.first() == place.last()) {
      return;
    }
    String text = place.text(row);
    Stamp stamp = Stamp.parse(text);
    String beside = place.first() > 0 ? row.cell(place.first() - 1) : "";
    if (origin == null && stamp != null) {
      origin = stamp;
      originText = text;
      besideOrigin = beside;
      originRow = stamps.size();
      countsDays = row.type(place.first()).countsDays();
    }
    besideChanges = besideChanges || (!beside.equals(besideOrigin) && mayBeDate(beside));
    boolean fits = stamp != null && origin != null && stamp.form() == origin.form();
    if (!fits && !keepsDayCounts()) {
      String cause =
          text.isEmpty()
              ? "is empty"
              : "holds " + Words.quote(text) + ", which is not a date or time like the others";
      refuse(stamps.size(), cause);
    }
    stamps.add(fits ? stamp : null);
  }

  private static boolean mayBeDate(String cell) {
    return !Numeral.isValue(cell) && DIGIT_AND_MORE.matcher(cell).find();
  }

  /** Writes the times into the cells. */
  TimeAxis settle() {
    if (keepsDayCounts()) {
      if (place.first() < place.last()) {
        addClockToDays();
      }
      return new TimeAxis(Unit.DAYS, "the workbook's count of days", "Date", false, null);
    }
    List<Order> orders = options.dates() == null ? likelyOrders() : List.of(options.dates());
    Order order = orders.get(0);
    Unit unit = Objects.requireNonNullElse(options.unit(), Unit.SECONDS);
    double[] seconds = seconds(order);
    for (int row = 0; row < seconds.length; row++) {
      double time = seconds[row] / unit.seconds();
      int start = row * cells.width();
      if (!Double.isNaN(time)) {
        place.columns().forEach(column -> cells.set(start + column, time));
      } else if (stamps.get(row) != null) {
        refuse(row, "holds a date that does not exist in the order " + order.spelling());
      }
    }
    boolean ordered = origin != null && origin.dayFirst() != origin.monthFirst();
    String account =
        unit.spelling()
            + " since "
            + Words.excerpt(originText)
            + (ordered ? " (" + order.spelling() + ")" : "");
    return new TimeAxis(
        unit,
        account,
        "Time since " + originText.strip(),
        besideChanges && turn() > 0,
        orders.size() > 1 ? ambiguous(orders) : null);
  }

  private void addClockToDays() {
    for (int row = 0; row < stamps.size(); row++) {
      Stamp stamp = stamps.get(row);
      int day = stamp == null ? Stamp.NO_DAY : stamp.yearFirst();
      cells.set(
          row * cells.width() + place.first(),
          stamp == null || day == Stamp.NO_DAY
              ? Cells.FAULT
              : day - StampCells.WORKBOOK_EPOCH + (double) stamp.nanos() / Stamp.DAY);
    }
  }

  private void refuse(int row, String cause) {
    for (int column = place.first(); column <= place.last(); column++) {
      cells.refuse(row * cells.width() + column, cause);
    }
  }

  /** Returns the orders under which most dates exist, leaving one of any that give equal times. */
  private List<Order> likelyOrders() {
    long most = Stream.of(Order.values()).mapToLong(order -> days(order).count()).max().orElse(0);
    List<Order> orders =
        Stream.of(Order.values())
            .filter(order -> days(order).count() == most)
            .collect(Collectors.toCollection(ArrayList::new));
    // Nobody who writes 01.02.2025 means January.
    if (orders.contains(Order.DMY) && originText.matches(".*\\d\\.\\d\\d?\\.\\d.*")) {
      orders.remove(Order.MDY);
    }
    // Nearly any 13/01/25 could begin with its year, but few loggers write once a year.
    if (orders.stream().anyMatch(order -> order != Order.YMD && span(order) <= span(Order.YMD))) {
      orders.remove(Order.YMD);
    }
    if (orders.size() > 1 && Arrays.equals(seconds(orders.get(0)), seconds(orders.get(1)))) {
      orders.remove(1);
    }
    return orders;
  }

  private IntStream days(Order order) {
    return stamps.stream()
        .mapToInt(stamp -> stamp == null ? Stamp.NO_DAY : stamp.day(order))
        .filter(day -> day != Stamp.NO_DAY);
  }

  private int span(Order order) {
    return days(order).max().orElse(0) - days(order).min().orElse(0);
  }

  /** Returns the time since the first row that has one, or NaN. */
  private double[] seconds(Order order) {
    double[] seconds = new double[stamps.size()];
    long turn = turn();
    int direction = turn == 0 ? 0 : direction(turn);
    Stamp first = null;
    Stamp before = null;
    long turns = 0;
    for (int row = 0; row < seconds.length; row++) {
      Stamp stamp = stamps.get(row);
      if (stamp == null || stamp.day(order) == Stamp.NO_DAY) {
        seconds[row] = Double.NaN;
        continue;
      }
      first = first == null ? stamp : first;
      if (before != null && direction * (before.nanos() - stamp.nanos()) > turn / 2) {
        turns += direction;
      }
      before = stamp;
      double whole = (stamp.day(order) - first.day(order)) * SECONDS_PER_DAY * Stamp.SECOND;
      seconds[row] =
          (whole + (double) turns * turn + (double) (stamp.nanos() - first.nanos())) / Stamp.SECOND;
    }
    return seconds;
  }

  /** Returns the time after which a clock starts again, or 0 if it does not. */
  private long turn() {
    Form form = origin == null ? Form.LOCAL : origin.form();
    long turn = form == Form.CLOCK ? Stamp.DAY : form == Form.MINUTES ? Stamp.HOUR : 0;
    return stamps.stream().allMatch(stamp -> stamp == null || stamp.nanos() <= turn) ? turn : 0;
  }

  /** Returns −1 if a clock mostly steps back, as when the newest row is first; otherwise 1. */
  private int direction(long turn) {
    long[] times = stamps.stream().filter(Objects::nonNull).mapToLong(Stamp::nanos).toArray();
    int balance =
        IntStream.range(1, times.length)
            .mapToLong(i -> Math.floorMod(times[i] - times[i - 1], turn))
            .mapToInt(step -> step == 0 ? 0 : step <= turn / 2 ? 1 : -1)
            .sum();
    return balance < 0 ? -1 : 1;
  }

  private DataException ambiguous(List<Order> orders) {
    Stamp first = Objects.requireNonNull(origin);
    List<Remedy> remedies = orders.stream().map(o -> Remedy.of("dates", o.spelling())).toList();
    String choices =
        IntStream.range(0, orders.size())
            .mapToObj(i -> remedies.get(i) + " for " + reading(first, orders.get(i)))
            .collect(Collectors.joining(", or "));
    return file.error(
        cells.line(originRow),
        "the order of day, month and year in dates such as "
            + Words.quote(originText)
            + " is ambiguous. Add "
            + choices
            + ".",
        remedies.toArray(Remedy[]::new));
  }

  private static String reading(Stamp stamp, Order order) {
    String lead =
        switch (order) {
          case DMY -> "day first";
          case MDY -> "month first";
          case YMD -> "year first";
        };
    int day = stamp.day(order);
    return day == Stamp.NO_DAY ? lead : lead + " (" + LocalDate.ofEpochDay(day) + ")";
  }
}
