package org.dsm.monotone.problem;

import org.jspecify.annotations.Nullable;

/**
 * One value of a sweep, with its result or with the reason that it has none.
 *
 * @param label the value as the user wrote it
 * @param value the value as a number; NaN if it is none, as for a method
 */
public record SweepPoint(
    String label, double value, @Nullable Result result, @Nullable String failure) {}
