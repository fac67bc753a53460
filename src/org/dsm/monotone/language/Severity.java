package org.dsm.monotone.language;

/** How much a diagnostic matters. Only an error prevents a solve. */
public enum Severity {
  ERROR,
  WARNING,
  INFO
}
