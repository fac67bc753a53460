package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import org.dsm.monotone.language.Token.Kind;

/** Cuts text into tokens. No token spans lines, so any line can be cut on its own. */
public final class Lexer {
  private static final List<String> MODULES = List.of("np.", "numpy.", "math.", "Math.");

  private final String text;
  private final Reporter reporter;
  private final List<Token> tokens = new ArrayList<>();
  private int position;

  private Lexer(String text, Reporter reporter) {
    this.text = text;
    this.reporter = reporter;
  }

  /** Returns all tokens, comments and line ends among them. */
  public static List<Token> tokens(String text) {
    return tokens(text, new Reporter());
  }

  /** Returns the tokens that start in a part of the text, which itself starts between tokens. */
  public static List<Token> tokens(String text, Span part) {
    return new Lexer(text, new Reporter()).cut(part);
  }

  static List<Token> tokens(String text, Reporter reporter) {
    return new Lexer(text, reporter).cut(new Span(0, text.length()));
  }

  private List<Token> cut(Span part) {
    position = part.start();
    while (position < part.end()) {
      next();
    }
    return tokens;
  }

  /** Returns what stands between the quotes of a string token, which may be unclosed. */
  public static Span contentOf(Token string) {
    return new Span(string.start() + 1, string.end() - (isClosed(string) ? 1 : 0));
  }

  /** Tells whether a text is one closed string and nothing else. */
  public static boolean isOneString(String text) {
    Token first = tokens(text).get(0);
    return first.is(Kind.STRING) && first.end() == text.length() && isClosed(first);
  }

  static boolean isClosed(Token string) {
    String quoted = string.text();
    return quoted.length() > 1
        && Characters.closesQuote(quoted.charAt(0), quoted.charAt(quoted.length() - 1));
  }

  private void next() {
    int start = position;
    int c = at(start);
    if (Characters.endsLine(c)) {
      position += text.startsWith("\r\n", start) ? 2 : 1;
      add(Kind.NEWLINE, start);
    } else if (Characters.isBlank(c)) {
      skipWhile(Characters::isBlank);
    } else if (Characters.startsName(c)) {
      name(start);
    } else if (Characters.isDigit(c) || (c == '.' && Characters.isDigit(at(start + 1)))) {
      number(start);
    } else if (c == '#' || text.startsWith("//", start) || (c == '%' && !followsNumber())) {
      comment(start);
    } else if (Characters.isQuote(c) && !isPrime(start)) {
      string(start);
    } else if (Characters.SUPERSCRIPTS.indexOf(c) >= 0) {
      skipWhile(raised -> Characters.SUPERSCRIPTS.indexOf(raised) >= 0);
      add(Kind.SUPERSCRIPT, start);
    } else {
      sign(start);
    }
  }

  private void name(int start) {
    skipWhile(Characters::continuesName);
    if (at(position) == '.'
        && Characters.startsName(at(position + 1))
        && MODULES.contains(text.substring(start, position + 1))) {
      Span module = new Span(start, ++position);
      String prefix = Reporter.quote(text.substring(start, position));
      reporter.report(
          Code.FOREIGN_SYNTAX,
          module,
          "Built-in names need no " + prefix + " before them.",
          Fix.replace("Remove " + prefix, module, ""));
      return;
    }
    add(
        switch (text.substring(start, position)) {
          case "and" -> Kind.AND;
          case "or" -> Kind.OR;
          case "not" -> Kind.NOT;
          default -> Kind.NAME;
        },
        start);
  }

  private void number(int start) {
    skipWhile(Characters::isDigit);
    if (at(position) == '.') {
      position++;
      skipWhile(Characters::isDigit);
    }
    if (at(position) == 'e' || at(position) == 'E') {
      int digits = position + ("+-−–".indexOf(at(position + 1)) >= 0 ? 2 : 1);
      if (Characters.isDigit(at(digits))) {
        position = digits;
        skipWhile(Characters::isDigit);
      }
    }
    if (at(position) == '.' && Characters.isDigit(at(position + 1))) {
      skipWhile(c -> c == '.' || Characters.isDigit(c));
      Token malformed = add(Kind.UNKNOWN, start);
      reporter.report(
          Code.SYNTAX, malformed.span(), Reporter.quote(malformed.text()) + " is not a number.");
    } else {
      if ((at(position) == 'i' || at(position) == 'j')
          && !Characters.continuesName(at(position + 1))) {
        position++;
      }
      add(Kind.NUMBER, start);
    }
  }

  private boolean followsNumber() {
    return !tokens.isEmpty() && tokens.get(tokens.size() - 1).is(Kind.NUMBER);
  }

  /** A quote straight after a value, as in {@code u'}, cannot open a string. */
  private boolean isPrime(int start) {
    int before = start == 0 ? ' ' : text.charAt(start - 1);
    return Characters.closesQuote('\'', at(start))
        && (Characters.continuesName(before) || before == ')' || before == ']');
  }

  private void comment(int start) {
    if (at(start) != '#') {
      Span mark = new Span(start, start + (at(start) == '%' ? 1 : 2));
      reporter.report(
          Code.FOREIGN_SYNTAX,
          mark,
          "A comment starts with '#'." + (at(start) == '%' ? " '%' only follows a number." : ""),
          Fix.replace("Change to '#'", mark, "#"));
    }
    skipWhile(c -> !Characters.endsLine(c));
    add(Kind.COMMENT, start);
  }

  private void string(int start) {
    int opening = at(position++);
    skipWhile(c -> !Characters.endsLine(c) && !Characters.closesQuote(opening, c));
    if (Characters.closesQuote(opening, at(position))) {
      position++;
      add(Kind.STRING, start);
      return;
    }
    Token string = add(Kind.STRING, start);
    int end = start + 1;
    while (end < position && ",)".indexOf(at(end)) < 0) {
      end++;
    }
    String quote = Characters.closesQuote('"', opening) ? "\"" : "'";
    reporter.report(
        Code.SYNTAX,
        string.span(),
        "This text has no closing quote.",
        Fix.replace("Insert the closing quote", Span.at(end), quote));
  }

  private void sign(int start) {
    for (int end = Math.min(start + Signs.LONGEST, text.length()); end > start; end--) {
      Signs.Sign sign = Signs.find(text.substring(start, end));
      if (sign != null) {
        position = end;
        Token token = add(sign.kind(), start);
        if (sign.proper() != null) {
          correct(token, sign.proper());
        }
        return;
      }
    }
    int c = at(start);
    skipWhile(same -> same == c);
    reporter.report(Code.SYNTAX, add(Kind.UNKNOWN, start).span(), explain(c));
  }

  private void correct(Token token, String proper) {
    String replacement = proper;
    if (Characters.startsName(proper.charAt(0))) {
      boolean spaceBefore = token.start() > 0 && Characters.continuesName(at(token.start() - 1));
      replacement = (spaceBefore ? " " : "") + proper + (at(token.end()) == ' ' ? "" : " ");
    }
    reporter.report(
        Code.FOREIGN_SYNTAX,
        token.span(),
        "Write '" + proper + "' in place of '" + token.text() + "'.",
        Fix.replace("Change to '" + proper + "'", token.span(), replacement));
  }

  private static String explain(int c) {
    if ("'’′″".indexOf(c) >= 0) {
      return "A prime has no meaning here. Write a derivative with diff. There is no transpose, and a list needs none.";
    }
    String advice =
        switch (c) {
          case '|' -> " Write abs(s) for an absolute value, and 'or' between conditions.";
          case '∂' -> " Write a derivative as diff(u, x).";
          case '√' -> " Write sqrt(s).";
          case '∫' -> " Write integral(g, y).";
          case '∑' -> " Write sum(g, j).";
          case ':' -> " Write evenly spaced nodes as grid(a, b, n).";
          case '\\' ->
              " A statement goes on while a bracket is open or a line ends in an operator.";
          default -> "";
        };
    boolean printable = !Character.isISOControl(c) && Character.getType(c) != Character.SURROGATE;
    String shown =
        printable
            ? "'" + Character.toString(c) + "'"
            : String.format(Locale.ROOT, "The character U+%04X", c);
    return shown + " has no meaning here." + advice;
  }

  private int at(int offset) {
    return offset < text.length() ? text.codePointAt(offset) : -1;
  }

  private void skipWhile(IntPredicate test) {
    while (position < text.length() && test.test(at(position))) {
      position += Character.charCount(at(position));
    }
  }

  private Token add(Kind kind, int start) {
    Token token = new Token(kind, new Span(start, position), text.substring(start, position));
    tokens.add(token);
    return token;
  }
}
