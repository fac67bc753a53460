package org.dsm.monotone.ui.editor;

import org.dsm.monotone.language.Span;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITextViewerExtension2;

/**
 * The lines on screen and some before and after them. Only they are coloured, because the widget's
 * work on every change of a marker grows with the number of coloured words between the markers.
 */
final class Surroundings {
  static final int MARGIN_LINES = 200;

  private final ITextViewer viewer;
  private int first;
  private int last = 2 * MARGIN_LINES;

  Surroundings(ITextViewer viewer) {
    this.viewer = viewer;
    viewer.addViewportListener(pixels -> follow());
  }

  Span span() {
    IDocument document = viewer.getDocument();
    return new Span(lineStart(document, first), lineStart(document, last + 1));
  }

  void recolour() {
    if (viewer instanceof ITextViewerExtension2 presenter && viewer.getDocument() != null) {
      presenter.invalidateTextPresentation(span().start(), span().length());
    }
  }

  /** The margin is wide enough for the lines that a taller window or a deletion brings in. */
  void follow() {
    int top = viewer.getTopIndex();
    int bottom = viewer.getBottomIndex();
    if (Math.max(0, top - MARGIN_LINES / 2) < first || bottom + MARGIN_LINES / 2 > last) {
      first = Math.max(0, top - MARGIN_LINES);
      last = bottom + MARGIN_LINES;
      recolour();
    }
  }

  private static int lineStart(IDocument document, int line) {
    try {
      return line < document.getNumberOfLines()
          ? document.getLineOffset(line)
          : document.getLength();
    } catch (BadLocationException e) {
      throw new IllegalArgumentException("There is no line " + line, e);
    }
  }
}
