package org.dsm.monotone.language;

import java.util.HashMap;
import java.util.Map;
import org.dsm.monotone.language.Token.Kind;
import org.jspecify.annotations.Nullable;

/** Every spelling of a sign: ours, those pasted from a paper, and the habits of other languages. */
final class Signs {
  /** The length of the longest spelling. */
  static final int LONGEST = 2;

  /** A sign; {@code proper} is set if the spelling is understood but has to be replaced. */
  record Sign(Kind kind, @Nullable String proper) {}

  private static final Map<String, Sign> SIGNS = new HashMap<>();

  static {
    accept(Kind.PLUS, "+");
    accept(Kind.MINUS, "-", "−", "–", "‐", "‑");
    accept(Kind.TIMES, "*", "×", "·", "⋅", "∙");
    accept(Kind.DIVIDE, "/", "÷", "∕", "⁄");
    accept(Kind.POWER, "^", "**");
    accept(Kind.LESS, "<");
    accept(Kind.LESS_OR_EQUAL, "<=", "≤", "⩽");
    accept(Kind.GREATER, ">");
    accept(Kind.GREATER_OR_EQUAL, ">=", "≥", "⩾");
    accept(Kind.EQUAL, "==");
    accept(Kind.NOT_EQUAL, "!=", "≠");
    accept(Kind.ASSIGN, "=");
    accept(Kind.PERCENT, "%");
    accept(Kind.COMMA, ",");
    accept(Kind.SEMICOLON, ";");
    accept(Kind.OPEN_ROUND, "(");
    accept(Kind.CLOSE_ROUND, ")");
    accept(Kind.OPEN_SQUARE, "[");
    accept(Kind.CLOSE_SQUARE, "]");
    accept(Kind.NAME, "∞");
    // The asterisk operator is also how papers print a convolution, so it is never taken silently.
    correct(Kind.TIMES, "*", ".*", "@", "∗");
    correct(Kind.DIVIDE, "/", "./");
    correct(Kind.POWER, "^", ".^");
    correct(Kind.AND, "and", "&&", "&");
    correct(Kind.OR, "or", "||");
    correct(Kind.NOT, "not", "!", "~");
    correct(Kind.NOT_EQUAL, "!=", "~=", "<>");
    correct(Kind.LESS_OR_EQUAL, "<=", "=<");
    correct(Kind.GREATER_OR_EQUAL, ">=", "=>");
    correct(Kind.ASSIGN, "=", ":=");
    correct(Kind.OPEN_ROUND, "(", "{");
    correct(Kind.CLOSE_ROUND, ")", "}");
  }

  private Signs() {}

  static @Nullable Sign find(String spelling) {
    return SIGNS.get(spelling);
  }

  private static void accept(Kind kind, String... spellings) {
    for (String spelling : spellings) {
      SIGNS.put(spelling, new Sign(kind, null));
    }
  }

  private static void correct(Kind kind, String proper, String... spellings) {
    for (String spelling : spellings) {
      SIGNS.put(spelling, new Sign(kind, proper));
    }
  }
}
