package org.dsm.monotone.space;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Runs the parts of a job on all cores. Callers choose the parts from the size of the job alone,
 * never from the number of cores, so that sums round alike on every machine.
 */
public final class Parallel {
  private static final int MOST_PARTS = 16;

  /** Roughly the multiplications that are worth waking a thread for. */
  private static final long WORK_PER_PART = 250_000;

  /** Fetching an entry of a long array costs about so many. */
  private static final long WORK_PER_ENTRY = 2;

  private Parallel() {}

  /** Returns how many parts suit a job of so many multiplications. */
  public static int parts(long work) {
    return (int) Math.max(1, Math.min(MOST_PARTS, work / WORK_PER_PART));
  }

  /** Returns how many workers suit a job whose result does not depend on how it is divided. */
  public static int workers(long work) {
    return Math.min(parts(work), Runtime.getRuntime().availableProcessors());
  }

  /** Returns where a part begins when a range is cut into equal parts. */
  public static int start(int length, int part, int parts) {
    return (int) ((long) length * part / parts);
  }

  /** Runs every part and waits for all of them. */
  public static void run(int parts, IntConsumer part) {
    if (parts == 1) {
      part.accept(0);
    } else {
      IntStream.range(0, parts).parallel().forEach(part);
    }
  }

  /**
   * Runs the indices 0, step, 2·step, … below a count. Each worker takes the next one when it is
   * free, so a core that is busy elsewhere holds nobody up.
   */
  public static void share(int workers, int count, int step, Item item) {
    AtomicInteger next = new AtomicInteger();
    run(
        workers,
        worker -> {
          for (int index = next.getAndAdd(step); index < count; index = next.getAndAdd(step)) {
            item.run(worker, index);
          }
        });
  }

  /** Returns whether a pass over so many entries is cut into parts. */
  public static boolean isLong(int length) {
    return parts(WORK_PER_ENTRY * length) > 1;
  }

  /** Makes one pass over the entries of some arrays. */
  public static void over(int length, Pass pass) {
    int parts = parts(WORK_PER_ENTRY * length);
    run(parts, part -> pass.run(start(length, part, parts), start(length, part + 1, parts)));
  }

  /** Makes one pass, and combines what its parts give in their order. */
  public static double reduce(int length, DoubleBinaryOperator combined, Reduction pass) {
    if (!isLong(length)) {
      return pass.of(0, length);
    }
    int parts = parts(WORK_PER_ENTRY * length);
    double[] found = new double[parts];
    run(
        parts,
        part -> found[part] = pass.of(start(length, part, parts), start(length, part + 1, parts)));
    return Arrays.stream(found).reduce(combined).orElseThrow();
  }

  /** Work on a stretch of entries. */
  public interface Pass {
    void run(int from, int to);
  }

  /** A number that a stretch of entries gives. */
  public interface Reduction {
    double of(int from, int to);
  }

  /** One item of a job, with the worker whose workspace it may use. */
  public interface Item {
    void run(int worker, int index);
  }
}
