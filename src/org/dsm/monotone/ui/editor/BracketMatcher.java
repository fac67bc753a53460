package org.dsm.monotone.ui.editor;

import java.util.ArrayDeque;
import java.util.Deque;
import org.dsm.monotone.language.Lexer;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Token;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.source.ICharacterPairMatcher;
import org.jspecify.annotations.Nullable;

/** Pairs brackets by tokens, so that those in strings and comments do not count. */
final class BracketMatcher implements ICharacterPairMatcher {
  private static final String BRACKETS = "()[]";

  /** No statement that people read is longer, and the search runs at every move of the caret. */
  private static final int REACH = 10_000;

  private int anchor;

  @Override
  public @Nullable IRegion match(IDocument document, int offset) {
    if (offset < 0 || offset > document.getLength()) {
      return null;
    }
    for (int at : new int[] {offset - 1, offset}) {
      boolean inside = at >= 0 && at < document.getLength();
      if (inside && BRACKETS.contains(Regions.text(document, new Span(at, at + 1)))) {
        return pairOf(document, at);
      }
    }
    return null;
  }

  private @Nullable IRegion pairOf(IDocument document, int bracket) {
    Span near =
        new Span(Math.max(0, bracket - REACH), Math.min(document.getLength(), bracket + REACH));
    int start = Math.max(Regions.wholeLines(document, near).start(), near.start() - REACH);
    Deque<Integer> open = new ArrayDeque<>();
    for (Token token : Lexer.tokens(Regions.text(document, new Span(start, near.end())))) {
      int at = start + token.start();
      if (token.kind().opens()) {
        open.push(at);
      } else if (token.kind().closes() && !open.isEmpty()) {
        int opening = open.pop();
        if (opening == bracket || at == bracket) {
          anchor = opening == bracket ? LEFT : RIGHT;
          return Regions.of(new Span(opening, at + 1));
        }
      }
    }
    return null;
  }

  @Override
  public int getAnchor() {
    return anchor;
  }

  @Override
  public void clear() {
    anchor = LEFT;
  }

  @Override
  public void dispose() {
    clear();
  }
}
