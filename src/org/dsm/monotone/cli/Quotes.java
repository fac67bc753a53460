package org.dsm.monotone.cli;

/** The quotes that the user's shell takes around a statement. */
final class Quotes {
  private Quotes() {}

  /** The Windows command prompt knows only double quotes. */
  static String forThisSystem(String text) {
    return System.getProperty("os.name").startsWith("Windows") ? text.replace('\'', '"') : text;
  }
}
