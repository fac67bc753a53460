package org.dsm.monotone.ui.editor;

import org.dsm.monotone.language.Span;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.swt.graphics.Point;

/** Translates between the language's spans and the platform's regions. */
final class Regions {
  private Regions() {}

  static IRegion of(Span span) {
    return new Region(span.start(), span.length());
  }

  static Span span(IRegion region) {
    return new Span(region.getOffset(), region.getOffset() + region.getLength());
  }

  static Span selection(ITextViewer viewer) {
    Point range = viewer.getSelectedRange();
    return new Span(range.x, range.x + range.y);
  }

  /** Widens a span to the start of its first line and the end of its last, without the line end. */
  static Span wholeLines(IDocument document, Span span) {
    try {
      IRegion last = document.getLineInformationOfOffset(span.end());
      return new Span(
          document.getLineInformationOfOffset(span.start()).getOffset(),
          Math.max(span.end(), last.getOffset() + last.getLength()));
    } catch (BadLocationException e) {
      throw outside(span, e);
    }
  }

  static String text(IDocument document, Span span) {
    try {
      return document.get(span.start(), span.length());
    } catch (BadLocationException e) {
      throw outside(span, e);
    }
  }

  private static IllegalArgumentException outside(Span span, BadLocationException cause) {
    return new IllegalArgumentException(span + " is outside the document", cause);
  }
}
