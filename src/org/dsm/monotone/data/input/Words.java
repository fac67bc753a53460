package org.dsm.monotone.data.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Pieces of messages. */
public final class Words {
  private static final int LONGEST_QUOTE = 40;
  private static final int LONGEST_LIST = 8;
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

  private Words() {}

  /** Returns text from a file, shortened and on one line. */
  public static String excerpt(String text) {
    String head = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
    return CONTROL.matcher(head).replaceAll(" ");
  }

  public static String quote(String text) {
    return '"' + excerpt(text) + '"';
  }

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String list(List<String> items) {
    String head =
        items.stream().limit(LONGEST_LIST).map(Words::excerpt).collect(Collectors.joining(", "));
    return items.size() > LONGEST_LIST ? head + ", …" : head;
  }

  /** Returns a finite number with enough digits to tell neighbouring nodes apart. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(9)).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 12 ? rounded.toPlainString() : rounded.toString();
  }
}
