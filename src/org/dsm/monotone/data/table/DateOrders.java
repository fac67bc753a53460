package org.dsm.monotone.data.table;

import java.time.LocalDate;
import java.util.ArrayList;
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
import org.dsm.monotone.data.time.Stamp.Order;
import org.jspecify.annotations.Nullable;

/** Finds what the three numbers of dates such as 01/02/03 mean, from all of a column's stamps. */
record DateOrders(List<@Nullable Stamp> stamps, String example, String heading) {
  private static final Pattern DATE_NAME =
      Pattern.compile("(?i).*(?:dat[eau]|fecha|day|tag|jour|month|monat|year|jahr).*");
  private static final Pattern TIME_NAME =
      Pattern.compile("(?i).*(?:time|zeit|clock|heure|hora|tijd).*");
  private static final int SHORTEST_MONTH = 28;
  private static final int SHORTEST_YEAR = 365;

  /** Returns the readings under which most cells exist, less those that nobody would mean. */
  List<Order> likely() {
    List<Order> orders = new ArrayList<>(List.of(Order.DMY, Order.MDY, Order.YMD));
    if (days(Order.HMS).findAny().isPresent() && !DATE_NAME.matcher(heading).matches()) {
      orders.add(Order.HMS);
    }
    long most = orders.stream().mapToLong(order -> days(order).count()).max().orElse(0);
    orders.removeIf(order -> days(order).count() < most);
    // Nobody who writes 01.02.2025 means January.
    if (example.matches(".*\\d\\.\\d\\d?\\.\\d.*")
        && (orders.contains(Order.DMY) || orders.contains(Order.HMS))) {
      orders.remove(Order.MDY);
    }
    // Nearly any 13/01/25 could begin with its year, but few loggers write once a year.
    if (Stream.of(Order.DMY, Order.MDY)
        .anyMatch(order -> orders.contains(order) && span(order) <= span(Order.YMD))) {
      orders.remove(Order.YMD);
    }
    if (orders.contains(Order.HMS)) {
      weighClock(orders, most);
    }
    return orders;
  }

  /** The number that changes from row to row is the day of a date, or the second of a clock. */
  private void weighClock(List<Order> orders, long rows) {
    if (orders.stream().anyMatch(this::isOrdered)) {
      orders.removeIf(order -> !isOrdered(order));
    }
    if (orders.contains(Order.DMY) && orders.contains(Order.HMS)) {
      long step = span(Order.DMY) / Math.max(1, rows - 1);
      if (step < SHORTEST_MONTH) {
        orders.remove(Order.HMS);
      } else if (step >= SHORTEST_YEAR && TIME_NAME.matcher(heading).matches()) {
        orders.remove(Order.DMY);
      }
    }
  }

  private boolean isOrdered(Order order) {
    int[] times =
        order == Order.HMS
            ? stamps.stream().filter(Objects::nonNull).mapToInt(Stamp::asClock).toArray()
            : days(order).toArray();
    return IntStream.range(1, times.length)
            .map(i -> Integer.compare(times[i], times[i - 1]))
            .filter(direction -> direction != 0)
            .distinct()
            .count()
        <= 1;
  }

  private IntStream days(Order order) {
    return stamps.stream()
        .mapToInt(stamp -> stamp == null ? Stamp.NO_DAY : stamp.day(order))
        .filter(day -> day != Stamp.NO_DAY);
  }

  private int span(Order order) {
    return days(order).max().orElse(0) - days(order).min().orElse(0);
  }

  /** Returns the error that offers some readings of the example, whose stamp is given. */
  DataException ambiguous(DataFile file, int line, Stamp stamp, List<Order> orders) {
    List<Remedy> remedies = orders.stream().map(o -> Remedy.of("dates", o.spelling())).toList();
    String choices =
        IntStream.range(0, orders.size())
            .mapToObj(i -> remedies.get(i) + " for " + reading(stamp, orders.get(i)))
            .collect(Collectors.joining(", or "));
    return file.error(
        line,
        "the order of day, month and year in dates such as "
            + Words.quote(example)
            + " is ambiguous. Add "
            + choices
            + ".",
        remedies.toArray(Remedy[]::new));
  }

  private static String reading(Stamp stamp, Order order) {
    if (order == Order.HMS) {
      return "a clock";
    }
    String lead = (order == Order.DMY ? "day" : order == Order.MDY ? "month" : "year") + " first";
    int day = stamp.day(order);
    return day == Stamp.NO_DAY ? lead : lead + " (" + LocalDate.ofEpochDay(day) + ")";
  }
}
