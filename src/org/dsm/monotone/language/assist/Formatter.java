package org.dsm.monotone.language.assist;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Lexer;
import org.dsm.monotone.language.LineIndex;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Token;
import org.dsm.monotone.language.Token.Kind;
import org.dsm.monotone.language.Trees;

/**
 * Evens out the spaces in a file. It changes nothing but blanks, keeps line breaks, comments and
 * the columns of lists that span lines, and leaves alone every line that has a syntax error.
 */
public final class Formatter {
  private static final String CONTINUATION = "    ";

  private final String text;
  private final BitSet inStatement = new BitSet();
  private final BitSet inTable = new BitSet();
  private final BitSet brokenLines = new BitSet();
  private final LineIndex lines;
  private final List<Fix.Edit> edits = new ArrayList<>();

  private Formatter(Program program) {
    text = program.text();
    lines = LineIndex.of(text);
    for (Definition definition : program.definitions()) {
      inStatement.set(definition.span().start() + 1, definition.span().end());
      for (Expr node : Trees.nodes(definition.body())) {
        Span span = node.span();
        if (node instanceof Expr.ListOf && lines.line(span.start()) < lines.line(span.end())) {
          inTable.set(span.start() + 1, span.end());
        }
      }
    }
    for (Span span : program.syntaxErrors()) {
      brokenLines.set(lines.line(span.start()), lines.line(span.end()) + 1);
    }
  }

  /** Returns the edits that format the lines which a span touches. */
  public static Fix format(Program program, Span range) {
    Formatter formatter = new Formatter(program);
    formatter.brokenLines.set(0, formatter.lines.line(range.start()));
    int lastLine = formatter.lines.line(program.text().length());
    formatter.brokenLines.set(formatter.lines.line(range.end()) + 1, lastLine + 1);
    formatter.run();
    return new Fix("Format", List.copyOf(formatter.edits));
  }

  private void run() {
    Token previous = new Token(Kind.NEWLINE, Span.at(0), "");
    boolean afterValue = false;
    boolean afterSign = false;
    List<Token> tokens = new ArrayList<>(Lexer.tokens(text));
    tokens.add(new Token(Kind.NEWLINE, Span.at(text.length()), ""));
    for (Token token : tokens) {
      Span gap = Span.between(previous.span(), token.span());
      String old = text.substring(gap.start(), gap.end());
      String wanted = spacing(previous, token, old, afterSign);
      if (!wanted.equals(old) && !brokenLines.get(lines.line(gap.start()))) {
        edits.add(new Fix.Edit(gap, wanted));
      }
      afterSign = !afterValue && (token.is(Kind.MINUS) || token.is(Kind.PLUS));
      if (!token.is(Kind.NEWLINE) && !token.is(Kind.COMMENT)) {
        afterValue = endsValue(token.kind());
      }
      previous = token;
    }
  }

  private String spacing(Token left, Token right, String old, boolean afterSign) {
    if (right.is(Kind.NEWLINE)) {
      // Without the blanks between them, these two line ends would become one.
      return left.text().equals("\r") && right.text().equals("\n") ? old : "";
    }
    if (left.is(Kind.NEWLINE)) {
      if (!inStatement.get(right.start())) {
        return "";
      }
      return old.isEmpty() && !right.kind().closes() ? CONTINUATION : old;
    }
    if (right.is(Kind.COMMENT)) {
      return old.isEmpty() ? " " : old;
    }
    if (inTable.get(right.start())
        && !old.isEmpty()
        && (left.is(Kind.COMMA) || left.kind().opens())) {
      return old;
    }
    return afterSign || isTight(left.kind(), right.kind()) ? "" : " ";
  }

  private static boolean isTight(Kind left, Kind right) {
    return left.opens()
        || right.closes()
        || left == Kind.POWER
        || right == Kind.POWER
        || right == Kind.COMMA
        || right == Kind.PERCENT
        || right == Kind.SUPERSCRIPT
        || (left == Kind.NAME && right == Kind.OPEN_ROUND);
  }

  private static boolean endsValue(Kind kind) {
    return switch (kind) {
      case NAME, NUMBER, STRING, PERCENT, SUPERSCRIPT, CLOSE_ROUND, CLOSE_SQUARE -> true;
      default -> false;
    };
  }
}
