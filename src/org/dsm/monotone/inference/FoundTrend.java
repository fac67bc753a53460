package org.dsm.monotone.inference;

/** A trend with the squares that it explains, in the units of the data. */
record FoundTrend(Trend kind, double squares) {}
