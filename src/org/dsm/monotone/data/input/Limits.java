package org.dsm.monotone.data.input;

/** How large data may be. Whatever is within them must still fit in the free memory. */
public final class Limits {
  public static final long MEGABYTE = 1L << 20;

  /** A data file, or one unpacked part of a workbook. */
  public static final long FILE_BYTES = 2048 * MEGABYTE;

  public static final long OPERATOR_FILE_BYTES = 32 * MEGABYTE;

  /** The cells of a table, the pixels of an image, or the rows or entries of a matrix. */
  public static final long VALUES = 200_000_000;

  public static final int CELL_CHARACTERS = 1 << 20;

  /** The lines of titles and comments above the first number. */
  public static final int PREAMBLE_LINES = 10_000;

  /** The variables, groups and fields of a file of arrays. */
  public static final int VARIABLES = 10_000;

  /** The pieces in which one HDF5 dataset is stored. */
  public static final int CHUNKS = 1_000_000;

  /** How many times larger than its file a large workbook may unpack. */
  public static final int COMPRESSION = 200;

  private Limits() {}

  /** Returns the bytes that a reader may take: half of what is free, as the IDE lives here too. */
  public static long memory() {
    Runtime runtime = Runtime.getRuntime();
    return (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory()) / 2;
  }

  public static boolean fits(long bytes) {
    if (bytes > memory() && bytes <= Runtime.getRuntime().maxMemory() / 2) {
      // Garbage counts as used, and must not be the reason for a refusal.
      System.gc();
    }
    return bytes <= memory();
  }

  public static String megabytes(long bytes) {
    return Words.count((bytes + MEGABYTE - 1) / MEGABYTE) + " MB";
  }
}
