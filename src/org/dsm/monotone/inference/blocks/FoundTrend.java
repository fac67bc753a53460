package org.dsm.monotone.inference.blocks;

/** A trend with the squares that it explains, in the units of the data. */
public record FoundTrend(Trend kind, double squares) {}
