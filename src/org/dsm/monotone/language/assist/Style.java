package org.dsm.monotone.language.assist;

/** The ways in which text is highlighted. */
public enum Style {
  PLAIN,
  COMMENT,
  STRING,
  NUMBER,
  /** Built-in functions and constants. */
  BUILTIN,
  /** Names with a meaning, and the words {@code and}, {@code or} and {@code not}. */
  SETTING,
  /** Values of settings, and the names of arguments. */
  OPTION,
  COORDINATE,
  UNKNOWN
}
