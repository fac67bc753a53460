package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dsm.monotone.language.Token.Kind;

/** Parses statements. Any text gives a tree; what is wrong with it goes to the reporter. */
final class Parser {
  private static final String FORM = "'name = expression' or 'name(parameters) = expression'";

  private final String text;
  private final List<Token> tokens;
  private final Cursor cursor;

  private Parser(String text, List<Token> tokens, Reporter reporter) {
    this.text = text;
    this.tokens = tokens;
    this.cursor = new Cursor(tokens, reporter);
  }

  static List<Statement> parse(String text, Reporter reporter) {
    List<Statement> statements = new ArrayList<>();
    for (List<Token> tokens : Statements.split(Lexer.tokens(text, reporter), reporter)) {
      new Parser(text, tokens, reporter).statement().ifPresent(statements::add);
    }
    return statements;
  }

  /** Parses a formula from the table of built-ins. */
  static Expr formula(String text) {
    Reporter reporter = new Reporter();
    return new ExpressionParser(text, new Cursor(Lexer.tokens(text), reporter)).expression();
  }

  private Optional<Statement> statement() {
    Span whole = new Span(tokens.get(0).start(), tokens.get(tokens.size() - 1).end());
    Token first = cursor.take();
    if (!first.is(Kind.NAME)) {
      cursor.fail(Code.SYNTAX, first.span(), "A statement is " + FORM + ".");
      return Optional.empty();
    }
    Expr.Name name = new Expr.Name(first.text(), first.span());
    List<Expr.Name> parameters = cursor.at(Kind.OPEN_ROUND) ? parameters() : List.of();
    Expr body = !cursor.isLost() || cursor.at(Kind.ASSIGN) ? body(whole) : new Expr.Invalid(whole);
    return Optional.of(
        new Statement(new Definition(name, parameters, body, whole), tokens, cursor.isLost()));
  }

  private List<Expr.Name> parameters() {
    Token opening = cursor.take();
    List<Expr.Name> parameters = new ArrayList<>();
    if (cursor.accept(Kind.CLOSE_ROUND)) {
      Span empty = cursor.since(opening.start());
      cursor.slip(
          Code.SYNTAX,
          empty,
          "A definition without parameters needs no brackets.",
          Fix.replace("Remove the brackets", empty, ""));
      return List.of();
    }
    do {
      if (!cursor.at(Kind.NAME)) {
        Span span = cursor.at(Kind.END) ? opening.span() : cursor.peek().span();
        cursor.fail(Code.SYNTAX, span, "Expected a parameter's name, as in k(s) = exp(-s).");
        return List.copyOf(parameters);
      }
      Token parameter = cursor.take();
      parameters.add(new Expr.Name(parameter.text(), parameter.span()));
    } while (cursor.accept(Kind.COMMA));
    if (cursor.at(Kind.ASSIGN) || cursor.at(Kind.END)) {
      cursor.fail(
          Code.UNBALANCED_BRACKET,
          opening.span(),
          "This '(' is not closed.",
          Fix.replace("Insert ')'", Span.at(cursor.previous().end()), ")"));
    } else if (!cursor.accept(Kind.CLOSE_ROUND)) {
      cursor.fail(
          Code.SYNTAX,
          cursor.peek().span(),
          "Parameters are plain names with commas between them, as in k(s, t) = s - t.");
    }
    return List.copyOf(parameters);
  }

  private Expr body(Span whole) {
    Token next = cursor.peek();
    if (next.is(Kind.EQUAL)) {
      cursor.slip(
          Code.SYNTAX,
          cursor.take().span(),
          "Define with '='; '==' compares.",
          Fix.replace("Change to '='", next.span(), "="));
    } else if (!cursor.accept(Kind.ASSIGN)) {
      missingAssignment(whole);
      return new Expr.Invalid(whole);
    }
    Expr body = new ExpressionParser(text, cursor).expression();
    if (!cursor.at(Kind.END)) {
      leftover(body);
    }
    if (Trees.isDeeperThan(body, Limits.DEPTH)) {
      cursor.fail(
          Code.TOO_LARGE,
          tokens.get(0).span(),
          "This formula chains more than "
              + Limits.DEPTH
              + " operations. Use sum(...), or group its terms in brackets.");
      return new Expr.Invalid(body.span());
    }
    return body;
  }

  private void missingAssignment(Span whole) {
    Span head = cursor.since(whole.start());
    Token next = cursor.peek();
    boolean assignsLater = tokens.stream().anyMatch(token -> token.is(Kind.ASSIGN));
    if (next.is(Kind.END)) {
      cursor.fail(Code.SYNTAX, head, "Expected '=' and a value. A statement is " + FORM + ".");
    } else if (next.is(Kind.NAME) && cursor.peek(1).is(Kind.ASSIGN)) {
      cursor.fail(Code.SYNTAX, new Span(head.start(), next.end()), "A name has no spaces in it.");
    } else if (assignsLater || next.kind().isInfix()) {
      cursor.fail(
          Code.SYNTAX,
          next.span(),
          "Expected '=' here. Write an equation as two statements: F(u) = ... and f = ...");
    } else {
      cursor.fail(
          Code.SYNTAX,
          next.span(),
          "Expected '=' before " + Reporter.quote(next.text()) + ".",
          Fix.replace("Insert '='", Span.between(head, next.span()), " = "));
    }
  }

  private void leftover(Expr body) {
    Token token = cursor.peek();
    if (token.kind().closes()) {
      cursor.fail(
          Code.UNBALANCED_BRACKET,
          token.span(),
          "This '" + token.text() + "' closes no bracket.",
          Fix.replace("Remove '" + token.text() + "'", token.span(), ""));
    } else if (token.is(Kind.COMMA)
        && cursor.previous().is(Kind.NUMBER)
        && cursor.peek(1).is(Kind.NUMBER)
        && cursor.peek(1).start() == token.end()) {
      cursor.fail(
          Code.SYNTAX,
          token.span(),
          "Write decimals with a point, and large numbers without separators.",
          Fix.replace("Change to a decimal point", token.span(), "."),
          Fix.replace("Remove the comma", token.span(), ""));
    } else if (token.is(Kind.COMMA)) {
      cursor.fail(Code.SYNTAX, token.span(), "A comma belongs in brackets; a list is [1, 2, 3].");
    } else if (token.is(Kind.ASSIGN) && !(body instanceof Expr.Invalid)) {
      cursor.fail(
          Code.SYNTAX,
          token.span(),
          "A statement has one '='. Give the right-hand side a line of its own: f = ...");
    } else {
      cursor.fail(Code.SYNTAX, token.span(), Reporter.quote(token.text()) + " is not expected.");
    }
  }
}
