package org.dsm.monotone.operator;

/** A number in F that is fitted together with u. The limits may be infinite. */
public record Constant(String name, double start, double lower, double upper) {}
