package org.dsm.monotone.language;

import java.util.List;
import org.dsm.monotone.language.Token.Kind;

/** A position among the tokens of one statement, and the way to report what is wrong there. */
final class Cursor {
  private final List<Token> tokens;
  private final Token end;
  private final Reporter reporter;
  private int index;
  private boolean lost;

  Cursor(List<Token> tokens, Reporter reporter) {
    this.tokens = tokens;
    this.reporter = reporter;
    Token last = tokens.get(tokens.size() - 1);
    this.end = new Token(Kind.END, Span.at(last.end()), "");
    // What an unknown sign or an unclosed string stood for cannot be guessed.
    for (Token token : tokens) {
      lost |= token.is(Kind.UNKNOWN) || (token.is(Kind.STRING) && !Lexer.isClosed(token));
    }
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return index + ahead < tokens.size() ? tokens.get(index + ahead) : end;
  }

  boolean at(Kind kind) {
    return peek().is(kind);
  }

  Token previous() {
    return tokens.get(Math.max(0, index - 1));
  }

  Token take() {
    Token token = peek();
    index = Math.min(index + 1, tokens.size());
    return token;
  }

  boolean accept(Kind kind) {
    boolean found = at(kind);
    if (found) {
      index++;
    }
    return found;
  }

  Span since(int start) {
    return new Span(start, Math.max(start, previous().end()));
  }

  /** Reports a slip after which the statement's structure is still known. */
  void slip(Code code, Span span, String message, Fix... fixes) {
    if (!lost) {
      reporter.report(code, span, message, fixes);
    }
  }

  /** Reports an error after which any other in this statement could be a mere consequence. */
  void fail(Code code, Span span, String message, Fix... fixes) {
    slip(code, span, message, fixes);
    lost = true;
  }

  boolean isLost() {
    return lost;
  }

  void skipRest() {
    index = tokens.size();
  }
}
