package org.dsm.monotone.language;

/** The classes of characters that the language tells apart. */
public final class Characters {
  /** The raised digits, each at the index of its value, then the raised minus. */
  static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

  private static final String DOUBLE_QUOTES = "\"“”„";
  private static final String SINGLE_QUOTES = "'‘’";

  private Characters() {}

  public static boolean startsName(int c) {
    return Character.isLetter(c) || c == '_';
  }

  /** Accents and lowered digits belong to a name, as in {@code u₀}. */
  public static boolean continuesName(int c) {
    return startsName(c)
        || isDigit(c)
        || (c >= '₀' && c <= '₉')
        || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  static boolean endsLine(int c) {
    return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029;
  }

  /** Non-breaking and zero-width spaces and the byte order mark are blank too. */
  static boolean isBlank(int c) {
    return !endsLine(c)
        && (Character.isWhitespace(c)
            || Character.isSpaceChar(c)
            || Character.getType(c) == Character.FORMAT);
  }

  static boolean isQuote(int c) {
    return DOUBLE_QUOTES.indexOf(c) >= 0 || SINGLE_QUOTES.indexOf(c) >= 0;
  }

  /** A straight quote is closed by its like or by a curly one, as word processors mix them. */
  static boolean closesQuote(int opening, int c) {
    return (DOUBLE_QUOTES.indexOf(opening) >= 0 ? DOUBLE_QUOTES : SINGLE_QUOTES).indexOf(c) >= 0;
  }
}
