package org.dsm.monotone.language;

/** The sizes past which an operator file is refused, so that no later step can run away. */
public final class Limits {
  /** Characters in a file. */
  public static final int TEXT_LENGTH = 2_000_000;

  /** Brackets, signs and powers inside one another. */
  public static final int NESTING = 200;

  /** Operations on the longest path through a formula, with the definitions it uses written out. */
  public static final int DEPTH = 1000;

  /** Terms in a formula, with the definitions it uses written out. */
  public static final int EXPANDED_SIZE = 100_000;

  /** Diagnostics of one file. */
  public static final int DIAGNOSTICS = 2000;

  /** The heap that one character can cost as tokens, tree and names, with room to spare. */
  private static final int BYTES_PER_CHARACTER = 500;

  private Limits() {}

  /** Returns the characters that a file may have, which are fewer in a heap under 1 GB. */
  static int textLength() {
    return (int) Math.min(TEXT_LENGTH, Runtime.getRuntime().maxMemory() / BYTES_PER_CHARACTER);
  }
}
