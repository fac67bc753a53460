package org.dsm.monotone.data;

import org.jspecify.annotations.Nullable;

/**
 * How a column of dates or times became numbers.
 *
 * @param account words such as "seconds since 2024-01-01"
 * @param doubt what to throw if the column is used, as its dates can be read in two ways
 */
record TimeAxis(Unit unit, String account, @Nullable DataException doubt) {}
