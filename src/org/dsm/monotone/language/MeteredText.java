package org.dsm.monotone.language;

/**
 * A text that can be read only so often, and then reads as line ends. It bounds the backtracking of
 * regular expressions by a count, so the outcome does not depend on the machine's speed.
 */
final class MeteredText implements CharSequence {
  private final String text;
  private int readsLeft;

  MeteredText(String text, int reads) {
    this.text = text;
    this.readsLeft = reads;
  }

  /** Tells whether the reads are used up, after which no match can be trusted. */
  boolean isSpent() {
    return readsLeft == 0;
  }

  @Override
  public char charAt(int index) {
    if (isSpent()) {
      return '\n';
    }
    readsLeft--;
    return text.charAt(index);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.substring(start, end);
  }

  @Override
  public String toString() {
    return text;
  }
}
