package org.dsm.monotone.data.time;

import java.time.ZoneId;
import org.dsm.monotone.data.DataException;
import org.jspecify.annotations.Nullable;

/**
 * How a column of dates or times became numbers.
 *
 * @param account words such as "seconds since 2024-01-01"
 * @param quantity words such as "Time since 2024-01-01"
 * @param mayLackDays whether it is a clock beside what may be dates in an unknown form
 * @param zone the zone whose summer time was taken out unasked
 * @param doubt what to throw if the column is used, as its dates can be read in two ways
 */
public record TimeAxis(
    Unit unit,
    String account,
    String quantity,
    boolean mayLackDays,
    @Nullable ZoneId zone,
    @Nullable DataException doubt) {}
