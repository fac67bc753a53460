package org.dsm.monotone.problem.quantity;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.stream.Stream;
import org.dsm.monotone.data.time.Stamp;
import org.dsm.monotone.data.time.Unit;
import org.dsm.monotone.space.Numbers;

/**
 * The dates and times behind a coordinate that counts from a stamp. It keeps that stamp's offset,
 * whatever the clocks did later.
 *
 * @param unit in seconds
 * @param zone "UTC", or empty for local times
 */
public record Clock(LocalDateTime origin, double unit, boolean hasDate, String zone) {
  private static final String SINCE = "Time since ";

  /** Returns the clock that a quantity's name tells, as the reader of a table has worded it. */
  public static Optional<Clock> of(Quantity time) {
    Stamp stamp =
        time.name().startsWith(SINCE) ? Stamp.parse(time.name().substring(SINCE.length())) : null;
    if (stamp == null || stamp.onlyDay() == Stamp.NO_DAY) {
      return Optional.empty();
    }
    boolean isZoned = stamp.form() == Stamp.Form.ZONED;
    return Stream.of(Unit.values())
        .filter(unit -> unit.symbol().equals(time.unit()))
        .findFirst()
        .map(
            unit ->
                new Clock(
                    LocalDate.ofEpochDay(stamp.onlyDay()).atStartOfDay().plusNanos(stamp.nanos()),
                    unit.seconds(),
                    isZoned || stamp.form() == Stamp.Form.LOCAL,
                    isZoned ? "UTC" : ""));
  }

  /** Returns the moment of a value, to the millisecond and within ten thousand years. */
  public LocalDateTime at(double value) {
    return origin.plus(
        Duration.ofMillis(Math.round(1000 * Numbers.clamp(value * unit, -3e11, 3e11))));
  }

  /** Returns a stamp such as "2025-03-14 09:30:00", which spreadsheets read. */
  public String stamp(double value) {
    return (hasDate ? at(value).toLocalDate() + " " : "")
        + DateTimeFormatter.ISO_LOCAL_TIME.format(at(value));
  }

  /** Returns the name of a column of such stamps. */
  public String heading() {
    return (hasDate ? "Date and time" : "Clock time") + (zone.isEmpty() ? "" : " (" + zone + ")");
  }
}
