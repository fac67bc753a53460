package org.dsm.monotone.language;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.dsm.monotone.language.Token.Kind;

/**
 * Groups tokens into statements. A statement goes on while a bracket is open or its line ends in an
 * operator, but never into a line that plainly starts another, so one slip costs one statement.
 */
final class Statements {
  private final List<Token> tokens;
  private final Reporter reporter;
  private final BitSet closedLater = new BitSet();
  private final Deque<Integer> open = new ArrayDeque<>();
  private final List<List<Token>> statements = new ArrayList<>();
  private List<Token> current = new ArrayList<>();

  private Statements(List<Token> tokens, Reporter reporter) {
    this.tokens = tokens;
    this.reporter = reporter;
  }

  /** Returns the tokens of each statement, without comments and line ends. */
  static List<List<Token>> split(List<Token> tokens, Reporter reporter) {
    Statements splitter = new Statements(tokens, reporter);
    splitter.findClosedBrackets();
    splitter.split();
    return splitter.statements;
  }

  private void split() {
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.is(Kind.NEWLINE) || token.is(Kind.COMMENT)) {
        continue;
      }
      if (!current.isEmpty() && tokens.get(i - 1).is(Kind.NEWLINE) && !continuesAt(i)) {
        finish();
      }
      if (token.is(Kind.SEMICOLON) && open.isEmpty()) {
        semicolon(i);
        continue;
      }
      current.add(token);
      if (token.kind().opens()) {
        open.push(i);
      } else if (token.kind().closes()) {
        open.poll();
      }
    }
    finish();
  }

  private void findClosedBrackets() {
    for (int i = 0; i < tokens.size(); i++) {
      if (kindAt(i).opens()) {
        open.push(i);
      } else if (kindAt(i).closes() && !open.isEmpty()) {
        closedLater.set(open.pop());
      }
    }
    open.clear();
  }

  private boolean continuesAt(int lineStart) {
    Token last = current.get(current.size() - 1);
    Token first = tokens.get(lineStart);
    if (startsDefinition(lineStart)) {
      boolean indented = first.start() > tokens.get(lineStart - 1).end();
      boolean argumentExpected = last.is(Kind.COMMA) || last.is(Kind.OPEN_ROUND);
      return !open.isEmpty()
          && closedLater.get(open.element())
          && kindAt(lineStart + 1) == Kind.ASSIGN
          && (indented || argumentExpected);
    }
    if (!open.isEmpty() || last.kind().isInfix() || last.is(Kind.ASSIGN) || last.is(Kind.NOT)) {
      return true;
    }
    if (first.kind().isInfix()) {
      int next = lineStart + 1 < tokens.size() ? tokens.get(lineStart + 1).start() : first.end();
      reporter.report(
          Code.SYNTAX,
          first.span(),
          "To continue a statement, end the line before with the operator.",
          new Fix(
              "Move '" + first.text() + "' to the end of the line before",
              List.of(
                  new Fix.Edit(Span.at(last.end()), " " + first.text()),
                  new Fix.Edit(new Span(first.start(), next), ""))));
      return true;
    }
    return false;
  }

  private boolean startsDefinition(int start) {
    if (kindAt(start) != Kind.NAME) {
      return false;
    }
    int i = start + 1;
    if (kindAt(i) == Kind.OPEN_ROUND) {
      do {
        i++;
      } while (kindAt(i) == Kind.NAME || kindAt(i) == Kind.COMMA);
      if (kindAt(i++) != Kind.CLOSE_ROUND) {
        return false;
      }
    }
    return kindAt(i) == Kind.ASSIGN;
  }

  private void semicolon(int index) {
    Span span = tokens.get(index).span();
    Kind next = kindAt(index + 1);
    Fix fix =
        next == Kind.NEWLINE || next == Kind.COMMENT || next == Kind.END
            ? Fix.replace("Remove ';'", span, "")
            : Fix.replace(
                "Start a new line", new Span(span.start(), tokens.get(index + 1).start()), "\n");
    reporter.report(Code.FOREIGN_SYNTAX, span, "A statement ends with its line, not ';'.", fix);
    finish();
  }

  private Kind kindAt(int index) {
    return index < tokens.size() ? tokens.get(index).kind() : Kind.END;
  }

  private void finish() {
    if (!current.isEmpty()) {
      statements.add(current);
      current = new ArrayList<>();
    }
    open.clear();
  }
}
