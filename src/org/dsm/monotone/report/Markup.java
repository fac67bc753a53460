package org.dsm.monotone.report;

import java.util.Base64;

/** What HTML and SVG have in common. */
final class Markup {
  private Markup() {}

  /** Returns text that stays text inside an element or a quoted attribute. */
  static String escape(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            c -> {
              switch (c) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append("&quot;");
                default -> escaped.appendCodePoint(isLegalInXml(c) ? c : 0xFFFD);
              }
            });
    return escaped.toString();
  }

  static String dataUri(String mediaType, byte[] bytes) {
    return "data:" + mediaType + ";base64," + Base64.getEncoder().encodeToString(bytes);
  }

  private static boolean isLegalInXml(int c) {
    if (c < ' ') {
      return c == '\t' || c == '\n' || c == '\r';
    }
    return Character.getType(c) != Character.SURROGATE && c != 0xFFFE && c != 0xFFFF;
  }
}
