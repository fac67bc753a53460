package org.dsm.monotone.ui.editor;

import java.util.List;
import org.dsm.monotone.language.Lexer;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Token;
import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IAutoEditStrategy;
import org.eclipse.jface.text.IDocument;

/**
 * Closes a bracket or a quote as it is opened, and steps over the closing one when that is typed,
 * so that typing a line in full gives just that line.
 */
final class BracketCloser implements IAutoEditStrategy {
  private static final String OPENING = "([\"";
  private static final String CLOSING = ")]\"";

  @Override
  public void customizeDocumentCommand(IDocument document, DocumentCommand command) {
    if (command.text == null
        || command.text.length() + command.length != 1
        || !EditorSettings.CLOSE_BRACKETS.isOn()) {
      return;
    }
    Span line = Regions.wholeLines(document, Span.at(command.offset));
    String before = Regions.text(document, new Span(line.start(), command.offset));
    String after = Regions.text(document, new Span(command.offset, line.end()));
    if (command.length == 1) {
      deletePair(command, after);
    } else if (CLOSING.contains(command.text)
        && after.startsWith(command.text)
        && isSpare(command.text, before, after)) {
      stepPast(command, command.text, 1);
    } else if (OPENING.contains(command.text) && mayClose(before, after)) {
      stepPast(command, command.text + CLOSING.charAt(OPENING.indexOf(command.text)), 0);
    }
  }

  private static void deletePair(DocumentCommand command, String after) {
    int kind = after.length() < 2 ? -1 : OPENING.indexOf(after.charAt(0));
    if (kind >= 0 && after.charAt(1) == CLOSING.charAt(kind)) {
      command.length = 2;
    }
  }

  private static void stepPast(DocumentCommand command, String text, int replaced) {
    command.text = text;
    command.length = replaced;
    command.shiftsCaret = false;
    command.caretOffset = command.offset + 1;
  }

  /** Tells whether the line has no bracket or quote left open for another closing one. */
  private static boolean isSpare(String closing, String before, String after) {
    if (closing.equals("\"")) {
      return isInText(before);
    }
    int open = 0;
    for (Token token : Lexer.tokens(before + after)) {
      open += token.kind().opens() ? 1 : token.kind().closes() ? -1 : 0;
    }
    return open <= 0 && !isInText(before);
  }

  private static boolean mayClose(String before, String after) {
    String rest = after.strip();
    return !isInText(before) && (rest.isEmpty() || ")],#".indexOf(rest.charAt(0)) >= 0);
  }

  /** Tells whether a letter typed after this text would be part of a string or a comment. */
  private static boolean isInText(String before) {
    List<Token> tokens = Lexer.tokens(before + "a");
    return tokens.get(tokens.size() - 1).is(Token.Kind.STRING)
        || tokens.get(tokens.size() - 1).is(Token.Kind.COMMENT);
  }
}
