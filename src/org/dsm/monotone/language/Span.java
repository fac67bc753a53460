package org.dsm.monotone.language;

/** The characters of a text from start up to, but not including, end. */
public record Span(int start, int end) {}
