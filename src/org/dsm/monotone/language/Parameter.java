package org.dsm.monotone.language;

import java.util.List;

/**
 * A parameter of a built-in.
 *
 * @param choices values worth offering, as they are written in a file
 */
public record Parameter(String name, Type type, String meaning, List<String> choices) {
  /** What an argument is. */
  public enum Type {
    /** A number, a formula or a list. */
    VALUE,
    /** A fresh name that the first argument may use. */
    VARIABLE,
    /** The name of a function of one argument, without brackets. */
    FUNCTION,
    /** A file's path, in quotes. */
    PATH,
    /** A data file's column, by its name in quotes or by its number. */
    COLUMN,
    /** Text in quotes, or a number where the meaning says so. */
    TEXT
  }
}
