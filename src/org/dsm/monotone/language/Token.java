package org.dsm.monotone.language;

/** A word, number, sign or comment of an operator file. */
public record Token(Kind kind, Span span, String text) {
  /** What a token is, whichever way it is spelled. */
  public enum Kind {
    NAME,
    NUMBER,
    STRING,
    /** A raised whole number, as in {@code u²}. */
    SUPERSCRIPT,
    PERCENT,
    PLUS,
    MINUS,
    TIMES,
    DIVIDE,
    POWER,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL,
    EQUAL,
    NOT_EQUAL,
    AND,
    OR,
    NOT,
    ASSIGN,
    COMMA,
    SEMICOLON,
    OPEN_ROUND,
    CLOSE_ROUND,
    OPEN_SQUARE,
    CLOSE_SQUARE,
    COMMENT,
    NEWLINE,
    /** Characters that have no meaning. */
    UNKNOWN,
    /** The parser's view of what follows a statement. */
    END;

    public boolean opens() {
      return this == OPEN_ROUND || this == OPEN_SQUARE;
    }

    public boolean closes() {
      return this == CLOSE_ROUND || this == CLOSE_SQUARE;
    }

    /** Tells whether this sign stands between two values. */
    public boolean isInfix() {
      return Infix.of(this) != null;
    }
  }

  public boolean is(Kind other) {
    return kind == other;
  }

  public int start() {
    return span.start();
  }

  public int end() {
    return span.end();
  }
}
