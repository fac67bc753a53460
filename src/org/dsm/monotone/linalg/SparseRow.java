package org.dsm.monotone.linalg;

import java.util.Arrays;

/** One row of a sparse matrix while it is summed up. Entries keep the order in which they came. */
public final class SparseRow {
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  private int size;
  private int[] columns = new int[16];
  private double[] values = new double[16];

  /** A hash table of each entry's place plus one, and the slot that each entry has in it. */
  private int[] table = new int[64];

  private int[] slots = new int[16];

  public int size() {
    return size;
  }

  public int column(int entry) {
    return columns[entry];
  }

  public double value(int entry) {
    return values[entry];
  }

  public void add(int column, double value) {
    int slot = slotOf(column);
    if (table[slot] > 0) {
      values[table[slot] - 1] += value;
      return;
    }
    columns[size] = column;
    values[size] = value;
    slots[size] = slot;
    table[slot] = ++size;
    if (size == columns.length) {
      grow();
    }
  }

  boolean has(int column) {
    return table[slotOf(column)] > 0;
  }

  public void clear() {
    while (size > 0) {
      table[slots[--size]] = 0;
    }
  }

  private int slotOf(int column) {
    int mask = table.length - 1;
    int slot = (column * GOLDEN_RATIO) >>> Integer.numberOfLeadingZeros(mask);
    while (table[slot] > 0 && columns[table[slot] - 1] != column) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    columns = Arrays.copyOf(columns, 2 * size);
    values = Arrays.copyOf(values, 2 * size);
    slots = new int[2 * size];
    table = new int[8 * size];
    for (int entry = 0; entry < size; entry++) {
      slots[entry] = slotOf(columns[entry]);
      table[slots[entry]] = entry + 1;
    }
  }
}
