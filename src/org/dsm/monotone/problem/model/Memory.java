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

  /** Allows for what the collector wastes between arrays. */
  private static final double OVERHEAD = 1.1;

  /** The default collector cuts the heap into about so many regions, of 1 to 32 MB. */
  private static final int REGIONS = 2048;

  /** The arrays that a solve holds besides the operator's, and those of a simple operator. */
  private static final int SOLVER_VECTORS = 32;

  private static final int OPERATOR_VECTORS = 10;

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

  /** Returns the room of arrays with a number for each node; large ones take whole regions. */
  public static long ofVectors(int count, long nodes) {
    long share =
        Math.max(MEGABYTE, Math.min(32 * MEGABYTE, Runtime.getRuntime().maxMemory() / REGIONS));
    long region = Long.highestOneBit(2 * share - 1);
    long bytes = Double.BYTES * (nodes + 2);
    return count * (2 * bytes < region ? bytes : (bytes + region - 1) / region * region);
  }

  /** Returns the room that an operator must leave to the solver. */
  static long ofSolver(int nodes) {
    return ofVectors(SOLVER_VECTORS, nodes);
  }

  /** Throws, naming the number of nodes that would fit, unless a simple solve fits. */
  static void requireSolve(int nodes, Span where) {
    long bytes = ofVectors(SOLVER_VECTORS + OPERATOR_VECTORS, nodes);
    if (!fits(bytes)) {
      System.gc();
      throw refusal(
          "With %s nodes this needs about %s MB of memory, but %s MB are free."
              .formatted(nodes, bytes / MEGABYTE + 1, available() / MEGABYTE),
          (double) nodesThatFit(),
          where);
    }
  }

  /** Returns a number of nodes with which a simple solve fits, with some room to spare. */
  static long nodesThatFit() {
    long free = available() / 10 * 9;
    long nodes = free / Double.BYTES / (SOLVER_VECTORS + OPERATOR_VECTORS);
    while (nodes > 0 && ofVectors(SOLVER_VECTORS + OPERATOR_VECTORS, nodes) > free) {
      nodes = nodes * 9 / 10;
    }
    return nodes;
  }

  /** Returns the refusal of work that has run out of memory part of the way through. */
  public static InvalidInputException exhausted(int nodes, Span where) {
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
