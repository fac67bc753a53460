package org.dsm.monotone.problem.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Span;

/** Refuses work that would not fit in the heap, which the user's IDE lives in too. */
public final class Memory {
  private static final long MEGABYTE = 1 << 20;

  /** The part of the heap that is left to everyone else. */
  private static final int HEADROOM = 12;

  /** The collector rounds large arrays up to whole regions. */
  private static final double OVERHEAD = 1.1;

  private static final int GENEROUS_BYTES_PER_NODE = 1000;

  private Memory() {}

  /**
   * Returns the bytes that may be allocated now; garbage that is not yet collected counts as used.
   */
  public static long available() {
    Runtime runtime = Runtime.getRuntime();
    long used = runtime.totalMemory() - runtime.freeMemory();
    return Math.max(
        0, (long) ((runtime.maxMemory() - runtime.maxMemory() / HEADROOM - used) / OVERHEAD));
  }

  /**
   * Returns whether so many bytes may be allocated, collecting garbage first if that could help.
   */
  public static boolean fits(long bytes) {
    if (bytes > available() && bytes < Runtime.getRuntime().maxMemory()) {
      System.gc();
    }
    return bytes <= available();
  }

  /** Throws, naming the number of nodes that would fit, unless so many bytes may be allocated. */
  public static void require(long bytes, int nodes, Span where) {
    if (!fits(bytes)) {
      long free = available();
      throw refusal(
          "With %s nodes this needs about %s MB of memory, but %s MB are free."
              .formatted(nodes, bytes / MEGABYTE + 1, free / MEGABYTE),
          0.8 * nodes * free / bytes,
          where);
    }
  }

  /** Returns the refusal of work that has run out of memory part of the way through. */
  static InvalidInputException exhausted(int nodes, Span where) {
    long heap = Runtime.getRuntime().maxMemory();
    return refusal(
        "With %s nodes this does not fit in the free part of the %s MB of memory."
            .formatted(nodes, heap / MEGABYTE),
        Math.min(nodes / 2.0, (double) heap / GENEROUS_BYTES_PER_NODE),
        where);
  }

  private static InvalidInputException refusal(String fact, double fitting, Span where) {
    String advice = " About %s nodes would fit; for more, give Java a larger heap with -Xmx.";
    return new InvalidInputException(
        Code.TOO_LARGE, where, fact + advice.formatted(roundedDown(fitting)));
  }

  /** Returns an estimate cut to its first two digits. */
  static long roundedDown(double estimate) {
    return new BigDecimal(estimate).round(new MathContext(2, RoundingMode.DOWN)).longValue();
  }
}
