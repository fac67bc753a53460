package org.dsm.monotone.data.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.time.Stamp;
import org.dsm.monotone.data.time.Stamp.Form;
import org.dsm.monotone.data.time.Stamp.Order;
import org.dsm.monotone.data.time.SummerTime;
import org.dsm.monotone.data.time.TimeAxis;
import org.dsm.monotone.data.time.Unit;
import org.jspecify.annotations.Nullable;

/**
 * Collects the stamps of a column, and makes them the time since the earliest once all are seen:
 * only then are the order of day and month, and any change of the clocks, known.
 */
final class StampColumn {
  /** A stamp, its place in the list and its result. */
  private static final int BYTES_PER_ROW = 64;

  private static final int ROWS_BETWEEN_CHECKS = 1 << 13;
  private static final Pattern DIGIT_AND_MORE = Pattern.compile("\\d\\D");
  private static final long SECONDS_PER_DAY = Stamp.DAY / Stamp.SECOND;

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
  TimeAxis settle(String heading) {
    DateOrders readings = new DateOrders(stamps, originText, heading);
    List<Order> orders = orders(readings);
    Order order = orders.get(0);
    DataException doubt =
        orders.size() > 1
            ? readings.ambiguous(
                file, cells.line(originRow), Objects.requireNonNull(origin), orders)
            : null;
    boolean ordered = origin != null && origin.dayFirst() != origin.monthFirst();
    if (order == Order.HMS) {
      stamps.replaceAll(
          s -> s == null || s.asClock() < 0 ? s : Stamp.clock(s.asClock() * Stamp.SECOND));
      origin = stamps.get(originRow);
    }
    Order days = order == Order.HMS ? Order.DMY : order;
    double[] nanos = nanos(days);
    ZoneId found = takeOutSummerTime(nanos, days);
    int earliest = originRow;
    for (int row = 0; row < nanos.length; row++) {
      earliest = nanos[row] < nanos[earliest] || Double.isNaN(nanos[earliest]) ? row : earliest;
    }
    if (keepsDayCounts()) {
      if (place.first() < place.last() || found != null || options.zone() != null) {
        writeDayCounts(nanos, earliest);
      }
      return new TimeAxis(Unit.DAYS, "the workbook's count of days", "Date", false, found, null);
    }
    Unit unit = Objects.requireNonNullElse(options.unit(), Unit.SECONDS);
    for (int row = 0; row < nanos.length; row++) {
      double time = (nanos[row] - nanos[earliest]) / Stamp.SECOND / unit.seconds();
      int start = row * cells.width();
      if (!Double.isNaN(time)) {
        place.columns().forEach(column -> cells.set(start + column, time));
      } else if (stamps.get(row) != null) {
        refuse(row, "holds a date that does not exist in the order " + order.spelling());
      }
    }
    String since = earliest == originRow ? originText : spelled(stamps.get(earliest), days);
    return new TimeAxis(
        unit,
        unit.spelling()
            + " since "
            + Words.excerpt(since)
            + (ordered ? " (" + order.spelling() + ")" : ""),
        "Time since "
            + (origin != null && origin.onlyDay() == Stamp.NO_DAY
                ? spelled(stamps.get(earliest), days)
                : since),
        besideChanges && turn() > 0,
        found,
        doubt);
  }

  /** Returns the readings that are left, with only one of any two that give equal times. */
  private List<Order> orders(DateOrders readings) {
    Order given = options.dates();
    // Dates of another column may be what the option is for.
    if (given != null
        && given != Order.NONE
        && (given != Order.HMS || (origin != null && origin.asClock() >= 0))) {
      return List.of(given);
    }
    List<Order> orders = readings.likely();
    while (orders.size() > 1
        && orders.get(1) != Order.HMS
        && Arrays.equals(nanos(orders.get(0)), nanos(orders.get(1)))) {
      orders.remove(1);
    }
    return orders;
  }

  private static String spelled(@Nullable Stamp stamp, Order order) {
    if (stamp == null || stamp.day(order) == Stamp.NO_DAY) {
      return "the earliest row";
    }
    LocalDateTime time =
        LocalDate.ofEpochDay(stamp.day(order)).atStartOfDay().plusNanos(stamp.nanos());
    return switch (stamp.form()) {
      case LOCAL ->
          stamp.nanos() == 0 ? time.toLocalDate().toString() : time.toString().replace('T', ' ');
      case ZONED -> time.toString().replace('T', ' ') + " UTC";
      case CLOCK, MINUTES ->
          stamp.nanos() / Stamp.HOUR + time.toLocalTime().toString().substring(2);
    };
  }

  /** Makes local times run evenly, and returns their zone if it was found rather than given. */
  private @Nullable ZoneId takeOutSummerTime(double[] nanos, Order order) {
    int[] rows =
        IntStream.range(0, nanos.length).filter(row -> !Double.isNaN(nanos[row])).toArray();
    if (origin == null || origin.form() != Form.LOCAL || rows.length == 0) {
      return null;
    }
    boolean newestFirst = nanos[rows[rows.length - 1]] < nanos[rows[0]];
    IntUnaryOperator rowOf = i -> rows[newestFirst ? rows.length - 1 - i : i];
    long[] local =
        IntStream.range(0, rows.length)
            .mapToObj(i -> Objects.requireNonNull(stamps.get(rowOf.applyAsInt(i))))
            .mapToLong(stamp -> stamp.day(order) * SECONDS_PER_DAY + stamp.nanos() / Stamp.SECOND)
            .toArray();
    ZoneId given = options.zone();
    ZoneId zone = given == null ? SummerTime.shownBy(local).orElse(null) : given;
    int[] offsets = zone == null ? new int[0] : SummerTime.offsets(local, zone);
    for (int i = 0; i < offsets.length; i++) {
      int row = rowOf.applyAsInt(i);
      nanos[row] -= (double) offsets[i] * Stamp.SECOND;
      if (offsets[i] == SummerTime.SKIPPED) {
        nanos[row] = Double.NaN;
        stamps.set(row, null);
        refuse(row, "holds a time that the clocks of " + zone + " skipped");
      }
    }
    return given == null ? zone : null;
  }

  private void writeDayCounts(double[] nanos, int earliest) {
    Stamp first = stamps.get(earliest);
    for (int row = 0; first != null && row < nanos.length; row++) {
      long day = first.form() == Form.LOCAL ? first.yearFirst() - StampCells.WORKBOOK_EPOCH : 0;
      double days =
          (double) day + ((double) first.nanos() + (nanos[row] - nanos[earliest])) / Stamp.DAY;
      cells.set(row * cells.width() + place.first(), Double.isNaN(days) ? Cells.FAULT : days);
    }
  }

  private void refuse(int row, String cause) {
    place
        .columns()
        .forEach(column -> cells.refuse(row * cells.width() + column, Cells.FAULT, cause));
  }

  /** Returns the time since the first row that has one, or NaN. */
  private double[] nanos(Order order) {
    double[] nanos = new double[stamps.size()];
    long turn = turn();
    int direction = turn == 0 ? 0 : direction(turn);
    Stamp first = null;
    Stamp before = null;
    long turns = 0;
    for (int row = 0; row < nanos.length; row++) {
      Stamp stamp = stamps.get(row);
      if (stamp == null || stamp.day(order) == Stamp.NO_DAY) {
        nanos[row] = Double.NaN;
        continue;
      }
      first = first == null ? stamp : first;
      if (before != null && direction * (before.nanos() - stamp.nanos()) > turn / 2) {
        turns += direction;
      }
      before = stamp;
      double whole = (double) (stamp.day(order) - first.day(order)) * Stamp.DAY;
      nanos[row] = whole + (double) turns * turn + (double) (stamp.nanos() - first.nanos());
    }
    return nanos;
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
}
