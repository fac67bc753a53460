package org.dsm.monotone.language;

/** The characters of a text from start up to, but not including, end. */
public record Span(int start, int end) {
  /** Returns the empty span at an offset. */
  public static Span at(int offset) {
    return new Span(offset, offset);
  }

  /** Returns the gap between two spans, of which the first comes first. */
  public static Span between(Span first, Span second) {
    return new Span(/* start= */ first.end, /* end= */ second.start);
  }

  public int length() {
    return end - start;
  }

  /** Tells whether a caret at the offset is in this span or at one of its ends. */
  public boolean touches(int offset) {
    return start <= offset && offset <= end;
  }
}
