package org.dsm.monotone.language;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns offsets into lines and columns, both counted from 1. */
public final class LineIndex {
  private static final int BYTE_ORDER_MARK = 0xFEFF;

  private final String text;
  private final int[] starts;

  private LineIndex(String text, int[] starts) {
    this.text = text;
    this.starts = starts;
  }

  public static LineIndex of(String text) {
    IntStream.Builder starts = IntStream.builder().add(0);
    for (int i = 0; i < text.length(); i++) {
      if (Characters.endsLine(text.charAt(i)) && !text.startsWith("\r\n", i)) {
        starts.add(i + 1);
      }
    }
    return new LineIndex(text, starts.build().toArray());
  }

  public int line(int offset) {
    int found = Arrays.binarySearch(starts, clamp(offset));
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Counts characters as they are seen: a surrogate pair once, a byte order mark not at all. */
  public int column(int offset) {
    int start = starts[line(offset) - 1];
    int end = clamp(offset);
    boolean marked = end > start && text.charAt(start) == BYTE_ORDER_MARK;
    return text.codePointCount(start, end) + (marked ? 0 : 1);
  }

  private int clamp(int offset) {
    return Math.max(0, Math.min(offset, text.length()));
  }
}
