package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.dsm.monotone.language.Token.Kind;

/**
 * Parses expressions by precedence climbing. Chains of operators are loops; everything that
 * recurses counts towards {@link Limits#NESTING}.
 */
final class ExpressionParser {
  private final String text;
  private final Cursor cursor;
  private int nesting;
  private boolean inList;

  ExpressionParser(String text, Cursor cursor) {
    this.text = text;
    this.cursor = cursor;
  }

  Expr expression() {
    return climb(Infix.LOOSEST);
  }

  private Expr climb(int precedence) {
    if (nesting >= Limits.NESTING) {
      Span span = cursor.previous().span();
      cursor.fail(
          Code.TOO_LARGE, span, "This formula nests more than " + Limits.NESTING + " levels deep.");
      cursor.skipRest();
      return new Expr.Invalid(span);
    }
    nesting++;
    int start = cursor.peek().start();
    Expr left = prefixed();
    Span compared = null;
    while (true) {
      Infix infix = Infix.of(cursor.peek().kind());
      if (infix == null && precedence <= Infix.PRODUCT && startsFactor() && !inList) {
        missingOperator();
        Expr right = climb(Infix.PRODUCT + 1);
        left = new Expr.Binary(Expr.BinaryOp.MULTIPLY, left, right, cursor.since(start));
        continue;
      }
      if (infix == null || infix.precedence() < precedence) {
        nesting--;
        return left;
      }
      Token operator = cursor.take();
      boolean comparison = infix.precedence() == Infix.COMPARISON;
      if (comparison && compared != null) {
        chainedComparison(operator, compared);
      }
      int rightStart = cursor.peek().start();
      Expr right = climb(Math.min(infix.precedence() + 1, Infix.POWER));
      compared = comparison ? cursor.since(rightStart) : null;
      left = new Expr.Binary(infix.op(), left, right, cursor.since(start));
    }
  }

  private Expr prefixed() {
    int start = cursor.peek().start();
    if (cursor.accept(Kind.MINUS)) {
      return new Expr.Unary(Expr.UnaryOp.NEGATE, climb(Infix.POWER), cursor.since(start));
    }
    if (cursor.accept(Kind.NOT)) {
      return new Expr.Unary(Expr.UnaryOp.NOT, climb(Infix.COMPARISON), cursor.since(start));
    }
    if (cursor.accept(Kind.PLUS)) {
      return climb(Infix.POWER);
    }
    Expr value = primary();
    if (cursor.at(Kind.SUPERSCRIPT)) {
      Expr exponent = Literals.superscript(cursor);
      return new Expr.Binary(Expr.BinaryOp.POWER, value, exponent, cursor.since(start));
    }
    return value;
  }

  private Expr primary() {
    return switch (cursor.peek().kind()) {
      case NUMBER -> Literals.number(cursor);
      case STRING -> Literals.string(cursor, text);
      case NAME -> nameOrCall();
      case OPEN_ROUND -> bracketed();
      case OPEN_SQUARE -> list();
      case UNKNOWN -> new Expr.Invalid(cursor.take().span());
      default -> missingValue();
    };
  }

  private Expr missingValue() {
    Token before = cursor.previous();
    Token found = cursor.peek();
    if (found.is(Kind.END) && before.kind().opens()) {
      // The caller reports the unclosed bracket.
      return new Expr.Invalid(found.span());
    }
    cursor.slip(Code.SYNTAX, before.span(), "Expected a value after '" + before.text() + "'.");
    return new Expr.Invalid(Span.at(before.end()));
  }

  private Expr nameOrCall() {
    Token token = cursor.take();
    Expr.Name name = new Expr.Name(token.text(), token.span());
    boolean indexed = cursor.at(Kind.OPEN_SQUARE) && cursor.peek().start() == token.end();
    if (!indexed && !cursor.at(Kind.OPEN_ROUND)) {
      return name;
    }
    Token opening = cursor.take();
    List<Expr.Argument> arguments = separated(opening, false, this::argument);
    if (indexed && cursor.previous().is(Kind.CLOSE_SQUARE)) {
      cursor.slip(
          Code.FOREIGN_SYNTAX,
          cursor.since(opening.start()),
          "Take a value with round brackets, as in u(i). Indices start at 1.",
          roundBrackets(opening, arguments));
    }
    return new Expr.Call(name, arguments, cursor.since(token.start()));
  }

  /** A fixed index may have been counted from 0, and then new brackets alone would shift it. */
  private Fix[] roundBrackets(Token opening, List<Expr.Argument> arguments) {
    Fix same =
        new Fix(
            "Change to round brackets",
            List.of(
                new Fix.Edit(opening.span(), "("), new Fix.Edit(cursor.previous().span(), ")")));
    if (arguments.size() != 1 || !(arguments.get(0).value() instanceof Expr.Literal index)) {
      return new Fix[] {same};
    }
    String next = "(" + ((long) index.value() + 1) + ")";
    Fix shifted =
        Fix.replace(
            "Change to " + next + ", as NumPy counts from 0", cursor.since(opening.start()), next);
    return new Fix[] {shifted, same};
  }

  private Expr.Argument argument() {
    Expr.Name name = null;
    if (cursor.at(Kind.NAME) && cursor.peek(1).is(Kind.ASSIGN)) {
      Token token = cursor.take();
      name = new Expr.Name(token.text(), token.span());
      cursor.take();
    }
    return new Expr.Argument(name, expression());
  }

  private Expr bracketed() {
    Token opening = cursor.take();
    boolean outer = inList;
    inList = false;
    Expr value = expression();
    inList = outer;
    close(opening);
    return value;
  }

  private Expr list() {
    Token opening = cursor.take();
    List<Expr> items = separated(opening, true, this::expression);
    return new Expr.ListOf(items, cursor.since(opening.start()));
  }

  private <T> List<T> separated(Token opening, boolean list, Supplier<T> item) {
    boolean outer = inList;
    inList = list;
    List<T> items = new ArrayList<>();
    ListHabits habits = new ListHabits(opening);
    while (!cursor.peek().kind().closes() && !cursor.at(Kind.END)) {
      items.add(item.get());
      if (!cursor.accept(Kind.COMMA) && !(list ? habits.accept(cursor) : missingComma())) {
        break;
      }
    }
    inList = outer;
    close(opening);
    habits.report(cursor, text, items.size());
    return List.copyOf(items);
  }

  private boolean missingComma() {
    if (!cursor.at(Kind.STRING) && !(cursor.at(Kind.NAME) && cursor.peek(1).is(Kind.ASSIGN))) {
      return false;
    }
    cursor.slip(
        Code.SYNTAX,
        cursor.peek().span(),
        "Expected a comma before this argument.",
        Fix.replace("Insert ','", Span.at(cursor.previous().end()), ","));
    return true;
  }

  private void close(Token opening) {
    boolean round = opening.is(Kind.OPEN_ROUND);
    if (cursor.accept(round ? Kind.CLOSE_ROUND : Kind.CLOSE_SQUARE)) {
      return;
    }
    String closing = round ? ")" : "]";
    Token found = cursor.peek();
    if (found.is(Kind.END)) {
      cursor.fail(
          Code.UNBALANCED_BRACKET,
          opening.span(),
          "This '" + opening.text() + "' is not closed.",
          Fix.replace("Insert '" + closing + "' at the end", found.span(), closing));
    } else if (found.kind().closes()) {
      cursor.fail(
          Code.UNBALANCED_BRACKET,
          cursor.take().span(),
          "Expected '" + closing + "' to close '" + opening.text() + "'.",
          Fix.replace("Change to '" + closing + "'", found.span(), closing),
          Fix.replace("Insert '" + closing + "'", Span.at(found.start()), closing));
    } else if (found.is(Kind.ASSIGN)) {
      cursor.fail(
          Code.SYNTAX,
          found.span(),
          "Compare with '=='; '=' defines.",
          Fix.replace("Change to '=='", found.span(), "=="));
    } else {
      cursor.fail(
          found.is(Kind.COMMA) ? Code.UNBALANCED_BRACKET : Code.SYNTAX,
          found.span(),
          "Expected '" + closing + "' before " + Reporter.quote(found.text()) + ".",
          Fix.replace("Insert '" + closing + "'", Span.at(cursor.previous().end()), closing));
    }
  }

  private boolean startsFactor() {
    return cursor.at(Kind.NUMBER)
        || cursor.at(Kind.OPEN_ROUND)
        || (cursor.at(Kind.NAME) && !cursor.peek(1).is(Kind.ASSIGN));
  }

  private void missingOperator() {
    Token before = cursor.previous();
    Token after = cursor.peek();
    Span gap = Span.between(before.span(), after.span());
    Span pair = new Span(before.start(), after.end());
    String between = Reporter.quote(before.text()) + " and " + Reporter.quote(after.text());
    Fix times =
        text.substring(gap.start(), gap.end()).chars().allMatch(Characters::isBlank)
            ? Fix.replace("Insert '*'", gap, " * ")
            : Fix.replace("Insert '*'", Span.at(gap.start()), " *");
    if (gap.length() > 0 && nesting > 1) {
      // In brackets a space may as well stand for a comma, and then the argument count is unknown.
      Fix comma = Fix.replace("Insert ','", Span.at(gap.start()), ",");
      String message = "An operator or a comma is missing between " + between + ".";
      cursor.fail(Code.MISSING_OPERATOR, pair, message, times, comma);
    } else {
      String message = "An operator is missing between " + between + ". Write a product with '*'.";
      cursor.slip(Code.MISSING_OPERATOR, pair, message, times);
    }
  }

  private void chainedComparison(Token operator, Span middle) {
    String repeated = text.substring(middle.start(), middle.end());
    cursor.slip(
        Code.SYNTAX,
        operator.span(),
        "Comparisons do not chain. Write a < x and x < b.",
        Fix.replace("Join the comparisons with 'and'", Span.at(middle.end()), " and " + repeated));
  }
}
