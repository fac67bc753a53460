package org.dsm.monotone.language;

import org.dsm.monotone.language.Token.Kind;

/** Turns the token at the cursor into a literal. */
final class Literals {
  private Literals() {}

  static Expr number(Cursor cursor) {
    Token token = cursor.take();
    String text = token.text().replace('−', '-').replace('–', '-');
    boolean imaginary = text.endsWith("i") || text.endsWith("j");
    double value = Double.parseDouble(text.substring(0, text.length() - (imaginary ? 1 : 0)));
    if (Double.isInfinite(value)) {
      cursor.slip(
          Code.INVALID_VALUE, token.span(), "This number is too large; the limit is 1e308.");
    }
    if (imaginary) {
      return new Expr.Imaginary(value, token.span());
    }
    boolean percent = cursor.accept(Kind.PERCENT);
    return new Expr.Literal(percent ? value / 100 : value, percent, cursor.since(token.start()));
  }

  static Expr string(Cursor cursor, String text) {
    Token token = cursor.take();
    Span content = Lexer.contentOf(token);
    return new Expr.Text(text.substring(content.start(), content.end()), token.span());
  }

  static Expr superscript(Cursor cursor) {
    Token token = cursor.take();
    StringBuilder plain = new StringBuilder();
    token.text().chars().forEach(c -> plain.append("0123456789-".charAt(indexOf(c))));
    if (!plain.toString().matches("-?\\d{1,9}")) {
      cursor.slip(Code.SYNTAX, token.span(), "This exponent is not a number. Write it after '^'.");
      return new Expr.Invalid(token.span());
    }
    return new Expr.Literal(Integer.parseInt(plain.toString()), false, token.span());
  }

  private static int indexOf(int superscript) {
    return Characters.SUPERSCRIPTS.indexOf(superscript);
  }
}
